import { cellText, cleanText } from "@/lib/import/file/grid";
import type { Shape } from "@/lib/import/geo/geometry";
import type { Columns } from "@/lib/import/table/columns";
import { headerScore } from "@/lib/import/table/headers";
import type { LonLat } from "@/lib/models/math/polygons";
import { formatCount, pluralise } from "@/lib/narrative/format";
import { listsCells } from "./cells";
import { areApart, metresBetween, noteScattered, sitePosition } from "./site-position";

/** Operators give each band's or technology's node its own id, although the nodes share a mast. */

/** More ids than this at one position mean a town's centre, or a mark for "unknown". */
const MOST_IDS_ON_MAST = 8;

const NEIGHBOUR_M = 10;
/** Only the next few to the north are compared, so that a long list stays quick. */
const NEIGHBOURS_TRIED = 8;

interface Mast {
  rows: number[];
  position?: LonLat;
}

export interface Nodes {
  /** The rows of each id. */
  groups: readonly number[][];
  shapes: readonly Shape[];
  /** Nodes of different operators or areas are never joined. */
  ownerOf(row: number): string;
  /** The site's name, where the list has one beside the id. */
  siteNames: readonly string[];
}

export function readSiteNames(columns: Columns): string[] {
  const { headers, rows } = columns.table;
  const field = { ...columns.field("site"), names: ["site name", "site code", "站点名称"] };
  const column = columns.unusedColumns().find((each) => headerScore(headers[each], field) > 0);
  return column === undefined ? [] : rows.map(({ cells }) => cleanText(cellText(cells[column])));
}

/** Joins the nodes at one position, and in a list of cells also those close by that have one site name. */
export function joinMasts(columns: Columns, { groups, shapes, ownerOf, siteNames }: Nodes): number[][] {
  const positions = groups.map((rows) => sitePosition(rows, shapes));
  noteScattered(columns, groups, shapes);
  const places = positions.map((position, node) =>
    position?.some(Boolean)
      ? `${position.map((degrees) => degrees.toFixed(5))}\n${ownerOf(groups[node][0])}`
      : undefined,
  );
  const counts = new Map<string | undefined, number>();
  for (const place of places) if (place) counts.set(place, (counts.get(place) ?? 0) + 1);
  const crowded = [...counts.values()].filter((count) => count > MOST_IDS_ON_MAST).length;
  if (crowded > 0)
    columns.note(
      `More than ${MOST_IDS_ON_MAST} ids share ${pluralise(crowded, "position")}, which is too many for a mast, so they stay sites of their own.`,
    );

  const joinsNames = listsCells(columns);
  const masts: Mast[] = [];
  const [byPlace, byName] = [new Map<string, number>(), new Map<string, number>()];
  groups.forEach((rows, node) => {
    const place = counts.get(places[node])! <= MOST_IDS_ON_MAST ? places[node] : undefined;
    const name = joinsNames && siteNames[rows[0]] ? `${siteNames[rows[0]]}\n${ownerOf(rows[0])}` : undefined;
    const namesake = byName.get(name ?? "");
    const mast =
      byPlace.get(place ?? "") ??
      (namesake !== undefined && !areApart(masts[namesake].position, positions[node])
        ? namesake
        : masts.push({ rows: [], position: positions[node] }) - 1);
    for (const row of rows) masts[mast].rows.push(row);
    if (place) byPlace.set(place, mast);
    if (name) byName.set(name, mast);
  });
  if (masts.length < groups.length)
    columns.note(
      `${formatCount(groups.length)} ids are ${pluralise(masts.length, "station")}: those on one mast are one, and counters may use any of them.`,
    );
  noteNeighbours(columns, masts, ownerOf);
  return masts.map(({ rows }) => rows);
}

/** Ids a few metres apart may be two surveys of one mast, or two masts on one roof. */
function noteNeighbours(columns: Columns, masts: readonly Mast[], ownerOf: Nodes["ownerOf"]): void {
  const northwards = masts
    .flatMap(({ rows: [row], position }) => (position ? [{ row, position }] : []))
    .sort((first, second) => first.position[1] - second.position[1]);
  for (const [at, mast] of northwards.entries()) {
    const neighbour = northwards.slice(at + 1, at + 1 + NEIGHBOURS_TRIED).find(({ row, position }) => {
      const metres = metresBetween(mast.position, position);
      return metres > 0 && metres <= NEIGHBOUR_M && ownerOf(row) === ownerOf(mast.row);
    });
    if (!neighbour) continue;
    const [first, second] = [mast, neighbour].map(({ row }) => columns.table.rows[row].number).sort((a, b) => a - b);
    return columns.note(
      `Some stations lie within ${NEIGHBOUR_M} m of another, as in rows ${first} and ${second}, and are counted apart. If they are on one mast, give them one position.`,
    );
  }
}
