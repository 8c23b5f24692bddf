import { parseShp } from "shpjs";
import { InputError } from "@/lib/common/input-error";
import { orDamaged } from "@/lib/import/file/damaged";
import type { Grid } from "@/lib/import/file/grid";
import type { Wanted } from "@/lib/import/file/wanted";
import { pluralise } from "@/lib/narrative/format";
import { readDbf } from "./dbf";
import { featureGrid } from "./features";

interface ShapefileParts {
  shp: Uint8Array;
  dbf: Uint8Array;
  prj?: Uint8Array;
  cpg?: Uint8Array;
}

export function readShapefile({ shp, dbf, prj, cpg }: ShapefileParts, wanted: Wanted): Grid {
  const textOf = (part?: Uint8Array): string => new TextDecoder().decode(part).trim();
  return orDamaged("shapefile", () => {
    const rows = readDbf(dbf, textOf(cpg), wanted);
    const own = new Uint8Array(shp);
    if (new DataView(own.buffer).getUint32(24) * 2 > own.length) throw new RangeError("cut short");
    const shapes = parseShp(own);
    if (shapes.length !== rows.length)
      throw new InputError(
        `The shapefile has ${pluralise(shapes.length, "shape")} but ${pluralise(rows.length, "row")}.`,
      );
    const features = shapes.flatMap((geometry, row) => (rows[row] ? [{ geometry, properties: rows[row] }] : []));
    if (features.length < rows.length)
      wanted.notes.push(`Features that are marked as deleted are left out: ${rows.length - features.length} of them.`);
    return featureGrid(features, wanted.mostRows, textOf(prj) || undefined);
  });
}
