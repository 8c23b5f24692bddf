import { feature } from "topojson-client";
import { InputError } from "@/lib/common/input-error";
import { orDamaged } from "@/lib/import/file/damaged";
import { tooManyRows, type Sheet } from "@/lib/import/file/grid";
import { formatCount } from "@/lib/narrative/format";
import { featureGrid } from "./features";
import { UNREADABLE } from "./geometry";

type Topology = Parameters<typeof feature>[0];
type Shape = Topology["objects"][string];

const MOST_LAYERS = 200;
/** Shapes share their arcs, so a small file could name more points than memory holds. */
const MOST_POINTS = 1e7;

/** Each object of a topology is a layer, unless each is one shape: then they are the features of one. */
export function readTopojson(json: object, mostRows: number, projection?: string): Sheet[] {
  const topology = json as Topology;
  return orDamaged("TopoJSON", () => {
    const objects = Object.entries(topology.objects);
    const layers = objects.flatMap(([name, object]) =>
      object.type === "GeometryCollection" ? [{ name, shapes: object.geometries as Shape[] }] : [],
    );
    const single = objects.filter(([, { type }]) => type !== "GeometryCollection");
    if (single.length > 0) layers.push({ name: single[0][0], shapes: single.map(([id, shape]) => ({ id, ...shape })) });
    if (layers.length === 0) throw new InputError("The TopoJSON has no objects.");
    if (layers.length > MOST_LAYERS)
      throw new InputError(`The TopoJSON has more than the limit of ${MOST_LAYERS} layers.`);
    if (pointsIn(topology, Object.values(topology.objects)) > MOST_POINTS)
      throw new InputError(`The TopoJSON has more than the limit of ${formatCount(MOST_POINTS)} points.`);
    return layers.map(({ name, shapes }) => {
      if (shapes.length > mostRows) throw tooManyRows(mostRows);
      const features = shapes.map((shape) => ({ ...shape, geometry: geometryOf(topology, shape) }));
      return { name, ...featureGrid(features, mostRows, projection) };
    });
  });
}

function geometryOf(topology: Topology, shape: Shape): object | null {
  try {
    const made = feature(topology, shape);
    if (made.type === "Feature") return made.geometry ?? (shape.type ? UNREADABLE : null);
    return { type: "GeometryCollection", geometries: made.features.map(({ geometry }) => geometry) };
  } catch {
    return UNREADABLE;
  }
}

function pointsIn(topology: Topology, value: unknown): number {
  if (typeof value === "number") return topology.arcs?.[value < 0 ? ~value : value]?.length ?? 0;
  if (Array.isArray(value)) return value.reduce((sum: number, each) => sum + pointsIn(topology, each), 0);
  const { arcs, geometries } = (value ?? {}) as Record<string, unknown>;
  return arcs || geometries ? pointsIn(topology, [arcs, geometries]) : 0;
}
