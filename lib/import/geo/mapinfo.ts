import Papa from "papaparse";
import { InputError } from "@/lib/common/input-error";
import { declaredEncoding } from "@/lib/import/file/code-page";
import { orDamaged } from "@/lib/import/file/damaged";
import { decodeText } from "@/lib/import/file/decode";
import { tooManyRows, type Grid } from "@/lib/import/file/grid";
import type { Wanted } from "@/lib/import/file/wanted";
import { pluralise } from "@/lib/narrative/format";
import { featureGrid } from "./features";
import { mapinfoObjects } from "./mapinfo-objects";
import { mapinfoProjection } from "./mapinfo-system";

const NUMBER_TYPES = /^(integer|smallint|largeint|float|decimal)/i;

/** MapInfo's interchange format: shapes and headers in the `.mif`, and a row for each shape in the `.mid`. */
export function readMapinfo(mif: Uint8Array, mid: Uint8Array, wanted: Wanted): Grid {
  const charset = /^\s*Charset\s+"(.*?)"/im.exec(Buffer.from(mif.subarray(0, 1000)).toString("latin1"))?.[1];
  const encoding = declaredEncoding(Buffer.concat([mid, mif]), charset === "Neutral" ? undefined : charset, wanted);
  const [text, table] = [mif, mid].map((bytes) => decodeText(bytes, encoding).text);
  return orDamaged("MIF", () => {
    const { index, 0: heading, 1: count } = /^[ \t]*Columns[ \t]+(\d+)/im.exec(text)!;
    const [before, rest] = [text.slice(0, index), text.slice(index + heading.length)];
    const lines = new RegExp(`^(?:\\s*\\S.*\\n){${count}}`).exec(rest)![0];
    const columns = [...lines.matchAll(/("[^"]*"|\S+)[ \t]+(\S.*)/g)].map(([, header, type]) => ({
      header: header.replaceAll('"', ""),
      isNumber: NUMBER_TYPES.test(type),
    }));
    const clause = (name: string): string | undefined =>
      new RegExp(`^[ \\t]*${name}\\s+(.*(?:\\n[ \\t]*(?:[-\\d,"]|Projection|Affine).*)*)`, "im").exec(before)?.[1];
    const [xTimes, yTimes, xPlus = 0, yPlus = 0] =
      clause("Transform")
        ?.trim()
        .split(/[\s,]+/)
        .map(Number) ?? [];
    const objects = mapinfoObjects(rest.slice(lines.length), (x, y) => [
      x * (xTimes || 1) + xPlus,
      y * (yTimes || 1) + yPlus,
    ]);
    if (objects.length > wanted.mostRows) throw tooManyRows(wanted.mostRows);
    const delimiter = /"(.+?)"/.exec(clause("Delimiter") ?? "")?.[1].replace("\\t", "\t") ?? "\t";
    const rows = Papa.parse<string[]>(table, { delimiter, newline: "\n" }).data;
    while (rows.length > objects.length && rows.at(-1)!.join("").trim() === "") rows.pop();
    if (rows.length !== objects.length)
      throw new InputError(
        `The .mif has ${pluralise(objects.length, "shape")}, but the .mid has ${pluralise(rows.length, "row")}.`,
      );
    const features = rows.map((cells, row) => {
      if (cells.length !== columns.length)
        throw new InputError(
          `Row ${row + 1} of the .mid has ${pluralise(cells.length, "cell")}, but the .mif names ${pluralise(columns.length, "column")}.`,
        );
      const values = columns.map(({ header, isNumber }, column) => {
        const cell = cells[column].trim();
        return [header, isNumber && cell !== "" && Number.isFinite(Number(cell)) ? Number(cell) : cell];
      });
      return { geometry: objects[row], properties: Object.fromEntries(values) };
    });
    return featureGrid(features, wanted.mostRows, mapinfoProjection(clause("CoordSys")?.trim() ?? ""));
  });
}
