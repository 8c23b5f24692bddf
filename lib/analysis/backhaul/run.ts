import { fieldErrors, InputError, refuseField, type Problem } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { countWork } from "@/lib/common/meter";
import { didYouMean } from "@/lib/common/nearest";
import { formatCompact, formatCount } from "@/lib/common/text";
import { routeLoss, SHORTEST_WINDOW_SECONDS } from "@/lib/models/flows/connection";
import type { Network, NetworkFlow, NetworkProbe } from "@/lib/models/flows/graph";
import { shortestRoutes } from "@/lib/models/flows/routing";
import { simulateNetwork, type NetworkResult } from "@/lib/models/flows/simulate";
import { Random } from "@/lib/models/math/random";
import { sumOf } from "@/lib/models/math/statistics";
import { WeightedChoice } from "@/lib/models/math/weighted-choice";
import type { NetworkFile } from "@/lib/scenario/network-file";

const MOST_PROBLEMS = 20;
const MOST_ROUTING_STEPS = 2e8;

export interface RoutedNetwork {
  network: Network;
  /** One for each flow, and then one for each probe. */
  routes: number[][];
  /** A rough forecast; the run itself stops at the limit. */
  events: number;
}

/** Checks a network file, draws its arrivals and routes its flows and probes. */
export function routeNetwork({ arrivals, ...file }: NetworkFile): RoutedNetwork {
  const { links, flows, seconds, probes = [] } = file;
  const ends = [...flows, ...arrivals, ...probes];
  if (ends.length === 0) refuseField("flows", "give at least one flow, or arrivals or probes");
  if (flows.length + seconds * sumOf(arrivals, ({ perSecond }) => perSecond) > LIMITS.networkFlows)
    refuseField("arrivals", `would give more than the limit of ${formatCount(LIMITS.networkFlows)} flows`);
  const packetsOf = ({ intervalMs }: NetworkProbe): number => (1000 * seconds) / intervalMs;
  if (sumOf(probes, packetsOf) > LIMITS.probePackets)
    refuseField("probes", `would send more than the limit of ${formatCompact(LIMITS.probePackets)} packets`);
  const routingSteps = new Set(ends.map(({ from }) => from)).size * links.length;
  if (routingSteps > MOST_ROUTING_STEPS)
    refuseField("flows", `sources × links is past the limit of ${formatCompact(MOST_ROUTING_STEPS)}`);
  countWork(routingSteps / 4);
  let hops = 0;
  const found = shortestRoutes(links, ends, (more) => {
    checkHops((hops += more));
    countWork(more);
  });
  const problems = [...linkProblems(file), ...routeProblems({ ...file, arrivals }, found)];
  if (problems.length > 0) throw fieldErrors(problems);

  const random = new Random(file.seed, 2);
  countWork(5 * seconds * sumOf(arrivals, ({ perSecond }) => perSecond));
  const drawn = arrivals.map((stream) => drawArrivals(stream, seconds, random));
  const network = { ...file, flows: [...flows, ...drawn.flat()] };
  const routes = [
    ...found.slice(0, flows.length),
    ...drawn.flatMap((stream, position) => stream.map(() => found[flows.length + position])),
    ...found.slice(flows.length + arrivals.length),
  ] as number[][];
  const allHops = sumOf(routes, ({ length }) => length);
  checkHops(allHops);
  countWork(allHops);
  return {
    network,
    routes,
    events:
      sumOf(network.flows, (flow, position) => expectedEvents(flow, routes[position], network)) +
      sumOf(probes, (probe, position) => packetsOf(probe) * (routes[network.flows.length + position].length + 1)),
  };
}

function linkProblems({ links }: Pick<NetworkFile, "links">): Problem[] {
  const seen = new Set<string>();
  return links.flatMap(({ from, to }, position) => {
    const isRepeat = seen.size === seen.add([from, to].sort().join("\n")).size;
    const message =
      from === to
        ? `joins "${from}" to itself`
        : isRepeat && `joins "${from}" and "${to}" a second time; links are two-way`;
    return message ? [{ path: `links[${position}]`, message }] : [];
  });
}

function routeProblems(
  { links, flows, arrivals, probes = [] }: NetworkFile,
  routes: readonly (number[] | undefined)[],
): Problem[] {
  const nodes = new Set(links.flatMap(({ from, to }) => [from, to]));
  const problems: Problem[] = [];
  const firstProbe = flows.length + arrivals.length;
  const pathOf = (position: number): string => {
    if (position >= firstProbe) return `probes[${position - firstProbe}]`;
    return position < flows.length ? `flows[${position}]` : `arrivals[${position - flows.length}]`;
  };
  for (const [position, flow] of [...flows, ...arrivals, ...probes].entries()) {
    if (problems.length >= MOST_PROBLEMS) break;
    const path = pathOf(position);
    const unknown = (["from", "to"] as const).find((end) => !nodes.has(flow[end]));
    const route = routes[position];
    if (unknown)
      problems.push({
        path: `${path}.${unknown}`,
        message: `no link has a node named "${flow[unknown]}"${didYouMean(flow[unknown], [...nodes])}`,
      });
    else if (!route)
      problems.push({
        path,
        message:
          flow.from === flow.to ? `begins and ends at "${flow.to}"` : `"${flow.to}" is unreachable from "${flow.from}"`,
      });
    else if (position < firstProbe && routeLoss(route.map((direction) => links[direction >> 1])) >= 0.5)
      problems.push({ path, message: "its path loses half of all packets or more, so no connection can be set up" });
  }
  return problems;
}

function drawArrivals(
  { perSecond, mix, ...ends }: NetworkFile["arrivals"][number],
  seconds: number,
  random: Random,
): NetworkFlow[] {
  const sizes = new WeightedChoice(mix.map(({ share }) => share));
  const flows: NetworkFlow[] = [];
  for (let at = random.exponential() / perSecond; at < seconds; at += random.exponential() / perSecond) {
    flows.push({ ...ends, startSeconds: at, sizeBytes: mix[sizes.pick(random)].sizeBytes });
  }
  return flows;
}

function expectedEvents(
  { startSeconds, sizeBytes = Infinity }: NetworkFlow,
  route: readonly number[],
  { links, seconds, packetBytes }: Network,
): number {
  const roundTrip = Math.max(
    SHORTEST_WINDOW_SECONDS,
    sumOf(route, (direction) => links[direction >> 1].delayMs / 500),
  );
  // A download's window is taken to average ten packets.
  return (
    (route.length + 2) * (1 + Math.min(Math.max(0, seconds - startSeconds) / roundTrip, sizeBytes / packetBytes / 10))
  );
}

function checkHops(hops: number): void {
  if (hops > LIMITS.networkHops)
    refuseField("flows", `their paths add up to more than the limit of ${formatCompact(LIMITS.networkHops)} hops`);
}

export function checkEvents(events: number): void {
  if (events > LIMITS.networkEvents)
    throw new InputError(
      `This network takes more than the limit of ${formatCompact(LIMITS.networkEvents)} events for one job. Use fewer seconds or flows.`,
    );
}

export function runNetwork(file: NetworkFile, onProgress?: (share: number) => void): NetworkResult {
  const { network, routes, events } = routeNetwork(file);
  checkEvents(events);
  return simulateNetwork(network, routes, {
    onProgress(share, soFar) {
      checkEvents(soFar);
      onProgress?.(share);
    },
  });
}
