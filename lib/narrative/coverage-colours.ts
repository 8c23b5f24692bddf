import type { CoverageLayer } from "@/lib/analysis/coverage/query";
import { protocolLabel, type ProtocolId } from "@/lib/models/transport/protocols";
import type { MapKey } from "./map-colours";

export const LAYER_NAMES: Record<CoverageLayer, string> = {
  chance: "Chance of a signal",
  sector: "Serving sector",
  load: "Load",
  speed: "Users' speed",
  gain: "Gain from a protocol",
};

/** Each holds the values from its own up to the next's. */
export interface CoverageClass extends MapKey {
  from: number;
}

export const NO_SIGNAL: MapKey = { label: "Most have no signal", colour: "#ececea" };

/** It darkens evenly, so that it reads without colour vision too. */
const RAMP = ["#fbf3b4", "#bfe3a0", "#6fc6b8", "#45a0cf", "#5a6fd0", "#6a3fa8"];

const classes = (...steps: [from: number, label: string, colour: string][]): CoverageClass[] =>
  steps.map(([from, label, colour]) => ({ from, label, colour }));

export const COVERAGE_CLASSES: Record<Exclude<CoverageLayer, "sector">, CoverageClass[]> = {
  chance: classes(
    [0, "Under 20 %", NO_SIGNAL.colour],
    [0.2, "20 to 50", RAMP[0]],
    [0.5, "50 to 75", RAMP[1]],
    [0.75, "75 to 90", RAMP[2]],
    [0.9, "90 % or more", RAMP[3]],
  ),
  load: classes(
    [0, "Under 40 %", "#cfe8c0"],
    [0.4, "40 to 60 %", "#fbe38e"],
    [0.6, "60 to 80 %", "#f9ab55"],
    [0.8, "80 to 100 %", "#e8613c"],
    [1, "Over 100 %", "#a81f45"],
  ),
  speed: classes(
    [0, "Under 1 Mbps", RAMP[0]],
    [1, "1 to 2", RAMP[1]],
    [2, "2 to 5", RAMP[2]],
    [5, "5 to 10", RAMP[3]],
    [10, "10 to 25", RAMP[4]],
    [25, "25 Mbps or more", RAMP[5]],
  ),
  gain: classes(
    [0, "Slower", "#f2a06b"],
    [0.95, "Within 5 %", RAMP[0]],
    [1.05, "5 to 50 % faster", RAMP[1]],
    [1.5, "1.5 to 2 times", RAMP[2]],
    [2, "2 to 4 times", RAMP[3]],
    [4, "4 times or more", RAMP[5]],
  ),
};

/** They only tell neighbours apart. */
export const SECTOR_COLOURS =
  "#7fb8e0 #f4b26b #8fd08a #e78a8a #b89ad9 #e8d96b #6fcfc4 #f0a8d0 #c4a484 #a9c25d #8c96e6 #d9775a".split(" ");

export function coverageLegend(layer: CoverageLayer): MapKey[] {
  if (layer === "sector")
    return [{ label: "Each patch of colour is one sector", colour: SECTOR_COLOURS[0] }, NO_SIGNAL];
  const keys = COVERAGE_CLASSES[layer].map(({ label, colour }) => ({ label, colour }));
  return layer === "chance" ? keys : [...keys, NO_SIGNAL];
}

/** `when` is a year of the programme. */
export function coverageTitle(layer: CoverageLayer, protocol: ProtocolId, today: ProtocolId, when?: string): string {
  const [label, time] = [protocolLabel(protocol), when ? `in ${when}` : "today"];
  return {
    chance: LAYER_NAMES.chance,
    sector: LAYER_NAMES.sector,
    load: `Busy-hour utilisation on ${label} ${time}`,
    speed: `Busy-hour goodput on ${label} ${time}`,
    gain: `Goodput on ${label} against ${protocolLabel(today)} ${time}`,
  }[layer];
}
