import { formatList, formatNumber, pluralise, shorten } from "@/lib/narrative/format";
import { carrierName } from "@/lib/narrative/radio";
import { needsOf, type Upgrade } from "@/lib/scenario/inputs/upgrades";

/** What a step's factor multiplies, by its technology. */
export const FACTOR_CARRIERS = { both: "All carriers", lte: "LTE carriers", nr: "5G carriers" };

/** What a step of a list does to a station, and on what terms. */
export function describeUpgrade(step: Upgrade, upgrades: readonly Upgrade[]): string {
  const { capacityFactor, carriers, technology, activeUsersFactor = 1, leadYears = 0 } = step;
  const needs = describeNeeds(upgrades, upgrades.indexOf(step));
  const gain = carriers
    ? `adds ${formatList(carriers.map(carrierName))}`
    : `capacity × ${formatNumber(capacityFactor!)}${technology ? ` on ${FACTOR_CARRIERS[technology]}` : ""}`;
  const parts = [
    gain,
    activeUsersFactor > 1 && `active users × ${formatNumber(activeUsersFactor)}`,
    leadYears > 0 && `takes ${pluralise(leadYears, "year")}`,
    needs && `needs ${needs}`,
  ];
  return parts.filter(Boolean).join(", ");
}

/** The names of the steps that a step needs. Undefined for none. */
export function describeNeeds(upgrades: readonly Upgrade[], step: number): string | undefined {
  return formatList(needsOf(upgrades, step).map((other) => `“${shorten(upgrades[other].name, 30)}”`)) || undefined;
}

/** Such as "2 new masts and 1 upgrade". Undefined for nothing. */
export function describePurchases(built: number, upgraded: number): string | undefined {
  const parts = [built > 0 && pluralise(built, "new mast"), upgraded > 0 && pluralise(upgraded, "upgrade")];
  return formatList(parts.filter((part) => part !== false)) || undefined;
}
