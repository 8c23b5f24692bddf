import type { FeatureCollection } from "geojson";
import { feature } from "topojson-client";
import type { Geography, MapArea, MapBounds, MapSite } from "@/lib/analysis/map/geography";
import type { LonLat } from "@/lib/models/math/polygons";
import type { PlaceColours } from "@/lib/narrative/map-colours";
import type { Overlay } from "@/lib/report/coverage/drawing";
import type { MapPalette } from "@/lib/report/map/drawing";
import type { Boundary } from "@/lib/scenario/boundary";

/** An area or a site, by its position in the scenario. */
export interface Place {
  kind: "areas" | "sites";
  position: number;
}

/** What both the live map and the drawn one are given. */
export interface Scene {
  geography: Geography;
  bounds: MapBounds;
  colours: PlaceColours;
  /** For each site, the sector that its colour is about. */
  fullestSectors: (number | null)[];
  selected?: Place;
  onSelect(place?: Place): void;
  /** With it, the map is one of coverage, on which any point can be chosen. */
  cover?: Cover;
}

export interface Cover {
  overlay: Overlay;
  /** The chosen point, and then its mast if it has one. */
  path: LonLat[];
  onChoose(point: LonLat): void;
  /** With nothing when the pointer leaves. */
  onPoint(point?: LonLat): void;
  /** Told what is in view, after each move. */
  onView(bounds: MapBounds): void;
}

export function placeOf({ areas, sites }: Geography, { kind, position }: Place): MapArea | MapSite | undefined {
  return (kind === "areas" ? areas : sites)[position];
}

export function boundaryOf({ areas, boundaries }: Geography, { kind, position }: Place): Boundary | undefined {
  return kind === "areas" ? boundaries.find(({ area }) => area === areas[position]?.key) : undefined;
}

/** The page's own colours, which differ between light and dark. */
export function pagePalette(): Omit<MapPalette, "uncoloured"> & { ink: string } {
  const style = getComputedStyle(document.body);
  const [sea, land, coast, edge, ink] = ["sea", "page", "edge", "card", "ink"].map((name) =>
    style.getPropertyValue(`--color-${name}`).trim(),
  );
  return { sea, land, coast, edge, ink };
}

export async function loadCountries(): Promise<FeatureCollection> {
  const world = (await import("world-atlas/countries-50m.json")).default as unknown as Parameters<typeof feature>[0];
  return feature(world, world.objects.countries) as FeatureCollection;
}

export function hasWebGl(): boolean {
  const context = document.createElement("canvas").getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return Boolean(context);
}
