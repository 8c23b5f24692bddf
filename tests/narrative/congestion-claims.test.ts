import fc from "fast-check";
import { test } from "vitest";
import { delayEffect, stationLink } from "@/lib/analysis/congestion/station-link";
import { maxOf, sumOf } from "@/lib/models/math/statistics";
import { QUEUE_MODEL_IDS, QUEUE_MODELS } from "@/lib/models/red/models";
import { queueResult } from "@/lib/models/red/result";
import { suggestThresholds } from "@/lib/models/red/thresholds";
import { tryFilter } from "@/lib/models/red/trial";
import {
  describeDelay,
  FILTER_LIMITS,
  queueHeadline,
  queueWarnings,
  RADIO_LOSS_NOTE,
  suggestionText,
} from "@/lib/narrative/congestion";
import { planDocument } from "@/lib/report/plan-document";
import { withChanges } from "@/lib/scenario/changes";
import { queueExperiment, queueFileSchema } from "@/lib/scenario/queue-file";
import { countBetween, sometimes, typedBetween } from "../support/arbitraries";
import { advice, checkClaimsOn, shows, showsShare } from "../support/claims";
import { scenarioWith } from "../support/scenarios";

const experimentOf = (parts) => queueExperiment(queueFileSchema.parse({ version: 1, ...parts }));
const resultOf = (parts) => queueResult(experimentOf(parts));

/** What a model leaves out is said of that model alone. tests/models/red holds each to its behaviour. */
const isOfModel =
  (...models) =>
  ({ parts }, label) =>
    models.includes(parts.model) && label === QUEUE_MODELS[parts.model].label;

const QUEUE_CLAIMS = {
  "While this link is full, queueing adds # ms to the round trip": ({ parts, result }, ms) =>
    shows(ms, result.rttMs.mean - parts.senders[0].rttMs),
  "(.*) model: It drops at once and never pauses, so each sender halves twice and the queue dips too low":
    isOfModel("continuous"),
  "(.*) model: It drops at once, so its period is too short, and it treats all senders as equally far away":
    isOfModel("discrete"),
  "(.*) model: Every sender halves at each drop, so it is good for one sender only": isOfModel(
    "interdrop",
    "interdrop-discrete",
  ),
  "(.*) model: It leaves out delayed acknowledgements, and overstates the spread at windows of two packets or fewer":
    isOfModel("full-red"),
  "(.*) model: It averages away each sender's sawtooth and knows no timeouts, so it understates the spread":
    isOfModel("fluid"),
  "For this many senders, (.*) suits better": ({ parts: { model, senders } }, label) =>
    label !== QUEUE_MODELS[model].label &&
    label === (senders[0].count === 1 ? "Interdrop" : senders[0].count <= 200 ? "Full RED" : "Fluid"),
  "Each sender has only # packets in flight": ({ parts, result }, packets) => {
    // Little's law, with 960 bytes of data to a packet.
    const inFlight = ((result.goodputMbps * 1e6) / (8 * 960)) * (result.rttMs.mean / 1000);
    return packets <= 4 && shows(packets, inFlight / parts.senders[0].count);
  },
  "Timeouts rule there, so these figures are rough": advice,
  "Thresholds of # and # packets, a top drop rate of # % and a weight of # gave # ms of queueing, # % loss and # Mbps in one run with a buffer of # packets":
    ({ parts }, minPackets, maxPackets, dropPercent, weight, ms, lossPercent, mbps, bufferPackets) => {
      const red = { minPackets, maxPackets, weight, maxProbability: Number((dropPercent / 100).toPrecision(3)) };
      const tried = resultOf({ ...parts, red, bufferPackets, runs: 1 });
      return (
        shows(ms, tried.queueingDelayMs) && shows(lossPercent, 100 * tried.lossRate) && shows(mbps, tried.goodputMbps)
      );
    },
};

test("every sentence about a queue is true of its run, and of a run with the thresholds that it advises", () => {
  const inputs = fc.record({
    parts: fc.record({
      model: fc.constantFrom(...QUEUE_MODEL_IDS),
      linkMbps: typedBetween(0.5, 10),
      senders: fc.tuple(fc.record({ count: countBetween(1, 300), rttMs: typedBetween(30, 200) })),
      bufferPackets: sometimes(fc.constant(5000)),
      seconds: fc.constant(10),
      runs: fc.constant(2),
      seed: fc.nat(1000),
    }),
    targetDelayMs: sometimes(typedBetween(5, 200)),
  });
  const sentences = ({ parts, targetDelayMs }) => {
    const result = resultOf(parts);
    const suggestions = targetDelayMs ? [suggestionText(suggestThresholds(experimentOf(parts), targetDelayMs))] : [];
    return { texts: [queueHeadline(result), ...queueWarnings(result), ...suggestions], facts: { parts, result } };
  };
  checkClaimsOn(inputs, sentences, QUEUE_CLAIMS, 80);
});

/** The filter's error, against that of always guessing the mean. */
const errorShare = ({ error, errorOfMean }) => error / errorOfMean;

const FILTER_CLAIMS = {
  "The filter recovers the queue, which the round trip all but gives away, and the sum of the other windows": (
    scores,
  ) => errorShare(scores.queuePackets) < 1 / 3 && errorShare(scores.otherWindowsPackets) < 0.7,
  "Among several hidden senders it cannot tell whose window is whose": (scores) =>
    errorShare(scores.oneOtherWindowPackets) > 0.8,
  "It must be told the link, RED's settings and how many senders there are": advice,
};

test("what is said of the filter is true of its scores on simulated runs", () => {
  const inputs = fc.record({ count: fc.integer({ min: 4, max: 6 }), seed: fc.nat(1000) });
  const sentences = ({ count, seed }) => {
    const experiment = experimentOf({ model: "full-red", senders: [{ count }] });
    const trial = { observedSenders: 1, from: 20, until: 80, everySeconds: 0.2 };
    const { scores } = tryFilter(experiment, trial, { particles: 100, rttNoiseMs: 2, seed });
    return { texts: [FILTER_LIMITS], facts: scores };
  };
  checkClaimsOn(inputs, sentences, FILTER_CLAIMS, 3);
});

const planOf = (scenario) => planDocument(scenario).protocols[0];

/** With the delay added to the round trip of every area, whether or not it has its own. */
function delayed(scenario, ms) {
  const areas = scenario.areas.map((area) => ({
    ...area,
    link: { ...area.link, rttMs: (area.link?.rttMs ?? scenario.link.rttMs) + ms },
  }));
  return { ...scenario, areas };
}

function sentByStationMbps(scenario) {
  const { areas, stations } = planOf(scenario);
  const goodputMbps = sumOf(areas, (area) => area.users * area.activeProbability * area.goodputMbps);
  return goodputMbps / (1 - scenario.link.lossRate) / stations;
}

/** Two existing stations have the quartiles of the lognormal, and each shares its load with the fewest that will do. */
function busiestMbps(scenario) {
  const quieter = 1 / (1 + Math.exp(2 * 0.67449 * scenario.sizing.loadSpread));
  const pieces = scenario.areas.flatMap(({ users, link, existingStations }) =>
    (existingStations ? [quieter, 1 - quieter] : [1]).map((share) => ({ link, users: Math.round(share * users) })),
  );
  return maxOf(pieces, (area) => sentByStationMbps(scenarioWith({ ...scenario, areas: [area] })));
}

const showsFill = ({ sentMbps, linkMbps }, percent) =>
  sentMbps < linkMbps ? showsShare(percent, sentMbps / linkMbps) : shows(percent, (100 * sentMbps) / linkMbps);

function isTheEffect({ scenario, delayMs }, ms, id, stations, unservedPercent) {
  const [before, after] = [scenario, delayed(scenario, ms)].map(planOf);
  return (
    shows(ms, delayMs) &&
    id === scenario.protocols[0] &&
    (stations ?? 0) === Math.max(0, after.stations - before.stations) &&
    (unservedPercent === undefined ? after.unservedShare === 0 : showsShare(unservedPercent, after.unservedShare))
  );
}

const NEED = "(?:no|#) more stations?(?:, with # % of demand unserved)?";

const DELAY_CLAIMS = {
  "The plan's own load fills only # % of this link": (facts, percent) => showsFill(facts, percent) && percent <= 90,
  [`The plan's own load is # % of this link: while it is full, queueing adds # ms, and P needs ${NEED}`]: (
    facts,
    percent,
    ...effect
  ) => showsFill(facts, percent) && percent >= 90 && isTheEffect(facts, ...effect),
  "An average station sends # Mbps over these # Mbps in the busy hour": ({ sentMbps, linkMbps }, sent, mbps) =>
    shows(sent, sentMbps) && mbps === linkMbps,
  [`If Reno senders did keep it full, queueing would add # ms, and P would need ${NEED}`]: isTheEffect,
  "Load is uneven, and the busiest sends # Mbps": ({ scenario, sentMbps }, mbps) =>
    scenario.sizing.rule === "throughput" && mbps > sentMbps && shows(mbps, busiestMbps(scenario)),
  "That is more than they can carry": ({ sentMbps, linkMbps }) => sentMbps > linkMbps,
  "Only the round trip is carried into the plan": ({ scenario, changed }) =>
    changed.link.rttMs > scenario.link.rttMs &&
    Object.keys(scenario.link).every((key) => key === "rttMs" || changed.link[key] === scenario.link[key]),
  "Congestion's loss is not added to the radio loss, because coding cannot mask it": ({ scenario, changed }) =>
    changed.link.lossRate === scenario.link.lossRate,
};

test("every sentence about a queue's delay is true of the plan with that delay", () => {
  const area = fc.record({
    users: countBetween(100, 1e5),
    existingStations: sometimes(fc.constant(2)),
    link: sometimes(fc.record({ rttMs: typedBetween(10, 300) })),
  });
  const inputs = fc.record({
    parts: fc.record({
      protocols: fc.constantFrom(["tcp"], ["cubic"], ["bbr"]),
      link: fc.record({
        bandwidthMbps: typedBetween(1, 40),
        rttMs: typedBetween(10, 300),
        lossRate: typedBetween(1e-4, 0.1),
      }),
      traffic: fc.record({ gbPerUserPerMonth: typedBetween(2, 80) }),
      sizing: fc.record({
        rule: fc.constantFrom("mean", "pooled", "per-station", "throughput"),
        loadSpread: fc.constant(0.5),
      }),
      areas: fc.array(area, { minLength: 1, maxLength: 3 }),
    }),
    linkMbps: typedBetween(5, 1000),
    delayMs: fc.integer({ min: 100, max: 50_000 }).map((hundredths) => hundredths / 100),
  });
  const sentences = ({ parts, linkMbps, delayMs }) => {
    const scenario = scenarioWith(parts);
    const load = stationLink(scenario, linkMbps);
    const { headline, detail, variant } = describeDelay(delayEffect(scenario, delayMs), { ...load, linkMbps });
    const changed = withChanges(scenario, variant.changes);
    return {
      texts: [headline, detail, RADIO_LOSS_NOTE],
      facts: { scenario, changed, linkMbps, delayMs, sentMbps: sentByStationMbps(scenario) },
    };
  };
  checkClaimsOn(inputs, sentences, DELAY_CLAIMS, 200);
});
