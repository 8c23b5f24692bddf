import { hasUnplacedStations } from "@/lib/analysis/sites/assumed-stations";
import { formatList, shorten } from "@/lib/narrative/format";
import { carrierName } from "@/lib/narrative/radio";
import type { Scenario } from "@/lib/scenario/scenario";
import { carriersInBands } from "@/lib/scenario/upgrade-bands";

/** Upgrades that add a band for a second time. An operator may hold two blocks of one, so the figures stand. */
export function repeatedBandWarnings(scenario: Scenario): string[] {
  const { upgrades = [], radio } = scenario;
  // A site with counters or on the ground has carriers of its own, and skips a band that is among them.
  const own = radio && hasUnplacedStations(scenario) ? radio.carriers : [];
  return upgrades.flatMap((step, place) => {
    const holders = [
      { carriers: own, who: "the station already has" },
      ...upgrades
        .slice(0, place)
        .map(({ name, carriers = [] }) => ({ carriers, who: `“${shorten(name, 40)}” also adds` })),
    ];
    const holder = holders.find(({ carriers }) => carriersInBands(step, carriers).length > 0);
    if (!holder) return [];
    const repeated = formatList(carriersInBands(step, holder.carriers).map(carrierName));
    return `The upgrade “${shorten(step.name, 40)}” adds ${repeated}, where ${holder.who} a carrier in the same band. Both are counted, so remove one unless you hold the spectrum for both.`;
  });
}
