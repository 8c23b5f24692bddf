import { typicalPath } from "@/lib/analysis/groups/demand";
import { areaSlowdown } from "@/lib/analysis/plan/download-time";
import {
  columnTotal,
  loadOfArea,
  sizeAreas,
  stationMbps,
  unservedDemandShare,
  usersOnStations,
} from "@/lib/analysis/plan/sizing";
import { busiestStationUsers } from "@/lib/analysis/plan/uneven-stations";
import { clamp } from "@/lib/models/math/rounding";
import { maxOf, sumOf } from "@/lib/models/math/statistics";
import { packetsPerSecond } from "@/lib/models/red/bottleneck";
import { redFor } from "@/lib/models/red/thresholds";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { costed, withChanges } from "@/lib/scenario/changes";
import { queueFileSchema, type QueueFile } from "@/lib/scenario/queue-file";
import type { Scenario } from "@/lib/scenario/scenario";
import type { Change } from "@/lib/scenario/what-if";

/** An assumed router that keeps about this much delay queued. */
const STARTING_DELAY_MS = 40;
const ROUND_TRIPS_SIMULATED = 500;

export interface StationLink {
  queue: QueueFile;
  /** What the plan has an average station send in the busy hour. */
  plannedMbps: number;
  /** Set where some area's load is uneven: what the plan has its busiest station send. */
  busiestMbps?: number;
}

/** The backhaul link of an average station of the plan, with its busy-hour users as the senders. */
export function stationLink(scenario: Scenario, givenMbps?: number): StationLink {
  const sizing = sizeAreas(scenario, baselineProtocolId(scenario));
  const perStation = (valueOf: (area: number) => number): number =>
    sumOf(
      scenario.areas,
      (_, area) => usersOnStations(sizing, area) * loadOfArea(sizing, area).activeProbability * valueOf(area),
    ) / (columnTotal(sizing.stations) || 1);
  const meanMbps =
    sumOf(scenario.areas, (_, area) => sizing.stations[area] * stationMbps(sizing, area)) /
    columnTotal(sizing.stations);
  const linkMbps =
    givenMbps ??
    Math.min(
      1e6,
      scenario.radio ? Number((meanMbps || stationMbps(sizing, 0)).toPrecision(3)) : scenario.station.capacityMbps,
    );
  const { rttMs, packetBytes } = typicalPath(scenario);
  const link = {
    linkMbps,
    packetBytes: Math.min(65_535, packetBytes + 40),
    senders: [{ count: Math.max(1, Math.round(perStation((area) => areaSlowdown(sizing, area)))), rttMs }],
  };
  const red = redFor(link, (STARTING_DELAY_MS / 1000) * packetsPerSecond(link));
  const seconds = clamp(Math.round((ROUND_TRIPS_SIMULATED * (rttMs + STARTING_DELAY_MS)) / 1000), 10, 1e4);
  const sentMbps = (area: number): number => sizing.services[sizing.index.linkOfArea[area]].sentMbps;
  const busiestIn = (area: number): number =>
    busiestStationUsers(sizing, area) * loadOfArea(sizing, area).activeProbability * sentMbps(area);
  const { areas, measured } = sizing.network;
  const isUneven = measured?.some(Boolean) || areas.some((area) => area.isUneven || area.isOnGround);
  return {
    queue: queueFileSchema.parse({ version: 1, ...link, red, seconds, runs: 4 }),
    plannedMbps: perStation(sentMbps),
    ...(isUneven && { busiestMbps: maxOf([...areas.keys()], busiestIn) }),
  };
}

export interface DelayEffect {
  protocol: ProtocolId;
  /** The delay, rounded as a variant keeps it. */
  addedMs: number;
  changes: Change[];
  moreStations: number;
  unservedShare: number;
}

/** What a longer round trip does to the plan. Congestion's loss is not added to the radio's: coding cannot mask it. */
export function delayEffect(scenario: Scenario, delayMs: number): DelayEffect {
  const addedMs = Number(delayMs.toPrecision(3));
  const changes: Change[] = [{ input: "link.rttMs", plus: addedMs }];
  const protocol = baselineProtocolId(scenario);
  const [before, after] = [scenario, withChanges(costed(scenario), changes)].map((each) => sizeAreas(each, protocol));
  const moreStations = columnTotal(after.stations) - columnTotal(before.stations);
  return { protocol, addedMs, changes, moreStations, unservedShare: unservedDemandShare(after) };
}
