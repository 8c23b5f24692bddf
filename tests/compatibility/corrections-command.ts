// `npm run corrections`: shows how this build's answers differ from the releases', and records what is deliberate.
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { program } from "commander";
import { ensureBuilt, fingerprint } from "../../scripts/steps.mjs";
import { readAnswers, writeAnswers } from "./answers";
import { accepting, breaks, isCorrectable } from "./corrections";
import { readCorrections, writeCorrections } from "./corrections-file";
import { RELEASES, startAsking, type Release } from "./releases";
import { labelOf, lineOf, summaryOf, type ReleaseBreak } from "./review";

const CACHE = "node_modules/.cache/cellwise";

const options = program
  .name("npm run corrections --")
  .description(
    "Shows how the answers differ from those of the releases. It ends with status 1 while any break is left.",
  )
  .option("--only <pattern>", 'a regular expression for labels such as "version-1 plan urban .protocols.0.stations"')
  .option("--each", "list every value, in place of a summary by field")
  .option("--reason <sentence>", "record the new values as corrections, with this reason")
  .option("--prune", "drop the stale corrections")
  .option("--no-build", "use dist/ as it is, for instance after `npm run build -- --no-pages`")
  .parse()
  .opts();
if (options.reason?.trim() === "") program.error("A correction needs a reason.");
const only = new RegExp(options.only ?? "");

/** Asking takes a minute, so the answers are kept until the build or the questions change. */
async function presentAnswers(release: Release) {
  const bundles = readdirSync("dist").filter((name) => name.endsWith(".mjs"));
  const fixtures = readdirSync(`tests/fixtures/${release.name}`).filter((name) => name !== "corrections.json");
  const key = fingerprint([
    ...bundles.map((name) => `dist/${name}`),
    ...fixtures.map((name) => `tests/fixtures/${release.name}/${name}`),
    "tests/compatibility",
    "tests/support",
  ]);
  const file = `${CACHE}/${release.name}.json.gz`;
  const kept = existsSync(file) && readAnswers(file);
  if (kept && kept.key === key) return kept.answers;

  console.error(`Asking the questions of ${release.name}.`);
  const { askAll, stop } = await startAsking(release);
  const answers = await askAll().finally(stop);
  mkdirSync(CACHE, { recursive: true });
  writeAnswers(file, { key, answers });
  return answers;
}

async function breaksOf(release: Release): Promise<ReleaseBreak[]> {
  const [answers, corrections] = [await presentAnswers(release), readCorrections(release.correctionsFile)];
  return Object.entries(readAnswers(release.answersFile))
    .flatMap(([question, recorded]) => breaks(question, recorded, answers[question], corrections))
    .map((each) => ({ ...each, release: release.name }));
}

const isChosen = (each: ReleaseBreak): boolean => only.test(labelOf(each));
const isAccepted = (each: ReleaseBreak): boolean =>
  isChosen(each) && (each.kind === "stale" ? options.prune : options.reason && isCorrectable(each));

if (options.build) ensureBuilt();
const found: ReleaseBreak[] = [];
for (const release of RELEASES) found.push(...(await breaksOf(release)));

const accepted = found.filter(isAccepted);
for (const { name, correctionsFile } of RELEASES) {
  const ofRelease = accepted.filter(({ release }) => release === name);
  if (ofRelease.length > 0)
    writeCorrections(correctionsFile, accepting(readCorrections(correctionsFile), ofRelease, options.reason));
}

const shown = options.reason || options.prune ? accepted : found.filter(isChosen);
for (const line of options.each ? shown.map(lineOf) : summaryOf(shown)) console.log(line);
const left = found.length - accepted.length;
console.log(`Shown: ${shown.length}. Accepted: ${accepted.length}. Breaks left in all: ${left}.`);
process.exitCode = left > 0 ? 1 : 0;
