import fc from "fast-check";
import { sometimes } from "./arbitraries";

const anyTerms = fc.record({
  leadYears: fc.constantFrom(0, 0, 1, 2),
  needs: fc.constantFrom(undefined, [], [0]),
  technology: fc.constantFrom(undefined, undefined, "lte", "nr"),
});

/** Gives half of the scenarios what an operator's programme has: lead times, a menu, handsets and uneven load. */
export function withProgrammes(scenarios) {
  const fields = fc.record({
    stationLeadYears: fc.constantFrom(0, 1, 1, 1, 2, 3),
    nrShare: fc.constantFrom(undefined, 0.4),
    loadSpread: fc.constantFrom(undefined, undefined, undefined, 0.5),
    terms: fc.array(anyTerms, { minLength: 3, maxLength: 3 }),
  });
  return fc.tuple(scenarios, sometimes(fields)).map(([parts, given]) => {
    if (!given) return parts;
    const { stationLeadYears, nrShare, loadSpread, terms } = given;
    // Fitting an area's many classes of load to a capital limit takes too long for hundreds of scenarios.
    const isSpread =
      parts.sizing.rule === "throughput" &&
      (parts.budget.capitalLimitPerYear === undefined || parts.areas.every((area) => !(area.existingStations > 5)));
    return {
      ...parts,
      traffic: { ...parts.traffic, nrShare },
      sizing: { ...parts.sizing, loadSpread: isSpread ? loadSpread : undefined },
      budget: { ...parts.budget, stationLeadYears, nrShareGrowth: nrShare && 0.08 },
      upgrades: parts.upgrades?.map((step, place) => ({
        ...step,
        leadYears: terms[place].leadYears,
        needs: place > 0 ? terms[place].needs : undefined,
        technology: step.carriers ? undefined : terms[place].technology,
      })),
    };
  });
}
