import { afterAll, expect, test } from "vitest";
import { abridged, readAnswers, writeAnswers } from "./answers";
import { breaks } from "./corrections";
import { readCorrections } from "./corrections-file";
import { startAsking, type Release } from "./releases";

const ADVICE = "If the change is deliberate, review and record it with `npm run corrections`";

/**
 * Declares a test for each question: the answer is the release's, or else the one that a correction names.
 *
 * @param releasedBin The `dist/cellwise.mjs` of the release itself. Given that, its answers are recorded anew.
 */
export async function pinRelease(release: Release, releasedBin?: string): Promise<void> {
  const { ask, askAll, stop } = await startAsking(release, releasedBin);
  afterAll(() => stop());
  if (releasedBin) writeAnswers(release.answersFile, abridged(await askAll()));
  const answers = readAnswers(release.answersFile);
  const corrections = releasedBin ? [] : readCorrections(release.correctionsFile);

  test("every question has a recorded answer, and every correction a question and a reason", () => {
    expect(Object.keys(answers).sort()).toEqual(Object.keys(release.questions).sort());
    expect(corrections.filter(({ question, reason }) => !(question in answers) || !reason.trim())).toEqual([]);
  });

  test.each(Object.keys(answers))("%s answers as it did, or as corrected", async (question) => {
    expect(breaks(question, answers[question], await ask(question), corrections), ADVICE).toEqual([]);
  });
}
