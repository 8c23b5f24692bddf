import fc from "fast-check";
import { expect, test } from "vitest";
import { areaPlan } from "@/lib/analysis/plan/area-plan";
import { sizeAreas } from "@/lib/analysis/plan/sizing";
import { workingSteps } from "@/lib/narrative/plan/working";
import { layeredTown } from "../support/layers";
import { scenarioWith } from "../support/scenarios";

const figuresIn = (text) => (text.match(/\d[\d,]*(\.\d+)?/g) ?? []).map((each) => Number(each.replaceAll(",", "")));

/** What a planner with a calculator makes of a step's figures, by its name and the start of its formula. */
const SUMS = [
  [/^Coverage: \d/, ([nr, all, lte, onLte]) => (nr * all + lte * onLte) / 100],
  [/^Sector capacity: The smaller/, ([all, lte, percent]) => Math.min(all, (100 * lte) / percent)],
  [/^Sector capacity: \d/, ([megahertz, bits]) => megahertz * bits],
  [/^On all carriers/, ([megahertz, bits]) => megahertz * bits],
  [/^On the LTE layer/, ([megahertz, bits]) => megahertz * bits],
  [/^Between sites/, ([km2, hexagon, stations]) => Math.max(200, 1000 * Math.sqrt(km2 / (hexagon * stations)))],
  [/^Traffic to send: \d/, ([users, rate, megabytes, bits, overhead]) => users * rate * megabytes * bits * overhead],
  [/^Traffic elsewhere/, ([users, rate, megabytes, bits, overhead]) => users * rate * megabytes * bits * overhead],
  [/^At the busiest/, ([percent, mbps]) => (percent * mbps) / 100],
  [/^Stations.*: \S+ existing\./, ([existing]) => existing],
  [/^Stations.*: \S+ existing \+ \S+ where/, ([existing, inGaps]) => existing + inGaps],
  [/^Stations.*: .* alone\./, ([existing, beside]) => existing + beside],
  [/^Stations.*: .* alone \+/, ([existing, beside, _, inGaps]) => existing + beside + inGaps],
  [/^Stations: \S+ \+/, ([measured, elsewhere]) => measured + elsewhere],
  [/^Utilisation: \(/, ([measured, elsewhere, capacity]) => (100 * (measured + elsewhere)) / capacity],
  [/^Utilisation: \d/, ([mbps, ...capacity]) => capacity.reduce((percent, factor) => percent / factor, 100 * mbps)],
  [/^User speed/, ([alone, slowdown]) => alone / slowdown],
];

test("the working adds up with handsets, a blend, uneven load and counters for part of an area", () => {
  const unseen = new Set(SUMS.map(([pattern]) => pattern));
  fc.assert(
    fc.property(layeredTown, (parts) => {
      for (const { name, value, formula } of workingSteps(sizeAreas(scenarioWith(parts), "cubic"), 0)) {
        const [pattern, sum] = SUMS.find(([each]) => each.test(`${name}: ${formula}`)) ?? [];
        if (!sum) continue;
        unseen.delete(pattern);
        const shown = figuresIn(value)[0] * (value.endsWith(" km") ? 1000 : 1);
        // Counts are exact. Distances have two digits, shares one decimal, and each other figure three digits.
        const slack = name.startsWith("Stations") ? 0 : name === "Between sites" ? 0.05 * shown : 0.015 * shown + 0.05;
        expect(Math.abs(sum(figuresIn(formula)) - shown), `${name}: ${value} from ${formula}`).toBeLessThanOrEqual(
          slack,
        );
      }
    }),
    { numRuns: 500 },
  );
  expect([...unseen]).toEqual([]);
});

test("a limit is named only where the traffic asks for more stations than the area would have without any", () => {
  const seen = new Set();
  fc.assert(
    fc.property(layeredTown, (parts) => {
      const { existingStations } = parts.areas[0];
      const measured = parts.sites?.length ?? 0;
      fc.pre(existingStations > measured && (measured > 0 || parts.sizing.loadSpread !== undefined));
      const sizing = sizeAreas(scenarioWith(parts), "cubic");
      const { stations, bindingLimit } = areaPlan(sizing, 0);
      const [idle] = sizeAreas(scenarioWith({ ...parts, userScale: 0 }), "cubic").stations;
      seen.add(bindingLimit);
      if (stations > idle) expect(["utilisation", "targetSpeed"]).toContain(bindingLimit);
      else if (stations > existingStations) expect(bindingLimit).toBe("coverage");
      else if (bindingLimit !== "coverage")
        expect(workingSteps(sizing, 0).find(({ name }) => name === "Stations").formula).toMatch(
          /Set by existing stations\.$/,
        );
    }),
    { numRuns: 500 },
  );
  expect([...seen]).toEqual(expect.arrayContaining(["utilisation", "coverage", "existingStations"]));
});
