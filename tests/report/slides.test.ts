import { listAssumptions } from "@/lib/report/assumptions";
import { costed } from "@/lib/scenario/changes";
import { expect, test } from "vitest";
import { buildReport } from "@/lib/report/report";
import { exampleScenario } from "@/lib/scenario/examples";
import { planWith, scenarioWith } from "../support/scenarios";

const slide = (parts, wanted) => buildReport(scenarioWith(parts), "").slides.find(({ id }) => id === wanted);

test("a capital limit that leaves demand unserved is the recommendation's headline, and has a slide", () => {
  // TCP/NC's users fill 34.5 stations, and so need 35. The limit buys 7, which carry 7 ÷ 34.5 of the demand.
  const parts = { areas: [{ users: 20_000 }], budget: { years: 1, startYear: 2030, capitalLimitPerYear: 700_000 } };
  expect(slide(parts, "recommendation").headline).toBe(
    "$700K a year is not enough: TCP/NC leaves 79.7 % of demand unserved in 2030.",
  );
  expect(slide(parts, "rollout").body.rows).toEqual([["2030", "Town", "7", "28", "79.7 %"]]);
  expect(planWith(parts).budgetVerdict.recommended).toBeNull();
  expect(slide({}, "rollout")).toBeUndefined();
});

test("an input that leaves demand unserved is the largest risk, although it costs no more", () => {
  // TCP/NC's users are active 91 % of the time, on stations that are there already.
  const parts = {
    protocols: ["tcp-nc"],
    traffic: { requestsPerUserPerSecond: 0.105 },
    areas: [{ existingStations: 50 }],
    budget: {},
  };
  expect(slide(parts, "risks").headline).toMatch(
    /^The largest risk is .*, TCP\/NC leaves up to 1\d\.\d % of demand unserved\.$/,
  );
});

test("existing stations and needed ones never share a name", () => {
  const { slides } = buildReport(exampleScenario("region"), "");
  expect(JSON.stringify(slides)).not.toMatch(/stations today/i);
});

test("a deck goes from the decision to what it rests on, and ends with its appendix", () => {
  const { slides } = buildReport(exampleScenario("region"), "");
  expect([...new Set(slides.map(({ topic }) => topic))]).toEqual([
    "Capacity plan",
    "The decision",
    "Why now",
    "Where",
    "The programme",
    "The options",
    "What it rests on",
    "Warnings",
    "Appendix: need today",
    "Appendix: assumptions",
  ]);
  expect(slides.find(({ topic }) => topic === "Where").body.kind).toBe("map");
});

test("no headline puts forward a protocol other than the recommended one", () => {
  // TCP/NC needs the fewest stations today, but its price makes BBR the cheaper over the years.
  const parts = { ...exampleScenario("region"), whatIf: undefined, adoption: { bbr: 0.7 } };
  parts.sizing = { ...parts.sizing, loadSpread: undefined };
  parts.budget = { ...parts.budget, protocolCosts: { "tcp-nc": { oneOff: 3e7 } } };
  const { verdict, budgetVerdict } = planWith(parts);
  expect([verdict.recommended, budgetVerdict.recommended]).toEqual(["tcp-nc", "bbr"]);
  expect(buildReport(scenarioWith(parts), "").slides.filter(({ headline }) => headline.includes("TCP/NC"))).toEqual([]);
});

test("the appendix leaves out what played no part, and says that a rival is taken to be free", () => {
  const listed = (parts) => Object.fromEntries(listAssumptions(costed(scenarioWith(parts))));
  const plain = listed({ protocols: ["cubic", "bbr"], station: { coverageKm2: 5 } });
  for (const label of ["Redundancy", "Coding model", "Connection length", "Station coverage", "Busy hour"])
    expect(plain).not.toHaveProperty(label);
  expect(plain).toMatchObject({ Loss: "1 %", "Most active users": "200", "Adopting BBR": "free" });
  expect(listed({ station: { coverageKm2: 5 }, areas: [{ areaKm2: 50 }] })).toMatchObject({
    Redundancy: "Minimum",
    "Packet size": "1,000 bytes",
    "Station coverage": "5 km²",
  });
});

test("the appendix gives each step's technology, lead time and needs", () => {
  const upgrades = [
    { name: "Antennas", capacityFactor: 1.3, capex: 1, technology: "lte", leadYears: 1 },
    { name: "Sectors", capacityFactor: 1.5, capex: 1 },
    { name: "Software", capacityFactor: 1.1, capex: 1, needs: [] },
  ];
  expect(Object.fromEntries(listAssumptions(costed(scenarioWith({ upgrades }))))).toMatchObject({
    Antennas: "capacity × 1.3 on LTE carriers, takes 1 year",
    Sectors: "capacity × 1.5, needs “Antennas”",
    Software: "capacity × 1.1",
  });
});

test("a plan that does not say when it starts takes the year that it is given, and else the present one", () => {
  const span = (parts, year) => buildReport(scenarioWith(parts), "", { thisYear: year }).slides[0].text;
  expect([span({}, 2024), span({ budget: { startYear: 2030 } }, 2024)]).toEqual([
    "Town, 2024 to 2033",
    "Town, 2030 to 2039",
  ]);
  expect(span({})).toContain(`${new Date().getFullYear()} to`);
});
