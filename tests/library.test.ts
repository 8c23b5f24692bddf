import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as library from "@/lib/index";
import { exampleScenario } from "@/lib/scenario/examples";
import { cellwise, scratchFile } from "./support/command";

const scenario = exampleScenario("region");
const file = scratchFile("region.json", scenario);

test("the library promises four functions", () => {
  expect(Object.keys(library).sort()).toEqual(["coverage", "parseScenario", "plan", "simulate"]);
});

test.each([scenario, { version: 1 }])("plan gives the JSON of the command, case %#", (each) => {
  expect(library.plan(each)).toStrictEqual(cellwise(["plan", scratchFile("scenario.json", each), "--json"]).json());
});

test("simulate gives the JSON of the command, to the last digit", () => {
  expect(library.simulate(scenario, { protocol: "cubic", runs: 6 })).toStrictEqual(
    cellwise(["simulate", file, "--protocol", "cubic", "--runs", "6", "--json"]).json(),
  );
});

test("bad input is an InputError that names the field", () => {
  expect(() => library.plan({ version: 1, link: { lossRate: 5 } })).toThrow(
    expect.objectContaining({ name: "InputError", problems: [expect.objectContaining({ path: "link.lossRate" })] }),
  );
  expect(() => library.simulate(scenario, { protocol: "tcp", runs: 0 })).toThrow("runs: must be at least 1");
});

test("the reference's example runs, with nothing but the library's own file in reach", () => {
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync("docs/reference.md", "utf8"));
  const script = example.replace('"cellwise"', '"./dist/index.mjs"');
  const printed = execFileSync("node", ["--input-type=module", "-e", script], { encoding: "utf8" });
  expect(printed.trim().split("\n")).toEqual([...example.matchAll(/; \/\/ (.*)/g)].map(([, line]) => line));
  expect(readFileSync("dist/index.mjs", "utf8")).not.toMatch(/^import .* from "(?!node:)|\bimport\("/m);
});
