import { z } from "zod";
import { InputError } from "@/lib/common/input-error";
import { sumOf } from "@/lib/models/math/statistics";
import { formatNumber, shorten } from "@/lib/narrative/format";
import { validate } from "@/lib/scenario/validate";
import { addUp, type Measurement } from "./measurement";

const amount = z.number().min(0).max(1e15);

const sideSchema = z
  .object({
    bytes: amount,
    bits_per_second: amount,
    retransmits: amount,
    min_rtt: amount,
    mean_rtt: amount,
    /** Whether the machine that wrote the report was the one that sent. */
    sender: z.boolean(),
  })
  .partial();

const reportSchema = z.object({
  error: z.string().optional(),
  start: z.object({
    tcp_mss_default: amount.optional(),
    tcp_mss: amount.optional(),
    test_start: z.object({ protocol: z.string() }).optional(),
  }),
  intervals: z
    .array(
      z.object({
        streams: z.array(
          z.object({
            end: amount,
            omitted: z.boolean().optional(),
            rtt: amount.optional(),
            snd_cwnd: amount.optional(),
          }),
        ),
      }),
    )
    .default([]),
  end: z.object({
    streams: z.array(z.object({ sender: sideSchema.optional() })).default([]),
    sum_sent: sideSchema.optional(),
    sum_received: sideSchema.optional(),
    sum_sent_bidir_reverse: sideSchema.optional(),
    sum_received_bidir_reverse: sideSchema.optional(),
    sender_tcp_congestion: z.string().optional(),
  }),
});

export type IperfReport = z.output<typeof reportSchema> & { segmentBytes: number };

export const USUAL_SEGMENT_BYTES = 1448;

export function parseIperf(json: unknown): IperfReport {
  if (typeof json !== "object" || json === null || !("start" in json && "end" in json))
    throw new InputError("The file is JSON, but not a report of `iperf3 --json`.");
  const report = validate(reportSchema, json);
  if (report.error && !report.end.sum_sent)
    throw new InputError(`The iperf3 run failed: ${shorten(report.error, 200)}`);
  if (report.start.test_start?.protocol === "UDP")
    throw new InputError("This is a UDP test, which measures no round trip. Run iperf3 over TCP.");
  return { ...report, segmentBytes: report.start.tcp_mss || report.start.tcp_mss_default || USUAL_SEGMENT_BYTES };
}

export interface Transfer extends Measurement {
  /** For one stream. */
  goodputMbps: number;
  congestionControl?: string;
  segmentBytes: number;
}

export const ONE_WAY = "The test ran both ways, and the way that this report's machine sent is read.";
export const RETRANSMISSIONS = "Retransmissions count as losses, also any that the test caused by filling the link.";

/** iperf3's closing sums already leave out the warm-up. Of a test in both ways, only the reporter's sending is read. */
function readRun({ end, segmentBytes }: IperfReport): Transfer & { meanRttMs: number } {
  const [sent, received] = end.sum_sent_bidir_reverse?.sender
    ? [end.sum_sent_bidir_reverse, end.sum_received_bidir_reverse]
    : [end.sum_sent, end.sum_received];
  if (sent?.retransmits === undefined || sent.bytes === undefined) {
    throw new InputError(
      "The report has no round trips or retransmissions. Only a Linux sender records them: use the sending side's report, which with -R is the server's.",
    );
  }
  const streams = end.streams.flatMap(({ sender }) =>
    sender && (sender.sender ?? true) === (sent.sender ?? sender.sender ?? true) ? [sender] : [],
  );
  const timed = streams.filter(({ min_rtt, sender }) => min_rtt && sender !== false);
  const meanMs = (key: "min_rtt" | "mean_rtt"): number =>
    sumOf(timed, (sender) => sender[key] ?? 0) / timed.length / 1000;
  return {
    packetsSent: Math.round(sent.bytes / segmentBytes) + sent.retransmits,
    packetsLost: sent.retransmits,
    rttMs: meanMs("min_rtt"),
    meanRttMs: meanMs("mean_rtt"),
    // A server that sends never hears what arrived.
    goodputMbps: (received?.bits_per_second || sent.bits_per_second || 0) / 1e6 / Math.max(1, streams.length),
    congestionControl: end.sender_tcp_congestion,
    segmentBytes,
    runs: 1,
    notes: end.sum_sent_bidir_reverse ? [ONE_WAY] : [],
  };
}

export function readIperf(documents: readonly unknown[]): Transfer {
  const runs = documents.map((json) => readRun(parseIperf(json)));
  const timed = runs.filter(({ meanRttMs }) => meanRttMs > 0);
  const meanMs = sumOf(timed, ({ meanRttMs }) => meanRttMs) / timed.length;
  const queueing =
    meanMs > 0
      ? [`The round trip is the least seen; the mean of ${formatNumber(meanMs)} ms includes the test's own queueing.`]
      : [];
  const isOneControl = runs.every(({ congestionControl }) => congestionControl === runs[0].congestionControl);
  return {
    ...addUp(runs, ...queueing, RETRANSMISSIONS, ...runs[0].notes),
    goodputMbps: sumOf(runs, ({ goodputMbps }) => goodputMbps) / runs.length,
    congestionControl: isOneControl ? runs[0].congestionControl : undefined,
    segmentBytes: runs[0].segmentBytes,
  };
}
