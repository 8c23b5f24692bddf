import { measuredTrafficFactor } from "@/lib/analysis/sites/forecast";
import { LIMITS } from "@/lib/common/limits";
import { remembered } from "@/lib/common/remembered";
import {
  meanFileBytes,
  monthlyGb,
  nrShareAfter,
  ownTraffic,
  requestRate,
  type FileClass,
} from "@/lib/models/capacity/demand";
import { userLoad, type Load } from "@/lib/models/capacity/load";
import { allocationUnder } from "@/lib/models/capacity/rules/rules";
import { linkService, type ProtocolShare, type Service } from "@/lib/models/capacity/service";
import type { Growth } from "@/lib/models/cost/growth";
import type { Link, Path } from "@/lib/models/transport/protocol";
import { PROTOCOL_IDS, type ProtocolId } from "@/lib/models/transport/protocols";
import { indexAreas, type AreaIndex } from "@/lib/scenario/area-index";
import { baselineProtocolId, protocolShares } from "@/lib/scenario/baseline";
import { LINK_KEYS } from "@/lib/scenario/inputs/link";
import type { Scenario } from "@/lib/scenario/scenario";
import type { Settings } from "@/lib/scenario/settings";
import type { Network } from "./network";

/** What users ask of a network on one protocol, at any growth. A `link` is a position among the links of `index`. */
export interface Demand {
  index: AreaIndex;
  /** One for each link. */
  services: Service[];
  /** Those whom an area's stations without counters serve. */
  assumedUsersIn(area: number, growth: Growth): number;
  /** Those whom the traffic of its measured sites stands for. */
  measuredUsersIn(area: number, growth: Growth): number;
  /** What one user asks of a station in the busy hour. */
  loadOn(link: number, growth: Growth): Load;
  /** What one user asks for in a year. */
  yearlyGb(link: number, growth: Growth): number;
}

export function resolvePath({ link, transport }: Pick<Settings, "link" | "transport">, override?: Partial<Link>): Path {
  // Several times quicker than spreading both.
  return withOverride(Object.assign({}, link, transport), override);
}

/** Copies of one path share its shape, which keeps the models optimised. */
function withOverride(common: Path, override: Partial<Link> = {}): Path {
  const path = { ...common };
  for (const key of LINK_KEYS) path[key] = override[key] ?? common[key];
  return path;
}

/** The path that has more users than any other. */
export function typicalPath(scenario: Scenario): Path {
  const { links, typicalLink } = indexAreas(scenario.areas);
  return resolvePath(scenario, links[typicalLink].override);
}

interface ServiceInputs extends Pick<Scenario, "areas" | "link" | "transport"> {
  shares: ProtocolShare[];
  mix: FileClass[];
}

function makeServices({ areas, shares, mix, ...settings }: ServiceInputs): Service[] {
  const common = resolvePath(settings);
  const meanBytes = meanFileBytes(mix);
  return indexAreas(areas).links.map(({ override }) =>
    linkService(shares, withOverride(common, override), mix, meanBytes),
  );
}

/** Finding what a saving rests on asks for the same services a dozen times. */
const keptServices = remembered(makeServices, PROTOCOL_IDS.length);

/** More links than this take too much memory to keep. */
const MOST_LINKS_KEPT = 20_000;

export function linkServices(scenario: Scenario, id: ProtocolId): Service[] {
  const { areas, link, transport, traffic } = scenario;
  const inputs = { shares: protocolShares(scenario, id), link, transport, mix: traffic.mix, areas };
  const links = indexAreas(areas).links.length;
  return links > 1 && links <= MOST_LINKS_KEPT ? keptServices(inputs) : makeServices(inputs);
}

/**
 * Measured sites are planned for as many users as would send their traffic on today's protocol, at the scenario's demand
 * for each. Another protocol then changes their overhead and activity as it does anywhere else.
 */
export function demandOn(scenario: Scenario, { measured }: Pick<Network, "measured">, id: ProtocolId): Demand {
  const { areas, radio, station, userScale = 1 } = scenario;
  const index = indexAreas(areas);
  const services = linkServices(scenario, id);
  const traffics = index.links.map((link) => ownTraffic(scenario.traffic, link));
  const [requestsPerSecond, gbPerMonth] = [traffics.map(requestRate), traffics.map(monthlyGb)];
  const [stationMbps, allocation] = [radio ? Infinity : station.capacityMbps, allocationUnder(scenario.sizing)];
  const servicesToday = measured && linkServices(scenario, baselineProtocolId(scenario));
  const trafficFactor = measured && measuredTrafficFactor(scenario);
  const measuredUsers = (mbps: number, link: number, growth: Growth): number => {
    const today = userLoad(servicesToday![link], requestsPerSecond[link], stationMbps, allocation);
    const users = (mbps * trafficFactor!(growth)) / (today.offeredMbps * growth.traffic);
    return Number.isFinite(users) ? Math.min(LIMITS.grownUsersInArea, Math.ceil(users - 1e-6)) : 0;
  };
  return {
    index,
    services,
    assumedUsersIn(area, growth) {
      const share = measured?.[area]?.assumedShare ?? 1;
      return Math.round(share * areas[area].users * userScale * growth.users);
    },
    measuredUsersIn: (area, growth) =>
      measured?.[area] ? measuredUsers(measured[area].mbps, index.linkOfArea[area], growth) : 0,
    loadOn(link, growth) {
      const nrShare = nrShareAfter(scenario.traffic, growth.nrShareGained);
      return userLoad(services[link], requestsPerSecond[link] * growth.traffic, stationMbps, allocation, nrShare);
    },
    yearlyGb: (link, growth) => 12 * gbPerMonth[link] * growth.traffic,
  };
}
