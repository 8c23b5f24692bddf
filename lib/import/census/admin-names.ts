import type { Columns } from "@/lib/import/table/columns";
import { takenFor } from "@/lib/import/table/mapping";
import { squeeze } from "@/lib/import/table/units";
import { leastBy } from "@/lib/models/math/statistics";

/** Such as ADM2_NAME, ADM1_EN or admin3Name_fr. */
const ADMIN_NAME = /^adm(?:in)?(\d)(?:name(?:[a-z]{2})?|en|fr|es|pt|ar|ru)$/;

/** The UN's tables name a row's country and every region above it. The row's own name is that of the lowest level. */
export function preferLowestAdminName(columns: Columns): void {
  const { headers } = columns.table;
  const levelOf = (column: number): number => Number(ADMIN_NAME.exec(squeeze(headers[column]))?.[1] ?? -1);
  const mapped = columns.mapping.get("name");
  if (columns.choices.column?.name !== undefined || (mapped !== undefined && levelOf(mapped) < 0)) return;
  const named = [...headers.keys()].filter((column) => levelOf(column) >= 0 && columns.sample(column).length > 0);
  const lowest = leastBy(named, (column) => -levelOf(column));
  if (lowest === undefined) return;
  columns.replace("name", lowest);
  const note = takenFor(headers[lowest], columns.field("name"));
  if (!columns.findings.notes.includes(note)) columns.note(note);
}
