import { InputError } from "@/lib/common/input-error";
import { POSITION_FIELDS } from "@/lib/import/places/position-fields";
import { askProjection, findShapes } from "@/lib/import/places/shapes";
import { AREA_FIELDS } from "@/lib/import/kinds/area-fields";
import type { Columns } from "@/lib/import/table/columns";
import { names, type Field } from "@/lib/import/table/field";
import { readNumbers } from "@/lib/import/table/numbers";
import { accountForQuantity } from "@/lib/import/table/quantity";
import type { PeoplePoints } from "@/lib/models/ground/grid";
import { sumOf } from "@/lib/models/math/statistics";
import { shorten } from "@/lib/narrative/format";
import type { Scenario } from "@/lib/scenario/scenario";
import { holds, narrowestAround } from "./box";
import { extentOf, pointBox, refuseElsewhere } from "./extent";

const POPULATION = AREA_FIELDS.find(({ key }) => key === "population")!;

export const PEOPLE_FIELDS: Field[] = [
  ...POSITION_FIELDS,
  {
    ...POPULATION,
    key: "people",
    label: "People",
    help: "Those who live at the point or around it. A map of small areas gives each one's centre.",
    names: [...POPULATION.names, ...names("persons users subscribers")],
    unless: new RegExp(`${POPULATION.unless!.source}|\\b(dens\\w*|km2|area|id|code|year)\\b`),
  },
];

export interface ReadPoints {
  points: PeoplePoints;
  kept: number;
  /** The people of the points that lie outside the scenario. */
  leftOut: number;
}

export async function readPeoplePoints(columns: Columns, scenario: Scenario): Promise<ReadPoints> {
  const located = findShapes(columns);
  if (!located)
    throw new InputError(
      `The file is not a grid, and no columns give latitude and longitude. The columns are: ${shorten(columns.table.headers.join(", "), 300)} (--column latitude=HEADER).`,
    );
  if (!columns.has("people")) columns.assumeOnlyNumbers("people");
  columns.require("people");
  if (located.lacksProjection) askProjection(columns);
  const [shapes, counts] = [await located.read(), readNumbers(columns, "people")];
  columns.requireValues("people", counts);
  for (const row of columns.goodRows()) if (!shapes[row]?.position) columns.reject(row, undefined, "has no position");
  if (columns.goodRows().length === 0) throw new InputError("No row has both a position and a number of people.");

  const positionOf = (row: number): [number, number] => shapes[row].position!;
  columns.leaveOut(
    columns.goodRows().filter((row) => Math.fround(counts[row]!) === 0),
    "no people",
  );
  const [peopled, extent] = [columns.goodRows(), extentOf(scenario)];
  if (peopled.length === 0)
    throw new InputError(`The file holds no people: "${columns.header("people")}" is zero in every row.`);
  const outside = extent ? peopled.filter((row) => !holds(extent, positionOf(row))) : [];
  if (outside.length === peopled.length) {
    const box = narrowestAround(peopled.map((row) => pointBox(positionOf(row))));
    refuseElsewhere(
      "The table",
      box,
      scenario,
      extent!,
      "Is it the right file, with latitude and longitude the right way round?",
    );
  }
  columns.leaveOut(outside, "outside the scenario");
  accountForQuantity(columns, "people", "people", counts);
  const rows = columns.goodRows();
  return {
    points: {
      longitudes: Float64Array.from(rows, (row) => positionOf(row)[0]),
      latitudes: Float64Array.from(rows, (row) => positionOf(row)[1]),
      people: Float32Array.from(rows, (row) => counts[row]!),
    },
    kept: columns.findings.quantity!.used,
    leftOut: sumOf(outside, (row) => counts[row]!),
  };
}
