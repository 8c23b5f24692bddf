import { Random } from "@/lib/models/math/random";
import { sumOf } from "@/lib/models/math/statistics";
import { Agenda } from "./agenda";
import { Channel } from "./channel";
import { Connection } from "./connection";
import { INTERVALS } from "./fluid-queue";
import { directionEnds, HEADER_BYTES, type Network, type NetworkFlow } from "./graph";
import { Probe, probeLoads, type ProbeResult, type Scheduled } from "./probe";
import { renoSenders, type SendRateModel } from "./send-rate";

export interface FlowResult extends NetworkFlow {
  /** Over its own lifetime. */
  goodputMbps: number;
  sentBytes: number;
  deliveredBytes: number;
  /** From its start to its last byte. Null if it did not finish. */
  completionSeconds: number | null;
}

export interface LinkMeasures {
  /** The share of the link's rate. */
  utilisation: number;
  queuePackets: number;
  /** To overflow; random loss is on top. */
  lossRate: number;
}

/** One direction of a link. */
export interface LinkResult extends LinkMeasures {
  link: number;
  from: string;
  to: string;
  maxQueuePackets: number;
  overTime: (LinkMeasures & { seconds: number })[];
}

export interface NetworkResult {
  /** Of all flows, over the whole run. */
  goodputMbps: number;
  flows: FlowResult[];
  /** Those that some flow or probe crosses. */
  links: LinkResult[];
  /** Set if the network has probes. */
  probes?: ProbeResult[];
  events: number;
}

export interface SimulateOptions {
  newSender?(): SendRateModel;
  /** Called now and then. It may throw to stop the run. */
  onProgress?(share: number, events: number): void;
}

const EVENTS_BETWEEN_REPORTS = 2 ** 16;

/**
 * Li, Van Vorst and Liu's rate-based TCP: each flow sends one rate window a round trip, in place of its packets.
 *
 * @param routes One for each flow, and then one for each probe.
 */
export function simulateNetwork(
  network: Network,
  routes: readonly number[][],
  { newSender = renoSenders(), onProgress }: SimulateOptions = {},
): NetworkResult {
  const { seconds, links, flows } = network;
  const probeRoutes = routes.slice(flows.length);
  const steadyLoads = probeLoads(network.probes ?? [], probeRoutes, links);
  const random = new Random(network.seed);
  const channels = new Map<number, Channel>();
  const channelOf = (direction: number): Channel =>
    channels.get(direction) ??
    channels.set(direction, new Channel(links[direction >> 1], network, steadyLoads.get(direction))).get(direction)!;
  const connections = flows.map(
    (flow, position) => new Connection(flow, routes[position].map(channelOf), newSender(), network, random),
  );

  // Flows join the agenda only as they start, which keeps it as small as the number under way.
  const waiting = connections.toSorted((first, second) => first.dueAt - second.dueAt).reverse();
  const agenda = new Agenda<Scheduled>();
  const jitter = new Random(network.seed, 3);
  const probes = network.probes?.map(
    (probe, position) => new Probe(probe, probeRoutes[position].map(channelOf), jitter, (packet) => agenda.add(packet)),
  );
  let events = 0;
  for (;;) {
    while (waiting.length > 0 && waiting[waiting.length - 1].dueAt <= (agenda.next?.dueAt ?? Infinity))
      agenda.add(waiting.pop()!);
    const due = agenda.next;
    if (!due || due.dueAt >= seconds) break;
    if (++events % EVENTS_BETWEEN_REPORTS === 0) onProgress?.(due.dueAt / seconds, events);
    due.step();
    agenda.reschedule();
  }
  for (const { queue } of channels.values()) queue.advance(seconds);

  const flowResults = flows.map((flow, position) => flowResult(flow, connections[position], network));
  return {
    goodputMbps: (sumOf(flowResults, ({ deliveredBytes }) => deliveredBytes) * 8) / 1e6 / seconds,
    flows: flowResults,
    links: [...channels]
      .sort(([first], [second]) => first - second)
      .map(([direction, channel]) => ({
        link: direction >> 1,
        ...directionEnds(links, direction),
        ...linkMeasures(channel),
      })),
    ...(probes && { probes: probes.map((probe) => probe.result()) }),
    events,
  };
}

function flowResult(
  flow: NetworkFlow,
  { deliveredPackets, sentPackets, finishedAt }: Connection,
  { seconds, packetBytes }: Network,
): FlowResult {
  const payloadBytes = packetBytes - HEADER_BYTES;
  const deliveredBytes = Math.min(flow.sizeBytes ?? Infinity, deliveredPackets * payloadBytes);
  const completionSeconds = Number.isNaN(finishedAt) ? null : finishedAt - flow.startSeconds;
  const lifetime = completionSeconds ?? seconds - flow.startSeconds;
  return {
    ...flow,
    goodputMbps: lifetime > 0 ? (deliveredBytes * 8) / 1e6 / lifetime : 0,
    sentBytes: sentPackets * payloadBytes,
    deliveredBytes,
    completionSeconds,
  };
}

function linkMeasures({ queue }: Channel): Omit<LinkResult, "link" | "from" | "to"> {
  const { runSeconds, capacity, record } = queue;
  const measures = (sum: (column: Float64Array) => number, seconds: number): LinkMeasures => ({
    utilisation: Math.max(0, sum(record.sent)) / (capacity * seconds),
    queuePackets: sum(record.queued) / seconds,
    lossRate: sum(record.dropped) && sum(record.dropped) / sum(record.arrived),
  });
  const step = runSeconds / INTERVALS;
  return {
    ...measures((column) => column.reduce((total, value) => total + value, 0), runSeconds),
    maxQueuePackets: queue.longest,
    overTime: Array.from({ length: INTERVALS }, (_, interval) => {
      const { utilisation, queuePackets, lossRate } = measures((column) => column[interval], step);
      return { seconds: (interval + 1) * step, utilisation, queuePackets, lossRate };
    }),
  };
}
