import { InputError } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import type { ImportChoices } from "@/lib/import/choices";
import { MARGIN_KM } from "@/lib/import/grids/extent";
import { describeCells, sourceName, withLayer } from "@/lib/import/grids/onto-ground";
import { readPeopleGrid } from "@/lib/import/grids/people-grid";
import { PEOPLE_FIELDS, readPeoplePoints } from "@/lib/import/grids/people-points";
import { withUsersFor } from "@/lib/import/grids/people-users";
import { formatCount, pluralise } from "@/lib/narrative/format";
import type { Ground, Tile } from "@/lib/scenario/ground";
import type { Scenario } from "@/lib/scenario/scenario";
import { peopleGridTiles, peoplePointTiles } from "@/lib/scenario/tiles";
import type { GridKind, Reading, TableKind } from "./kind";

export const peopleKind: GridKind & TableKind = {
  fields: PEOPLE_FIELDS,
  mostRows: LIMITS.peoplePoints,
  gridField: "people",

  async read(columns, scenario, source) {
    const { points, kept, leftOut } = await readPeoplePoints(columns, scenario);
    const people = { kind: "points", source, total: kept, points: points.people.length } as const;
    return readingOf(
      { people, leftOut, tiles: peoplePointTiles(points) },
      scenario,
      columns.choices,
      columns.findings.notes,
    );
  },

  async readGrids(grids, scenario, choices, findings) {
    // Grids of one place, such as one of women and one of men, cannot be told from tiles that overlap.
    if (grids.length > 1)
      throw new InputError(
        `People come in one grid, and here are ${formatCount(grids.length)}. Choose one, or merge them first.`,
      );
    const grid = await readPeopleGrid(grids[0], scenario, choices, findings);
    if (!grid) return undefined;
    const { frame, values, kept, leftOut } = grid;
    const people = {
      kind: "grid",
      source: sourceName([grids[0].raster]),
      total: Number(kept.toPrecision(9)),
      ...frame,
    } as const;
    return readingOf(
      { people, leftOut, tiles: peopleGridTiles({ ...frame, values }) },
      scenario,
      choices,
      findings.notes,
    );
  },
};

function readingOf(
  { people, leftOut, tiles }: { people: NonNullable<Ground["people"]>; leftOut: number | null; tiles: Tile[] },
  scenario: Scenario,
  choices: ImportChoices,
  notes: string[],
): Reading {
  const where = people.kind === "grid" ? `in ${describeCells(people)}` : `at ${pluralise(people.points, "point")}`;
  const beyond = `more than ${MARGIN_KM} km outside the scenario`;
  const rest =
    leftOut === null
      ? `The rest of the file lies ${beyond}, and its people were not counted.`
      : leftOut < 0.5
        ? "Nobody is left out for lying outside the scenario."
        : `Left out, ${beyond}: ${formatCount(leftOut)}.`;
  return {
    summary: `${formatCount(people.total)} ${Math.round(people.total) === 1 ? "person" : "people"} ${where}. ${rest}`,
    data: { people, peopleLeftOut: leftOut },
    scenario: withLayer(withUsersFor(scenario, people.total, choices, notes), "people", people, tiles, notes),
  };
}
