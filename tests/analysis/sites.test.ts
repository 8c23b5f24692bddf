import { listAssumptions } from "@/lib/report/assumptions";
import { expect, test } from "vitest";
import { calibrationOffers } from "@/lib/analysis/sites/calibration";
import { siteOutlooks } from "@/lib/analysis/sites/outlook";
import { fillsWhen, sitesHeadline } from "@/lib/narrative/sites";
import { planDocument } from "@/lib/report/plan-document";
import { withChanges } from "@/lib/scenario/changes";
import { counterFile } from "../support/counters";
import { tryImport } from "../support/import";
import { scenarioWith } from "../support/scenarios";

/** At 80 %, these sectors are full at 32 Mbps. The last site has a full cell beside an idle one. */
const cells = {
  AAA_L1_1: [36, 40],
  AAA_L1_2: [5, 40],
  BBB_L1_1: [28, 40],
  CCC_L1_1: [12, 40],
  DDD_L1_1: [19, 20],
  DDD_L2_1: [4, 60],
};

const assumed = scenarioWith({
  protocols: ["ideal", "tcp-nc", "bbr"],
  baselineProtocol: "bbr",
  link: { bandwidthMbps: 20, rttMs: 20, lossRate: 0.001 },
  transport: { redundancy: 1.2 },
  traffic: { gbPerUserPerMonth: 27 },
  budget: { years: 3, startYear: 2026, trafficGrowth: 0.25 },
  areas: [{ name: "Town", users: 1e6, existingStations: 4 }],
});
const scenario = (await tryImport("counters", counterFile({ cells }), {}, assumed)).reading.scenario;
const stationsOf = (whole, id = "bbr") => planDocument(whole).protocols.find((each) => each.id === id).stations;

test("a site fills when its fullest sector's traffic, growing, passes the rule", () => {
  const outlooks = siteOutlooks(scenario);
  // 28 × 1.25^(m/12) passes 32 in the eighth month, and 12 in the 53rd.
  expect(outlooks.sites.map(({ name, months }) => [name, months])).toEqual([
    ["AAA", 0],
    ["BBB", 8],
    ["CCC", 53],
    ["DDD", 56],
  ]);
  expect(sitesHeadline(outlooks)).toBe("2 of 4 sites fill within a year; 1 is full now.");
  expect(outlooks.sites.map(({ unbalanced }) => unbalanced?.idle)).toEqual([
    undefined,
    undefined,
    undefined,
    "DDD_L2_1",
  ]);
  // The range is where 1.25^t × 1.24^±w passes 32 ÷ 28, with w the square root of 2t, and after half a year its fourth root.
  expect(fillsWhen(outlooks.sites[1], "2026-01-11")).toBe("Mar 2026 to Jan 2028");
  expect(outlooks.sites[1].userMbps).toBeWithin(0.001, 50 * (1 - 0.95 * (0.05 + 0.95 * 0.7)));
});

test("measured sites take the place of an area's assumed demand", () => {
  const { protocols, warnings } = planDocument(scenario);
  expect(protocols[2].areas[0]).toMatchObject({ basis: "measured", stations: 5, stationsToAdd: 1 });
  // BBB fills in September 2026, and so gets its station that year. AAA passes 64 Mbps in 2028.
  expect(protocols[2].budget.years.map(({ stations }) => stations)).toEqual([6, 6, 7]);
  expect(warnings[0]).toContain("measured in 1 of 1 area, at 4 sites");
  expect(stationsOf({ ...scenario, counters: undefined })).toBeGreaterThan(500);
});

test("another protocol changes the measured traffic by its overhead", () => {
  // With a fifth more to send, 28 Mbps pass 32.
  expect(stationsOf(scenario, "tcp-nc")).toBe(6);
});

test("a what-if of demand moves measured traffic, and the assumed demand does not", () => {
  expect(stationsOf(withChanges(scenario, [{ input: "traffic.gbPerUserPerMonth", times: 2 }]))).toBe(7);
  expect(stationsOf({ ...scenario, traffic: { ...scenario.traffic, gbPerUserPerMonth: 54 } })).toBe(5);
});

test("measured growth takes the place of the budget's, and is offered for the other areas", () => {
  const flat = { ...scenario, counters: { ...scenario.counters, growthPerYear: 0, fittedGrowthPerYear: 0 } };
  expect(planDocument(flat).protocols[2].budget.years.map(({ stations }) => stations)).toEqual([5, 5, 5]);
  // The day's shape has a peak of 1 and a mean of 0.55.
  const offers = [
    { path: "traffic.busyHourShare", value: Number((1 / (24 * 0.55)).toPrecision(3)) },
    { path: "budget.trafficGrowth", value: 0 },
  ];
  expect(calibrationOffers(flat)).toEqual([]);
  expect(calibrationOffers({ ...flat, areas: [...flat.areas, { name: "Village", users: 10 }] })).toEqual(offers);
  expect(calibrationOffers({ ...flat, areas: [{ ...flat.areas[0], existingStations: 5 }] })).toEqual(offers);
});

test("traffic is grown from the counters' date to a plan that starts later, and the plan says so", () => {
  const later = planDocument({ ...scenario, budget: { ...scenario.budget, startYear: 2028, years: 1 } });
  expect(later.protocols[2].budget.years[0].stations).toBe(7);
  expect(later.warnings).toContainEqual(expect.stringContaining("The counters end over 1 year before the plan starts"));
});

test.each([undefined, [{ capacityFactor: 5, capex: 50_000 }]])(
  "without capital, what is over the limit is the load past it, whatever upgrade is on offer",
  (upgrades) => {
    const broke = {
      ...scenario,
      upgrades,
      counters: { ...scenario.counters, growthPerYear: 0 },
      budget: { ...scenario.budget, capitalLimitPerYear: 1 },
    };
    const { protocols, budgetVerdict } = planDocument(scenarioWith(broke));
    // The sites carry 104 Mbps, and one sector of AAA has room for 32 of its 36.
    expect(protocols[2].budget.years[0].overLimitShare).toBeCloseTo(4 / 104, 3);
    expect(budgetVerdict.headline).toMatch(/not enough: BBR leaves (3\.9|4) % of demand over the limit/);
  },
);

test("new counters replace the sites that the old ones made, and stay in the only area", async () => {
  const { sites } = (await tryImport("counters", counterFile({ cells: { NEW_L1_1: [5, 40] } }), {}, scenario)).reading
    .scenario;
  expect(sites).toMatchObject([{ name: "NEW", area: "Town" }]);
});

test("where every station is measured, the appendix lists no assumed users, demand or capacity", () => {
  const listed = Object.fromEntries(listAssumptions(scenario));
  expect([listed.Users, listed.Demand, listed["Station capacity"], listed["Traffic growth"]]).toEqual([
    "from counters",
    undefined,
    undefined,
    "25 % a year",
  ]);
});
