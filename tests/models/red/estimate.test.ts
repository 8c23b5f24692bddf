import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readObservations } from "@/lib/import/observations";
import { tryFilter } from "@/lib/models/red/trial";
import { queueExperiment, queueFileSchema } from "@/lib/scenario/queue-file";
import { cellwise, scratchFile } from "../../support/command";
import { hasSamples, sample } from "../../support/samples";

function scores(count, observedSenders, seed) {
  const bottleneck = queueExperiment(queueFileSchema.parse({ version: 1, senders: [{ count, rttMs: 20 }] }));
  return tryFilter(
    bottleneck,
    { observedSenders, from: 40, until: 140, everySeconds: 0.2 },
    { particles: 200, rttNoiseMs: 2, seed },
  ).scores;
}

const gain = ({ error, errorOfMean }) => error / errorOfMean;

describe.each([
  [2, 1, 1],
  [4, 1, 2],
  [4, 2, 3],
  [10, 2, 4],
])("with %d senders and %d observed", (count, observed, seed) => {
  const { queuePackets, otherWindowsPackets, oneOtherWindowPackets } = scores(count, observed, seed);

  test("the queue and the sum of the other windows beat guessing the mean, within honest bands", () => {
    expect(gain(queuePackets)).toBeLessThan(0.3);
    expect(gain(otherWindowsPackets)).toBeLessThan(0.7);
    expect(Math.min(queuePackets.coverage, otherWindowsPackets.coverage)).toBeGreaterThan(0.8);
  });

  test("a single hidden window is recovered only when it is the only one", () => {
    expect(gain(oneOtherWindowPackets) < 0.7).toBe(count - observed === 1);
  });
});

test("from a table, a round trip 293 ms above the empty one shows a queue of 55 packets", () => {
  const table = scratchFile(
    "seen.csv",
    ["Time (s);RTT (ms);cwnd", ...Array.from({ length: 20 }, (_, row) => `${row},5;303,3;15`)].join("\n"),
  );
  const { estimates } = cellwise([
    "queue",
    scratchFile("queue.json", { version: 1, senders: [{ count: 4 }] }),
    "--estimate",
    table,
    "--json",
  ]).json();
  expect(estimates.at(-1).queuePackets.mean).toBeWithin(0.04, 55);
  expect(estimates.at(-1).otherWindowsPackets.mean).toBeWithin(0.15, 55 + 1.875 - 15);
});

test("iperf3's intervals are read in milliseconds and packets, without the warm-up", async () => {
  const interval = (end, omitted) => ({ streams: [{ end, omitted, rtt: 102_000, snd_cwnd: 14_480 }] });
  const report = { start: { tcp_mss_default: 1448 }, intervals: [interval(1, true), interval(1, false)], end: {} };
  expect(await readObservations(Buffer.from(JSON.stringify(report)))).toEqual({
    observations: [{ seconds: 1, senders: [{ rttMs: 102, windowPackets: 10 }] }],
    notes: [expect.stringContaining("Read 2 intervals, and left out 1")],
  });
});

test.skipIf(!hasSamples)("a real iperf3 report gives a minute of observations in order", async () => {
  const times = (await readObservations(readFileSync(sample("iperf3-cubic-100ms-1pct.json")))).observations.map(
    ({ seconds }) => Math.round(seconds),
  );
  expect(times).toEqual(Array.from({ length: 60 }, (_, second) => second + 1));
});
