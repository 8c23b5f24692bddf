import { projectOnce } from "@/lib/analysis/budget/projection";
import { failedShare, recommend } from "@/lib/analysis/plan/recommend";
import { InputError } from "@/lib/common/input-error";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import { isAChoice } from "@/lib/scenario/baseline";
import { attempt, costed, movesOwnLinks, withChanges, type Costed } from "@/lib/scenario/changes";
import { boundsAt } from "@/lib/scenario/inputs/bounds";
import type { InputPath } from "@/lib/scenario/inputs/catalogue";
import { inputAt, valueAt } from "@/lib/scenario/inputs/values";
import type { Scenario } from "@/lib/scenario/scenario";
import { affordablePlans, ratesGroundAnew } from "./effort";

const SIDE = { least: 6, most: 50, onGround: 12 };

export interface MapAxis {
  path: InputPath;
  /** The middle of each cell, evenly spaced from `low` to `high`. */
  values: number[];
  low: number;
  high: number;
  present: number;
}

/** Null for a pair of values that no scenario may have. */
export type MapCell = { cheapest: ProtocolId | null; overloaded: ProtocolId[] } | null;

export interface ProtocolMap {
  x: MapAxis;
  y: MapAxis;
  protocols: ProtocolId[];
  movesOwnLinks: boolean;
  /** By y, then by x. */
  cells: MapCell[][];
}

/** Over two inputs: which protocol is cheapest, and which fail some demand in some year. */
export function protocolMap(given: Scenario, xPath: InputPath, yPath: InputPath): ProtocolMap {
  if (xPath === yPath) throw new InputError("Choose two different inputs.");
  const scenario = costed(given);
  const protocols = scenario.protocols.filter((id) => isAChoice(scenario, id));
  const [isXSlow, isYSlow] = [xPath, yPath].map((path) => ratesGroundAnew(scenario, path));
  const most = isXSlow && isYSlow ? SIDE.least : isXSlow || isYSlow ? SIDE.onGround : SIDE.most;
  const side = Math.floor(Math.sqrt(affordablePlans(scenario, protocols.length || 1, SIDE.least ** 2, most ** 2)));
  const [x, y] = [xPath, yPath].map((path) => mapAxis(scenario, path, side));
  const cellAt = (xValue: number, yValue: number): MapCell => {
    const variant = attempt(() =>
      withChanges(scenario, [
        { input: xPath, to: xValue },
        { input: yPath, to: yValue },
      ]),
    );
    if ("problem" in variant) return null;
    const projections = protocols.map((id) => projectOnce(variant, variant.budget, id));
    return {
      cheapest: recommend(variant, projections, ({ presentCost }) => presentCost)?.id ?? null,
      overloaded: projections.filter((each) => failedShare(each) > 0).map(({ id }) => id),
    };
  };
  // A slow input keeps its value while the other runs through its own.
  const columns = isXSlow && x.values.map((xValue) => y.values.map((yValue) => cellAt(xValue, yValue)));
  return {
    x,
    y,
    protocols,
    movesOwnLinks: movesOwnLinks(scenario, [xPath, yPath]),
    cells: y.values.map((yValue, row) =>
      x.values.map((xValue, column) => (columns ? columns[column][row] : cellAt(xValue, yValue))),
    ),
  };
}

/** The input's own range if it has one. Otherwise from nothing to four times its value, or its usual span. */
function mapAxis(scenario: Costed, path: InputPath, side: number): MapAxis {
  const { usual, isLogarithmic } = inputAt(path);
  const { minimum = 0, maximum, exclusiveMaximum } = boundsAt(path);
  const present = valueAt(scenario, path) ?? usual[0];
  const range = scenario.whatIf?.ranges.find(({ input, low, high }) => input === path && low < high);
  const reach = isLogarithmic && present > 0 ? 4 * present : Math.max(usual[1], 1.5 * present);
  const low = range?.low ?? Math.min(present, minimum < 1 ? Math.min(0, usual[0]) : minimum);
  const high = range?.high ?? Math.min(reach, maximum ?? exclusiveMaximum ?? Infinity);
  return {
    path,
    low,
    high,
    present,
    values: Array.from({ length: side }, (_, cell) =>
      Number((low + ((cell + 0.5) * (high - low)) / side).toPrecision(6)),
    ),
  };
}
