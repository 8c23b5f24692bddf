import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Ramp } from "@/lib/models/transport/downloads/ramp";
import { settlingSeconds } from "@/lib/models/transport/downloads/settling";
import { fileSeconds } from "@/lib/models/transport/file-time";
import { goodput } from "@/lib/models/transport/goodput";
import { PROTOCOL_IDS, PROTOCOLS } from "@/lib/models/transport/protocols";
import { logBetween, pathWith } from "../../support/scenarios";

const LINUX = { packetBytes: 1448, initialWindowPackets: 10, maxWindowPackets: 2000, timeoutMs: 300 };

function secondsOf(id, { sizeBytes, ...parts }) {
  const path = pathWith({ ...LINUX, redundancy: "auto", codingModel: "measured", transferModel: "measured", ...parts });
  return fileSeconds(PROTOCOLS[id], path, goodput(PROTOCOLS[id], path), sizeBytes);
}

test("a ramp takes the latest, over its rounds, of a round's start and the time to send all that is left", () => {
  const anyRamp = fc.record({
    rttMs: logBetween(1, 1000),
    packetsPerAck: fc.integer({ min: 1, max: 3 }),
    initialWindowPackets: fc.integer({ min: 1, max: 10 }),
    maxWindowPackets: logBetween(10, 3000).map(Math.round),
  });
  fc.assert(
    fc.property(anyRamp, logBetween(10, 1e5), logBetween(1, 2e4), (path, rate, packets) => {
      let latest = 0;
      for (let round = 1, left = packets, window = path.initialWindowPackets; left > 0; round++) {
        latest = Math.max(latest, (round * path.rttMs) / 1000 + left / rate);
        left -= window;
        window = Math.min(path.maxWindowPackets, window * (1 + 1 / path.packetsPerAck));
      }
      expect(new Ramp(path, rate).seconds(packets)).toBeWithin(1e-9, latest);
    }),
  );
});

test("settling takes the sum of each packet's time", () => {
  const anyRate = logBetween(10, 1e4);
  const anySettling = fc.record({ steady: anyRate, top: anyRate, perPacket: logBetween(1e-9, 0.01) });
  fc.assert(
    fc.property(anySettling, anyRate, (settling, start) => {
      const { steady, top, perPacket } = settling;
      let seconds = 0;
      for (let sent = 0.05; sent < 500; sent += 0.1)
        seconds +=
          0.1 / Math.min(top, Math.sqrt(steady ** 2 + (start ** 2 - steady ** 2) * Math.exp(-perPacket * sent)));
      expect(settlingSeconds(settling, start, 500)).toBeWithin(0.02, seconds);
    }),
  );
});

test("for 1 MB at 150 ms and 0.5 % loss BBR is about 1.6 times as fast as CUBIC, and for 100 kB it is slower", () => {
  const gainAt = (sizeBytes) => {
    const link = { bandwidthMbps: 20, rttMs: 150, lossRate: 0.005, timeoutMs: 350, sizeBytes };
    return secondsOf("cubic", link) / secondsOf("bbr", link);
  };
  expect(gainAt(1e6)).toBeWithin(0.2, 2.4673 / 1.5929);
  expect(gainAt(1e5)).toBeLessThan(1);
});

describe.each(PROTOCOL_IDS)("a download on %s", (id) => {
  const anyDownload = fc.record({
    bandwidthMbps: logBetween(0.01, 1e4),
    rttMs: logBetween(0.1, 5000),
    lossRate: fc.oneof(fc.constant(0), logBetween(1e-12, 0.4), logBetween(1e-4, 0.2)),
    burstPackets: fc.constantFrom(1, 1, 3, 10),
    sizeBytes: fc.oneof(logBetween(1, 1e12), logBetween(1e4, 2e7)),
    packetsPerAck: fc.constantFrom(1, 1, 2),
    initialWindowPackets: fc.constantFrom(1, 10),
    maxWindowPackets: fc.constantFrom(50, 2000, 2000),
    redundancy: fc.constantFrom("auto", "auto", "minimum", 1.1),
    codingModel: fc.constantFrom("measured", "measured", "paper"),
  });

  test.each(["lossRate", "rttMs", "sizeBytes"])("is never quicker for a larger %s", (field) => {
    fc.assert(
      fc.property(anyDownload, fc.constantFrom(1.001, 1.02, 1.2), (download, times) => {
        const more = { ...download, [field]: times * download[field] || 1e-9 };
        // The best redundancy is found to nine digits.
        expect(secondsOf(id, more)).toBeGreaterThanOrEqual(secondsOf(id, download) * (1 - 1e-8));
      }),
      { numRuns: 2000 },
    );
  });

  test("never beats the best case, and takes a finite time", () => {
    fc.assert(
      fc.property(anyDownload, (download) => {
        expect(secondsOf(id, download)).toBeGreaterThanOrEqual(secondsOf("ideal", download));
        expect(secondsOf(id, download)).toBeLessThan(Infinity);
      }),
      { numRuns: 1000 },
    );
  });

  test("comes to the steady goodput when it is very large", () => {
    const link = { bandwidthMbps: 20, rttMs: 20, lossRate: 0.01, sizeBytes: 1e11 };
    expect(secondsOf(id, link)).toBeWithin(0.001, secondsOf(id, { ...link, transferModel: "steady" }));
  });
});
