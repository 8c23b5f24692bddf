import fc from "fast-check";
import { test } from "vitest";
import { resolvePath, typicalPath } from "@/lib/analysis/groups/demand";
import { unroundedStations } from "@/lib/analysis/plan/area-plan";
import { planStations } from "@/lib/analysis/plan/plan";
import { isAcceptable } from "@/lib/analysis/plan/recommend";
import { columnTotal, sizeAreas } from "@/lib/analysis/plan/sizing";
import { meanUserMbps, sumAreas } from "@/lib/analysis/plan/totals";
import { aloneSeconds } from "@/lib/models/capacity/service";
import { maxOf, sumOf } from "@/lib/models/math/statistics";
import { goodput } from "@/lib/models/transport/goodput";
import { PROTOCOLS } from "@/lib/models/transport/protocols";
import { maskingProbability, redundancyFactor } from "@/lib/models/transport/redundancy";
import { planVerdict } from "@/lib/narrative/plan/verdict";
import { planWarnings } from "@/lib/narrative/plan/warnings";
import { indexAreas } from "@/lib/scenario/area-index";
import { baselineProtocolId, isAChoice } from "@/lib/scenario/baseline";
import { withValue } from "@/lib/scenario/inputs/values";
import { advice, checkClaims, shows, showsShare } from "../support/claims";
import { plausibleScenario } from "../support/scenarios";

const TIME_ON = "# (ms|s|min|h) on P \\(# (ms|s|min|h) here\\)";
const SECONDS_IN = { ms: 0.001, s: 1, min: 60, h: 3600 };

/** The figures of a plan, worked out apart from its verdict. */
function planFacts(scenario) {
  const totalsIn = (variant, id) => sumAreas(sizeAreas(variant, id));
  const today = baselineProtocolId(scenario);
  const of = (id) => totalsIn(scenario, id);
  const choices = scenario.protocols.filter((id) => isAChoice(scenario, id)).map(of);
  const able = choices.filter(isAcceptable);
  const best = planStations(scenario).recommended;
  const savingWith = (changes, id = best) => {
    const variant = Object.entries(changes).reduce((whole, [path, value]) => withValue(whole, path, value), scenario);
    return Math.max(0, totalsIn(variant, today).stations - totalsIn(variant, id).stations);
  };
  const path = typicalPath(scenario);
  const usersOnPath = sumOf(scenario.areas, ({ users, link }) =>
    (
      link
        ? link.lossRate === path.lossRate
        : !scenario.areas[indexAreas(scenario.areas).links[indexAreas(scenario.areas).typicalLink].firstArea].link
    )
      ? users
      : 0,
  );
  return {
    scenario,
    today,
    of,
    choices,
    able,
    savingWith,
    path,
    pathShare: usersOnPath / sumOf(scenario.areas, ({ users }) => users),
    fewest: Math.min(...able.map(({ stations }) => stations)),
  };
}

const LIMIT = "station.maxActiveUsers";
const SHARED = { "sizing.allocation": "shared" };
const isFewest = (facts, id, stations) =>
  isAcceptable(facts.of(id)) && facts.of(id).stations === stations && stations === facts.fewest;
const speed = ({ scenario }, id) => meanUserMbps(sizeAreas(scenario, id));

const LINK_NAME = "(?: on (the link that most users have)| on the commonest link, which # % of users have)?";
const turns = (limit) => (facts, id, only, goodputMbps, bandwidthMbps, isMost, percent) => {
  const steady = goodput(PROTOCOLS[id], facts.path);
  const isNamedRight = isMost
    ? facts.pathShare > 0.5
    : percent
      ? showsShare(percent, facts.pathShare)
      : facts.pathShare === 1;
  return (
    id === facts.today &&
    steady.limitedBy === limit &&
    shows(goodputMbps, steady.goodputMbps) &&
    bandwidthMbps === facts.path.bandwidthMbps &&
    isNamedRight &&
    (!only || goodputMbps < bandwidthMbps)
  );
};

const CLAIMS = {
  "P needs # stations?": (facts, id, stations) => isFewest(facts, id, stations) && facts.choices.length === 1,
  "P needs # stations? where P needs #": (facts, id, stations, today, more) =>
    isFewest(facts, id, stations) &&
    today === facts.today &&
    isAcceptable(facts.of(today)) &&
    facts.of(today).stations === more &&
    more > stations,
  "P needs # stations?, and .* saves? nothing here": (facts, id, stations) =>
    isFewest(facts, id, stations) && facts.choices.every((each) => each.stations >= stations),
  "P needs # stations?; P leaves # % of demand unserved on #": (facts, id, stations, today, percent, count) =>
    isFewest(facts, id, stations) &&
    showsShare(percent, facts.of(today).unservedShare) &&
    facts.of(today).stations === count,
  "P needs # stations?; P needs # and is too slow, at up to .* a download": (facts, id, stations, today, count) =>
    isFewest(facts, id, stations) && !facts.of(today).meetsDownloadTime && facts.of(today).stations === count,
  "No protocol saves stations, but P makes users faster: # Mbps against P's #": (facts, id, mbps, today, less) =>
    isFewest(facts, today, facts.fewest) &&
    isAcceptable(facts.of(id)) &&
    shows(mbps, speed(facts, id)) &&
    shows(less, speed(facts, today)) &&
    mbps > less,
  "Both need # stations?": (facts, stations) => facts.able.filter((each) => each.stations === stations).length >= 2,
  "It needs # stations? where P needs #": (facts, stations, today, fewer) =>
    facts.of(today).stations === fewer && stations > fewer,
  "No protocol serves all the demand: at best, P leaves # % unserved": (facts, id, percent) =>
    facts.choices.every(({ unservedShare }) => unservedShare >= facts.of(id).unservedShare && unservedShare > 0) &&
    showsShare(percent, facts.of(id).unservedShare),
  "No protocol meets the download time: at best, P takes .*": (facts, id) =>
    facts.choices.every(
      (each) => !each.meetsDownloadTime && (each.downloadSeconds ?? Infinity) >= facts.of(id).downloadSeconds,
    ),
  "The best case needs # stations?(?: and leaves # % of demand unserved)?; add a real protocol to compare": (
    facts,
    stations,
  ) => facts.choices.length === 0 && facts.of("ideal").stations === stations,

  [`At (?:[^%]*)% loss P turns (only )?# of its # Mbps into goodput${LINK_NAME}(?:, so users stay on longer)?`]:
    turns("loss"),
  [`With a round trip of (?:[\\d.]+) ms, its window lets P turn (only )?# of its # Mbps into goodput${LINK_NAME}`]:
    turns("window"),
  [`(?:After its overhead, )?P (?:already )?turns ()# of its # Mbps into goodput${LINK_NAME}(?:, so bandwidth sets the pace, not the protocol)?`]:
    turns("bandwidth"),

  "The whole saving comes from the limit of # active users a station: at # it is gone": (facts, limit, gone) =>
    limit === facts.scenario.station.maxActiveUsers &&
    facts.savingWith({ [LIMIT]: gone }) === 0 &&
    facts.savingWith({ [LIMIT]: gone - 1 }) > 0,
  "Of the saving, # stations? comes from the limit of # active users a station: at # it is gone": (
    facts,
    part,
    _,
    gone,
  ) => facts.savingWith({}) - facts.savingWith({ [LIMIT]: gone }) >= part,
  "(?:The whole saving|Of the saving, # stations?) rests on each active user holding the full bandwidth, used or not: with shared allocation, it is gone":
    (facts, part = facts.savingWith({})) => facts.savingWith({}) - facts.savingWith(SHARED) === part,
  "(?:The whole saving|Of the saving, # stations?) rests on .*, and on the limit of # active users a station: with shared allocation and a limit of #, it is gone":
    (facts, part = facts.savingWith({}), _, gone) =>
      facts.savingWith({}) - facts.savingWith({ ...SHARED, [LIMIT]: gone }) >= part,
  "The other # stations? would stay": (facts, rest) =>
    [{}, SHARED].flatMap((each) => [each, { ...each, [LIMIT]: 1e7 }]).some((each) => facts.savingWith(each) === rest),
  "The saving does not rest on the limit of # active users a station; it comes from the bandwidth that the traffic takes":
    (facts) => facts.savingWith({ [LIMIT]: 1e7 }) >= facts.savingWith({}),

  "This assumes that each active user holds the full bandwidth": ({ scenario: { sizing } }) =>
    sizing.allocation === "reserved" && sizing.rule !== "throughput",
  "With shared allocation, as LTE and 5G schedule, P needs # stations?, and P's saving shrinks from # stations? to # stations?":
    (facts, _, __, id, from, to) =>
      from === facts.savingWith({}, id) && to === facts.savingWith(SHARED, id) && to < from,
  "BBR, which ships with Linux and does no coding, needs # stations?: it gets (all|# %) of P's saving": (
    facts,
    stations,
    all,
    percent,
    id,
  ) => {
    const share = facts.savingWith({}, "bbr") / facts.savingWith({}, id);
    return facts.of("bbr").stations === stations && (all === "all" ? share >= 1 : showsShare(percent, share));
  },
  "BBR, which ships with Linux and does no coding, needs # stations? and also does the job": (facts, stations) =>
    facts.of("bbr").stations === stations && isAcceptable(facts.of("bbr")),

  "The assumptions and the real network disagree: they say that P needs # stations? now(?: in the # areas? with a count of existing stations)?, and the network has #":
    ({ scenario, today }, id, needed, areas = scenario.areas.length, existing) => {
      const counted = { ...scenario, areas: scenario.areas.filter((area) => area.existingStations !== undefined) };
      return (
        id === today &&
        counted.areas.length === areas &&
        needed === columnTotal(sizeAreas(counted, id).stations) &&
        existing === sumOf(counted.areas, (area) => area.existingStations) &&
        Math.max(needed / existing, existing / needed) >= 1.5
      );
    },
  "Unless it (?:is badly overloaded|was built for coverage or for growth), check .*": advice,
  "Rounding each area up to whole stations accounts for # of the # stations that P needs now \\(# %\\)": (
    { scenario, today },
    added,
    stations,
    id,
    percent,
  ) => {
    const sizing = sizeAreas(scenario, id);
    const needs = sumOf(scenario.areas, ({ minStations = 0 }, at) =>
      sizing.network.areas[at].isUneven ? sizing.stations[at] : Math.max(minStations, unroundedStations(sizing, at)),
    );
    return (
      id === today &&
      stations === columnTotal(sizing.stations) &&
      stations - added === Math.ceil(needs - 1e-9) &&
      added > stations / 10 &&
      showsShare(percent, added / stations)
    );
  },
  "The spread of load is ignored, because only the throughput rule loads stations unevenly": ({
    scenario,
    of,
    today,
  }) =>
    scenario.sizing.loadSpread !== undefined &&
    scenario.sizing.rule !== "throughput" &&
    of(today).stations === columnTotal(sizeAreas(withValue(scenario, "sizing.loadSpread", undefined), today).stations),
  "Where one station can serve several neighbouring areas, merge them and plan again": advice,
  "P leaves # % of demand unserved": (facts, id, percent) => showsShare(percent, facts.of(id).unservedShare),
  "That traffic is never delivered, so its station count is no fair comparison": advice,
  "P misses the longest download time of .*": (facts, id) =>
    facts.of(id).downloadSeconds > facts.scenario.sizing.maxDownloadSeconds,
  "Stations are sized for the average load, so an area can be overloaded for up to # % of the busy hour": (
    { scenario, of },
    percent,
  ) =>
    scenario.sizing.rule === "mean" &&
    showsShare(
      percent,
      maxOf(scenario.protocols, (id) => of(id).overloadProbability),
    ),
  "Any other rule holds that to # %": ({ scenario }, percent) =>
    ["pooled", "per-station"].every((rule) =>
      scenario.protocols.every(
        (id) =>
          100 * sumAreas(sizeAreas(withValue(scenario, "sizing.rule", rule), id)).overloadProbability <=
          percent * 1.0001,
      ),
    ),
  "P's figures are optimistic: at # % loss its redundancy masks the losses of only # % of rounds": (
    _,
    __,
    ___,
    percent,
  ) => percent <= 80,
  "Automatic redundancy \\(# % extra\\) masks at least 80 %": ({ scenario }) =>
    maskingProbability({ ...typicalPath(scenario), redundancy: "auto" }) >= 0.8,
  [`With coding as measured, P gets # Mbps${LINK_NAME},? where the paper's formula gives #`]: (
    { path },
    id,
    mbps,
    _,
    __,
    paper,
  ) =>
    shows(mbps, goodput(PROTOCOLS[id], { ...path, codingModel: "measured" }).goodputMbps) &&
    shows(paper, goodput(PROTOCOLS[id], path).goodputMbps),
  "It then needs # stations?(?:, and leaves # % of demand unserved)?": ({ scenario }, stations, percent) => {
    const measured = { ...scenario, transport: { ...scenario.transport, codingModel: "measured" } };
    const totals = sumAreas(sizeAreas(measured, "tcp-nc"));
    return totals.stations === stations && totals.unservedShare > 0 === (percent !== undefined);
  },
  "Files are timed by the per-file model, which on average favours a change of protocol": ({ scenario }) =>
    scenario.transport.transferModel === "per-file",
  [`With downloads as measured under Linux, the mean file takes ${TIME_ON}(?: and ${TIME_ON})?,?${LINK_NAME}`]: (
    { scenario, path },
    ...figures
  ) =>
    [figures.slice(0, 5), figures.slice(5, 10)].every(([measured, unit, id, perFile, perFileUnit]) => {
      const secondsBy = (transferModel) =>
        aloneSeconds([{ protocol: PROTOCOLS[id], share: 1 }], { ...path, transferModel }, scenario.traffic.mix);
      return (
        id === undefined ||
        (shows(measured, secondsBy("measured") / SECONDS_IN[unit]) &&
          shows(perFile, secondsBy("per-file") / SECONDS_IN[perFileUnit]))
      );
    }),
  "Downloads were not measured with (.+), so their times rest on theory there": ({ scenario }, conditions) => {
    const { transferModel, initialWindowPackets, maxWindowPackets } = scenario.transport;
    return (
      transferModel === "measured" &&
      conditions.includes("bursts") === scenario.link.burstPackets > 1 &&
      conditions.includes("first window") === (initialWindowPackets !== 10) &&
      conditions.includes("largest window") === (maxWindowPackets !== 2000)
    );
  },
  "Then P needs # stations?(?: and P needs # stations?)?": ({ scenario }, ...figures) => {
    const measured = withValue(scenario, "transport.transferModel", "measured");
    return [figures.slice(0, 2), figures.slice(2)].every(
      ([id, stations]) => id === undefined || sumAreas(sizeAreas(measured, id)).stations === stations,
    );
  },
  "At # % loss P is stalled for # % of the time, waiting to decode": ({ scenario }, _, id, percent) =>
    scenario.areas.some(({ link }) => {
      const path = resolvePath(scenario, link);
      const fixed = { ...path, redundancy: redundancyFactor(path) };
      const [measured, paper] = [fixed, { ...fixed, codingModel: "paper" }].map(
        (each) => goodput(PROTOCOLS[id], each).goodputMbps,
      );
      return showsShare(percent, 1 - measured / paper);
    }),
  "P needs # stations?, and no protocol does the job with fewer": isFewest,
  "Measured stalls lasted up to 28 s": advice,
  "Automatic redundancy \\(# % extra\\) gives the most goodput": ({ scenario, path }) =>
    scenario.transport.redundancy !== "auto" &&
    goodput(PROTOCOLS["tcp-nc"], { ...path, redundancy: "auto" }).goodputMbps >=
      0.99999 * goodput(PROTOCOLS["tcp-nc"], path).goodputMbps,
  "Coverage, not traffic, sets the stations in up to # areas?; no protocol can go lower there": (
    { scenario },
    count,
  ) => {
    const free = { ...scenario, areas: scenario.areas.map(({ minStations, ...area }) => area) };
    return (
      count ===
      maxOf(scenario.protocols, (id) =>
        sumOf(scenario.areas, ({ minStations }, area) => +(minStations > sizeAreas(free, id).stations[area])),
      )
    );
  },
};

/** Chance seldom gives a rival that needs fewer stations only because it leaves demand unserved. */
const SLOWER_RIVAL = {
  protocols: ["tcp", "bbr"],
  baselineProtocol: "bbr",
  link: { bandwidthMbps: 20, rttMs: 200, lossRate: 0.03 },
  traffic: { gbPerUserPerMonth: 80 },
  station: { maxActiveUsers: 1e5 },
  sizing: { rule: "mean", allocation: "shared" },
  areas: [{ users: 10_000 }],
};

test("every sentence of a plan's verdict and warnings is true of its figures", () => {
  const sentences = (scenario) => {
    const plan = planStations(scenario);
    const { headline, reason, caveats } = planVerdict(plan);
    return { texts: [headline, reason, ...caveats, ...planWarnings(plan)], facts: planFacts(scenario) };
  };
  const scenarios = fc
    .tuple(
      fc.oneof({ arbitrary: plausibleScenario, weight: 200 }, fc.constant(SLOWER_RIVAL)),
      fc.constantFrom(undefined, undefined, 0.5),
    )
    .map(([parts, loadSpread]) => ({ ...parts, sizing: { ...parts.sizing, loadSpread } }));
  checkClaims(scenarios, sentences, CLAIMS, 2500);
});
