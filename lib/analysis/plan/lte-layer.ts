import { isLteFull } from "./area-plan";
import type { Sizing } from "./sizing";

/** Stations are needed because their LTE carriers fill, while their 5G carriers have room. */
export interface FullLteLayer {
  areas: number;
  /** The share of traffic that cannot use 5G. */
  lteShare: number;
}

export function findFullLteLayer(sizing: Sizing): FullLteLayer | undefined {
  const lteShare = 1 - (sizing.scenario.traffic.nrShare ?? 1);
  if (lteShare === 0) return undefined;
  let areas = 0;
  for (let area = 0; area < sizing.stations.length; area++) areas += +isLteFull(sizing, area);
  return areas > 0 ? { areas, lteShare } : undefined;
}
