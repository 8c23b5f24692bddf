import { groundInputs, groundKey, isOnGround, type GroundScenario } from "@/lib/analysis/ground/inputs";
import { coveredShareOf } from "@/lib/analysis/ground/loads";
import { sceneOf } from "@/lib/analysis/ground/scene";
import type { Hearing } from "@/lib/analysis/ground/hearing";
import type { Group } from "@/lib/analysis/groups/group";
import { sharedResult, shareResult } from "@/lib/common/shared-results";
import { NO_UPGRADES } from "@/lib/models/cost/fleet";
import { longitudeNear, middleLongitude, type GridFrame } from "@/lib/models/ground/grid";
import type { Place } from "@/lib/models/ground/places";
import { sumOf } from "@/lib/models/math/statistics";
import type { Sizing } from "./sizing";

/** What a plan on the ground lacks or leaves out. None of it depends on the protocol. */
export interface GroundDoubts {
  areasOn: number;
  /** Those that are planned from assumptions, on a grid. */
  areasOff: number;
  /** Of the users on the ground. */
  noSignalShare: number;
  isFlat: boolean;
  evenAreas: number;
  sitesOutsideTerrain: number;
  shareOutsideTerrain: number;
  /** Existing stations of areas on the ground that have neither counters nor a position. */
  idleStations: number;
  /** Modelled sites with a sector that is slower than the target speed even when empty. */
  tooSlowSites: number;
}

export function findGroundDoubts(sizing: Sizing): GroundDoubts | undefined {
  const { scenario, network } = sizing;
  if (!isOnGround(scenario)) return undefined;
  const { layout, hearing } = network.ground!;
  const { terrain } = scenario.ground;
  const groups = network.groups.filter(({ area, isMeasured }) => network.areas[area].isOnGround && !isMeasured);
  const users = scenario.areas.map((area, position) => (layout.places[position] ? area.users : 0));
  const allUsers = sumOf(users, Number);
  const outside = terrain && allUsers > 0 ? sharesOutside(scenario, hearing, terrain) : undefined;
  // A sector that is too slow is planned without a target.
  const isTooSlow = (group: Group): boolean =>
    group.sectors.some((_, at) => group.cell(at, NO_UPGRADES, 1, 1).targetMbps < scenario.sizing.targetMbps);
  return {
    areasOn: sumOf(network.areas, (area) => +area.isOnGround),
    areasOff: sumOf(network.areas, ({ whole, isOnGround: isOn }) => +(!isOn && whole !== undefined)),
    noSignalShare: allUsers && 1 - coveredShareOf(sizing),
    isFlat: !terrain,
    evenAreas: hearing.evenAreas,
    sitesOutsideTerrain: terrain ? sumOf(layout.masts, (mast) => +!isInFrame(terrain, mast)) : 0,
    shareOutsideTerrain: outside ? sumOf(users, (count, area) => count * outside[area]) / allUsers : 0,
    idleStations: sumOf(groups, ({ site, existing }) => (site ? 0 : existing)),
    tooSlowSites: groups.filter(isTooSlow).length,
  };
}

function isInFrame(frame: GridFrame, { longitude, latitude }: Place): boolean {
  const column = (longitudeNear(longitude, middleLongitude(frame)) - frame.west) / frame.cellLongitude;
  const row = (frame.north - latitude) / frame.cellLatitude;
  return column >= 0 && column <= frame.columns && row >= 0 && row <= frame.rows;
}

const known = new WeakMap<Hearing, Float32Array>();

/** For each area, the share of its users who live outside the terrain. It takes unpacking the people, so threads share it. */
function sharesOutside(scenario: GroundScenario, hearing: Hearing, terrain: GridFrame): Float32Array {
  if (known.has(hearing)) return known.get(hearing)!;
  const inputs = groundInputs(scenario);
  const key = groundKey(inputs);
  let shares = sharedResult(`outside ${key}`);
  if (!shares) {
    shares = Float32Array.from(sceneOf(inputs, key).people.patches, (patches) => {
      const outside = sumOf(patches, (patch) => (isInFrame(terrain, patch) ? 0 : patch.people));
      return outside && outside / sumOf(patches, ({ people }) => people);
    });
    shareResult(`outside ${key}`, shares);
  }
  known.set(hearing, shares);
  return shares;
}
