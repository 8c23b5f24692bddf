import type { BudgetOptions } from "@/lib/analysis/budget/options";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { formatCount, formatEnergy, formatMbps, formatMoney, pluralise } from "@/lib/narrative/format";
import { yearLabel, type Budget } from "@/lib/scenario/inputs/budget";
import { BEFORE_MASTS, describeShortfall, withFailing } from "./failings";

export const NO_UPGRADES_NOTE =
  "No upgrade is on offer, so a new mast is the only cure. With upgrades, costs and savings could be lower.";

function ifUpgrading({ options }: BudgetOptions, cell: string): string[] {
  return options.some(({ upgrades }) => upgrades) ? [cell] : [];
}

export function optionsHeader(compared: BudgetOptions): string[] {
  return [
    "Option",
    "Present cost",
    "New masts",
    ...ifUpgrading(compared, "Upgrades"),
    "Energy",
    "User speed at the end",
  ];
}

export function optionRows(compared: BudgetOptions, { currency }: Budget): string[][] {
  return compared.options.map((option) => {
    const name = [
      protocolLabel(option.id),
      ...ifUpgrading(compared, option.upgrades ? "upgrading and building" : "building only"),
    ].join(", ");
    return [
      withFailing(name, option),
      formatMoney(option.presentCost, currency),
      formatCount(option.built),
      ...ifUpgrading(compared, formatCount(option.upgraded)),
      formatEnergy(option.energyKwh),
      formatMbps(option.userMbps),
    ];
  });
}

export function upgradesHeadline({ options: [plain, upgraded] }: BudgetOptions, { currency }: Budget): string {
  const today = protocolLabel(plain.id);
  if (upgraded.shortfall) return `On ${today}, the programme is short of capital even with upgrades.`;
  if (plain.shortfall)
    return `On ${today}, upgrades fit the capital limit, where building only ${describeShortfall(plain)}.`;
  const saving = plain.presentCost - upgraded.presentCost;
  if (plain.late && saving < -1e-9 * plain.presentCost)
    return `On ${today}, upgrades cost ${formatMoney(-saving, currency)} more than building only, but serve more demand ${BEFORE_MASTS}.`;
  if (plain.built === 0 && !plain.late) return `On ${today}, nothing needs building or upgrading.`;
  if (plain.built + upgraded.upgraded === 0) return `On ${today}, nothing that would help can arrive in time.`;
  return saving > 1e-9 * plain.presentCost
    ? `On ${today}, upgrades save ${formatMoney(saving, currency)} against building only.`
    : `On ${today}, no upgrade is cheaper than building.`;
}

/** Whether a change of protocol is still worth it. Undefined where there is no fair comparison. */
export function protocolAfterUpgrades({ options, rival }: BudgetOptions, budget: Budget): string | undefined {
  if (!rival) return undefined;
  const { id, saving, savingWithoutUpgrades: without } = rival;
  const money = (amount: number): string => formatMoney(Math.abs(amount), budget.currency);
  const [name, today] = [protocolLabel(id), protocolLabel(options[0].id)];
  const { yearsPutOff } = options.findLast((option) => option.id === id)!;
  const worth =
    saving > 0
      ? `With upgrades on offer, ${name} saves ${money(saving)} against ${today}${rival.isLater ? `, but fails more demand ${BEFORE_MASTS}` : ""}.`
      : `With upgrades on offer, no change of protocol pays: the best, ${name}, costs ${saving < 0 ? `${money(saving)} more` : "the same"}.`;
  const before =
    without !== null &&
    without > 0 &&
    money(without) !== money(saving) &&
    `If neither could upgrade, it would save ${money(without)}.`;
  const later =
    yearsPutOff > 0
      ? `In the whole plan it builds fewer masts than ${today} does by ${yearLabel(budget, budget.years - yearsPutOff)}, which puts further building off by at least ${pluralise(yearsPutOff, "year")}.`
      : options[1].built > 0 && "It needs no fewer new masts.";
  return [worth, before, later].filter(Boolean).join(" ");
}
