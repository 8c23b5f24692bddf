import { describe, expect, test } from "vitest";
import { scratchFile } from "../support/command";
import { abridged, readAnswers } from "./answers";
import { accepting, breaks, REMOVED } from "./corrections";
import { readCorrections, writeCorrections } from "./corrections-file";
import { RELEASES } from "./releases";
import { lineOf, summaryOf } from "./review";

const RECORDED = {
  stations: 7,
  headline: "The town needs 7 stations.",
  warnings: ["The link is lossy."],
  builds: [{ year: 2027 }, { year: 2029 }],
  rule: { enum: ["mean", "pooled"] },
};

const correction = (path, value, question = "plan") => ({ reason: "The count was low.", question, path, value });
const breaksWith = (changes, corrections = []) => breaks("plan", RECORDED, { ...RECORDED, ...changes }, corrections);
const failures = (changes, corrections = []) => breaksWith(changes, corrections).map(({ kind, path }) => kind + path);

describe("the check", () => {
  test("passes a new name, a new choice and a rounding error", () => {
    const changes = { utilisation: 0.5, rule: { enum: ["throughput", "mean", "pooled"] }, stations: 7 + 1e-12 };
    expect(failures(changes)).toEqual([]);
  });

  test.each([
    ["a figure", ".stations", { stations: 8 }, 8, { stations: 9 }],
    ["a figure that becomes null", ".stations", { stations: null }, null, { stations: 0 }],
    ["a sentence", ".headline", { headline: "It needs 8." }, "It needs 8.", { headline: "It needs 9." }],
    ["a list of sentences", ".warnings", { warnings: [] }, [], { warnings: ["The link is slow."] }],
    ["a lost item", ".builds.1", { builds: [{ year: 2027 }] }, REMOVED, { builds: [{ year: 2027 }, null] }],
    [
      "a new item",
      ".builds.2",
      { builds: [...RECORDED.builds, { year: 2030 }] },
      { year: 2030 },
      { builds: [...RECORDED.builds, { year: 2031 }] },
    ],
  ])("passes %s only with the value that its correction names", (_, path, changes, value, otherChanges) => {
    const corrections = [correction(path, value)];
    expect(breaksWith(changes)).toMatchObject([{ path }]);
    expect(accepting([], breaksWith(changes), "The count was low.")).toEqual(corrections);
    expect(breaksWith(changes, corrections)).toEqual([]);
    expect(breaksWith(otherChanges, corrections)).toMatchObject([{ path, correctedTo: value }]);
  });

  test("fails a stale correction", () => {
    expect(failures({}, [correction(".stations", 8)])).toEqual(["stale.stations"]);
    expect(failures({}, [correction(".stations", 7)])).toEqual(["stale.stations"]);
    expect(failures({}, [correction(".nowhere", 8)])).toEqual(["stale.nowhere"]);
  });

  test("applies a correction to its own question only", () => {
    expect(failures({ stations: 8 }, [correction(".stations", 8, "simulate")])).toEqual(["changed.stations"]);
  });

  test.each([
    ["missing.stations", { stations: undefined }, correction(".stations", REMOVED)],
    ["retyped.stations", { stations: "7" }, correction(".stations", "7")],
    ["missing.builds.1.year", { builds: [{}, {}] }, correction(".builds.1.year", REMOVED)],
    ["missing.rule.enum", { rule: { enum: ["mean"] } }, correction(".rule.enum", ["mean"])],
  ])("fails %s, whatever a correction says", (failure, changes, each) => {
    expect(failures(changes, [each])).toContain(failure);
    expect(accepting([], breaksWith(changes), "It had to go.")).toEqual([]);
  });

  test("holds a long series to its length and both its ends", () => {
    const series = Array.from({ length: 100 }, (_, index) => index);
    const pathsOf = (answer) => breaks("plan", abridged(series), answer, []).map(({ path }) => path);
    expect(pathsOf(series)).toEqual([]);
    expect(pathsOf(series.with(0, -1).with(99, -1))).toEqual([".0", ".99"]);
    expect(pathsOf([...series, 100])).toEqual([".length"]);
  });
});

describe("recording", () => {
  test("gives each group its reason, moves a value that changes again, and drops what is stale", () => {
    const earlier = [correction(".stations", 8), correction(".headline", "It needs 8.")];
    const changes = { stations: 9, warnings: [] };
    const [stations, ...others] = breaksWith(changes, earlier);
    const corrections = accepting(accepting(earlier, [stations], "Sectors count."), others, "The warning was wrong.");
    expect(corrections).toEqual([
      { ...correction(".stations", 9), reason: "Sectors count." },
      { ...correction(".warnings", []), reason: "The warning was wrong." },
    ]);
    const file = scratchFile("corrections.json", {});
    writeCorrections(file, corrections);
    expect(breaksWith(changes, readCorrections(file))).toEqual([]);
  });

  test("shows the old value and the new, and sums up each field by its largest change", () => {
    const changes = { stations: 10, builds: [{ year: 2028 }, { year: 2039 }] };
    const found = breaksWith(changes, [correction(".stations", 8)]).map((each) => ({ ...each, release: "first" }));
    expect(lineOf(found[0])).toBe("first plan .stations: 7 → 8 → 10 (+25 %)");
    expect(summaryOf(found.slice(1))).toEqual([
      ".builds.*.year changed: 2 in 1 answer",
      "    first plan .builds.1.year: 2029 → 2039 (+0.493 %)",
    ]);
  });
});

/** A recorded answer with each abridged list at its full length again, and each number put through `change`. */
function rebuilt(value, change: (figure: number, path: string) => number, path = "") {
  if (typeof value === "number") return change(value, path);
  if (typeof value !== "object" || value === null) return value;
  const parts = Object.entries(value).map(([key, part]) => [
    key,
    key === "length" && typeof part === "number" ? part : rebuilt(part, change, `${path}.${key}`),
  ]);
  return Object.assign(typeof value.length === "number" ? [] : {}, Object.fromEntries(parts));
}

test.each(RELEASES)("no number recorded in $name can drift by a millionth, corrected or not", (release) => {
  const corrections = readCorrections(release.correctionsFile);
  for (const [question, recorded] of Object.entries(readAnswers(release.answersFile))) {
    const ofQuestion = corrections.filter((each) => each.question === question);
    const correctedAt = new Map(ofQuestion.map(({ path, value }) => [path, value]));
    const drifted: string[] = [];
    const answer = rebuilt(recorded, (figure, path) => {
      const corrected = correctedAt.get(path);
      const expected = typeof corrected === "number" ? corrected : figure;
      // A schema's set of numbers fails as a whole.
      drifted.push(path.replace(/(?<=\.enum)\.\d+$/, ""));
      return expected + 1e-6 * Math.max(Math.abs(expected), 1e-3);
    });
    const failed = new Set(breaks(question, recorded, answer, corrections).map(({ path }) => path));
    expect(
      drifted.filter((path) => !failed.has(path)),
      question,
    ).toEqual([]);
  }
});
