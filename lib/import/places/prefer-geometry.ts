import type { Row } from "@/lib/import/file/grid";
import { geometryParts, UNREADABLE } from "@/lib/import/geo/geometry";
import type { Table } from "@/lib/import/table/table";
import { formatCount } from "@/lib/narrative/format";
import { withShapesFromCells } from "./shape-column";

/** A map often mixes outlines with their labels or with masts. Keeps the wanted sort, if the file has any of it. */
export function preferGeometry(wanted: "points" | "polygons"): (table: Table, notes: string[]) => Table {
  return (table, notes) => {
    const hasShapes = table.rows.some(({ geometry }) => geometry);
    if (!hasShapes) return withShapesFromCells(table, wanted, notes);
    const isWanted = ({ geometry }: Row): boolean => geometryParts(geometry)[wanted].length > 0;
    const rows = table.rows.filter((row) => isWanted(row) || !row.geometry || row.geometry === UNREADABLE);
    if (rows.length === table.rows.length || !rows.some(isWanted)) return table;
    notes.push(
      `Features that are not ${wanted} are left out: ${formatCount(table.rows.length - rows.length)} of them.`,
    );
    return { ...table, rows };
  };
}
