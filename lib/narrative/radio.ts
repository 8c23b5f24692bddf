import { ASSUMED_ENVIRONMENT } from "@/lib/analysis/radio/area-environment";
import { hasTwoLayers, type AreaRadio, type RadioDoubts } from "@/lib/analysis/radio/area-radio";
import type { SectorQuery, SectorResult } from "@/lib/analysis/radio/sector";
import { CLOSEST_M } from "@/lib/models/radio/capacity-curve";
import type { Carrier } from "@/lib/models/radio/carrier";
import { ENVIRONMENTS, type EnvironmentId } from "@/lib/models/radio/environments";
import { LONGEST_PATH_M } from "@/lib/models/radio/path-loss";
import type { Radio } from "@/lib/scenario/inputs/radio";
import type { Settings } from "@/lib/scenario/settings";
import { formatMbps, formatNumber, formatShare, pluralise, shorten } from "./format";

const RADIO_LIMITS =
  "The radio model knows no terrain and no real buildings, and its capacity read about a tenth high in its one check against real LTE cells.";

export function formatDistance(metres: number): string {
  return metres < 995 ? `${Number(metres.toPrecision(2))} m` : `${Number((metres / 1000).toPrecision(2))} km`;
}

export function environmentName(id: EnvironmentId): string {
  return ENVIRONMENTS[id].label.toLowerCase();
}

/** Such as "70 % urban and 30 % suburban". */
export function describeBlend(environment: EnvironmentId, blend: NonNullable<AreaRadio["blend"]>): string {
  return `${formatShare(1 - blend.share)} ${environmentName(environment)} and ${formatShare(blend.share)} ${environmentName(blend.environment)}`;
}

/** Such as "LTE 1800 × 20 MHz". */
export function carrierName({ name, technology, frequencyMhz, bandwidthMhz }: Carrier): string {
  return name ?? `${technology === "lte" ? "LTE" : "5G"} ${frequencyMhz} × ${bandwidthMhz} MHz`;
}

/** With what is assumed about it. */
export function describeCarrier(carrier: Carrier): string {
  const { name, downlinkShare, mimoGain } = carrier;
  return [
    `${name ? `${name}: ` : ""}${carrierName({ ...carrier, name: undefined })}`,
    ...(downlinkShare < 1 ? [`${formatShare(downlinkShare)} downlink`] : []),
    ...(mimoGain === 1 ? [] : [`MIMO gain ${formatNumber(mimoGain)}`]),
  ].join(", ");
}

/** The ground states its own limits. */
export function radioWarnings(
  { unservable, tooDense, extrapolated, withoutSize }: RadioDoubts,
  isOnGround: boolean = false,
): string[] {
  const areas = (count: number): string => pluralise(count, "area");
  return [
    unservable > 0 &&
      `No number of macro sites meets the coverage target and the target speed in up to ${areas(unservable)}. Their demand counts as unserved, and those with a size get at least the stations of a ${CLOSEST_M} m grid.`,
    tooDense > 0 &&
      `Macro sites are too dense in up to ${areas(tooDense)}: they would stand under ${CLOSEST_M} m apart, where capacity is held at that distance's.`,
    extrapolated > 0 &&
      `Sites stand over ${LONGEST_PATH_M / 1000} km apart in up to ${areas(extrapolated)}, where the path loss is extrapolated.`,
    withoutSize > 0 &&
      `With no size for ${areas(withoutSize)}, coverage is not tested there. Sites are taken to stand at a usual distance for the environment, which is ${environmentName(ASSUMED_ENVIRONMENT)} unless given.`,
    !isOnGround && RADIO_LIMITS,
  ].filter((text) => text !== false);
}

export function describeSector(
  { environment, siteDistanceM, sectorCapacityMbps, coverage }: SectorResult,
  radio: Radio,
): string {
  const where = `With ${environmentName(environment)} sites ${formatDistance(siteDistanceM)} apart`;
  const [covered, target] = [coverage, radio.coverageTarget].map(formatShare);
  if (sectorCapacityMbps !== null)
    return `${where}, a sector carries ${formatMbps(sectorCapacityMbps)}, and ${covered} of users have a signal.`;
  return covered === target
    ? `${where}, the share of users with a signal is just short of the target of ${target}.`
    : `${where}, only ${covered} of users have a signal, short of the target of ${target}.`;
}

/** Undefined off the ground. */
export function gridNote({ ground }: Settings): string | undefined {
  return ground && "These figures are for a regular grid on flat land, not for the sites on the ground.";
}

/** A sector by itself is worked out on all its carriers. Undefined where every handset can use them all. */
export function handsetsNote(settings: Settings): string | undefined {
  return hasTwoLayers(settings)
    ? `These figures are for 5G handsets, and ${formatShare(1 - settings.traffic.nrShare!)} of the traffic must fit on the LTE carriers.`
    : undefined;
}

/** What the plan gives an area's sectors. Undefined where that is what its environment gives on all carriers. */
export function describePlannedSector(settings: Settings, name: string, planned: AreaRadio): string | undefined {
  const { environment, blend, sectorCapacityMbps, coverage } = planned;
  const differences = [
    blend && `as ${describeBlend(environment, blend)}`,
    hasTwoLayers(settings) && "with its mix of handsets",
  ].filter(Boolean);
  if (differences.length === 0) return undefined;
  return `The plan takes ${shorten(name, 40)} ${differences.join(", ")}, which at that distance gives a sector ${formatMbps(sectorCapacityMbps)} and ${formatShare(coverage)} of users a signal.`;
}

export function describeReach(reachM: number | undefined): string {
  if (!reachM) return "No grid of macro sites meets the coverage target.";
  // Rounded down to the two digits shown, since the target is missed any further.
  const stepM = 10 ** Math.floor(Math.log10(reachM) - 1);
  return `They meet the coverage target up to ${formatDistance(stepM * Math.floor(reachM / stepM))} apart.`;
}

export function sectorWarnings({ siteDistanceM }: SectorQuery, settings: Settings): string[] {
  return [
    gridNote(settings),
    handsetsNote(settings),
    ...(siteDistanceM < CLOSEST_M
      ? [`Macro sites are too dense under ${CLOSEST_M} m, so the figures are that distance's.`]
      : []),
    ...(siteDistanceM > LONGEST_PATH_M ? [`Past ${LONGEST_PATH_M / 1000} km the path loss is extrapolated.`] : []),
    ...(settings.ground ? [] : [RADIO_LIMITS]),
  ].filter((text) => text !== undefined);
}
