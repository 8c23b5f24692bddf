import type { PlaceCoverage, Profile } from "@/lib/analysis/coverage/at-place";
import type { CoverageSummary } from "@/lib/analysis/coverage/moment";
import { capitalised, formatCount, formatMbps, formatShare, pluralise, shorten, someOf } from "./format";
import { formatDistance } from "./radio";

/** To a whole per cent, which is as much as the model knows. It is "all" or "none" only if it is. */
export function formatChance(share: number): string {
  const percent = Math.round(100 * share);
  if (percent === 100 && share < 1 - 1e-9) return "over 99 %";
  return percent === 0 && share > 1e-9 ? "under 1 %" : `${percent} %`;
}

export function formatAzimuth(degrees: number): string {
  return `${Math.round(degrees)}°`;
}

/** `when` is a year of the programme. Without it, the sentence is about today. */
export function coverageHeadline({ coverage, sectors, overLimit, areas }: CoverageSummary, when?: string): string {
  const users = areas.offGround > 0 ? "the users on the ground" : "users";
  const signal =
    coverage === undefined ? "No users are on the ground" : `${formatChance(coverage)} of ${users} have a signal`;
  const load =
    overLimit === 0 ? "no sector is" : `${someOf(overLimit, sectors, "sector")} ${overLimit === 1 ? "is" : "are"}`;
  return `${capitalised(signal)}; ${load} over the limit${when ? ` in ${when}` : ""}.`;
}

/** What the figures lack. */
export function coverageGaps({ isFlat, areas, sitesWithoutPosition }: CoverageSummary): string[] {
  const where = areas.even < areas.onGround ? ` in ${someOf(areas.even, areas.onGround, "area")}` : "";
  return [
    isFlat && "The ground is taken to be flat, as the scenario has no terrain.",
    areas.even > 0 && `Users are spread evenly${where}, as the scenario does not say where the people live.`,
    areas.offGround > 0 &&
      `The figures leave out ${pluralise(areas.offGround, "area")} that ${areas.offGround === 1 ? "has" : "have"} no site with a position.`,
    sitesWithoutPosition > 0 && `The map lacks ${pluralise(sitesWithoutPosition, "site")}, for want of a position.`,
  ].filter((text) => text !== false);
}

export const COVERAGE_PURPOSE = "This finds search areas; it is not radio design.";

export const COVERAGE_ERROR = [
  "On five public drive tests, the model's urban path loss was off by 13 to 31 dB, and by 8 to 11 dB once tuned.",
  "In a flat city it named the serving site at 55 % of points, where the nearest site was right at 54 %.",
  "No measurements over hills were found to check the terrain loss.",
  "Try an extra loss of 10 dB either way before you rely on a figure.",
];

export function describeCoverageAt({ coverageChance, serving, profile }: PlaceCoverage): string {
  if (!profile) return "No mast is within reach of this place.";
  if (!serving) return `There is no signal here. The strongest site is ${siteAndDistance(profile)}.`;
  return [
    `The chance of a signal here is ${formatChance(coverageChance)}.`,
    `It comes most often from ${siteAndDistance(serving)}, whose sector at ${formatAzimuth(serving.azimuthDegrees)} is ${formatShare(serving.utilisation)} utilised.`,
    `A typical user of it has ${formatMbps(serving.bandwidthMbps)} in the busy hour.`,
  ].join(" ");
}

function siteAndDistance({ site, distanceM }: Pick<Profile, "site" | "distanceM">): string {
  return `${shorten(site, 40)}, ${formatDistance(distanceM)} away`;
}

export function describeGroundTo({ profile, isBeyondTerrain }: PlaceCoverage, isFlat: boolean): string[] {
  if (!profile || isFlat) return [];
  const lossDb = Math.round(profile.terrainLossDb);
  return [
    lossDb === 0
      ? "The ground in between adds no loss."
      : `The ground in between adds about ${formatCount(lossDb)} dB of loss.`,
    ...(isBeyondTerrain
      ? ["This place lies beyond the terrain, which is taken to go on at the height of its edge."]
      : []),
  ];
}
