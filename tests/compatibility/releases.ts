import { setTimeout } from "node:timers/promises";
import { BIN, startServer } from "../support/command";
import { steadied } from "./answers";
import type { Questions } from "./asking";
import { FIRST_QUESTIONS } from "./first-questions";
import { SECOND_QUESTIONS } from "./second-questions";

export interface Release {
  /** Its folder in `tests/fixtures`. */
  name: string;
  questions: Questions;
  answersFile: string;
  correctionsFile: string;
}

const release = (name: string, questions: Questions): Release => ({
  name,
  questions,
  answersFile: `tests/fixtures/${name}/answers.json.gz`,
  correctionsFile: `tests/fixtures/${name}/corrections.json`,
});

export const FIRST_RELEASE = release("version-1", FIRST_QUESTIONS);
export const SECOND_RELEASE = release("release-2", SECOND_QUESTIONS);
export const RELEASES = [FIRST_RELEASE, SECOND_RELEASE];

/** Starts a build's server, so that the build can be asked a release's questions. */
export async function startAsking({ questions }: Release, bin = BIN) {
  const server = await startServer({ bin });
  const ask = async (question: string) => {
    // A command blocks this process. The pause lets `fetch` notice a connection that the server closed meanwhile.
    await setTimeout(5);
    return steadied(await questions[question]({ bin, server }));
  };
  const askAll = async () => {
    const answers = {};
    for (const question in questions) answers[question] = await ask(question);
    return answers;
  };
  return { ask, askAll, stop: server.stop };
}
