import { InputError } from "@/lib/common/input-error";
import { checkFile } from "@/lib/import/file/signature";
import { archiveOpener } from "./archives";
import { isEsriAscii, openEsriAscii } from "./esri-ascii";
import { baseName, startOf, type GridFile } from "./grid-file";
import { hasHgtSize, openHgt } from "./hgt";
import { naming, type Raster } from "./raster";

const TIFF = /^(II[*+]\0|MM\0[*+])/;
const MOST_PRJ_BYTES = 20_000;

const isPrj = ({ name }: GridFile): boolean => /\.prj$/i.test(name);
const stemOf = ({ name }: { name: string }): string =>
  baseName(name)
    .replace(/\.\w+$/, "")
    .toLowerCase();

/** The grids in some files. Where `mayBeTable`, one file that is no grid gives none; otherwise it is refused. */
export async function openRasters(files: readonly GridFile[], mayBeTable: boolean): Promise<Raster[]> {
  const partsOf = archiveOpener();
  const [rasters, systems]: [Raster[], GridFile[]] = [[], []];
  for (const file of files) {
    await naming(files.length > 1 ? file.name : undefined, async () => {
      const parts = partsOf(file);
      systems.push(...parts.filter(isPrj));
      const before = rasters.length;
      for (const part of parts.filter((each) => !isPrj(each))) {
        const raster = await naming(parts.length > 1 ? part.name : undefined, () => openRaster(part));
        if (raster) rasters.push(raster);
        else if (parts.length > 1) refuseOther(part);
      }
      const isAlone = files.length === 1;
      if (rasters.length === before && (isAlone ? !mayBeTable : !isPrj(file))) refuseOther(parts[0] ?? file);
    });
  }
  if (rasters.length === 0 && files.length > 1) refuseOther(files[0]);
  return rasters.map((raster) => {
    const prj = systems.find((each) => stemOf(each) === stemOf(raster)) ?? (systems.length === 1 && systems[0]);
    return prj && !raster.system ? withPrj(raster, startOf(prj, MOST_PRJ_BYTES)) : raster;
  });
}

async function openRaster(file: GridFile): Promise<Raster | undefined> {
  if (/\.hgt$/i.test(file.name)) return openHgt(file);
  // Loaded on demand: the library is large.
  if (TIFF.test(startOf(file, 4))) return (await import("./geotiff")).openGeoTiff(file);
  if (isEsriAscii(file)) return openEsriAscii(file);
  return hasHgtSize(file) && startOf(file, 1000).includes("\0") ? openHgt(file) : undefined;
}

function refuseOther(file: GridFile): never {
  checkFile(file.read(0, 100));
  throw new InputError(
    "The file is not a GeoTIFF, an SRTM tile (.hgt) or an ESRI ASCII grid, nor an archive of those.",
  );
}

/** Esri writes the system of the heights after that of the positions. */
function withPrj(raster: Raster, text: string): Raster {
  const [definition, vertical = ""] = text.replace(/^\xef\xbb\xbf/, "").split(/,\s*VERTCS(?=\[)/);
  return {
    ...raster,
    system: { definition: definition.trim() },
    unit: raster.unit ?? /UNIT\["([^"]+)/.exec(vertical)?.[1],
  };
}
