import { randomUUID } from "node:crypto";
import { createReadStream } from "node:fs";
import { access, constants, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { checkRoomToParse } from "@/lib/common/heap";
import { InputError, isInputError } from "@/lib/common/input-error";
import { parseJson } from "@/lib/common/json";
import { LIMITS } from "@/lib/common/limits";
import type { Source } from "@/lib/import/counters/row-stream";
import { decodeText } from "@/lib/import/file/decode";
import { checkFile, checkSize, isZip } from "@/lib/import/file/signature";
import { sumOf } from "@/lib/models/math/statistics";
import { parseScenario, type Scenario } from "@/lib/scenario/scenario";
import { showProgress, warn } from "./output";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  ENOSPC: "the disk is full",
  EFBIG: "it would be larger than this system allows",
  EACCES: "permission is denied",
};

export function fileError(action: string, path: string, error: unknown): InputError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new InputError(`Cannot ${action} ${path}: ${CAUSES[code] ?? message}.`);
}

/** `-` is standard input. Reading stops at the size limit. */
export async function readBytes(path: string, mostBytes?: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path, { highWaterMark: 1 << 20 })) {
      checkSize((size += chunk.length), mostBytes);
      chunks.push(chunk);
    }
  } catch (error) {
    throw isInputError(error) ? new InputError(`${path}: ${error.message}`) : fileError("read", path, error);
  }
  return Buffer.concat(chunks);
}

/** A file gets its name only once it is whole, so a failure leaves what was there before. */
export async function writeBytes(path: string, bytes: Uint8Array | Iterable<string>): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  const target = await realpath(path).catch(() => path);
  const partial = join(dirname(target), `.cellwise-${randomUUID()}`);
  try {
    // A pipe or a device, such as /dev/stdout, cannot be replaced.
    if (existing && !existing.isFile()) return await writeFile(path, bytes);
    if (existing) await access(path, constants.W_OK);
    await writeFile(partial, bytes, { mode: existing?.mode, flush: true });
    await rename(partial, target);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    throw fileError("write", path, error);
  }
}

/** Reads a JSON file through `parse`, naming the file in any refusal. */
export async function readJson<Parsed>(
  path: string,
  parse: (input: unknown) => Parsed,
  mostBytes?: number,
): Promise<Parsed> {
  const bytes = await readBytes(path, mostBytes);
  try {
    checkFile(bytes, mostBytes);
    return parse(jsonIn(bytes));
  } catch (error) {
    throw isInputError(error) ? new InputError(`${path}: ${error.message}`) : error;
  }
}

/** A function of its own, so that a long text is let go before its contents are checked. */
function jsonIn(bytes: Uint8Array): unknown {
  if (isZip(bytes)) throw new InputError("The file is a workbook or an archive, not JSON.");
  checkRoomToParse(bytes);
  const { text, note } = decodeText(bytes);
  if (note) warn(note.replace("choose another (--encoding)", "save it as UTF-8"));
  return parseJson(text, "The file");
}

export function readScenarioFile(path: string): Promise<Scenario> {
  return readJson(path, parseScenario, LIMITS.scenarioBytes);
}

/** Files that are read as they come, with progress over all of them. */
export async function streamFiles(paths: readonly string[]): Promise<Source[]> {
  const sizeOf = (path: string): Promise<number> =>
    stat(path).then(
      ({ size }) => size,
      (error: unknown) => (path === "-" ? 0 : Promise.reject(fileError("read", path, error))),
    );
  const sizes = await Promise.all(paths.map(sizeOf));
  const checkLimit = (bytes: number): void => {
    if (bytes > LIMITS.counterBytes)
      throw new InputError(`A file is larger than the limit of ${LIMITS.counterBytes / 1e9} GB.`);
  };
  sizes.forEach(checkLimit);
  const total = sumOf(sizes, (size) => size);
  let done = 0;
  async function* chunksOf(path: string): AsyncIterable<Uint8Array> {
    const before = done;
    try {
      for await (const chunk of path === "-" ? process.stdin : createReadStream(path, { highWaterMark: 1 << 18 })) {
        checkLimit((done += chunk.length) - before);
        showProgress(done / total);
        yield chunk;
      }
    } catch (error) {
      throw isInputError(error) ? error : fileError("read", path, error);
    }
  }
  return paths.map((name) => ({ name, chunks: chunksOf(name) }));
}
