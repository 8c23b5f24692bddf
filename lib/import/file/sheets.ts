import { InputError } from "@/lib/common/input-error";
import { readJsonMap } from "@/lib/import/geo/geojson";
import { pluralise, shorten } from "@/lib/narrative/format";
import { unpackArchive } from "./archive";
import { decodeText } from "./decode";
import { readDelimited } from "./delimited";
import type { Sheet } from "./grid";
import { checkSize, isOldOffice, isSqlite, isZip } from "./signature";
import type { Wanted } from "./wanted";

const MAP_PARTS = /\.(shp|kml|geojson|topojson|gpkg|mif)$/i;
const TEXT_PARTS = /\.(csv|tsv|txt|json)$/i;
const READABLE_PARTS = /\.(xml|rels|csv|tsv|txt|(geo|topo)?json|kml|shp|dbf|prj|cpg|gpkg|mif|mid|tab)$/i;
const MOST_LAYERS = 30;

/** Every table in a file of any format. Readers are loaded on demand: their libraries are large, and most files are text. */
export async function readSheets(bytes: Uint8Array, wanted: Wanted): Promise<Sheet[]> {
  if (isOldOffice(bytes)) return (await import("./workbook")).readOldWorkbook(bytes);
  const sheets = await (isZip(bytes) ? readArchive(bytes, wanted) : readFile(bytes, wanted));
  if (sheets.length > 1 && sheets.some(({ layer }) => layer) && wanted.choices.sheet === undefined) {
    const listed = sheets.map(({ name, rows }) => `"${name}" with ${pluralise(rows.length, "feature")}`);
    wanted.notes.push(`Only one of the file's ${sheets.length} layers is read: ${shorten(listed.join(", "), 400)}.`);
  }
  return sheets;
}

async function readArchive(bytes: Uint8Array, wanted: Wanted): Promise<Sheet[]> {
  const parts = unpackArchive(bytes, READABLE_PARTS);
  const names = Object.keys(parts);
  if (names.some((name) => name.startsWith("xl/workbook")))
    return (await import("./workbook")).readWorkbook(parts, wanted.mostRows);

  const named = (pattern: RegExp): string[] => names.filter((name) => pattern.test(name));
  const files = named(MAP_PARTS);
  if (files.length === 0 && named(/\.tab$/i).length > 0 && named(/\.(csv|tsv|json)$/i).length === 0)
    throw new InputError("The archive holds a MapInfo table. Export it as MIF, and zip the .mif and .mid together.");
  // Geodata comes with notes and licences as text.
  if (files.length === 0) files.push(...named(TEXT_PARTS));
  if (files.length === 0)
    throw new InputError("The file is a zip archive or a document that holds no workbook, table, shapefile or KML.");
  if (files.length > MOST_LAYERS)
    throw new InputError(`The archive has more than the limit of ${MOST_LAYERS} tables or layers.`);
  const sheets: Sheet[] = [];
  for (const file of files) {
    const layers = await readPart(parts, file, wanted);
    const nameOf = ({ name }: Sheet): string => (!name ? file : files.length > 1 ? `${file}/${name}` : name);
    sheets.push(...layers.map((layer) => ({ ...layer, name: nameOf(layer) })));
  }
  return sheets;
}

/** A file of an archive, with those of its name that belong to it. */
async function readPart(parts: Record<string, Uint8Array>, name: string, wanted: Wanted): Promise<Sheet[]> {
  const beside = (extension: string): Uint8Array | undefined =>
    Object.entries(parts).find(([other]) => other.toLowerCase() === name.toLowerCase().slice(0, -3) + extension)?.[1];
  const table = (extension: string): Uint8Array => {
    const part = beside(extension);
    if (part) return part;
    throw new InputError(
      `The archive has "${shorten(name, 80)}" but not its .${extension}, which holds its names and figures.`,
    );
  };
  if (/\.shp$/i.test(name)) {
    const own = { shp: parts[name], dbf: table("dbf"), prj: beside("prj"), cpg: beside("cpg") };
    return [{ name: "", ...(await import("@/lib/import/geo/shapefile")).readShapefile(own, wanted) }];
  }
  if (!isSqlite(parts[name])) checkSize(parts[name].length);
  if (!/\.mif$/i.test(name)) return readFile(parts[name], wanted);
  return [{ name: "", ...(await import("@/lib/import/geo/mapinfo")).readMapinfo(parts[name], table("mid"), wanted) }];
}

async function readFile(bytes: Uint8Array, wanted: Wanted): Promise<Sheet[]> {
  if (isSqlite(bytes)) return (await import("@/lib/import/geo/geopackage")).readGeopackage(bytes, wanted);
  const { mostRows, choices, notes, fitOf } = wanted;
  const { text, note } = decodeText(bytes, choices.encoding);
  if (note) notes.push(note);
  if (/^\s*<[?!a-z]/i.test(text))
    return [{ name: "", ...(await import("@/lib/import/geo/kml")).readKml(text, wanted) }];
  if (/^\s*\{\s*["}]/.test(text)) return readJsonMap(text, mostRows);
  return [{ name: "", ...readDelimited(text, mostRows, fitOf, choices.delimiter) }];
}
