import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A folder for one run of the tests, in which their processes share the radio model's rows. */
export default function setup({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), "cellwise-rows-"));
  provide("rowsFolder", folder);
  return () => rmSync(folder, { recursive: true });
}
