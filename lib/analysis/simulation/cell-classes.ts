import { overloadProbability } from "@/lib/analysis/plan/area-plan";
import { cellsIn, loadOfArea, stationMbps, usersPerStation, type Sizing } from "@/lib/analysis/plan/sizing";
import { InputError } from "@/lib/common/input-error";
import type { Load } from "@/lib/models/capacity/load";
import { SIZING_RULES } from "@/lib/models/capacity/rules/rules";
import type { Experiment } from "@/lib/models/capacity/simulation/experiment";
import { roundDown } from "@/lib/models/math/rounding";

/** Some of an area's users, the like stations over which they are spread, and when those are overloaded. */
export type CellClass = Pick<Experiment, "users" | "pools" | "roomPerPool" | "sharing">;

/** There is one class unless load is uneven, as it is on the ground. The first is the one that the plan finds overloaded most often. */
export function cellClasses(sizing: Sizing, area: number): CellClass[] {
  const { areas, measured } = sizing.network;
  const { isUneven, isOnGround } = areas[area];
  if (!isOnGround) return isUneven && !measured?.[area] ? unevenClasses(sizing, area) : [evenClass(sizing, area)];
  const classes = unevenClasses(sizing, area).filter(({ users }) => users > 0);
  if (classes.length > 0) return classes;
  throw new InputError(
    `No site of ${sizing.scenario.areas[area].name} has any users, so there is nothing to simulate.`,
  );
}

function evenClass(sizing: Sizing, area: number): CellClass {
  const { scenario, rule } = sizing;
  const [users, stations] = [sizing.users[area], sizing.stations[area]];
  const cellsPerStation = scenario.radio?.sectors ?? 1;
  const pools = Math.max(1, stations) * cellsPerStation;
  if (rule.sharesCells) {
    const roomPerPool = Math.floor(scenario.station.maxActiveUsers / cellsPerStation);
    const capacityMbps = stationMbps(sizing, area) / cellsPerStation;
    return sharingCells({ users, pools, roomPerPool }, capacityMbps, loadOfArea(sizing, area));
  }
  const room = roundDown(usersPerStation(sizing, area));
  return SIZING_RULES[scenario.sizing.rule].poolsStations
    ? { users, pools: 1, roomPerPool: stations * room }
    : { users, pools, roomPerPool: room };
}

function unevenClasses(sizing: Sizing, area: number): CellClass[] {
  const sets = cellsIn(sizing, area)
    .map((set) => ({ ...set, overload: overloadProbability(sizing, area, [set]) }))
    .sort((a, b) => b.overload - a.overload || b.userShare / b.cells - a.userShare / a.cells);
  // Rounding the running total keeps every user, where rounding each class would not.
  const usersUpTo = (share: number): number => Math.round(share * sizing.users[area]);
  let shareSoFar = 0;
  return sets.map(({ userShare, copies, cell, cells }) => {
    const before = usersUpTo(shareSoFar);
    shareSoFar += copies * userShare;
    const spread = { users: usersUpTo(shareSoFar) - before, pools: copies * cells, roomPerPool: cell.maxActiveUsers };
    return sharingCells(spread, cell.capacityMbps, loadOfArea(sizing, area));
  });
}

function sharingCells(spread: Omit<CellClass, "sharing">, capacityMbps: number, load: Load): CellClass {
  const utilisation = (Math.ceil(spread.users / spread.pools) * load.offeredMbps) / capacityMbps;
  return { ...spread, sharing: { capacityMbps, heldMbps: load.heldMbps, utilisation } };
}
