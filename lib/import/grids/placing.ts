import { InputError } from "@/lib/common/input-error";
import type { ImportChoices } from "@/lib/import/choices";
import type { Findings } from "@/lib/import/findings";
import type { Unproject } from "@/lib/import/geo/system";
import { PROJECTION_QUESTION } from "@/lib/import/places/shapes";
import { longitudeNear } from "@/lib/models/ground/grid";
import { enclosing, type Box } from "./box";
import { pointBox } from "./extent";
import { inverseOf, slopesAt, type Mapping } from "./mapping";
import { naming, type Raster, type RasterSystem } from "./raster";

/** A raster with its place on the earth. */
export interface Placed {
  raster: Raster;
  /** From columns and rows to longitude and latitude, and back. */
  degreesAt: Mapping;
  cellAt: Mapping;
  box: Box;
  /** Set if its columns follow meridians and its rows parallels, at even steps. */
  isInDegrees: boolean;
  /** Notes what is doubtful about its coordinate system at a cell that is used. */
  remarkOn(column: number, row: number): void;
}

const WGS84: RasterSystem = { definition: "EPSG:4326" };
const SEEDS_ACROSS = 16;
const EDGE_SAMPLES = 128;

/** A datum's shift that varies by less than this over a file, about 10 m, moves it as a whole. */
const SAME_SHIFT_DEGREES = 1e-4;
const MOST_SHIFT_DEGREES = 0.02;

export function noteOnce({ notes }: Findings, text: string): void {
  if (!notes.includes(text)) notes.push(text);
}

/** Undefined while the planner has yet to name a projection. */
export async function placeRasters(
  rasters: readonly Raster[],
  { projection }: ImportChoices,
  findings: Findings,
): Promise<Placed[] | undefined> {
  const placed: Placed[] = [];
  for (const raster of rasters) {
    const system = projection ? { definition: projection } : raster.system;
    if (!system && !fitsDegrees(raster)) return void findings.questions.push(PROJECTION_QUESTION);
    if (!system)
      noteOnce(findings, "No coordinate system is given, so it is taken for degrees in WGS 84 (--projection).");
    for (const note of raster.notes ?? []) noteOnce(findings, note);
    await naming(rasters.length > 1 ? raster.name : undefined, async () => {
      // The corners of a file may lie far from any land, so they are worked out without remarks.
      const quiet = await unprojectorOf(system ?? WGS84, () => {});
      const loud = await unprojectorOf(system ?? WGS84, (text) => noteOnce(findings, text));
      const remarkOn: Placed["remarkOn"] = (column, row) => void loud(...raster.coordinatesAt(column, row));
      placed.push({ raster, remarkOn, ...(inDegrees(raster, quiet) ?? projected(raster, quiet)) });
    });
  }
  return placed;
}

async function unprojectorOf({ definition, datum }: RasterSystem, warn: (text: string) => void): Promise<Unproject> {
  if (definition === WGS84.definition || /^GEOGCS\["(GCS_)?WGS[ _](19)?84/.test(definition)) return (x, y) => [x, y];
  // Loaded on demand: the list of projections is large.
  const { unprojector } = await import("@/lib/import/geo/projection");
  const [unproject, shift] = [unprojector(definition, warn), datum && unprojector(datum, warn)];
  return shift ? (x, y) => shift(...unproject(x, y)) : unproject;
}

function cornersOf({ columns, rows, coordinatesAt }: Raster, inset: number = 0): [number, number][] {
  return [inset, rows - inset].flatMap((row) => [inset, columns - inset].map((column) => coordinatesAt(column, row)));
}

function fitsDegrees(raster: Raster): boolean {
  return cornersOf(raster, 0.5).every(([x, y]) => Math.abs(x) <= 360.001 && Math.abs(y) <= 90.001);
}

type Place = Omit<Placed, "raster" | "remarkOn">;

function inDegrees(raster: Raster, unproject: Unproject): Place | undefined {
  const { image, alongX, alongY, area } = slopesAt(raster.coordinatesAt, 0, 0);
  if (!area || alongX[1] !== 0 || alongY[0] !== 0 || !fitsDegrees(raster)) return undefined;
  const shifts = cornersOf(raster, 0.5).map(([x, y]) => {
    const [longitude, latitude] = unproject(x, y);
    return [longitudeNear(longitude, x) - x, latitude - y];
  });
  const [[east, north]] = shifts;
  const isEven = shifts.every((shift) => Math.hypot(shift[0] - east, shift[1] - north) < SAME_SHIFT_DEGREES);
  if (!isEven || Math.hypot(east, north) > MOST_SHIFT_DEGREES) return undefined;
  const [x0, y0] = [image[0] + east, image[1] + north];
  const [x1, y1] = raster.coordinatesAt(raster.columns, raster.rows);
  const [width, height] = [(x1 - image[0]) / raster.columns, (y1 - image[1]) / raster.rows];
  return {
    degreesAt: (column, row) => [x0 + column * width, y0 + row * height],
    cellAt: (longitude, latitude) => [(longitude - x0) / width, (latitude - y0) / height],
    box: enclosing([pointBox([x0, y0]), pointBox([x1 + east, y1 + north])]),
    isInDegrees: true,
  };
}

/** Evenly over a rectangle, with its edges. */
export function samplesOver([left, top, right, bottom]: readonly number[]): [number, number][] {
  const shares = Array.from({ length: SEEDS_ACROSS + 1 }, (_, step) => step / SEEDS_ACROSS);
  return shares.flatMap((down) =>
    shares.map((across): [number, number] => [left + across * (right - left), top + down * (bottom - top)]),
  );
}

function projected({ columns, rows, coordinatesAt }: Raster, unproject: Unproject): Place {
  const plain: Mapping = (column, row) => {
    const degrees = unproject(...coordinatesAt(column, row));
    // proj4 puts all that lies off the side of Mollweide's ellipse on the antimeridian.
    const isOffTheSide = Math.abs(Math.abs(degrees[0]) - 180) < 1e-9;
    return Math.abs(degrees[1]) <= 90 && Math.abs(degrees[0]) <= 360 && !isOffTheSide ? degrees : [NaN, NaN];
  };
  const samples = samplesOver([0, 0, columns, rows]);
  const seeds = samples.filter((seed) => slopesAt(plain, ...seed).area);
  if (seeds.length === 0)
    throw new InputError("The grid's coordinates lie nowhere on the earth. Is its projection right (--projection)?");
  const [middle] = plain(...seeds[seeds.length >> 1]);
  const degreesAt: Mapping = (column, row) => {
    const [longitude, latitude] = plain(column, row);
    return [longitudeNear(longitude, middle), latitude];
  };
  // Its edges are curves in degrees, so they are followed more closely.
  const edges = Array.from({ length: EDGE_SAMPLES }, (_, step) => step / EDGE_SAMPLES).flatMap((share) =>
    [0, 1].flatMap((side) => [degreesAt(share * columns, side * rows), degreesAt(side * columns, share * rows)]),
  );
  const places = [
    ...seeds.map((seed) => degreesAt(...seed)),
    ...edges.filter(([longitude]) => !Number.isNaN(longitude)),
  ];
  const box = enclosing(places.map(pointBox));
  // Samples say little of a file that holds a pole or reaches the edge of its projection.
  const isUnbounded = seeds.length < samples.length || box[2] - box[0] > 180;
  return {
    degreesAt,
    cellAt: inverseOf(degreesAt, seeds),
    box: isUnbounded ? [middle - 180, -90, middle + 180, 90] : box,
    isInDegrees: false,
  };
}
