import { inflateSync } from "node:zlib";
import { getDecoder, type GeoTIFFImage } from "geotiff";
import { InputError } from "@/lib/common/input-error";
import { unpackBits, unpackLzw } from "./tiff-compression";

type Unpack = (packed: Uint8Array, size: number) => Uint8Array;

const inflate: Unpack = (packed, size) => new Uint8Array(inflateSync(packed, { maxOutputLength: size }));
const UNPACKERS: Record<number, Unpack | undefined> = { 5: unpackLzw, 8: inflate, 32773: unpackBits, 32946: inflate };

/** None, LERC and Zstandard. */
const LEFT_TO_LIBRARY = [1, 34887, 50000];

const [DIFFERENCES, BYTE_PLANES] = [2, 3];

/**
 * Unpacks a tile or a strip. The library undoes a predictor wrongly in big-endian files and not at all for 64 bits, and
 * its unpacking has no bound, so that a damaged LZW stream ends the process. Those are done here.
 */
export async function blockDecoder(
  image: GeoTIFFImage,
): Promise<{ decode(block: ArrayBuffer): Promise<ArrayBufferLike> }> {
  const { fileDirectory: tags, littleEndian, planarConfiguration } = image;
  const [compression = 1, predictor] = [await tags.loadValue("Compression"), await tags.loadValue("Predictor")];
  const unpack = UNPACKERS[compression];
  if (!unpack && !LEFT_TO_LIBRARY.includes(compression))
    throw new InputError(
      `The GeoTIFF is compressed in a way that cannot be read (method ${compression}). Save it with Deflate or LZW.`,
    );
  const [tileWidth, tileHeight, size] = [image.getTileWidth(), image.getTileHeight(), image.getSampleByteSize(0)];
  const bands = planarConfiguration === 1 ? image.getSamplesPerPixel() : 1;
  const rowBytes = tileWidth * bands * size;
  const library = await getDecoder(compression, {
    ...{ tileWidth, tileHeight, planarConfiguration, predictor: 1, bitsPerSample: [image.getBitsPerSample()] },
    ...{ LercParameters: await tags.loadValue("LercParameters") },
  });
  return {
    async decode(block) {
      const bytes = unpack
        ? unpack(new Uint8Array(block), rowBytes * tileHeight)
        : new Uint8Array((await library.decode(block)) as ArrayBuffer);
      const undo = predictor === DIFFERENCES ? addUpSamples : predictor === BYTE_PLANES ? joinPlanes : undefined;
      for (let start = 0; undo && start < bytes.length; start += rowBytes)
        undo(bytes.subarray(start, start + rowBytes), size, bands, littleEndian);
      return bytes.buffer;
    },
  };
}

/** Each sample is stored less the one before it. They are added byte by byte, which suits any size and either order. */
function addUpSamples(row: Uint8Array, size: number, bands: number, littleEndian: boolean): void {
  const stride = size * bands;
  for (let sample = stride; sample < row.length; sample += size) {
    for (let place = 0, sum = 0; place < size; place++) {
      const at = sample + (littleEndian ? place : size - 1 - place);
      row[at] = sum = (sum >> 8) + row[at] + row[at - stride];
    }
  }
}

/** A row of floats is stored as all their highest bytes, then the next and so on, each less the one before it. */
function joinPlanes(row: Uint8Array, size: number, bands: number, littleEndian: boolean): void {
  for (let at = bands; at < row.length; at++) row[at] += row[at - bands];
  const [planes, samples] = [row.slice(), row.length / size];
  for (let plane = 0; plane < size; plane++) {
    const place = littleEndian ? size - 1 - plane : plane;
    for (let sample = 0; sample < samples; sample++) row[sample * size + place] = planes[plane * samples + sample];
  }
}
