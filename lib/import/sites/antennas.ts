import type { Columns } from "@/lib/import/table/columns";
import { squeeze } from "@/lib/import/table/units";
import { maxOf, median } from "@/lib/models/math/statistics";
import { pluralise } from "@/lib/narrative/format";
import { readSeveral } from "./several";

/** Where the antennas of each row are, and where they point. */

/** Directions in one cell are one sector's antennas if they lie within this: wider where the rows are sectors anyway. */
const SECTOR_ARC_DEGREES = { rowsAreSectors: 120, rowsAreSites: 45 };

function numbersOf(columns: Columns, key: string): number[][] {
  return readSeveral(columns, key).map((values) => values.map(({ value }) => value));
}

/** Anatel gives each sector's directions, and then their median. Either will do, so it is no question. */
export function preferPlainDirection(columns: Columns): void {
  const options = columns.findings.questions.find(({ choice }) => choice === "column.azimuth")?.options ?? [];
  const plain = options.filter(({ value }) => value !== "none" && !/median/i.test(value));
  if (plain.length === 1) columns.replace("azimuth", columns.table.headers.indexOf(plain[0].value));
}

/** The direction of each sector that a row gives. */
export function readDirections(columns: Columns): number[][] {
  const lists = numbersOf(columns, "azimuth").map((list) => list.map((degrees) => (degrees + 360) % 360));
  const filled = lists.filter(({ length }) => length > 0);
  const rowsAreSectors = filled.filter(({ length }) => length === 1).length > filled.length / 2;
  const arc = SECTOR_ARC_DEGREES[rowsAreSectors ? "rowsAreSectors" : "rowsAreSites"];
  let joined = 0;
  const directions = lists.map((list) => {
    if (list.length < 2) return list;
    const turns = list.map((degrees) => ((degrees - list[0] + 540) % 360) - 180);
    if (Math.max(...turns) - Math.min(...turns) >= arc) return list;
    joined++;
    return [(list[0] + median(turns) + 360) % 360];
  });
  if (joined > 0)
    columns.note(
      `Directions in one cell that lie within ${arc}° are one sector, which points at their median: in ${pluralise(joined, "row")}.`,
    );
  return directions;
}

/** Above the ground: the highest antenna in a site's rows, or else its mast. A register's 0 means that it does not know. */
export function readHeights(columns: Columns): (rows: readonly number[]) => number | undefined {
  const [antennas, masts] = ["height", "mastHeight"].map((key) => numbersOf(columns, key));
  return (rows) => {
    const highest = (heights: readonly number[][]): number =>
      maxOf(rows, (row) => Math.max(0, ...(heights[row] ?? [])));
    return highest(antennas) || highest(masts) || undefined;
  };
}

/** Degrees below the horizon for one of a row's sectors: the whole tilt, or else the mechanical plus the electrical. */
export function readTilts(columns: Columns): (row: number, sector: number, sectors: number) => number | undefined {
  const [whole, mechanical, electrical] = ["tilt", "mechanicalTilt", "electricalTilt"].map((key) =>
    numbersOf(columns, key),
  );
  const isElevation = /elev/.test(squeeze(columns.header("tilt")));
  const signs = new Set([...whole, ...electrical].flat().map(Math.sign));
  // No network points all its antennas at the sky, and registers of elevations are filled in with either sign.
  const isDownNegative = signs.has(-1) && (isElevation || !signs.has(1));
  if (isDownNegative) columns.note("Negative tilts are read as pointing down, since this list writes them so.");
  return (row, sector, sectors) => {
    const of = (lists: readonly number[][], isFlipped: boolean): number | undefined => {
      const list = (lists[row] ?? []).map((degrees) => (isFlipped ? Math.abs(degrees) : degrees));
      return list.length === 0 ? undefined : list.length === sectors ? list[sector] : median(list);
    };
    const parts = [of(mechanical, isDownNegative), of(electrical, isDownNegative)];
    const sum = parts.some((part) => part !== undefined) ? (parts[0] ?? 0) + (parts[1] ?? 0) : undefined;
    const tilt = of(whole, isDownNegative) ?? sum;
    return tilt === undefined || Math.abs(tilt) > 90 ? undefined : tilt;
  };
}
