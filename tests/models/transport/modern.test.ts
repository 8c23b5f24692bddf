import fc from "fast-check";
import { expect, test } from "vitest";
import { resolvePath } from "@/lib/analysis/groups/demand";
import { fileSeconds } from "@/lib/models/transport/file-time";
import { goodput } from "@/lib/models/transport/goodput";
import { PROTOCOL_IDS, PROTOCOLS } from "@/lib/models/transport/protocols";
import { anyScenario, logBetween, pathWith, scenarioWith } from "../../support/scenarios";

const secondsFor = (id, path, bytes) => fileSeconds(PROTOCOLS[id], path, goodput(PROTOCOLS[id], path), bytes);
const cubicWindow = (rttMs, lossRate) =>
  (PROTOCOLS.cubic.rate(pathWith({ rttMs, lossRate, maxWindowPackets: 1e6 })).packetsPerSecond * rttMs) / 1000;

test.each([
  [100, 1e-4, 187],
  [100, 1e-5, 1054],
  [100, 1e-6, 5926],
  [100, 1e-7, 33_325],
  [100, 1e-8, 187_400],
  [10, 1e-7, 5926],
  [10, 1e-8, 33_325],
])("CUBIC's window at %d ms and a loss of %d is RFC 9438's %d", (rttMs, lossRate, window) =>
  expect(cubicWindow(rttMs, lossRate)).toBeWithin(0.003, window),
);

test.each([
  [10, 1e-4, 120],
  [10, 1e-5, 379],
  [10, 1e-6, 1200],
])("in the Reno-friendly region, at %d ms and %d, it is near the RFC's %d", (rttMs, lossRate, window) => {
  // The RFC rounds Reno's √1.5 = 1.22 to 1.2.
  expect(cubicWindow(rttMs, lossRate)).toBeWithin(0.025, window);
});

test("at high loss CUBIC stays under the RFC's windows, which leave out the round that a loss costs", () => {
  expect([cubicWindow(100, 1e-2) <= 12, cubicWindow(100, 1e-3) <= 38]).toEqual([true, true]);
});

test("BBR stays within its window", () => {
  expect(goodput(PROTOCOLS.bbr, pathWith({ bandwidthMbps: 100 }))).toMatchObject({
    limitedBy: "window",
    goodputMbps: expect.closeTo(3.8, 1),
  });
});

test("with no loss, seven packets take a handshake and rounds of 1, 2 and 4", () => {
  const path = pathWith({ lossRate: 0, bandwidthMbps: 100, transferModel: "per-file" });
  for (const id of PROTOCOL_IDS.slice(1)) expect(secondsFor(id, path, 7000)).toBeCloseTo(0.4, 10);
});

test("no file arrives faster than the bandwidth allows", () => {
  fc.assert(
    fc.property(anyScenario, fc.constantFrom(...PROTOCOL_IDS), logBetween(1, 1e12), (parts, id, bytes) => {
      expect(secondsFor(id, resolvePath(scenarioWith(parts)), bytes)).toBeGreaterThanOrEqual(
        ((bytes * 8e-6) / parts.link.bandwidthMbps) * (1 - 1e-12),
      );
    }),
  );
});

test.each(PROTOCOL_IDS)("on %s, a huge file takes as long per file as at the steady rate", (id) => {
  expect(secondsFor(id, pathWith({ transferModel: "per-file" }), 1e10)).toBeWithin(
    0.001,
    secondsFor(id, pathWith(), 1e10),
  );
});
