import { copyFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseScenario } from "@/lib/scenario/scenario";
import { cellwise } from "../support/command";
import { describeOnEachDatabase, SQLITE } from "../support/databases";
import { readAnswers } from "./answers";
import { EVERYTHING, IMPORTED, SPECTRUM } from "./second-scenarios";
import { storedContents } from "./stored-contents";

/** What users stored is theirs, so nothing here can be corrected. It may only gain names. */

const FOLDER = "tests/fixtures/release-2";
/** What `storedContents` gave when the second release itself opened its database. */
const RECORDED = readAnswers(`${FOLDER}/stored.json.gz`);
/** That release promised a link's visitor only areas, but gave sites too. Its links now keep the promise. */
const STORED = {
  ...RECORDED,
  scenarios: RECORDED.scenarios.map((history) => ({
    ...history,
    shares: history.shares.map((share) => ({ ...share, includesSites: false })),
    shared: history.shared.map((seen) => ({ ...seen, places: seen.places.filter(({ kind }) => kind === "area") })),
  })),
};

test.each([EVERYTHING, SPECTRUM, IMPORTED])("the second release's scenario $name opens whole", (scenario) => {
  expect(parseScenario(scenario)).toMatchObject(scenario);
});

test("the second release's database opens whole", async () => {
  const place = await SQLITE.create();
  copyFileSync(`${FOLDER}/cellwise.db`, `${place.data}/cellwise.db`);
  expect(await storedContents(place)).toMatchObject(STORED);
});

describeOnEachDatabase(({ create }) => {
  test("the second release's backup is restored whole", async () => {
    const place = await create();
    const restored = cellwise(["restore", `${FOLDER}/backup.jsonl.gz`, "--data", place.data, "--json"], place.env);
    expect(restored.json()).toMatchObject({ scenarios: 3, revisions: 5, links: 2, jobs: 3, members: 3 });
    expect(await storedContents(place)).toMatchObject(STORED);
  });
});
