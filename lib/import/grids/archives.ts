import { gunzipSync } from "node:zlib";
import { unzipSync } from "fflate";
import { InputError } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { countWork } from "@/lib/common/meter";
import { orDamaged } from "@/lib/import/file/damaged";
import { isZip } from "@/lib/import/file/signature";
import { formatCount } from "@/lib/narrative/format";
import { fileInMemory, startOf, type GridFile } from "./grid-file";

const WANTED = /^(?!.*(^|\/)(__MACOSX|\._)).*\.(tiff?|hgt|asc|prj)$/is;
const MOST_PARTS = 1000;
const ARCHIVE = "archive, which may be cut short,";

/**
 * Gives the grids and .prj files in an archive, or the file itself if it is none. A part is unpacked when it is read, and
 * only the latest is kept, since a country's tiles would not fit in memory.
 */
export function archiveOpener(): (file: GridFile) => GridFile[] {
  let latest: { part: GridFile; unpacked: GridFile } | undefined;
  const partOf = (name: string, size: number, unpack: () => Uint8Array): GridFile => {
    if (size > LIMITS.unzippedBytes)
      throw new InputError(
        `The file unzips to more than the limit of ${LIMITS.unzippedBytes / 1e6} MB. Unpack it first.`,
        413,
      );
    const part: GridFile = {
      name,
      size,
      read(offset, length) {
        if (latest?.part !== part) latest = { part, unpacked: fileInMemory(name, orDamaged(ARCHIVE, whole)) };
        return latest.unpacked.read(offset, length);
      },
    };
    const whole = (): Uint8Array => {
      const bytes = unpack();
      if (bytes.length !== size) throw new Error("It is not as long as it says.");
      return bytes;
    };
    countWork(size / 5);
    return part;
  };

  return (file) => {
    const isGzip = startOf(file, 2) === "\x1f\x8b";
    if (!isGzip && !isZip(file.read(0, 4))) return [file];
    if (file.size > LIMITS.gridUploadBytes)
      throw new InputError(`An archive is limited to ${LIMITS.gridUploadBytes / 1e6} MB. Unpack it first.`, 413);
    const bytes = (): Uint8Array => file.read(0, file.size);
    if (isGzip) {
      const unpack = (): Uint8Array => gunzipSync(bytes(), { maxOutputLength: LIMITS.unzippedBytes });
      return [partOf(file.name.replace(/\.gz$/i, ""), orDamaged(ARCHIVE, unpack).length, unpack)];
    }
    return entriesIn(bytes()).map(({ name, originalSize }) =>
      partOf(name, originalSize, () => unzipSync(bytes(), { filter: (entry) => entry.name === name })[name]),
    );
  };
}

function entriesIn(archive: Uint8Array): { name: string; originalSize: number }[] {
  const entries: ReturnType<typeof entriesIn> = [];
  const list = (entry: (typeof entries)[number]): boolean => {
    if (WANTED.test(entry.name) && entries.push(entry) > MOST_PARTS)
      throw new InputError(`The archive has more than the limit of ${formatCount(MOST_PARTS)} grids.`);
    return false;
  };
  orDamaged(ARCHIVE, () => unzipSync(archive, { filter: list }));
  return entries;
}
