import type { Shape } from "@/lib/import/geo/geometry";
import type { Columns } from "@/lib/import/table/columns";
import type { LonLat } from "@/lib/models/math/polygons";
import { leastBy, median } from "@/lib/models/math/statistics";
import { pluralise, shorten } from "@/lib/narrative/format";
import { formatDistance } from "@/lib/narrative/radio";

/** Two surveys of one mast differ by less than this. */
const SAME_MAST_M = 100;
const METRES_PER_DEGREE = 111_200;

/** To the metre, on a map that is flat around the two places. */
export function metresBetween([x1, y1]: LonLat, [x2, y2]: LonLat): number {
  const east = (((x2 - x1 + 540) % 360) - 180) * Math.cos(((y1 + y2) * Math.PI) / 360);
  return Math.round(METRES_PER_DEGREE * Math.hypot(east, y2 - y1));
}

export function areApart(first: LonLat | undefined, second: LonLat | undefined): boolean {
  return !!first && !!second && metresBetween(first, second) > SAME_MAST_M;
}

/** The first of a site's positions. Where its rows disagree it is the most central, so that one slip moves no site. */
export function sitePosition(rows: readonly number[], shapes: readonly Shape[]): LonLat | undefined {
  const positions = rows.map((row) => shapes[row]?.position).filter((position) => position !== undefined);
  if (!positions.some((position) => areApart(positions[0], position))) return positions[0];
  const [longitude, latitude] = [0, 1].map((axis) => median(positions.map((position) => position[axis])));
  // Of two rows that are equally central, the earlier is taken.
  const offCentre = ([x, y]: LonLat): number => Number(Math.hypot(x - longitude, y - latitude).toFixed(7));
  return leastBy(positions, offCentre);
}

/** Rows far from their site are slips, remote radios, or other masts with the same id. Only the planner knows which. */
export function noteScattered(columns: Columns, sites: readonly number[][], shapes: readonly Shape[]): void {
  const strays = sites.flatMap((rows) => {
    const centre = sitePosition(rows, shapes);
    const away = (row: number): number => (shapes[row]?.position ? metresBetween(centre!, shapes[row].position) : 0);
    const row = leastBy(rows, (each) => -away(each))!;
    return away(row) > SAME_MAST_M ? [{ row, metres: away(row) }] : [];
  });
  const furthest = leastBy(strays, ({ metres }) => -metres);
  if (!furthest) return;
  const id = shorten(columns.texts("site")[furthest.row], 40);
  columns.note(
    `The rows of ${pluralise(strays.length, "site")} disagree on the position: row ${columns.table.rows[furthest.row].number} is ${formatDistance(furthest.metres)} from the rest of "${id}". Such a site counts once, at its most central row. If these are different masts with one id, give each an id of its own.`,
  );
}
