import { z } from "zod";
import { resolvePath } from "@/lib/analysis/groups/demand";
import { areaPlan } from "@/lib/analysis/plan/area-plan";
import { areaSlowdown } from "@/lib/analysis/plan/download-time";
import { sizeOneArea } from "@/lib/analysis/plan/one-area";
import { stationMbps, usersOnStations } from "@/lib/analysis/plan/sizing";
import { busiestStationUsers } from "@/lib/analysis/plan/uneven-stations";
import { InputError } from "@/lib/common/input-error";
import { formatCount } from "@/lib/common/text";
import { ownTraffic, requestRate } from "@/lib/models/capacity/demand";
import { sharesCells } from "@/lib/models/capacity/rules/rules";
import { HEADER_BYTES, type NetworkLink } from "@/lib/models/flows/graph";
import { shortestRoutes } from "@/lib/models/flows/routing";
import { TOPOLOGIES, TOPOLOGY_IDS } from "@/lib/models/flows/topologies";
import { clamp } from "@/lib/models/math/rounding";
import { leastBy } from "@/lib/models/math/statistics";
import { areaNamed } from "@/lib/scenario/area";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { nameSchema } from "@/lib/scenario/basics";
import { networkFileSchema, type NetworkFile } from "@/lib/scenario/network-file";
import type { Scenario } from "@/lib/scenario/scenario";
import { validate } from "@/lib/scenario/validate";
import { FULL_UTILISATION } from "./bottleneck";

export const backhaulOptionsSchema = z.strictObject({
  topology: z.enum(["plan", "own", ...TOPOLOGY_IDS]).default("plan"),
  area: nameSchema.optional().describe("The largest unless given"),
  traffic: z
    .enum(["active", "arrivals"])
    .default("active")
    .describe("The busy hour's active users, or Poisson downloads from the file mix"),
  longWindows: z.boolean().default(true),
});

export type BackhaulOptions = z.output<typeof backhaulOptionsSchema>;

/** Assumed, until the planner changes the links or brings their own. */
const SHAPE = { mostStations: 12, stationsPerHub: 4, oversubscription: 2, bufferSeconds: 0.03 };
const MOST_ACTIVE_FLOWS = 20_000;

export interface Backhaul {
  file: NetworkFile;
  /** Set when the traffic is the plan's. */
  plan?: {
    area: string;
    stations: number;
    stationsShown: number;
    /** How many times the mean station's traffic the busiest one has. */
    busiestLoad: number;
    goodputMbps: number;
    /** Undefined where cells are shared, and nobody holds bandwidth. */
    heldMbps?: number;
    /** Whether the verdict rests on a size of Cellwise's: the fullest link's if that is full, and else any link's. */
    isAssumed: boolean;
    /** The link that the plan's mean load in the busy hour fills most. */
    fullest: { from: string; to: string; mbps: number; plannedMbps: number };
  };
}

export function buildBackhaul(scenario: Scenario, options: BackhaulOptions): Backhaul {
  const { topology } = options;
  const changes = new Map(scenario.backhaul?.changes?.[topology]?.map((link) => [`${link.from}\n${link.to}`, link]));
  const changed = (links: NetworkLink[]): NetworkLink[] =>
    links.map((link) => changes.get(`${link.from}\n${link.to}`) ?? link);
  if (topology === "plan" || topology === "own") return fromPlan(scenario, options, changed);
  const file = exampleNetwork(topology);
  return { file: { ...file, links: changed(file.links) } };
}

export function exampleNetwork(id: keyof typeof TOPOLOGIES): NetworkFile {
  return validate(networkFileSchema, { version: 1, ...TOPOLOGIES[id].make() });
}

/** Each station gets the mean traffic of the area's, and each download is held to the goodput that the plan gives it. */
function fromPlan(
  scenario: Scenario,
  { topology, area: name, traffic, longWindows }: BackhaulOptions,
  changed: (links: NetworkLink[]) => NetworkLink[],
): Required<Backhaul> {
  const { areas } = scenario;
  const area = name === undefined ? leastBy(areas, ({ users }) => -users)! : areas[areaNamed(areas, name)];
  const { sizing, area: position } = sizeOneArea(scenario, areas.indexOf(area), baselineProtocolId(scenario));
  const users = usersOnStations(sizing, position);
  const {
    stations,
    activeProbability,
    goodputMbps: unshared,
    userThroughputMbps: goodputMbps = unshared,
  } = areaPlan(sizing, position);
  if (users * activeProbability === 0) throw new InputError(`${area.name} has no traffic to carry.`);
  const { rttMs, bandwidthMbps, packetBytes: payloadBytes } = resolvePath(scenario, area.link);
  const packetBytes = Math.min(65_535, payloadBytes + HEADER_BYTES);
  const given =
    topology === "own"
      ? scenario.backhaul?.links
      : assumedTree(Math.min(stations, SHAPE.mostStations), stationMbps(sizing, position), rttMs, packetBytes);
  if (!given) throw new InputError("This scenario has no links of its own yet. Import a table of them.");

  const links = changed(given);
  const { from } = links[0];
  const ends = deadEnds(links).filter((node) => node !== from);
  if (ends.length === 0) throw new InputError("The links have no dead end to stand for a station.");
  const active = Math.max(1, Math.round((users * activeProbability * areaSlowdown(sizing, position)) / stations));
  if (active * ends.length > MOST_ACTIVE_FLOWS)
    throw new InputError(
      `This would be ${formatCount(active * ends.length)} downloads at once; the limit is ${formatCount(MOST_ACTIVE_FLOWS)}.`,
    );
  const limit = { maxMbps: Math.max(1e-6, goodputMbps) };
  const demand =
    traffic === "active"
      ? {
          seconds: clamp(Math.round(0.4 * rttMs), 5, 300),
          flows: ends.flatMap((to) =>
            Array.from({ length: active }, (_, user) => ({ from, to, startSeconds: user / active, ...limit })),
          ),
        }
      : {
          seconds: 120,
          arrivals: ends.map((to) => ({
            from,
            to,
            perSecond: (users * requestRate(ownTraffic(scenario.traffic, area))) / stations,
            mix: scenario.traffic.mix,
            ...limit,
          })),
        };
  const file = validate(networkFileSchema, {
    version: 1,
    packetBytes,
    longWindowRounds: longWindows ? 4 : 1,
    links,
    ...demand,
  });
  const heldMbps = sharesCells(scenario.sizing)
    ? undefined
    : scenario.sizing.allocation === "reserved"
      ? bandwidthMbps
      : goodputMbps;
  const sentByStationMbps =
    ((users * activeProbability * sizing.services[sizing.index.linkOfArea[position]].sentMbps) / stations) *
    (packetBytes / (packetBytes - HEADER_BYTES));
  const { link, plannedMbps } = fullestLink(links, ends, sentByStationMbps);
  const fullest = { from: link.from, to: link.to, mbps: link.mbps, plannedMbps };
  const deciding = plannedMbps > FULL_UTILISATION * link.mbps ? [link] : links;
  const isAssumed = topology === "plan" && deciding.some((each) => given.includes(each));
  const busiestLoad = (busiestStationUsers(sizing, position) * stations) / users;
  return {
    file,
    plan: {
      area: area.name,
      stations,
      stationsShown: ends.length,
      busiestLoad,
      goodputMbps,
      heldMbps,
      isAssumed,
      fullest,
    },
  };
}

function fullestLink(
  links: NetworkLink[],
  ends: string[],
  sentByStationMbps: number,
): { link: NetworkLink; plannedMbps: number } {
  const loads = links.map((link) => ({ link, plannedMbps: 0 }));
  for (const route of shortestRoutes(
    links,
    ends.map((to) => ({ from: links[0].from, to })),
  ))
    for (const direction of route ?? []) loads[direction >> 1].plannedMbps += sentByStationMbps;
  return leastBy(loads, ({ link, plannedMbps }) => -plannedMbps / link.mbps)!;
}

/** Stations to aggregation to core. The delays add up to the scenario's round trip. */
function assumedTree(stations: number, sentByStationMbps: number, rttMs: number, packetBytes: number): NetworkLink[] {
  const link = (
    from: string,
    to: string,
    stationsBehind: number,
    thinning: number,
    delayShare: number,
  ): NetworkLink => {
    const mbps = sentByStationMbps * Math.max(1, stationsBehind / thinning);
    const bufferPackets = Math.max(50, Math.round((mbps * 1e6 * SHAPE.bufferSeconds) / (8 * packetBytes)));
    return { from, to, mbps, delayMs: Number(((delayShare * rttMs) / 2).toPrecision(4)), bufferPackets };
  };
  const hubs = Array.from({ length: Math.ceil(stations / SHAPE.stationsPerHub) }, (_, hub) => {
    const [name, first] = [`Aggregation ${hub + 1}`, hub * SHAPE.stationsPerHub];
    const count = Math.min(SHAPE.stationsPerHub, stations - first);
    return [
      link("Core", name, count, SHAPE.oversubscription, 0.2),
      ...Array.from({ length: count }, (_, station) => link(name, `Station ${first + station + 1}`, 1, 1, 0.3)),
    ];
  });
  return [link("Internet", "Core", stations, 1.5 * SHAPE.oversubscription, 0.5), ...hubs.flat()];
}

export function deadEnds(links: readonly Pick<NetworkLink, "from" | "to">[]): string[] {
  const degree = new Map<string, number>();
  for (const node of links.flatMap(({ from, to }) => [from, to])) degree.set(node, (degree.get(node) ?? 0) + 1);
  return [...degree.keys()].filter((node) => degree.get(node) === 1);
}
