import type { StyleSpecification } from "maplibre-gl";
import { callServer } from "@/app/_client/server";
import { usableStyle } from "./usable-style";

const STYLE_TIMEOUT_MS = 5000;

/** A team's own map, if it has one. */
export interface Base {
  style?: StyleSpecification;
  credit?: string;
  hasGaps?: boolean;
}

/** A base map that cannot be had never keeps the plan from being drawn. */
export async function loadBase(): Promise<Base> {
  const base = await callServer("baseMap", {});
  if (!base) return {};
  const { url, credit } = base;
  if (base.isTiles) {
    const sources = { base: { type: "raster" as const, tiles: [url], tileSize: 256 } };
    return { credit, style: { version: 8, sources, layers: [{ id: "base", type: "raster", source: "base" }] } };
  }
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(STYLE_TIMEOUT_MS) });
    const { style, isWhole } = usableStyle(await response.json());
    return { style, credit: style && credit, hasGaps: !isWhole };
  } catch {
    return { hasGaps: true };
  }
}
