import { deflateSync } from "node:zlib";

export type Rgb = [red: number, green: number, blue: number];

/** Row by row: one byte for each pixel if there is a palette, and else three. */
export interface Bitmap {
  width: number;
  height: number;
  pixels: Uint8Array;
  palette?: Rgb[];
}

export function rgbOf(colour: string): Rgb {
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16)) as Rgb;
}

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const COLOUR_TYPE = { rgb: 2, palette: 3 };

/** Node has its own only from version 22. */
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.alloc(12 + data.length);
  bytes.writeUInt32BE(data.length);
  bytes.write(type, 4, "latin1");
  bytes.set(data, 8);
  let crc = -1;
  for (let at = 4; at < 8 + data.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  bytes.writeInt32BE(~crc, 8 + data.length);
  return bytes;
}

/** It compresses lightly, since a slider waits for it. */
export function writePng({ width, height, pixels, palette }: Bitmap): Buffer {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, COLOUR_TYPE[palette ? "palette" : "rgb"], 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const rowBytes = pixels.length / height;
  // Each row starts with a zero, for no filter.
  const rows = new Uint8Array(pixels.length + height);
  for (let row = 0; row < height; row++)
    rows.set(pixels.subarray(row * rowBytes, (row + 1) * rowBytes), row * (rowBytes + 1) + 1);
  return Buffer.concat([
    SIGNATURE,
    chunk("IHDR", header),
    ...(palette ? [chunk("PLTE", Uint8Array.from(palette.flat()))] : []),
    chunk("IDAT", deflateSync(rows, { level: 2 })),
    chunk("IEND", new Uint8Array()),
  ]);
}

export function pngUrl(bitmap: Bitmap): string {
  return `data:image/png;base64,${writePng(bitmap).toString("base64")}`;
}
