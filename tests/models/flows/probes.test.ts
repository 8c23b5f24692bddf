import { expect, test } from "vitest";
import { runNetwork } from "@/lib/analysis/backhaul/run";
import { networkFileSchema } from "@/lib/scenario/network-file";

const run = (parts) => runNetwork(networkFileSchema.parse({ version: 1, ...parts }));

const links = [
  { from: "a", to: "b", mbps: 1.6, delayMs: 10, bufferPackets: 20 },
  { from: "b", to: "c", mbps: 16, delayMs: 5 },
];
const call = { from: "a", to: "c" };

test("on idle links a packet takes their delays and its own time to send, and meets only their random loss", () => {
  const lossy = links.map((link) => ({ ...link, lossRate: 0.1 }));
  const [probe] = run({ links: lossy, probes: [call] }).probes;
  for (const delay of [probe.meanDelayMs, probe.delay95Ms]) expect(delay).toBeCloseTo(15 + 1 + 0.1, 6);
  expect(probe.lossRate).toBeCloseTo(0.19, 9);
});

test("a stream twice as fast as its link loses half, and the rest wait behind a full buffer of its own packets", () => {
  const { probes, links: results } = run({ links, probes: [{ ...call, intervalMs: 0.5 }] });
  expect(probes[0].lossRate).toBeCloseTo(0.5, 2);
  expect(probes[0].delay95Ms).toBeCloseTo(16.1 + 20, 3);
  expect(results.map(({ utilisation }) => utilisation)).toEqual([expect.closeTo(1, 3), expect.closeTo(0.1, 3)]);
});

test("a probe's own rate is taken from the flows", () => {
  const goodputWith = (probes) => run({ links, flows: [call], probes }).goodputMbps;
  expect(goodputWith([{ ...call, intervalMs: 2 }])).toBeWithin(0.05, goodputWith(undefined) / 2);
});

test("a call against the downloads meets no queue, and one beside them does", () => {
  const [against, beside] = run({ links, flows: [call], probes: [{ from: "c", to: "a" }, call] }).probes;
  expect(against).toMatchObject({ delay95Ms: expect.closeTo(16.1, 6), lossRate: 0 });
  // A full buffer takes at most 20 × 7.5 ms to send, and Reno keeps it over half full.
  expect(beside.meanDelayMs).toBeGreaterThan(16.1 + 50);
  expect(beside.delay95Ms).toBeLessThan(16.1 + 150);
});

test("a run that ends before any packet arrives gives no delay, and one without probes gives none", () => {
  expect(run({ links, seconds: 0.01, probes: [call] }).probes).toMatchObject([{ meanDelayMs: null, delay95Ms: null }]);
  expect(run({ links, flows: [call] })).not.toHaveProperty("probes");
});

test("a probe that has no route, or too many packets, is refused by name", () => {
  expect(() => run({ links, flows: [call], probes: [call, { from: "a", to: "d" }] })).toThrow(/probes\[1\]\.to.*"d"/);
  expect(() => run({ links, probes: [{ ...call, intervalMs: 0.01 }] })).toThrow(/probes.*limit of 5M packets/);
});
