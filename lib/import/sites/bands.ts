import { bandMhz } from "@/lib/models/radio/channels";
import type { SiteCell } from "@/lib/scenario/site";
import { splitValues } from "./several";

export type Technology = SiteCell["technology"];

/** What a text such as `E-UTRA Band 3 - 20MHz` says of a carrier. */
export type Band = Pick<SiteCell, "technology" | "frequencyMhz" | "bandwidthMhz">;

const TECHNOLOGIES: [RegExp, Technology][] = [
  [/\b(5g|nr)|^n\d/i, "nr"],
  [/\b(4g|lte|e[- ]?utra)|^[bl]\d/i, "lte"],
  [/\b(3g|umts|wcdma|hspa|utra)|^u\d/i, "umts"],
  [/\b(2g|gsm|geran)|^g\d/i, "gsm"],
];

/** No band lies below this, and no band's number above it. */
const LOWEST_BAND_MHZ = 400;

/** A band's popular name, such as 1800, lies this near to the middle of its downlink. */
const SAME_BAND = 0.12;

const IN_MHZ = /(?<![\d.,])(\d{1,3}(?:[.,]\d)?) ?mhz/gi;

function technologyIn(text: string): Technology {
  return TECHNOLOGIES.find(([pattern]) => pattern.test(text))?.[1];
}

export function technologiesIn(text: string): Technology[] {
  return [...new Set(splitValues(text).map(technologyIn))].filter((technology) => technology !== undefined);
}

/** Each carrier that a text names. In `LTE 800/1800` and `GSM/UMTS 900`, a part borrows what it lacks from its neighbour. */
export function bandsIn(text: string): Band[] {
  const bands: (Band & { isNumbered: boolean })[] = [];
  for (const part of splitValues(text)) {
    const { band, isNumbered } = readBand(part);
    const last = bands.at(-1);
    const isSameBand =
      last?.isNumbered && !isNumbered && Math.abs(band.frequencyMhz! / last.frequencyMhz! - 1) < SAME_BAND;
    const addsToLast = !band.technology && (band.frequencyMhz === undefined || isSameBand);
    if (last && addsToLast) last.bandwidthMhz ??= band.bandwidthMhz;
    else bands.push({ ...band, technology: band.technology ?? last?.technology, isNumbered });
  }
  return bands.map(({ technology, frequencyMhz, bandwidthMhz }, at) => ({
    technology,
    frequencyMhz: frequencyMhz ?? bands[at + 1]?.frequencyMhz,
    bandwidthMhz,
  }));
}

/** A band is given by its frequency, as in `L1800` or `3.5 GHz`, or by its number. */
function readBand(text: string): { band: Band; isNumbered: boolean } {
  const width = [...text.matchAll(IN_MHZ)].find(([, figure]) => parseFloat(figure) < LOWEST_BAND_MHZ);
  const rest = width ? text.replace(width[0], " ").trim() : text;
  const gigahertz = /(\d{1,2}(?:[.,]\d+)?) ?ghz/i.exec(rest)?.[1];
  const number = Number(/(?<!\d)\d{1,4}(?!\d| ?g\b)/i.exec(rest)?.[0]);
  const isNumbered = !gigahertz && number < LOWEST_BAND_MHZ && bandMhz(number) !== undefined;
  const stated = gigahertz
    ? 1000 * Number(gigahertz.replace(",", "."))
    : number >= LOWEST_BAND_MHZ
      ? number
      : undefined;
  return {
    isNumbered,
    band: {
      technology: technologyIn(rest),
      frequencyMhz: isNumbered ? bandMhz(number) : stated || undefined,
      bandwidthMhz: Number(width?.[1].replace(",", ".")) || undefined,
    },
  };
}
