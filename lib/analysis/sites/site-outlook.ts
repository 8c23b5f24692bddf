import type { TrafficLimit } from "@/lib/models/capacity/rules/rule";

/** When the first of a site's sectors passes the sizing rule. The figures are that sector's. */
export interface SiteOutlook {
  position: number;
  name: string;
  area?: string;
  sectorIndex: number;
  sector: string;
  mbps: number;
  capacityMbps: number;
  isFitted: boolean;
  utilisation: number;
  /** Unset where the counters have no user speed. */
  userMbps?: number;
  /** The traffic at which the sector is full, with the handsets of the month in which it fills. */
  fullAtMbps: number;
  limit: TrafficLimit;
  /** Whether it is the LTE cells that fill, while the 5G cells have room. */
  isLteFull: boolean;
  /** Months from the last counters, or a modelled site's whole years of growth: 0 if it is full, and null if it never fills. */
  months: number | null;
  soonestMonths: number | null;
  latestMonths: number | null;
  /** A full cell and an idle one in one sector. */
  unbalanced?: { full: string; idle: string };
  /** Set for a site on the ground that has no counters. */
  modelled?: {
    /** In which it fills. */
    calendarYear: number | null;
    sectors: ModelledSector[];
  };
}

/** Today, in the busy hour. */
export interface ModelledSector {
  name: string;
  users: number;
  mbps: number;
  capacityMbps: number;
  utilisation: number;
}

/** How far ahead a site is followed. */
export const YEARS_AHEAD = 10;

export function sectorName(position: number, azimuthDegrees?: number): string {
  return azimuthDegrees === undefined ? String(position + 1) : `${position + 1} (${Math.round(azimuthDegrees)}°)`;
}
