import type { FasterChoice } from "@/lib/analysis/plan/faster-choice";
import type { SavingBasis } from "@/lib/analysis/plan/saving-basis";
import { protocolLabel } from "@/lib/models/transport/protocols";
import type { Budget } from "@/lib/scenario/inputs/budget";
import type { Settings } from "@/lib/scenario/settings";
import { formatCount, formatMbps, formatMoney, formatNumber, pluralise } from "./format";

/** What a saving rests on, and where it ends. `describe` puts an amount in stations or in money. */
export function describeSavingBasis(
  { station }: Settings,
  basis: SavingBasis,
  describe: (amount: number) => string,
  otherCause: string,
): string {
  const { fromHeldBandwidth, fromActiveUsers, goneAtActiveUsers, remaining } = basis;
  const limit = `the limit of ${pluralise(station.maxActiveUsers, "active user")} a station`;
  const gone = formatCount(goneAtActiveUsers ?? 0);
  const rest = remaining > 0 ? ` The other ${describe(remaining)} would stay.` : "";
  if (fromHeldBandwidth > 0) {
    const held = "each active user holding the full bandwidth, used or not";
    const part =
      remaining > 0
        ? `Of the saving, ${describe(fromHeldBandwidth + fromActiveUsers)} rests`
        : "The whole saving rests";
    return fromActiveUsers > 0
      ? `${part} on ${held}, and on ${limit}: with shared allocation and a limit of ${gone}, it is gone.${rest}`
      : `${part} on ${held}: with shared allocation, it is gone.${rest}`;
  }
  if (fromActiveUsers === 0) return `The saving does not rest on ${limit}; it comes from ${otherCause}.`;
  const part = remaining > 0 ? `Of the saving, ${describe(fromActiveUsers)} comes` : "The whole saving comes";
  return `${part} from ${limit}: at ${gone} it is gone.${rest}`;
}

/** The middle of a headline about a protocol that saves nothing, but is faster. */
export function fasterClause({ id, userMbps, baselineMbps }: FasterChoice, today: string): string {
  return `${protocolLabel(id)} makes users faster: ${formatMbps(userMbps)} against ${today}'s ${formatNumber(baselineMbps)}`;
}

/** The Plan page's speeds are on the stations that each protocol needs. A budget has the existing stations too. */
export const SPEEDS_ON_STANDING =
  "Those speeds are today's, on the existing stations and any more that today's demand needs.";

export function describeMoneyBasis(settings: Settings, { currency }: Budget, basis: SavingBasis): string {
  const money = (amount: number): string => formatMoney(amount, currency);
  return describeSavingBasis(settings, basis, money, "the bandwidth, the energy or the protocols' own prices");
}
