import { InputError } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { countWork } from "@/lib/common/meter";
import { jsonPieces } from "@/lib/common/payload";
import { parseScenario, type Scenario } from "./scenario";

/** Kept free for what a request puts around a scenario, such as its id and revision. */
const BYTES_AROUND = 1000;

/** Indents can make a file ten times as long, so only a short one gets them. */
const MOST_INDENTED_LENGTH = 200_000;

/** The text of a scenario's file, in pieces. */
export function scenarioFile(scenario: Scenario): string[] {
  const pieces = [...jsonPieces(scenario)];
  const isShort = pieces[0].length <= MOST_INDENTED_LENGTH && !scenario.boundaries?.length && !scenario.tiles?.length;
  return isShort ? [JSON.stringify(scenario, null, 2), "\n"] : [...pieces, "\n"];
}

/** Refuses a scenario that was made in code, before it replaces anything, if its file would be refused. */
export function checkReadsBack(scenario: Scenario): void {
  let bytes = 0;
  for (const piece of jsonPieces(scenario)) {
    countWork(piece.length);
    checkScenarioBytes((bytes += Buffer.byteLength(piece)));
  }
  parseScenario(scenario);
}

/** `bytes` is the length of the scenario's JSON, with its defaults filled in and no indents. */
export function checkScenarioBytes(bytes: number): void {
  if (bytes + BYTES_AROUND > LIMITS.scenarioBytes)
    throw new InputError(
      `The scenario would be larger than the limit of ${LIMITS.scenarioBytes / 1e6} MB. Split it into regions, or leave out columns or counters.`,
      413,
    );
}
