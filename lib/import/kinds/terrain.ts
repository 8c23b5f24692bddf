import { InputError } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { expectWork } from "@/lib/common/meter";
import type { ImportChoices } from "@/lib/import/choices";
import type { Findings } from "@/lib/import/findings";
import { checkCells, holds, narrowestAround } from "@/lib/import/grids/box";
import { extentOf, peopleBoxes, refuseElsewhere, sitePositions } from "@/lib/import/grids/extent";
import { chosenUnit, unitQuestion } from "@/lib/import/grids/grid-unit";
import { coarsening, FINEST_M, HIGHEST_M, paintHeights, windowToRead } from "@/lib/import/grids/heights";
import { describeCells, sourceName, withLayer } from "@/lib/import/grids/onto-ground";
import { frameFor, piecesIn, type Piece } from "@/lib/import/grids/pieces";
import { noteOnce, type Placed } from "@/lib/import/grids/placing";
import { cellsIn, naming } from "@/lib/import/grids/raster";
import { fillVoids, UNCOVERED, VOID } from "@/lib/import/grids/voids";
import { longitudeNear, middleLongitude, type Terrain } from "@/lib/models/ground/grid";
import type { LonLat } from "@/lib/models/math/polygons";
import { sumOf } from "@/lib/models/math/statistics";
import { formatCompact, formatCount, formatNumber, pluralise, shorten, someOf } from "@/lib/narrative/format";
import type { Scenario } from "@/lib/scenario/scenario";
import { terrainTiles } from "@/lib/scenario/tiles";
import type { GridKind, Reading } from "./kind";

export const terrainKind: GridKind = { gridField: "height", readGrids: readTerrain };

const METRES_IN_FOOT = 0.3048;
const OTHER_UNITS: [RegExp, metres: number, name: string][] = [
  [/f(oo|ee)t|^(us.?)?ft/i, METRES_IN_FOOT, "feet"],
  [/^(dm|decimet)/i, 0.1, "decimetres"],
  [/^(cm|centimet)/i, 0.01, "centimetres"],
];

/** The shore of the Dead Sea is the lowest land. */
const LOWEST_LAND_M = -450;

async function readTerrain(
  grids: readonly Placed[],
  scenario: Scenario,
  choices: ImportChoices,
  findings: Findings,
): Promise<Reading | undefined> {
  const { notes } = findings;
  const [unit, extent] = [chosenUnit("height", choices), extentOf(scenario, peopleBoxes(scenario))];
  const [whole, sites] = [narrowestAround(grids.map(({ box }) => box)), sitePositions(scenario)];
  // Where files overlap, the finest is taken.
  const pieces = grids
    .flatMap((grid) => piecesIn(grid, extent ?? whole))
    .sort((first, second) => first.cell[0] * first.cell[1] - second.cell[0] * second.cell[1]);
  const refuse = (): never =>
    refuseElsewhere(
      "The terrain",
      whole,
      scenario,
      extent ?? whole,
      "Is it the right file, and its projection right (--projection)?",
    );
  if (pieces.length === 0) refuse();
  if (sites.length > 0 && !sites.some((site) => pieces.some(({ box }) => holds(box, site)))) refuse();
  const frame = frameFor(pieces, coarsening);
  checkCells(frame, extent !== undefined);
  checkReading(pieces, frame.columns * frame.rows);

  const terrain = { ...frame, values: new Int16Array(frame.columns * frame.rows).fill(UNCOVERED) };
  for (const piece of pieces) {
    const metresInUnit = unit ? (unit === "feet" ? METRES_IN_FOOT : 1) : statedUnit(piece, findings);
    const { mayBeFeet } = await naming(grids.length > 1 ? piece.raster.name : undefined, () =>
      paintHeights(terrain, piece, metresInUnit),
    );
    if (mayBeFeet && !unit && !piece.raster.unit)
      return void findings.questions.push(
        unitQuestion(
          "height",
          `Some heights are over ${formatCount(HIGHEST_M)}, which no mountain is in metres. What are they in?`,
        ),
      );
  }
  const { voids, uncovered, ...range } = survey(terrain);
  if (voids + uncovered === terrain.values.length)
    throw new InputError(`The terrain has no heights${extent ? " around the scenario" : ""}: every cell is a void.`);
  const sitesOff = sites.filter((site) => valueAt(terrain, site) === UNCOVERED).length;
  const hasSeaFloor = range.lowestM < LOWEST_LAND_M;
  if (hasSeaFloor) terrain.values.forEach((height, cell) => height < 0 && height > VOID && (terrain.values[cell] = 0));
  const [lowestM, highestM] = [range.lowestM, range.highestM].map((height) =>
    hasSeaFloor ? Math.max(0, height) : height,
  );
  if (voids + uncovered > 0) fillVoids(terrain);

  const used = new Set(pieces.map(({ raster }) => raster));
  notes.push(
    ...[
      used.size < grids.length &&
        `Left out for lying outside the scenario: ${someOf(grids.length - used.size, grids.length, "file")}.`,
      coarsening(pieces[0]) > 1 &&
        `Cells of ${formatNumber(1000 * pieces[0].cellKm)} m are averaged to about ${FINEST_M} m, which is all that the model needs.`,
      pieces.some(({ isInDegrees }) => !isInDegrees) && "The heights are resampled to cells of longitude and latitude.",
      voids > 0 && `Voids are filled from their neighbours, in ${pluralise(voids, "cell")}.`,
      uncovered > 0 && `The nearest heights are carried on into ${pluralise(uncovered, "cell")} that no file reaches.`,
      hasSeaFloor &&
        `Some heights are below ${LOWEST_LAND_M} m, as only the floor of the sea is, so all below 0 are raised to 0.`,
      sitesOff > 0 &&
        `The terrain does not reach ${someOf(sitesOff, sites.length, "site")}. Import it again with the tiles that are missing.`,
    ].filter((note) => note !== false),
  );
  const description = { source: sourceName([...used]), ...frame };
  return {
    summary: `Heights from ${formatCount(lowestM)} to ${formatCount(highestM)} m, in ${describeCells(frame)}.`,
    data: { terrain: description, lowestM, highestM, filledCells: voids + uncovered },
    scenario: withLayer(scenario, "terrain", description, terrainTiles(terrain), notes),
  };
}

/** Fine terrain can be within the limit once it is averaged, and still take hours to read. */
function checkReading(pieces: readonly Piece[], cellsKept: number): void {
  const cells = sumOf(pieces, (piece) => cellsIn(windowToRead(piece)));
  if (cells > LIMITS.gridCellsRead)
    throw new InputError(
      `${formatCompact(cells)} cells would have to be read, and the limit is ${formatCompact(LIMITS.gridCellsRead)}. Use a coarser grid: ${FINEST_M} m is enough.`,
      413,
    );
  expectWork(cells / 2 + cellsKept);
}

function statedUnit({ raster: { unit = "m" } }: Piece, findings: Findings): number {
  const [, metres = 1, name] = OTHER_UNITS.find(([pattern]) => pattern.test(unit)) ?? [];
  if (name)
    noteOnce(
      findings,
      `The heights are in ${name}, as the file says, and are turned into metres (--unit height=metres).`,
    );
  else if (!/^(m|met(re|er)s?)\b/i.test(unit))
    noteOnce(findings, `The file's unit, "${shorten(unit, 40)}", is taken for metres (--unit height=feet).`);
  return metres;
}

function survey({ values }: Terrain): { voids: number; uncovered: number; lowestM: number; highestM: number } {
  let [voids, uncovered, lowestM, highestM] = [0, 0, HIGHEST_M, VOID];
  for (let cell = 0; cell < values.length; cell++) {
    const height = values[cell];
    if (height === VOID) voids++;
    else if (height === UNCOVERED) uncovered++;
    else {
      lowestM = Math.min(lowestM, height);
      highestM = Math.max(highestM, height);
    }
  }
  return { voids, uncovered, lowestM, highestM };
}

function valueAt(terrain: Terrain, [longitude, latitude]: LonLat): number {
  const { west, north, cellLongitude, cellLatitude, columns, values } = terrain;
  const column = Math.floor((longitudeNear(longitude, middleLongitude(terrain)) - west) / cellLongitude);
  const row = Math.floor((north - latitude) / cellLatitude);
  return (column >= 0 && column < columns ? values[row * columns + column] : undefined) ?? UNCOVERED;
}
