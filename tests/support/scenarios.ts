import fc from "fast-check";
import { resolvePath } from "@/lib/analysis/groups/demand";
import { unwrapResult } from "@/lib/jobs/task";
import { SIZING_RULES } from "@/lib/models/capacity/rules/rules";
import { PROTOCOL_IDS } from "@/lib/models/transport/protocols";
import { planDocument } from "@/lib/report/plan-document";
import { parseScenario } from "@/lib/scenario/scenario";

export const scenarioWith = (parts = {}) => parseScenario({ version: 1, ...parts });

export const pathWith = (parts = {}) => ({ ...resolvePath(scenarioWith()), ...parts });

export const planWith = (parts = {}) => planDocument(scenarioWith(parts));

/** The plan of the only area, for one protocol. */
export const areaWith = (id, parts = {}) => planWith({ ...parts, protocols: [id] }).protocols[0].areas[0];

export const between = (min, max) => fc.double({ min, max, noNaN: true });

export const logBetween = (min, max) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => Math.min(max, min * (max / min) ** (step / 1000)));

export const anyRule = fc.constantFrom(...Object.keys(SIZING_RULES));

const anyLink = {
  bandwidthMbps: logBetween(0.001, 300),
  rttMs: logBetween(0.01, 60_000),
  lossRate: fc.oneof(between(0, 0.4999), logBetween(1e-18, 0.4999)),
  burstPackets: fc.oneof(fc.constant(1), logBetween(1, 1000)),
};

const anyArea = fc.record(
  {
    users: fc.oneof(fc.nat(5), logBetween(1, 2e9).map(Math.round)),
    link: fc.record(anyLink, { requiredKeys: [] }),
    existingStations: fc.oneof(fc.nat(20), logBetween(1, 1e9).map(Math.round)),
  },
  { requiredKeys: ["users"] },
);

/** Valid scenarios that reach the edges of every range. */
export const anyScenario = fc.record({
  protocols: fc.constant(PROTOCOL_IDS),
  link: fc.record(anyLink),
  adoption: fc.dictionary(fc.constantFrom(...PROTOCOL_IDS), between(0, 1)),
  transport: fc.record({
    packetBytes: fc.integer({ min: 40, max: 65_535 }),
    maxWindowPackets: logBetween(10, 1e6).map(Math.round),
    initialWindowPackets: fc.integer({ min: 1, max: 10 }),
    packetsPerAck: fc.integer({ min: 1, max: 16 }),
    timeoutMs: logBetween(1, 120_000),
    connectionSeconds: logBetween(0.001, 1e7),
    redundancy: fc.oneof(fc.constantFrom("minimum", "auto"), between(1, 10)),
    codingModel: fc.constantFrom("paper", "measured"),
    transferModel: fc.constantFrom("steady", "per-file", "measured"),
  }),
  traffic: fc.record({
    requestsPerUserPerSecond: fc.oneof(between(0, 1000), logBetween(1e-9, 1)),
    mix: logBetween(1, 1e12).map((sizeBytes) => [{ sizeBytes, share: 1 }]),
  }),
  sizing: fc.record({
    rule: anyRule,
    targetMbps: between(0, 299),
    maxUtilisation: between(0.01, 1),
    overloadProbability: logBetween(1e-9, 0.5),
    allocation: fc.constantFrom("reserved", "shared"),
  }),
  areas: fc.array(anyArea, { minLength: 1, maxLength: 3 }),
});

const tidy = (min, max) => logBetween(min, max).map((value) => Number(value.toPrecision(3)));
const optionalKeys = (shape, ...requiredKeys) => fc.record(shape, { requiredKeys });

/** Scenarios that a planner might really make, and that reach every verdict. */
export const plausibleScenario = fc.record({
  protocols: fc.oneof(fc.constant(PROTOCOL_IDS), fc.subarray(PROTOCOL_IDS, { minLength: 1 })),
  link: fc.record({
    bandwidthMbps: tidy(0.5, 40),
    rttMs: tidy(10, 600),
    lossRate: fc.oneof(fc.constant(0), tidy(1e-4, 0.1), tidy(1e-3, 0.03)),
    burstPackets: fc.constantFrom(1, 1, 3, 10),
  }),
  transport: fc.record({
    maxWindowPackets: fc.constantFrom(50, 2000),
    initialWindowPackets: fc.constantFrom(1, 10),
    timeoutMs: fc.constantFrom(300, 3000),
    redundancy: fc.constantFrom("minimum", "auto", 1.2),
    codingModel: fc.constantFrom("paper", "measured"),
    transferModel: fc.constantFrom("steady", "per-file", "measured"),
  }),
  traffic: fc.record({ gbPerUserPerMonth: tidy(2, 80) }),
  station: fc.record({ capacityMbps: tidy(50, 1000), maxActiveUsers: tidy(16, 1000).map(Math.round) }),
  sizing: optionalKeys(
    {
      rule: anyRule,
      allocation: fc.constantFrom("reserved", "shared"),
      targetMbps: tidy(1, 40),
      maxDownloadSeconds: tidy(2, 600),
    },
    "rule",
    "allocation",
  ),
  budget: optionalKeys(
    {
      years: fc.integer({ min: 1, max: 6 }),
      trafficGrowth: fc.constantFrom(-0.2, 0, 0.3),
      capitalLimitPerYear: tidy(1e5, 1e8),
      protocolCosts: fc.dictionary(fc.constantFrom("bbr", "cubic", "tcp-nc"), fc.record({ oneOff: tidy(1e3, 1e7) })),
    },
    "years",
  ),
  areas: fc.array(
    optionalKeys(
      {
        users: tidy(100, 1e5).map(Math.round),
        existingStations: fc.nat(80),
        minStations: fc.nat(4),
        link: fc.record({ lossRate: tidy(1e-4, 0.03) }),
      },
      "users",
    ),
    { minLength: 1, maxLength: 4 },
  ),
});

export const manyAreas = (count, more = {}) =>
  Array.from({ length: count }, (_, area) => ({ name: `Area ${area}`, users: 1000 + area, ...more }));

export function numbersIn(value) {
  if (typeof value === "number") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(numbersIn) : [];
}

/** Runs tasks in this thread, for tests that are not about threads. */
export const inlineWorkers = {
  width: 1,
  run: async (task) => unwrapResult(await (await import("@/lib/jobs/tasks")).default(task)),
};
