import { closeSync, existsSync, openSync, readSync } from "node:fs";
import { stat } from "node:fs/promises";
import { InputError } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { fileInMemory, type GridFile } from "@/lib/import/grids/grid-file";
import { fileError, readBytes } from "./files";

/** Files that are read where they lie, each with the .prj beside it if it has one. */
export function gridFiles(paths: readonly string[]): Promise<GridFile[]> {
  const beside = paths
    .filter((path) => /\.(asc|txt|grd|tiff?)$/i.test(path))
    .flatMap((path) => [".prj", ".PRJ"].map((ending) => path.replace(/\.\w+$/, ending)).find(existsSync) ?? []);
  return Promise.all([...new Set([...paths, ...beside])].map(gridFile));
}

async function gridFile(path: string): Promise<GridFile> {
  const found =
    path === "-" ? undefined : await stat(path).catch((error) => Promise.reject(fileError("read", path, error)));
  // A pipe can be read only once, and from its start.
  if (!found?.isFile()) return fileInMemory(path === "-" ? "" : path, await readBytes(path, LIMITS.gridUploadBytes));
  const { size } = found;
  if (size > LIMITS.gridBytes)
    throw new InputError(`${path}: The file is larger than the limit of ${LIMITS.gridBytes / 1e9} GB.`);
  return {
    name: path,
    size,
    read: (offset, length) => readPart(path, offset, Math.max(0, Math.min(length, size - offset))),
  };
}

/** The file is opened for each part, so that a thousand tiles need no thousand open files. */
function readPart(path: string, offset: number, length: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(length);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const read = length && readSync(descriptor, bytes, 0, length, offset);
    return read === length ? bytes : bytes.slice(0, read);
  } catch (error) {
    throw fileError("read", path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
