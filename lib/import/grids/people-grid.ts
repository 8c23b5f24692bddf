import { InputError } from "@/lib/common/input-error";
import type { ImportChoices } from "@/lib/import/choices";
import type { Findings } from "@/lib/import/findings";
import type { Grid, GridFrame } from "@/lib/models/ground/grid";
import { sumOf } from "@/lib/models/math/statistics";
import { formatCount, pluralise, someOf } from "@/lib/narrative/format";
import type { Scenario } from "@/lib/scenario/scenario";
import { boxOfFrame, checkCells, describeBox, holds } from "./box";
import { extentOf, refuseElsewhere, sitePositions } from "./extent";
import { baseName } from "./grid-file";
import { chosenUnit, unitQuestion } from "./grid-unit";
import { countPeople, km2InSquareDegree, spreadPeople, type Counted } from "./head-counts";
import { frameFor, piecesIn, type Piece } from "./pieces";
import type { Placed } from "./placing";
import { cellsIn, wholeOf, type Raster } from "./raster";

export interface PeopleGrid {
  frame: GridFrame;
  values: Float32Array;
  kept: number;
  /** Null where the file is too large to count. */
  leftOut: number | null;
}

const PER_KM2 = { count: undefined, "per-km2": 1, "per-hectare": 100 };

/** In a name, a unit or a description. WorldPop writes "pd" and "pph". */
const DENSITY_WORDS = /dens|dichte|(?<![a-z])(pd|pph)(?![a-z])|(per|\/)[\s_-]*(sq|km|ha(?![a-z])|hectare)|km\^?-2/i;

/** Few cities pass these: for each km² of a whole grid, and in the cell of its average person. */
const CROWDED = { overall: 15_000, typical: 50_000 };

/** The rest of a file is read only to count it, if that takes a few seconds at most. */
const MOST_COUNTED_CELLS = 2e7;

/** A projected cell is cut into parts of about this size, so that moving it to degrees blurs it little. */
const PART = { km: 0.25, mostAcross: 4, mostCells: 4e6 };

/** Undefined while it is open whether the values are densities. */
export async function readPeopleGrid(
  placed: Placed,
  scenario: Scenario,
  choices: ImportChoices,
  findings: Findings,
): Promise<PeopleGrid | undefined> {
  const [unit, extent] = [chosenUnit("people", choices), extentOf(scenario)];
  const ask = (doubt: string): undefined =>
    void findings.questions.push(unitQuestion("people", `${doubt} What are its values?`));
  if (!unit && saysDensity(placed.raster)) return ask("The grid's name or description suggests a density.");
  const pieces = piecesIn(placed, extent ?? placed.box).slice(0, extent ? undefined : 1);
  if (pieces.length === 0)
    refuseElsewhere(
      "The grid",
      placed.box,
      scenario,
      extent ?? placed.box,
      "Is it the right file, and its projection right (--projection)?",
    );
  const parts = partsAcross(pieces);
  const frame = frameFor(pieces, () => 1 / parts);
  checkCells(frame, extent !== undefined);

  const grid = { ...frame, values: new Float32Array(frame.columns * frame.rows) };
  const [perKm2, counted] = [PER_KM2[unit ?? "count"], [] as Counted[]];
  for (const piece of pieces) counted.push(await spreadPeople(grid, piece, parts, perKm2));
  const { people: kept, overall, typical } = densitiesOf(grid);
  if (kept === 0)
    throw new InputError(
      `The grid holds no people${extent ? ` around the scenario, ${describeBox(boxOfFrame(frame))}` : ""}: every cell is zero or has no value.`,
    );
  if (!unit && (overall > CROWDED.overall || typical > CROWDED.typical))
    return ask(
      `As people in each cell, the grid would hold ${formatCount(kept)}, who live at ${formatCount(typical)} to the km², so it may be a density.`,
    );

  const { notes } = findings;
  const unusable = sumOf(counted, (each) => each.unusable);
  const sites = sitePositions(scenario);
  const sitesOff = sites.filter((site) => !holds(placed.box, site)).length;
  if (!unit) notes.push("The values are read as the people in each cell, not as a density (--unit people=per-km2).");
  if (!placed.isInDegrees)
    notes.push("The people are moved to cells of longitude and latitude, which keeps their total.");
  if (unusable > 0) notes.push(`A negative or absurd value counts as nobody, in ${pluralise(unusable, "cell")}.`);
  if (sitesOff > 0) notes.push(`The grid does not reach ${someOf(sitesOff, sites.length, "site")}.`);

  const whole = wholeOf(placed.raster);
  const isAllRead = cellsIn(pieces[0].window) === cellsIn(whole);
  const all = isAllRead
    ? counted[0]
    : cellsIn(whole) <= MOST_COUNTED_CELLS && (await countPeople(pieces[0], whole, perKm2));
  // Sums of 32-bit numbers differ in their seventh digit.
  const leftOut = all ? (all.people - kept > 1e-6 * kept ? all.people - kept : 0) : null;
  return { frame, values: grid.values, kept, leftOut };
}

function saysDensity({ name, unit = "", description = "" }: Raster): boolean {
  return DENSITY_WORDS.test(`${baseName(name)} ${unit} ${description}`);
}

function partsAcross(pieces: readonly Piece[]): number {
  const [{ isInDegrees, cellKm }] = pieces;
  const room = Math.floor(Math.sqrt(PART.mostCells / sumOf(pieces, ({ window }) => cellsIn(window))));
  return isInDegrees ? 1 : Math.max(1, Math.min(PART.mostAcross, Math.round(cellKm / PART.km), room));
}

function densitiesOf(grid: Grid): { people: number; overall: number; typical: number } {
  const { values, columns, rows, north, cellLongitude, cellLatitude } = grid;
  let [people, km2, crowding] = [0, 0, 0];
  for (let row = 0; row < rows; row++) {
    const cellKm2 = cellLongitude * cellLatitude * km2InSquareDegree(north - (row + 0.5) * cellLatitude);
    km2 += columns * cellKm2;
    for (let cell = row * columns; cell < (row + 1) * columns; cell++) {
      people += values[cell];
      crowding += values[cell] ** 2 / cellKm2;
    }
  }
  return { people, overall: people / km2, typical: crowding / people };
}
