import type { Question } from "@/lib/import/choices";
import { describeRow, noFindings } from "@/lib/import/findings";
import { BadGeometry, firstCoordinate, geometryParts, shapeOf, type Shape } from "@/lib/import/geo/geometry";
import type { Columns } from "@/lib/import/table/columns";
import { headerScore, isOnlyHinted } from "@/lib/import/table/headers";
import { isMissing } from "@/lib/import/table/marks";
import { readNumbers } from "@/lib/import/table/numbers";
import { headerWords } from "@/lib/import/table/units";
import { maxOf } from "@/lib/models/math/statistics";
import { pluralise, shorten } from "@/lib/narrative/format";
import { parsePair, type Pair } from "./angle-text";
import { claimAngleParts, readAngles, type AngleParts } from "./angles";
import { POSITION_FIELDS } from "./position-fields";

const COMMON_PROJECTIONS = [
  { value: "EPSG:27700", label: "British National Grid" },
  { value: "EPSG:2154", label: "Lambert-93" },
  { value: "EPSG:25832", label: "UTM 32N" },
  { value: "EPSG:3857", label: "Web Mercator" },
];

/** Where the rows are. Nothing is read, and no row rejected, until `read` is called. */
export interface ShapeSource {
  /** Set where the coordinates are not degrees, and nobody has named their projection. */
  lacksProjection: boolean;
  /** Where positions are only an extra, a bad one is noted, and its row stays. */
  read(need?: "optional"): Promise<Shape[]>;
}

/** From a feature's geometry, else latitude and longitude, else one cell, else grid metres. Undefined if there are none. */
export function findShapes(columns: Columns): ShapeSource | undefined {
  const { rows, layer } = columns.table;
  if (!rows.some(({ geometry }) => geometry)) return findPositions(columns);
  const firsts = rows
    .slice(0, 200)
    .map(({ geometry }) => maxOf(firstCoordinate(geometry), Math.abs))
    .filter(Number.isFinite);
  const outlines = source(columns, firsts, () => rows.map(({ geometry }) => geometry));
  if (layer || !columns.has("latitude") || !columns.has("longitude")) {
    for (const { key } of POSITION_FIELDS) columns.replace(key, undefined);
    return outlines;
  }
  // A table's own degrees stand beside its outlines, and come before their centres.
  const positions = findPositions(columns);
  return {
    lacksProjection: outlines.lacksProjection,
    async read(need) {
      const [shapes, points] = [await outlines.read("optional"), await positions?.read(need)];
      return rows.map((_, row) => ({ ...shapes[row], ...points?.[row] }));
    },
  };
}

function findPositions(columns: Columns): ShapeSource | undefined {
  const only = (...keys: string[]): void =>
    POSITION_FIELDS.forEach(({ key }) => keys.includes(key) || columns.replace(key, undefined));
  const isChosen = (key: string): boolean => columns.has(key) && columns.choices.column?.[key] !== undefined;
  const parts = [claimAngleParts(columns, "latitude"), claimAngleParts(columns, "longitude")];
  // Half a position that was only guessed from part of a header is something else.
  for (const axis of ["latitude", "longitude"]) {
    const isGuess = isOnlyHinted(headerScore(columns.header(axis), columns.field(axis))) && !isChosen(axis);
    if (isGuess && !(columns.has("latitude") && columns.has("longitude"))) columns.replace(axis, undefined);
  }
  const isInMetres = (key: string): boolean =>
    columns.choices.projection !== undefined &&
    isMostlyBeyondDegrees(columns.sample(columns.mapping.get(key)!).map(parseFloat));
  if (columns.has("latitude") && columns.has("longitude") && !isChosen("position") && !isChosen("easting")) {
    only("latitude", "longitude");
    if (!isInMetres("latitude")) return fromAngles(columns, parts);
    for (const [from, to] of [
      ["longitude", "easting"],
      ["latitude", "northing"],
    ]) {
      columns.replace(to, columns.mapping.get(from));
      columns.replace(from, undefined);
    }
  } else if (!isChosen("easting") && choosePairColumn(columns)) {
    only("position");
    return fromPairs(columns);
  }
  if (columns.has("easting") && columns.has("northing")) {
    only("easting", "northing");
    const firsts = columns
      .sample(columns.mapping.get("northing")!)
      .map((text) => parseFloat(text.replace(/\s|,(?=\d{3}\b.*[.,])/g, "")));
    return source(columns, firsts, (reader) => points(readNumbers(reader, "easting"), readNumbers(reader, "northing")));
  }
  only("latitude", "longitude");
  return undefined;
}

export const PROJECTION_QUESTION: Question = {
  text: 'The coordinates are not degrees. Which projection are they in? Any EPSG code will do, or a zone such as "UTM 16N".',
  choice: "projection",
  options: COMMON_PROJECTIONS,
};

export function askProjection(columns: Columns): void {
  const { text, choice, options } = PROJECTION_QUESTION;
  columns.ask(text, choice, options);
}

function isMostlyBeyondDegrees(values: readonly number[]): boolean {
  return values.filter((value) => Math.abs(value) > 360).length > values.length / 2;
}

function points(xs: readonly (number | undefined)[], ys: readonly (number | undefined)[]): unknown[] {
  return xs.map((x, row) =>
    x === undefined || ys[row] === undefined ? null : { type: "Point", coordinates: [x, ys[row]] },
  );
}

function source(
  columns: Columns,
  firstValues: readonly number[],
  geometries: (reader: Columns) => unknown[],
): ShapeSource {
  const projection = columns.choices.projection ?? columns.table.layer?.projection ?? columns.table.outlineProjection;
  const lacksProjection = !projection && isMostlyBeyondDegrees(firstValues);
  const isDegrees = !projection || /^GEOGCS\["(GCS_)?WGS[ _](19)?84/.test(projection);
  return {
    lacksProjection,
    read: leniently(columns, async (reader) => {
      if (lacksProjection) return columns.table.rows.map(() => ({}));
      // Loaded on demand: the list of projections is large.
      const unproject = isDegrees
        ? undefined
        : (await import("@/lib/import/geo/projection")).unprojector(projection, (text) => reader.note(text));
      const all = geometries(reader);
      noteSeveralPoints(reader, all);
      return all.map((geometry, row) => {
        try {
          return shapeOf(geometry, unproject);
        } catch (error) {
          if (!(error instanceof BadGeometry)) throw error;
          reader.reject(row, undefined, error.message);
          return {};
        }
      });
    }),
  };
}

function noteSeveralPoints(columns: Columns, geometries: readonly unknown[]): void {
  const several = geometries.filter((geometry) => {
    const { points, polygons } = geometryParts(geometry);
    return polygons.length === 0 && points.length > 1;
  });
  if (several.length > 0)
    columns.note(`Only the first of several points is used, in ${pluralise(several.length, "feature")}.`);
}

function leniently(columns: Columns, read: (reader: Columns) => Promise<Shape[]>): ShapeSource["read"] {
  return async (need) => {
    if (!need) return read(columns);
    const findings = noFindings();
    const shapes = await read(columns.aside(findings));
    const [[question], [fault]] = [findings.questions, findings.badRows];
    columns.findings.notes.push(...findings.notes);
    if (question) columns.note(`${question.text} Until that is settled, no positions are kept (--decimal).`);
    else if (fault)
      columns.note(
        `${pluralise(findings.badRows.length, "position")} cannot be used, such as ${describeRow(fault)}. The rows stay.`,
      );
    return question ? [] : shapes;
  };
}

function fromAngles(columns: Columns, parts: readonly AngleParts[]): ShapeSource {
  return {
    lacksProjection: false,
    read: leniently(columns, async (reader) => {
      const [latitudes, longitudes] = [
        readAngles(reader, "latitude", parts[0]),
        readAngles(reader, "longitude", parts[1]),
      ];
      return latitudes.map((latitude, row): Shape => {
        const longitude = longitudes[row];
        return latitude === undefined || longitude === undefined ? {} : { position: [longitude, latitude] };
      });
    }),
  };
}

/** By the cells, since such columns have all sorts of headers. One that says which number is which comes first. */
function choosePairColumn(columns: Columns): boolean {
  if (columns.choices.column?.position !== undefined) return columns.has("position");
  columns.replace("position", undefined);
  const candidates = columns.unusedColumns().flatMap((column) => {
    const pairs = columns.sample(column).map(parsePair);
    const found = pairs.filter((pair) => pair !== undefined);
    return found.length > pairs.length / 2 ? [{ column, isOrderKnown: found[0].isOrderKnown }] : [];
  });
  columns.assume("position", (candidates.find(({ isOrderKnown }) => isOrderKnown) ?? candidates[0])?.column);
  return columns.has("position");
}

function fromPairs(columns: Columns): ShapeSource {
  const texts = columns.texts("position");
  const pairs = texts.map(parsePair);
  const bare = pairs.filter((pair) => pair?.isOrderKnown === false) as Pair[];
  const header = headerWords(columns.header("position")).join(" ");
  const chosen = columns.choices.longitudeFirst;
  const isSwapped =
    chosen ??
    (/\b(lon|lng|x).*(lat|y)/.test(header) || bare.filter(({ y }) => Math.abs(y) > 90).length > bare.length / 2);
  if (bare.length > 0 && chosen === undefined)
    columns.note(
      `"${columns.header("position")}" is read with the ${isSwapped ? "longitude" : "latitude"} first (--longitude-first).`,
    );
  const ordered = pairs.map((pair) => (pair && isSwapped && !pair.isOrderKnown ? { x: pair.y, y: pair.x } : pair));
  return source(
    columns,
    ordered.slice(0, 200).flatMap((pair) => pair?.y ?? []),
    (reader) => {
      texts.forEach(
        (text, row) =>
          !pairs[row] && !isMissing(text) && reader.reject(row, "position", `"${shorten(text, 40)}" is not a position`),
      );
      return points(
        ordered.map((pair) => pair?.x),
        ordered.map((pair) => pair?.y),
      );
    },
  );
}
