import { secondsOnLink, slowdownsIn } from "@/lib/analysis/plan/download-time";
import {
  cellsOf,
  columnTotal,
  groupsIn,
  plainNeed,
  poolShare,
  sizeAreas,
  usersOnStations,
  usersPerStation,
  type Sizing,
} from "@/lib/analysis/plan/sizing";
import { LIMITS } from "@/lib/common/limits";
import { countWork } from "@/lib/common/meter";
import { stationsForTraffic } from "@/lib/models/capacity/stations-needed";
import { plainFleet } from "@/lib/models/cost/fleet";
import { leastPassing } from "@/lib/models/math/search";
import { sumOf } from "@/lib/models/math/statistics";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import type { Scenario } from "@/lib/scenario/scenario";

/** Why an area's stations can serve nobody in full. */
export type Obstacle = "slowLink" | "downloadTime" | "coverage" | "tooFewStations";

export interface MostUsers {
  question: "users";
  protocol: ProtocolId;
  value: number | null;
  stations: number;
  usersToday: number;
  /** Areas whose stations carry fewer users than they have. */
  areasShort: number;
  /** Whether the search stopped at the limit of users in an area. */
  isCapped: boolean;
  /** Those met in the areas that have stations. */
  obstacles: Obstacle[];
}

/**
 * The most users, at today's demand each, for whom the plan needs no more than these stations, serves them fully and
 * meets the longest download time.
 */
export function mostUsers(scenario: Scenario, id: ProtocolId, given?: number): MostUsers {
  const { areas } = scenario;
  const sizing = sizingWithAtMost(scenario, id, given);
  const stations = Float64Array.from(sizing.network.areas, ({ existing }) =>
    areas.length === 1 ? (given ?? existing) : existing,
  );
  countWork(100 * areas.length);
  const outcomes = areas.map((_, area) => {
    // Its users are on its neighbours' sites, whose own areas answer for them.
    if (sizing.network.areas[area].isOnGround && usersOnStations(sizing, area) === 0 && areas.length > 1)
      return sizing.users[area];
    return stations[area] > 0 ? carriedIn(sizing, area, stations[area]) : 0;
  });
  const carried = outcomes.map((outcome) => (typeof outcome === "number" ? outcome : 0));
  return {
    question: "users",
    protocol: id,
    value: sumOf(carried, (users) => users) || null,
    stations: columnTotal(stations),
    usersToday: columnTotal(sizing.users),
    areasShort: sumOf(carried, (users, area) => (users < sizing.users[area] ? 1 : 0)),
    isCapped: carried.includes(LIMITS.usersInArea),
    obstacles: [...new Set(outcomes.filter((outcome) => typeof outcome === "string"))],
  };
}

/** Uneven load is spread over the existing stations, so fewer than those have to take their place. */
function sizingWithAtMost(scenario: Scenario, id: ProtocolId, stations: number = Infinity): Sizing {
  const sizing = sizeAreas(scenario, id);
  const { areas, measured } = sizing.network;
  return areas.length === 1 && areas[0].isUneven && !measured?.[0] && stations < areas[0].existing
    ? sizeAreas({ ...scenario, areas: [{ ...scenario.areas[0], existingStations: stations }] }, id)
    : sizing;
}

function carriedIn(sizing: Sizing, area: number, stations: number): number | Obstacle {
  const { rule, scenario } = sizing;
  const { maxDownloadSeconds } = scenario.sizing;
  const groups = groupsIn(sizing.network, area);
  const link = sizing.index.linkOfArea[area];
  const load = sizing.loads[link];
  const needsOf = (users: number): number[] =>
    groups.map((group) =>
      plainNeed(group, load, stationsForTraffic(rule, group, users * poolShare(sizing, group), load)),
    );
  const totalOf = (needs: readonly number[]): number =>
    sumOf(groups, ({ copies }, position) => copies * needs[position]);
  const isEnough = (users: number): boolean => totalOf(needsOf(users)) <= stations;
  const isQuickEnough = (users: number): boolean => {
    if (maxDownloadSeconds === undefined) return true;
    const needs = needsOf(users);
    // The spare stations go to the last group, which is never a measured site.
    needs[needs.length - 1] += Math.floor((stations - totalOf(needs)) / groups.at(-1)!.copies);
    const sets = groups.flatMap((group, position) => cellsOf(sizing, group, plainFleet(needs[position])));
    const seconds = secondsOnLink(sizing, link, slowdownsIn(rule, sets, users, load).ofDownloads);
    return (seconds ?? Infinity) <= maxDownloadSeconds;
  };
  if (load.unservedShare > 0) return "slowLink";
  if (!isEnough(0)) return "coverage";
  if (!isEnough(1)) return "tooFewStations";
  if (!isQuickEnough(1)) return "downloadTime";
  const guess = Math.min(
    LIMITS.usersInArea,
    Math.floor((stations * usersPerStation(sizing, area)) / load.activeProbability),
  );
  return leastPassing((users) => users > LIMITS.usersInArea || !isEnough(users) || !isQuickEnough(users), guess, 1) - 1;
}
