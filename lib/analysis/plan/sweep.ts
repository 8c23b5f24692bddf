import { sizingWork } from "@/lib/analysis/groups/work";
import { expectWork } from "@/lib/common/meter";
import { sharesCells } from "@/lib/models/capacity/rules/rules";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import { indexAreas } from "@/lib/scenario/area-index";
import { movesOwnLinks, withInputAt } from "@/lib/scenario/changes";
import type { InputPath } from "@/lib/scenario/inputs/catalogue";
import { demandPath, inputAt, valueAt } from "@/lib/scenario/inputs/values";
import type { Scenario } from "@/lib/scenario/scenario";
import { columnTotal, sizeAreas, unservedDemandShare } from "./sizing";
import { keptStations } from "./uneven-stations";

export const SWEEP_AXES = ["bandwidth", "loss", "rtt", "demand", "users"] as const;
export type SweepAxis = (typeof SWEEP_AXES)[number];

export interface SweepPoint {
  value: number;
  stations: number;
  goodputMbps: number;
  unservedShare: number;
}

export interface Sweep {
  path: InputPath;
  present: number;
  movesOwnLinks: boolean;
  /** With uneven load or counters, no curve of stations goes below this. */
  keptStations: number;
  curves: { id: ProtocolId; points: SweepPoint[] }[];
}

/** Steps are fewer for many areas, so that a sweep does not hold the server up. */
const STEPS = { most: 48, least: 6, areaBudget: 120_000 };

/** Stations and goodput as one input runs from nothing to well past its present value. */
export function sweepInput(scenario: Scenario, axis: SweepAxis): Sweep {
  const path = pathOfAxis(scenario, axis);
  const present = valueAt(scenario, path)!;
  const highest = axisEnd(scenario, path, present);
  const steps = Math.max(STEPS.least, Math.min(STEPS.most, Math.floor(STEPS.areaBudget / scenario.areas.length)));
  const first = axis === "bandwidth" || axis === "rtt" ? 1 : 0;
  const grid = Array.from({ length: steps + 1 - first }, (_, step) =>
    Number(((highest * (step + first)) / steps).toPrecision(3)),
  );
  const values = [...new Set([...grid.filter((value) => value <= highest), present])].sort((a, b) => a - b);
  expectWork(values.length * scenario.protocols.length * sizingWork(scenario));
  const curves = scenario.protocols.map((id) => ({
    id,
    points: values.map((value) => sweepPoint(withInputAt(scenario, path, value), id, value)),
  }));
  return {
    path,
    present,
    movesOwnLinks: movesOwnLinks(scenario, [path]),
    keptStations: keptStations(scenario),
    curves,
  };
}

function pathOfAxis(scenario: Scenario, axis: SweepAxis): InputPath {
  const paths: Record<SweepAxis, InputPath> = {
    bandwidth: "link.bandwidthMbps",
    loss: "link.lossRate",
    rtt: "link.rttMs",
    demand: demandPath(scenario),
    users: "userScale",
  };
  return paths[axis];
}

/** It moves in round steps, so that the axis holds still while a slider moves. */
function axisEnd(scenario: Scenario, path: InputPath, present: number): number {
  const wanted = Math.max(1.5 * present, path === "link.lossRate" ? 0.05 : inputAt(path).usual[0]);
  const decade = 10 ** Math.floor(Math.log10(wanted));
  const round = Number((decade * [1.2, 2.4, 6, 12].find((step) => decade * step >= wanted)!).toPrecision(3));
  if (path === "link.lossRate") return Math.min(round, Math.max(0.48, present));
  return path === "link.bandwidthMbps" && !sharesCells(scenario.sizing)
    ? Math.min(round, scenario.station.capacityMbps)
    : round;
}

function sweepPoint(scenario: Scenario, id: ProtocolId, value: number): SweepPoint {
  const sizing = sizeAreas(scenario, id);
  return {
    value,
    stations: columnTotal(sizing.stations),
    goodputMbps: sizing.services[indexAreas(scenario.areas).typicalLink].goodputMbps,
    unservedShare: unservedDemandShare(sizing),
  };
}
