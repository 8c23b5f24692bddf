import { isLte, usefulMhz, type Carrier } from "@/lib/models/radio/carrier";
import type { Place } from "@/lib/models/ground/places";
import { leastBy, median } from "@/lib/models/math/statistics";
import { Receiver } from "@/lib/models/radio/rates";
import type { Radio } from "@/lib/scenario/inputs/radio";
import { bandOf } from "./layout";
import type { Scene } from "./scene";

/** What users get at one place, over draws of walls, lines of sight and shadowing. */
export interface PlaceSample {
  /** Undefined for a place that is in no area. */
  area: number | undefined;
  /** That a user there gets any rate. */
  coverageChance: number;
  /** The sector that most often gives one, or −1. */
  sector: number;
  /** The median of what its users there get with it to themselves. */
  mbps: number;
  /** For each of the listener's paths: its mean coupling gain in dB on the lowest carrier, outdoors. Set if asked for. */
  couplingsDb?: number[];
}

/**
 * Gives what users get at any place. Every place meets the same draws, which keeps a map smooth. Afterwards the scene's
 * listener still has the paths of that place.
 *
 * @param carriersOf A sector's carriers, with any upgrades.
 */
export function placeSampler(
  { listener, people, layout }: Scene,
  radio: Radio,
  nrShare: number,
  carriersOf: (sector: number) => readonly Carrier[],
): (place: Place, draws: number, wantsCouplings?: boolean) => PlaceSample {
  const receiver = new Receiver(radio);
  const known: { band: number; megahertz: number; isLte: boolean }[][] = [];
  const channelsOf = (sector: number): (typeof known)[number] =>
    (known[sector] ??= carriersOf(sector).map((each) => ({
      band: bandOf(layout, each),
      megahertz: usefulMhz(each),
      isLte: isLte(each),
    })));
  return (place, draws, wantsCouplings = false) => {
    const area = people.areaAt(place);
    const mix = people.mixAt(place, area);
    listener.paths.moveTo(place.longitude, place.latitude);
    const couplingsDb = wantsCouplings ? listener.paths.masts.map(() => 0) : undefined;
    const ratesBySector = new Map<number, number[]>();
    let covered = 0;
    for (let user = 0; user < draws && listener.paths.masts.length > 0; user++) {
      listener.listen(user, mix);
      couplingsDb?.forEach((_, path) => (couplingsDb[path] += (10 * Math.log10(listener.couplings[path])) / draws));
      let [onAll, onLte] = [0, 0];
      for (const { band, megahertz, isLte: isForAll } of channelsOf(listener.sector)) {
        const mbps = megahertz * receiver.bits(listener.serving[band], listener.others[band]);
        onAll += mbps;
        if (isForAll) onLte += mbps;
      }
      if (onAll === 0) continue;
      covered += onLte > 0 ? 1 : nrShare;
      if (!ratesBySector.has(listener.sector)) ratesBySector.set(listener.sector, []);
      // The handsets take turns, so that each kind has its share of the draws.
      const has5g = Math.floor((user + 1) * nrShare) > Math.floor(user * nrShare);
      ratesBySector.get(listener.sector)!.push(radio.capacityFactor * (has5g || onLte === 0 ? onAll : onLte));
    }
    const [sector, rates] = leastBy([...ratesBySector], ([, { length }]) => -length) ?? [-1, [0]];
    return { area, coverageChance: covered / draws, sector, mbps: median(rates), couplingsDb };
  };
}
