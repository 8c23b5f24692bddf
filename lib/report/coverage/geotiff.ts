import type { Grid } from "@/lib/models/ground/grid";

/** TIFF's types of value, each with its code and its size in bytes. */
const TYPES = { ascii: [2, 1], short: [3, 2], long: [4, 4], double: [12, 8] } as const;

type Entry = [tag: number, type: keyof typeof TYPES, values: readonly number[]];

const HEADER_BYTES = 8;
const ENTRY_BYTES = 12;

/** Version 1.1.0 with three keys: geographic, a pixel is an area, and WGS 84. */
const GEO_KEYS = [1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 1, 2048, 0, 1, 4326];

const ascii = (text: string): number[] => [...Buffer.from(`${text}\0`)];

/** One band of 32-bit floats in longitude and latitude, with NaN for no data. The values come first, and then the tags. */
export function writeGeotiff(grid: Grid, description: string): Uint8Array {
  const { west, north, cellLongitude, cellLatitude, columns, rows, values } = grid;
  const entries: Entry[] = [
    [256, "long", [columns]],
    [257, "long", [rows]],
    [258, "short", [32]], // Bits in a sample
    [259, "short", [1]], // Not compressed
    [262, "short", [1]], // Zero is black
    [270, "ascii", ascii(description)],
    [273, "long", [HEADER_BYTES]], // Where the one strip starts
    [277, "short", [1]], // Samples in a pixel
    [278, "long", [rows]], // Rows in the strip
    [279, "long", [values.byteLength]],
    [339, "short", [3]], // Floating point
    [33550, "double", [cellLongitude, cellLatitude, 0]],
    [33922, "double", [0, 0, 0, west, north, 0]],
    [34735, "short", GEO_KEYS],
    [42113, "ascii", ascii("nan")], // GDAL's tag for no data
  ];
  const directory = HEADER_BYTES + values.byteLength;
  const sizeOf = ([, type, { length }]: Entry): number => 2 * Math.ceil((TYPES[type][1] * length) / 2);
  let end = directory + 2 + ENTRY_BYTES * entries.length + 4;
  const bytes = Buffer.alloc(entries.reduce((size, entry) => size + sizeOf(entry), end));
  bytes.write("II*\0", "latin1");
  bytes.writeUInt32LE(directory, 4);
  values.forEach((value, cell) => bytes.writeFloatLE(value, HEADER_BYTES + 4 * cell));
  bytes.writeUInt16LE(entries.length, directory);
  entries.forEach((entry, position) => {
    const [tag, type, numbers] = entry;
    const [[code, size], at] = [TYPES[type], directory + 2 + ENTRY_BYTES * position];
    bytes.writeUInt16LE(tag, at);
    bytes.writeUInt16LE(code, at + 2);
    bytes.writeUInt32LE(numbers.length, at + 4);
    // Up to four bytes lie in the entry itself.
    const start = sizeOf(entry) <= 4 ? at + 8 : end;
    if (start === end) {
      bytes.writeUInt32LE(start, at + 8);
      end += sizeOf(entry);
    }
    numbers.forEach((value, place) =>
      type === "double"
        ? bytes.writeDoubleLE(value, start + size * place)
        : bytes.writeUIntLE(value, start + size * place, size),
    );
  });
  return bytes.subarray(0, end);
}
