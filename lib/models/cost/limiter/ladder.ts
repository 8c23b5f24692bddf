import { plainFleet, type Fleet } from "../fleet";

/** Nothing is torn down: neither the stations nor the progress up the ladder can fall. */
export function canFollow(before: Fleet, after: Fleet): boolean {
  return (
    after.stations >= before.stations &&
    (after.level > before.level || (after.level === before.level && after.atLevel >= before.atLevel))
  );
}

/** The upgrades of all the stations together. */
export function upgradeCount({ stations, level, atLevel }: Fleet): number {
  return level === 0 ? 0 : (level - 1) * stations + atLevel;
}

/** So many upgrades, spread evenly over so many stations. */
export function evenFleet(stations: number, upgrades: number): Fleet {
  if (upgrades <= 0 || stations === 0) return plainFleet(stations);
  const level = Math.ceil(upgrades / stations);
  return { stations, level, atLevel: upgrades - (level - 1) * stations };
}

/** The fleets after one purchase of `batch` masts or upgrades. Batches of one lead to every fleet that can follow. */
export function nextFleets(fleet: Fleet, batch: number): Fleet[] {
  const { stations, level, atLevel } = fleet;
  const withMasts = { stations: stations + batch, level, atLevel };
  if (stations === 0) return [withMasts];
  const lacking = level > 0 && atLevel < stations ? stations - atLevel : stations;
  return [withMasts, evenFleet(stations, upgradeCount(fleet) + Math.min(batch, lacking))];
}

/** The fleet after the first `count` purchases on the way from one fleet to another. Masts come first. */
export function partWay(from: Fleet, to: Fleet, count: number): Fleet {
  const masts = Math.min(count, to.stations - from.stations);
  const built = upgradeCount({ ...from, stations: from.stations + masts });
  return evenFleet(from.stations + masts, Math.min(upgradeCount(to), built + count - masts));
}

/** Equal for equal fleets, and for no others. */
export function fleetKey({ stations, level, atLevel }: Fleet): number | string {
  return stations < 1024 ? (level * 1024 + atLevel) * 1024 + stations : `${stations} ${level} ${atLevel}`;
}
