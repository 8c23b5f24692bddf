import type { Feature, Geometry, Position } from "geojson";
import { countWork } from "@/lib/common/meter";

type Value = string | number | null;
type Place = Feature<Geometry | null, Record<string, Value>>;

const FOLDERS = { area: "Areas", site: "Sites" };
/** The balloon shows only the description. Google Earth's own would show the names and values as HTML. */
const BALLOON = "<BalloonStyle><text>$[description]</text></BalloonStyle>";
/** KML writes a colour as opacity, blue, green, red. */
const STYLES = [
  `<Style id="area"><LineStyle><color>ffeb6325</color><width>2</width></LineStyle><PolyStyle><color>33eb6325</color></PolyStyle>${BALLOON}</Style>`,
  `<Style id="site"><IconStyle><scale>0.7</scale></IconStyle><LabelStyle><scale>0.7</scale></LabelStyle>${BALLOON}</Style>`,
];

/** The plan as KML 2.2, for Google Earth. It is made from the plan's GeoJSON, so it can show nothing that that does not. */
export function planKml(geojson: string): string {
  const plan = JSON.parse(geojson) as { name?: string; description?: string; features: Place[] };
  const layers = Object.entries(FOLDERS)
    .map(([id, title]) => ({ id, title, places: plan.features.filter(({ properties }) => properties.Feature === id) }))
    .filter(({ places }) => places.length > 0);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<kml xmlns="http://www.opengis.net/kml/2.2"><Document>',
    `<name>${escaped(plan.name)}</name><description>${escaped(asHtml(plan.description))}</description>`,
    ...STYLES,
    ...layers.map(({ id, title, places }) => schema(id, title, places)),
    ...layers.flatMap(({ id, title, places }) => [
      `<Folder><name>${title}</name>`,
      ...places.map((place) => placemark(id, place)),
      "</Folder>",
    ]),
    "</Document></kml>\n",
  ].join("\n");
}

function fieldsOf({ properties }: Place): [string, Value][] {
  return Object.entries(properties).filter(([header]) => header !== "Feature" && header !== "Name");
}

/** The types tell a GIS that a code such as 007 is text. */
function schema(id: string, title: string, places: readonly Place[]): string {
  const fields = fieldsOf(places[0]).map(([header]) => {
    const values = places.map(({ properties }) => properties[header]).filter((value) => value !== null && value !== "");
    const isInt = (value: Value): boolean => value === (Number(value) | 0);
    const type = values.some((value) => typeof value === "string") ? "string" : values.every(isInt) ? "int" : "double";
    return `<SimpleField name="${escaped(header)}" type="${type}"/>`;
  });
  return `<Schema name="${title}" id="${id}-fields">${fields.join("")}</Schema>`;
}

function placemark(id: string, place: Place): string {
  const name = place.properties.Name;
  const fields = fieldsOf(place).filter(([, value]) => value !== null && value !== "");
  countWork(10 * fields.length);
  const lines = fields.map(([header, value]) => `${asHtml(header)}: ${asHtml(value)}`);
  const data = fields.map(([header, value]) => `<SimpleData name="${escaped(header)}">${escaped(value)}</SimpleData>`);
  return (
    `<Placemark><name>${escaped(name)}</name><Snippet maxLines="0"/>` +
    `<description>${escaped([`<b>${asHtml(name)}</b>`, ...lines].join("<br>"))}</description><styleUrl>#${id}</styleUrl>` +
    `<ExtendedData><SchemaData schemaUrl="#${id}-fields">${data.join("")}</SchemaData></ExtendedData>` +
    `${geometryOf(place.geometry)}</Placemark>`
  );
}

function geometryOf(geometry: Geometry | null): string {
  if (geometry?.type === "Point") return `<Point>${coordinates([geometry.coordinates])}</Point>`;
  if (geometry?.type !== "MultiPolygon") return "";
  const boundary = (ring: Position[], at: number): string => {
    const tag = at === 0 ? "outerBoundaryIs" : "innerBoundaryIs";
    return `<${tag}><LinearRing>${coordinates(ring)}</LinearRing></${tag}>`;
  };
  const polygons = geometry.coordinates.map((rings) => `<Polygon>${rings.map(boundary).join("")}</Polygon>`);
  return `<MultiGeometry>${polygons.join("")}</MultiGeometry>`;
}

function coordinates(points: readonly Position[]): string {
  const degrees = (angle: number): number => Number(angle.toFixed(6));
  const tuples = points.map(([x, y]) => `${degrees(x)},${degrees(y)}`);
  return `<coordinates>${tuples.join(" ")}</coordinates>`;
}

/** Without the control characters that XML has no way to write. */
export function escaped(value: Value | undefined): string {
  return String(value ?? "")
    .replace(/[\u0000-\u0008\u000b\u000c\u000e-\u001f\ufffe\uffff]/g, "")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replaceAll('"', "&quot;");
}

/** A description is HTML inside XML, so a user's text is escaped for each. `$[` would start one of KML's templates. */
function asHtml(value: Value | undefined): string {
  return escaped(value).replaceAll("$[", "&#36;[");
}
