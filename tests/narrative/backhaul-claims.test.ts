import fc from "fast-check";
import { test } from "vitest";
import { viewBackhaul } from "@/lib/analysis/backhaul/backhaul";
import { runNetwork } from "@/lib/analysis/backhaul/run";
import { backhaulOptionsSchema, buildBackhaul } from "@/lib/analysis/backhaul/topology";
import { maxOf, sumOf } from "@/lib/models/math/statistics";
import { backhaulNotes, describeBackhaul, describeCall, networkSummary } from "@/lib/narrative/backhaul";
import { planDocument } from "@/lib/report/plan-document";
import { networkFileSchema } from "@/lib/scenario/network-file";
import { countBetween, sometimes, typedBetween } from "../support/arbitraries";
import { advice, checkClaimsOn, shows, showsShare } from "../support/claims";
import { scenarioWith } from "../support/scenarios";

const LINK = "([A-Z][\\w ]* → [\\w ]+?)";
const nameOf = ({ from, to }) => `${from} → ${to}`;
const named = (links, name) => links.find((link) => nameOf(link) === name);

const isFull = ({ utilisation, lossRate }) => utilisation > 0.9 || lossRate > 1e-5;
const fullestOf = ({ links }) => links.filter(isFull).toSorted((a, b) => b.utilisation - a.utilisation)[0];

/** The run again, with the bottleneck's capacity and buffer multiplied. */
function runWithAmpleLink({ file, run }, times = 1000) {
  const position = fullestOf(run).link;
  const link = file.links[position];
  const ample = { ...link, mbps: times * link.mbps, bufferPackets: times * link.bufferPackets };
  const again = runNetwork({ ...file, links: file.links.with(position, ample) });
  const itself = again.links.filter((each) => each.link === position);
  const intervals = itself.flatMap(({ overTime }) => overTime);
  return {
    peakMbps: ample.mbps * maxOf(intervals, ({ utilisation }) => utilisation),
    isStillFull: itself.some(isFull),
    next: fullestOf(again),
  };
}

const totalMbps = ({ file, run }) => (8 * sumOf(run.flows, (flow) => flow.deliveredBytes)) / 1e6 / file.seconds;

const IN_THE_RUN = "(?:In that run, |In the simulated run: )?";

const isTheBottleneck = ({ file, run }, name, mbps, percent) =>
  name === nameOf(fullestOf(run)) &&
  shows(mbps, named(file.links, name).mbps) &&
  showsShare(percent, fullestOf(run).utilisation);

/** The mean wait on the way to a node of a tree, in packets for each Mbps. */
function queueingTo({ file, run }, node) {
  const link = run.links.find(({ to }) => to === node);
  return link ? link.queuePackets / file.links[link.link].mbps + queueingTo({ file, run }, link.from) : 0;
}

const RUN_CLAIMS = {
  "From ([\\w ]+) to ([\\w ]+), where the queues are longest, its packets take # ms on average, and 19 in 20 arrive within # ms":
    (facts, from, to, mean, most) => {
      [facts.call] = runNetwork({ ...facts.file, probes: [{ from, to, packetBytes: 200, intervalMs: 20 }] }).probes;
      const isLongest = facts.run.flows.every((flow) => queueingTo(facts, flow.to) <= queueingTo(facts, to) + 1e-9);
      return isLongest && shows(mean, facts.call.meanDelayMs) && shows(most, facts.call.delay95Ms);
    },
  "It loses (?:none|# %) of them": ({ call }, percent) =>
    percent === undefined ? call.lossRate === 0 : shows(percent, 100 * call.lossRate),
  "That is one way, with no priority over downloads, and without the radio link's own loss": advice,
  "Against ns-2, the simulator finds only about half of what a call loses to full queues": advice,
  "ITU-T G.114 allows a good call 150 ms from mouth to ear": advice,
  [`${IN_THE_RUN}No link is a bottleneck`]: ({ run }) => !run.links.some(isFull),
  [`${IN_THE_RUN}${LINK} is the bottleneck: its # Mbps are # % used`]: (facts, name, mbps, percent) =>
    isTheBottleneck(facts, name, mbps, percent) && percent >= 90,
  [`${IN_THE_RUN}${LINK} is the bottleneck: its # Mbps are # % used on average, and its buffer overflows`]: (
    facts,
    ...figures
  ) => isTheBottleneck(facts, ...figures) && fullestOf(facts.run).lossRate > 0,
  "Try # Mbps, and a larger buffer if it still overflows": (facts, mbps) => {
    const ownMbps = facts.file.links[fullestOf(facts.run).link].mbps;
    const neededMbps = Math.max(ownMbps, runWithAmpleLink(facts).peakMbps);
    // This also holds the next sentence's "peaks below that rate", which has no figure of its own.
    return mbps > 1.1 * neededMbps && mbps < 1.3 * neededMbps;
  },
  [`With ample capacity and buffer, its load peaks below that rate(?:, and ${LINK} is the next bottleneck)?`]: (
    facts,
    name,
  ) => {
    const { isStillFull, next } = runWithAmpleLink(facts);
    return !isStillFull && name === (next && nameOf(next));
  },
  "In all, # Mbps over # flows?": (facts, mbps, flows) =>
    shows(mbps, totalMbps(facts)) && flows === facts.run.flows.length,
  "The simulator models Reno through drop-tail queues, whichever protocol the plan uses": advice,
};

const sentencesOf = (backhaul, run, hasAssumedLinks) => {
  const view = describeBackhaul(viewBackhaul(backhaul));
  const summary = networkSummary({ ...run, bottleneck: view.bottleneck }, backhaul.plan);
  return [view.headline, view.detail, ...backhaulNotes(view, hasAssumedLinks), ...summary, describeCall(view.call)];
};

const sizes = { mbps: typedBetween(1, 200), delayMs: typedBetween(2, 40), bufferPackets: countBetween(5, 500) };

const forkedLinks = fc.tuple(fc.record(sizes), fc.record(sizes), fc.record(sizes)).map(([trunk, left, right]) => [
  { from: "Net", to: "Hub", ...trunk },
  { from: "Hub", to: "Left", ...left },
  { from: "Hub", to: "Right", ...right },
]);

const FILE_CLAIMS = {
  ...RUN_CLAIMS,
  "Together the flows get # Mbps": (facts, mbps) => shows(mbps, totalMbps(facts)),
  "Even # times its capacity and buffer do not remove it": (facts, times) => runWithAmpleLink(facts, times).isStillFull,
};

test("every sentence about a network file is true of its run, and of a run with its bottleneck made ample", () => {
  const flow = fc.record({
    from: fc.constant("Net"),
    to: fc.constantFrom("Left", "Right"),
    maxMbps: sometimes(typedBetween(0.2, 50)),
    sizeBytes: sometimes(countBetween(1e5, 1e8)),
  });
  const files = fc.record({
    links: fc.tuple(forkedLinks, fc.boolean()).map(([links, isAlone]) =>
      // With nothing else in their way, flows fill any rate.
      isAlone ? links.map((link, at) => ({ ...link, delayMs: link.delayMs / 4, mbps: at ? 1e7 : link.mbps })) : links,
    ),
    flows: fc.array(flow, { minLength: 1, maxLength: 5 }),
  });
  const sentences = (parts) => {
    const file = networkFileSchema.parse({ version: 1, seconds: 10, ...parts });
    const run = runNetwork(file);
    return { texts: sentencesOf({ file }, run, false), facts: { file, run } };
  };
  checkClaimsOn(files, sentences, FILE_CLAIMS, 150);
});

function stationsBehind(links, node) {
  const onward = links.filter(({ from }) => from === node);
  return onward.length === 0 ? 1 : sumOf(onward, ({ to }) => stationsBehind(links, to));
}

/** Bits over the time that users spent downloading. */
function userMbps(file) {
  const { flows } = runNetwork(file);
  const seconds = sumOf(flows, (flow) => flow.completionSeconds ?? file.seconds - flow.startSeconds);
  return seconds && (8 * sumOf(flows, (flow) => flow.deliveredBytes)) / 1e6 / seconds;
}

function planFacts(scenario, file, isAssumed) {
  const [area] = planDocument(scenario).protocols[0].areas;
  // TCP sends each lost packet again, and every 1,000 bytes get 40 of headers.
  const sentMbps = (1.04 * area.users * area.activeProbability * area.goodputMbps) / (1 - scenario.link.lossRate);
  const loadMbps = ({ to }) => (stationsBehind(file.links, to) * sentMbps) / area.stations;
  const ampleLinks = file.links.map((link) => ({ ...link, mbps: 1e7, bufferPackets: 1e7 }));
  return {
    ...{ scenario, area, file, loadMbps, isAssumed },
    run: runNetwork(file),
    mostFilled: maxOf(file.links, (link) => loadMbps(link) / link.mbps),
    plannedMbps: area.userThroughputMbps ?? area.goodputMbps,
    simulatedMbps: userMbps(file),
    ampleMbps: userMbps({ ...file, links: ampleLinks }),
  };
}

function isTheFullest({ file, loadMbps, mostFilled }, name, load, mbps) {
  const link = named(file.links, name);
  return shows(load, loadMbps(link)) && shows(mbps, link.mbps) && loadMbps(link) / link.mbps > 0.999999 * mostFilled;
}

const IF_ASSUMED = "If the links had the sizes assumed here, the";
const LOAD = `${LINK}: # Mbps over its # Mbps`;

const fills = (isAssumed) => (facts, nearly, name, load, mbps) =>
  isTheFullest(facts, name, load, mbps) &&
  facts.mostFilled > 0.9 &&
  facts.mostFilled < 1 === Boolean(nearly) &&
  facts.isAssumed(named(facts.file.links, name)) === isAssumed;

const SPEEDS = "Simulated, users get # Mbps where the plan assumed # Mbps; the links cost them";
const areTheSpeeds = (facts, simulated, planned) =>
  shows(simulated, facts.simulatedMbps) && shows(planned, facts.plannedMbps);
const costPercent = ({ simulatedMbps, ampleMbps }) => ampleMbps && 100 * (1 - simulatedMbps / ampleMbps);

const PLAN_CLAIMS = {
  ...RUN_CLAIMS,
  "The plan's own load fits every link": ({ mostFilled, file, isAssumed }) =>
    mostFilled <= 0.9 && !file.links.some(isAssumed),
  [`${IF_ASSUMED} plan's own load would fit every link`]: ({ mostFilled, file, isAssumed }) =>
    mostFilled <= 0.9 && file.links.some(isAssumed),
  [`The fullest is ${LOAD}`]: isTheFullest,
  [`The plan's own load (nearly )?fills ${LOAD}`]: fills(false),
  [`${IF_ASSUMED} plan's own load would (nearly )?fill ${LOAD}`]: fills(true),
  [`${SPEEDS} # %`]: (facts, simulated, planned, percent) =>
    areTheSpeeds(facts, simulated, planned) && Math.abs(percent - costPercent(facts)) <= 0.2,
  [`${SPEEDS} next to nothing`]: (facts, simulated, planned) =>
    areTheSpeeds(facts, simulated, planned) && costPercent(facts) <= 2.1,
  "It carries # stations? like the # in Town, with each download held to the plan's goodput": (
    { file, run, area, plannedMbps },
    shown,
    stations,
  ) =>
    shown === stationsBehind(file.links, file.links[0].from) &&
    stations === area.stations &&
    run.flows.every(({ goodputMbps }) => goodputMbps <= 1.01 * plannedMbps),
  "Every station here has the mean load, and the plan's busiest has # times that": ({ scenario, area }, times) => {
    // Two existing stations have the quartiles of the lognormal, and each shares its load with those added beside it.
    const quieter = 1 / (1 + Math.exp(2 * 0.67449 * scenario.sizing.loadSpread));
    const splits = Array.from({ length: area.stations - 1 }, (_, more) => [1 + more, area.stations - 1 - more]);
    return splits.some(([few, many]) => shows(times, area.stations * Math.max(quieter / few, (1 - quieter) / many)));
  },
  "On ample links, users would get # Mbps": ({ ampleMbps }, mbps) => shows(mbps, ampleMbps),
  "Sizes that you have not changed are assumed: an aggregation link has half of its stations' capacity and the core a third, but neither less than one station's":
    ({ scenario, file, isAssumed }) =>
      file.links.filter(isAssumed).every(({ to, mbps }) => {
        const thinning = { Core: 3, Aggregation: 2, Station: 1 }[to.split(" ")[0]];
        return shows(mbps, scenario.station.capacityMbps * Math.max(1, stationsBehind(file.links, to) / thinning));
      }),
  "Change them, or import your own": advice,
};

test("every sentence about a plan's backhaul is true of the plan and of its run", () => {
  const inputs = fc.record({
    parts: fc.record({
      link: fc.record({ bandwidthMbps: typedBetween(2, 8), lossRate: typedBetween(1e-4, 0.01) }),
      traffic: fc.record({ gbPerUserPerMonth: typedBetween(5, 40) }),
      station: fc.record({ capacityMbps: typedBetween(10, 30) }),
      sizing: fc.record({
        rule: fc.constantFrom("mean", "pooled", "throughput"),
        allocation: fc.constantFrom("reserved", "shared"),
        targetMbps: fc.constant(2),
        loadSpread: sometimes(fc.constant(0.5)),
      }),
    }),
    users: countBetween(50, 300),
    ownLinks: fc.option(forkedLinks, { nil: undefined, freq: 2 }),
    hubMbps: sometimes(typedBetween(3, 100)),
    traffic: fc.constantFrom("active", "active", "active", "arrivals"),
  });
  const sentences = ({ parts, users, ownLinks, hubMbps, traffic }) => {
    const changed = hubMbps ? [{ from: "Core", to: "Aggregation 1", mbps: hubMbps, delayMs: 10 }] : [];
    const scenario = scenarioWith({
      ...parts,
      protocols: ["tcp"],
      areas: [{ name: "Town", users, existingStations: 2 }],
      backhaul: { links: ownLinks, changes: { plan: changed } },
    });
    const options = backhaulOptionsSchema.parse({ topology: ownLinks ? "own" : "plan", traffic });
    const backhaul = buildBackhaul(scenario, options);
    const isAssumed = (link) => !ownLinks && !named(changed, nameOf(link));
    const facts = planFacts(scenario, backhaul.file, isAssumed);
    return { texts: sentencesOf(backhaul, facts.run, !ownLinks), facts };
  };
  checkClaimsOn(inputs, sentences, PLAN_CLAIMS, 80);
});
