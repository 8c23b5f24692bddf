import { isYardstick, protocolLabel, type ProtocolId } from "@/lib/models/transport/protocols";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { PERCENT, type InputContext, type NumericInput } from "./declare";

export const ADOPTION_PRICES = ["oneOff", "perStation", "perUserYear"] as const;

export type ProtocolPath =
  `adoption.${ProtocolId}` | `budget.protocolCosts.${ProtocolId}.${(typeof ADOPTION_PRICES)[number]}`;

/** Every protocol has the same inputs, under its own id. */
export function protocolInputs(id: ProtocolId): [ProtocolPath, NumericInput][] {
  const name = protocolLabel(id);
  const isUsed = ({ protocols }: InputContext): boolean => !isYardstick(id) && protocols.includes(id);
  const free = { unit: "¤", unlessGiven: 0, isUsed };
  return [
    [
      `adoption.${id}`,
      {
        label: `${name} adoption`,
        ...PERCENT,
        usual: [0, 1],
        unlessGiven: 1,
        isUsed: (context) => isUsed(context) && id !== baselineProtocolId(context),
        help: "The share of traffic that can move. The rest stays on today's protocol.",
      },
    ],
    [
      `budget.protocolCosts.${id}.oneOff`,
      { label: `${name} one-off`, ...free, usual: [0, 2e6], help: "Paid in the first year." },
    ],
    [
      `budget.protocolCosts.${id}.perStation`,
      {
        label: `${name} per station`,
        ...free,
        usual: [0, 20_000],
        help: "Paid when it is equipped, existing ones too.",
      },
    ],
    [
      `budget.protocolCosts.${id}.perUserYear`,
      { label: `${name} per user`, ...free, unit: "¤ a year", usual: [0, 20], help: "Such as a licence." },
    ],
  ];
}
