import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

/** The files of an Office archive, by name. */
export type Parts = Record<string, Uint8Array>;

export const CONTENT_TYPES = "[Content_Types].xml";

/** Entries for folders are left out, since they are no parts. */
export function unpack(archive: Uint8Array): Parts {
  return unzipSync(archive, { filter: ({ name }) => !name.endsWith("/") });
}

/** Declares only the parts that are there. The library declares a slide master for every slide, and writes one. */
export function pack(parts: Parts): Uint8Array {
  const types = strFromU8(parts[CONTENT_TYPES]).replace(
    /<Override PartName="\/([^"]*)"[^>]*>/g,
    (override, name: string) => (name in parts ? override : ""),
  );
  return zipSync({ ...parts, [CONTENT_TYPES]: strToU8(types) });
}

export function rewrite(parts: Parts, name: string, change: (xml: string) => string): void {
  parts[name] = strToU8(change(strFromU8(parts[name])));
}
