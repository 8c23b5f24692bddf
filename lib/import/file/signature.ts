import { InputError } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";

const OTHER_KINDS: [RegExp, string][] = [
  [/^%PDF/, "a PDF"],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, "a picture"],
  [/^(\x1f\x8b|7z\xbc\xaf|Rar!\x1a)/, "a compressed archive; unpack it first"],
  [/^SQLite format 3(?![^]{53}GP(KG|1[01]))/, "a database that is not a GeoPackage"],
  [
    /^(\xef\xbb\xbf)?\s*Version +\d+\s+(Charset|Delimiter|CoordSys|Columns)\s/i,
    "one part of a MapInfo table; zip the .mif and .mid together",
  ],
  [/^!table\s+!version/i, "one part of a MapInfo table; export it as MIF, and zip the .mif and .mid together"],
  [/^\0\0\x27\x0a/, "one part of a shapefile; zip the .shp, .dbf and .prj together"],
  [/^(\xef\xbb\xbf)?\s*<(!doctype html|html)/i, "a web page"],
];

/** Refuses, from its size and first bytes, a file that cannot be read. */
export function checkFile(bytes: Uint8Array, mostBytes?: number): void {
  checkSize(bytes.length, mostBytes);
  if (bytes.length === 0) throw new InputError("The file is empty.");
  const start = Buffer.from(bytes.subarray(0, 72)).toString("latin1");
  const kind = OTHER_KINDS.find(([signature]) => signature.test(start))?.[1];
  if (kind) throw new InputError(`The file is ${kind}.`);
}

export function checkSize(bytes: number, mostBytes: number = LIMITS.bytes): void {
  if (bytes > mostBytes) throw new InputError(`The file is larger than the limit of ${mostBytes / 1e6} MB.`, 413);
}

export function isSqlite(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.subarray(0, 15)).toString("latin1") === "SQLite format 3";
}

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;
}

/** The container of Office 97, and of a newer workbook that has a password. */
export function isOldOffice(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.subarray(0, 4)).toString("hex") === "d0cf11e0";
}
