import { clamp } from "@/lib/models/math/rounding";
import { leastBy } from "@/lib/models/math/statistics";
import { allowedBandwidthsMhz, isSameBand, type Carrier } from "@/lib/models/radio/carrier";
import { COMMON_CARRIERS } from "@/lib/scenario/bands";
import type { Sector, SiteCell } from "@/lib/scenario/site";

/** The scenario's `usual` carriers stand in where no cell gives its frequency. */
export function sectorCarriers({ cells }: Sector, usual: Carrier[]): Carrier[] {
  // A register may list a band once for each technology on it, without saying which. It then counts as one carrier.
  const isRepeat = ({ technology, frequencyMhz = 0 }: SiteCell, place: number): boolean =>
    !technology &&
    cells.some(
      (other, at) =>
        (other.technology ? isCarried(other.technology) : at < place) &&
        isSameBand(frequencyMhz, other.frequencyMhz ?? 0),
    );
  const carriers = cells.flatMap((cell, place) => (isRepeat(cell, place) ? [] : (carrierOf(cell, usual) ?? [])));
  return carriers.length > 0 ? carriers.sort((a, b) => a.frequencyMhz - b.frequencyMhz) : usual;
}

function isCarried(technology: SiteCell["technology"]): technology is Carrier["technology"] {
  return technology === "lte" || technology === "nr";
}

/** A cell that names no technology is taken to be 5G from here up, and LTE below. */
const NR_FROM_MHZ = 3300;

/** Frequencies are rounded to this, so that thousands of sectors need only a few drops of users. */
const FREQUENCY_STEP_MHZ = 50;

/** What a cell does not say is taken from the nearest of the scenario's carriers and the common ones. */
function carrierOf(
  { technology: given, frequencyMhz = 0, bandwidthMhz }: SiteCell,
  usual: Carrier[],
): Carrier | undefined {
  const technology = given ?? (frequencyMhz >= NR_FROM_MHZ ? "nr" : "lte");
  if (!frequencyMhz || !isCarried(technology)) return undefined;
  const alike = [...usual, ...Object.values(COMMON_CARRIERS)].filter((each) => each.technology === technology);
  const like =
    alike.find((each) => isSameBand(frequencyMhz, each.frequencyMhz)) ??
    leastBy(alike, (each) => Math.abs(Math.log(each.frequencyMhz / frequencyMhz)))!;
  const rounded = clamp(FREQUENCY_STEP_MHZ * Math.round(frequencyMhz / FREQUENCY_STEP_MHZ), 450, 6000);
  const channel = { ...like, frequencyMhz: rounded };
  const wanted = bandwidthMhz ?? like.bandwidthMhz;
  return { ...channel, bandwidthMhz: leastBy(allowedBandwidthsMhz(channel), (each) => Math.abs(each - wanted))! };
}
