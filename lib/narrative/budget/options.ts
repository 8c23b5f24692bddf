import type { BudgetOptions } from "@/lib/analysis/budget/options";
import type { Purchase } from "@/lib/analysis/budget/purchases";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { formatCount, formatEnergy, formatMbps, formatMoney, pluralise } from "@/lib/narrative/format";
import { calendarYear, yearLabel, type Budget } from "@/lib/scenario/inputs/budget";
import type { Upgrade } from "@/lib/scenario/inputs/upgrades";
import type { Scenario } from "@/lib/scenario/scenario";
import { describeShortfall, withFailing } from "./failings";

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
    return `On ${today}, upgrades fit the capital limit, where building only ${describeShortfall(plain.shortfall)}.`;
  if (plain.built === 0) return `On ${today}, nothing needs building or upgrading.`;
  const saving = plain.presentCost - upgraded.presentCost;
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
      ? `With upgrades on offer, ${name} saves ${money(saving)} against ${today}.`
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

export const PROGRAMME_HEADER = ["Year", "Area", "Site", "What", "Count", "Price"];

function purchaseName({ step, isForNewMasts }: Purchase, upgrades: readonly Upgrade[]): string {
  return step === null ? "New mast" : `${upgrades[step].name}${isForNewMasts ? ", on new masts" : ""}`;
}

export function programmeRow(
  purchase: Purchase,
  { areas, upgrades = [] }: Scenario,
  budget: Budget,
): [number, string, string, string, number, number] {
  return [
    calendarYear(budget, purchase.year),
    areas[purchase.area].name,
    purchase.site ?? "",
    purchaseName(purchase, upgrades),
    purchase.count,
    purchase.price,
  ];
}
