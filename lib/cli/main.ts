#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { isInputError } from "@/lib/common/input-error";
import { packageVersion } from "@/lib/common/package-root";
import { hasErrorCode } from "@/lib/store/database";
import { addBackup } from "./backup";
import { addCoverage } from "./coverage";
import { addImport } from "./import";
import { addMember } from "./member";
import { addNetwork } from "./network";
import { warn } from "./output";
import { addPlan } from "./plan";
import { addQueue } from "./queue";
import { addRadio } from "./radio";
import { addReport } from "./report";
import { addServe } from "./serve";
import { addSimulate } from "./simulate";
import { addWorker } from "./worker";

const BAD_INPUT = 2;

const program = new Command("cellwise")
  .description("Capacity planning: bandwidth to goodput to base stations")
  .version(packageVersion())
  .exitOverride();
for (const add of [
  addServe,
  addPlan,
  addSimulate,
  addImport,
  addReport,
  addRadio,
  addCoverage,
  addQueue,
  addNetwork,
  addMember,
  addWorker,
  addBackup,
])
  add(program);

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on("error", (error) => process.exit(hasErrorCode(error, "EPIPE") ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? 0 : BAD_INPUT);
  if (!isInputError(error)) throw error;
  warn(error.message);
  process.stderr.write("", () => process.exit(BAD_INPUT));
}
