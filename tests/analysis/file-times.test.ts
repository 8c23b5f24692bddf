import { expect, test } from "vitest";
import { timesBySize } from "@/lib/analysis/plan/file-times";
import { describeTimesBySize } from "@/lib/narrative/plan/file-times";
import { scenarioWith } from "../support/scenarios";

const withMix = (mix, protocols = ["ideal", "tcp", "tcp-nc"]) =>
  scenarioWith({
    protocols,
    link: { bandwidthMbps: 8, rttMs: 100, lossRate: 0 },
    transport: { packetBytes: 1000, maxWindowPackets: 50, initialWindowPackets: 50, redundancy: 1 },
    traffic: { mix },
  });

const file = (sizeBytes, share) => ({ sizeBytes, share });

test("the mix is marked in bands of like sizes, with their shares of files and of bytes", () => {
  const { bands, curves } = timesBySize(withMix([file(3e6, 0.2), file(1e5, 0.4), file(2e5, 0.4), file(1e9, 0)]));
  expect(bands).toEqual([
    { sizeBytes: 150_000, shareOfFiles: 0.8, shareOfBytes: expect.closeTo(120 / 720, 9) },
    { sizeBytes: 3e6, shareOfFiles: 0.2, shareOfBytes: expect.closeTo(600 / 720, 9) },
  ]);
  // The best case sends a megabyte a second.
  for (const { sizeBytes, seconds } of curves[0].points) expect(seconds).toBeCloseTo(sizeBytes / 1e6, 9);
  expect(curves[1].points.map(({ sizeBytes }) => sizeBytes)).toEqual(expect.arrayContaining([1e4, 150_000, 3e6, 1e7]));
});

test("the sentence sets the quickest rival against today's protocol, at both ends of the mix", () => {
  const described = (...given) => describeTimesBySize(withMix(...given), timesBySize(withMix(...given)));
  // A window of 50 kB in 100 ms is half a megabyte a second.
  expect(described([file(1e4, 0.5), file(990_000, 0.5)])).toBe(
    "Files of about 990 kB are 99 % of your traffic, and take 1.98 s on TCP and 1.98 s on TCP/NC. " +
      "Files of about 10 kB are 1 % of your traffic, and take 20 ms on TCP and 20 ms on TCP/NC.",
  );
  expect(described([file(1e4, 1)], ["ideal", "tcp"])).toBeUndefined();
});
