import { formatList, formatNumber, pluralise } from "@/lib/narrative/format";
import { carrierName } from "@/lib/narrative/radio";
import type { Upgrade } from "@/lib/scenario/inputs/upgrades";

/** What a step does to a station. */
export function describeUpgrade({ capacityFactor, carriers, activeUsersFactor = 1 }: Upgrade): string {
  const gain = carriers
    ? `adds ${formatList(carriers.map(carrierName))}`
    : `capacity × ${formatNumber(capacityFactor!)}`;
  return activeUsersFactor > 1 ? `${gain}, active users × ${formatNumber(activeUsersFactor)}` : gain;
}

/** Such as "2 new masts and 1 upgrade". Undefined for nothing. */
export function describePurchases(built: number, upgraded: number): string | undefined {
  const parts = [built > 0 && pluralise(built, "new mast"), upgraded > 0 && pluralise(upgraded, "upgrade")];
  return formatList(parts.filter((part) => part !== false)) || undefined;
}
