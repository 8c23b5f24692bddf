import { GeoTIFF, type GeoTIFFImage } from "geotiff";
import { InputError, isInputError } from "@/lib/common/input-error";
import { formatBytes } from "@/lib/narrative/format";
import { hasHeightsInFeet, systemIn, type GeoKeys } from "./geo-keys";
import type { GridFile } from "./grid-file";
import type { Raster, Window } from "./raster";
import { blockDecoder } from "./tiff-blocks";

/** A tile or a strip is unpacked whole. */
const MOST_BLOCK_BYTES = 500e6;
const CELLS_AT_ONCE = 4e6;

const UNSIGNED = 1;
/** Of signed integers, and of floats. */
const BITS_BY_FORMAT: Record<number, number[] | undefined> = { 2: [8, 16, 32], 3: [16, 32, 64] };

/** The library's own errors say nothing to a planner. */
async function orDamaged<Result>(read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    throw isInputError(error) ? error : new InputError("The GeoTIFF is damaged or cut short, and cannot be read.");
  }
}

export function openGeoTiff(file: GridFile): Promise<Raster> {
  return orDamaged(async () => {
    const fetch = async (slices: { offset: number; length: number }[]): Promise<ArrayBuffer[]> =>
      slices.map(({ offset, length }) => file.read(offset, Math.min(length, MOST_BLOCK_BYTES)).buffer);
    const tiff = await GeoTIFF.fromSource({ fetch } as Parameters<typeof GeoTIFF.fromSource>[0]);
    // The library reads a list that it has put off as little-endian, whatever the file is.
    tiff.parser.eager = true;
    const image = await tiff.getImage();
    await checkLayout(image, file);
    const keys: GeoKeys = image.getGeoKeys() ?? {};
    const [ofFile, ofBand] = [await image.getGDALMetadata(), await image.getGDALMetadata(0)];
    const metadata = new Map(
      Object.entries({ ...ofFile, ...ofBand }).map(([key, text]) => [key.toUpperCase(), String(text)]),
    );
    const [scale, offset] = [Number(metadata.get("SCALE") ?? 1), Number(metadata.get("OFFSET") ?? 0)];
    const bands = image.getSamplesPerPixel();
    return {
      name: file.name,
      columns: image.getWidth(),
      rows: image.getHeight(),
      coordinatesAt: await georeference(image, keys),
      system: systemIn(keys),
      unit: metadata.get("UNITTYPE") ?? metadata.get("UNITS") ?? (hasHeightsInFeet(keys) ? "ft" : undefined),
      description: metadata.get("DESCRIPTION"),
      notes: [
        bands > 1 && `Only the first of ${bands} bands is read.`,
        (scale !== 1 || offset !== 0) &&
          `The values are multiplied by ${scale}${offset === 0 ? "" : `, and ${offset} is added`}, as the file says.`,
      ].filter((note) => note !== false),
      rowsOf: (window) => rowsIn(image, window, scale, offset),
    };
  });
}

async function checkLayout(image: GeoTIFFImage, { size }: GridFile): Promise<void> {
  const { fileDirectory: tags, isTiled } = image;
  if (image.getSamplesPerPixel() >= 3 && image.getBitsPerSample() <= 8)
    throw new InputError("The TIFF is a picture in colours, not a grid of values.");
  const [format, bits] = [image.getSampleFormat(), image.getBitsPerSample()];
  if (!(format === UNSIGNED ? bits <= 32 : BITS_BY_FORMAT[format]?.includes(bits)))
    throw new InputError(
      `The GeoTIFF's numbers, of ${bits} bits, are of a type that cannot be read. Save it as Float32.`,
    );
  const blockBytes = image.getTileWidth() * image.getTileHeight() * image.getBytesPerPixel();
  if (!(blockBytes > 0 && image.getWidth() > 0 && image.getHeight() > 0)) throw new Error("It has no cells.");
  if (blockBytes > MOST_BLOCK_BYTES)
    throw new InputError(
      `The GeoTIFF is stored in pieces of ${formatBytes(blockBytes)}, which are too large to unpack. Save it with tiles.`,
    );
  // Blocks are written in order, or else the one that is missing fails when it is read.
  const last =
    Math.ceil(image.getWidth() / image.getTileWidth()) * Math.ceil(image.getHeight() / image.getTileHeight()) - 1;
  const end =
    Number(await tags.loadValueIndexed(isTiled ? "TileOffsets" : "StripOffsets", last)) +
    Number(await tags.loadValueIndexed(isTiled ? "TileByteCounts" : "StripByteCounts", last));
  if (end > size)
    throw new InputError(`The GeoTIFF is cut short: it has ${formatBytes(size)} of at least ${formatBytes(end)}.`);
}

async function georeference({ fileDirectory: tags }: GeoTIFFImage, keys: GeoKeys): Promise<Raster["coordinatesAt"]> {
  const [matrix, tie, scale] = [
    await tags.loadValue("ModelTransformation"),
    await tags.loadValue("ModelTiepoint"),
    await tags.loadValue("ModelPixelScale"),
  ];
  // A file of points gives the middle of a cell where others give its corner.
  const half = keys.GTRasterTypeGeoKey === 2 ? 0.5 : 0;
  if (tie && scale)
    return (column, row) => [tie[3] + (column - half - tie[0]) * scale[0], tie[4] - (row - half - tie[1]) * scale[1]];
  if (!matrix) throw new InputError("The TIFF does not say where its cells lie. Save it as a GeoTIFF.");
  return (column, row) => [
    matrix[3] + (column - half) * matrix[0] + (row - half) * matrix[1],
    matrix[7] + (column - half) * matrix[4] + (row - half) * matrix[5],
  ];
}

/** Whole rows of blocks are read at once, so that none is unpacked twice. */
async function* rowsIn(
  image: GeoTIFFImage,
  window: Window,
  scale: number,
  offset: number,
): AsyncIterable<Float32Array> {
  const { left, right, bottom } = window;
  const [width, blockHeight] = [right - left, image.getTileHeight()];
  const height = blockHeight * Math.ceil(CELLS_AT_ONCE / (blockHeight * Math.max(width, image.getTileWidth())));
  const declared = image.getGDALNoData() ?? NaN;
  const noValue = image.getArrayForSample(0, 0) instanceof Float32Array ? Math.fround(declared) : declared;
  const decoder = await orDamaged(() => blockDecoder(image));
  const pool = { bindParameters: () => decoder } as never;
  const values = new Float32Array(width);
  for (let top = window.top, end; top < bottom; top = end) {
    end = Math.min(bottom, height * (Math.floor(top / height) + 1));
    const part = [left, top, right, end];
    const [cells] = await orDamaged(() => image.readRasters({ window: part, samples: [0], pool }));
    for (let start = 0; start < cells.length; start += width) {
      for (let cell = 0; cell < width; cell++)
        values[cell] = cells[start + cell] === noValue ? NaN : cells[start + cell] * scale + offset;
      yield values;
    }
  }
}
