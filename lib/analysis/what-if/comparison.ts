import { planBudget } from "@/lib/analysis/budget/budget-plan";
import { worstShares } from "@/lib/analysis/budget/failures";
import type { FailedShares } from "@/lib/analysis/plan/recommend";
import { columnTotal, sizeAreas } from "@/lib/analysis/plan/sizing";
import { meanUserMbps } from "@/lib/analysis/plan/totals";
import { countWork } from "@/lib/common/meter";
import { sumOf } from "@/lib/models/math/statistics";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import { areaKey } from "@/lib/scenario/area";
import type { Costed } from "@/lib/scenario/changes";
import { isRecord } from "@/lib/scenario/diff";

/** A setting, by its path. Undefined where a side does not have it. */
export interface SettingDifference {
  path: string;
  values: [unknown, unknown];
}

export interface ListDifference {
  counts: [number, number];
  /** By name: those only in the first, those only in the second, and those in both that differ. */
  removed: string[];
  added: string[];
  changed: { name: string; fields: SettingDifference[] }[];
}

/** Each share of demand is that of its own worst year, with what is late. */
export interface ProtocolOutcome extends FailedShares {
  id: ProtocolId;
  stations: number;
  userMbps: number;
  built: number;
  upgraded: number;
  presentCost: number;
  energyKwh: number;
}

export interface Outcome {
  recommended: ProtocolId | null;
  /** It is the same on every protocol. */
  noSignalShare?: number;
  protocols: ProtocolOutcome[];
}

export interface ScenarioComparison {
  settings: SettingDifference[];
  lists: Record<"areas" | "sites" | "boundaries" | "tiles", ListDifference>;
  outcomes: [Outcome, Outcome];
}

export function compareScenarios(first: Costed, second: Costed): ScenarioComparison {
  const both = <Part>(partOf: (scenario: Costed) => Part): [Part, Part] => [partOf(first), partOf(second)];
  const settingsOf = ({ areas, sites, boundaries, tiles, ...settings }: Costed): object => settings;
  return {
    settings: differences(...both(settingsOf)),
    lists: {
      areas: compareLists(
        both(({ areas }) => areas),
        areaKey,
      ),
      sites: compareLists(
        both(({ sites = [] }) => sites),
        ({ name }) => name,
      ),
      boundaries: compareLists(
        both(({ boundaries = [] }) => boundaries),
        ({ area }) => area,
      ),
      tiles: compareLists(
        both(({ tiles = [] }) => tiles),
        ({ layer, index }) => `${layer} ${index}`,
      ),
    },
    outcomes: both(outcomeOf),
  };
}

/** Upgrades are compared one by one, and a section that one side lacks field by field. A step that one side lacks is one difference. */
function differences(first: unknown, second: unknown, path: string = ""): SettingDifference[] {
  const hasParts = (value: unknown): boolean =>
    value === undefined || isRecord(value) || (path === "upgrades" && Array.isArray(value));
  if (first === second) return [];
  if (/^upgrades\.\d$/.test(path) && !(first && second)) return [{ path, values: [first, second] }];
  if (!hasParts(first) || !hasParts(second))
    return JSON.stringify(first) === JSON.stringify(second) ? [] : [{ path, values: [first, second] }];
  const [before, after] = [first, second].map((value) => ({ ...(value as object) }) as Record<string, unknown>);
  return Object.keys({ ...before, ...after }).flatMap((key) =>
    differences(before[key], after[key], path ? `${path}.${key}` : key),
  );
}

/** Entries of one name are paired in their order. */
function compareLists<Entry extends object>(
  lists: [readonly Entry[], readonly Entry[]],
  nameOf: (entry: Entry) => string,
): ListDifference {
  const [first, second] = lists;
  const difference: ListDifference = { counts: [first.length, second.length], removed: [], added: [], changed: [] };
  if (first === second) return difference;
  countWork(30 * (first.length + second.length));
  const unpaired = new Map<string, Entry[]>();
  for (const entry of first.toReversed())
    if (unpaired.get(nameOf(entry))?.push(entry) === undefined) unpaired.set(nameOf(entry), [entry]);
  for (const entry of second) {
    const name = nameOf(entry);
    const earlier = unpaired.get(name)?.pop();
    const fields = earlier && differences(earlier, entry);
    if (!fields) difference.added.push(name);
    else if (fields.length > 0) difference.changed.push({ name, fields });
  }
  difference.removed = [...unpaired].flatMap(([name, left]) => left.map(() => name));
  return difference;
}

function outcomeOf(scenario: Costed): Outcome {
  const { recommended, protocols } = planBudget(scenario, scenario.budget);
  return {
    recommended,
    noSignalShare: protocols[0].noSignalShare,
    protocols: protocols.map(({ id, years, presentCost, energyKwh }) => {
      const today = sizeAreas(scenario, id);
      return {
        id,
        presentCost,
        energyKwh,
        ...worstShares(years),
        stations: columnTotal(today.stations),
        userMbps: meanUserMbps(today),
        built: sumOf(years, ({ built }) => built),
        upgraded: sumOf(years, ({ upgraded }) => upgraded),
      };
    }),
  };
}
