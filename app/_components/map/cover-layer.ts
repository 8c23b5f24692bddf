import type { Feature } from "geojson";
import type { Coordinates, GeoJSONSource, ImageSource, LngLat, Map as MapLibre } from "maplibre-gl";
import type { MapBounds } from "@/lib/analysis/map/geography";
import { longitudeNear } from "@/lib/models/ground/grid";
import type { LonLat } from "@/lib/models/math/polygons";
import type { Overlay } from "@/lib/report/coverage/drawing";
import { PRINT } from "@/lib/report/description";
import { NOTHING } from "./features";
import { ownId } from "./layers";
import type { Cover } from "./scene";

export const ON_COVER = { ink: PRINT.ink, land: "#ffffff", edge: "#ffffff", coast: PRINT.muted };

const [IMAGE, PATH, POINT] = ["cover", "cover-path", "cover-point"].map(ownId);

const pointOf = (at: LngLat): LonLat => at.wrap().toArray();

function cornersOf([west, south, east, north]: MapBounds): Coordinates {
  return [
    [west, north],
    [east, north],
    [east, south],
    [west, south],
  ];
}

/** A coverage picture under a map's sites, with the chosen point and the line to its mast. */
export class CoverLayer {
  private shown?: Cover;

  constructor(private readonly map: MapLibre) {
    map.addSource(IMAGE, { type: "image", coordinates: cornersOf([0, 0, 1, 1]) });
    map.addSource(PATH, { type: "geojson", data: NOTHING });
    // A team's own map shows through.
    const hasBase = map.getLayersOrder().some((id) => !id.startsWith(ownId("")));
    const paint = { "raster-fade-duration": 0, "raster-opacity": hasBase ? 0.7 : 1 };
    map.addLayer({ id: IMAGE, source: IMAGE, type: "raster", paint });
    map.addLayer({ id: PATH, source: PATH, type: "line", paint: { "line-color": PRINT.ink, "line-width": 2 } });
    map.addLayer({
      ...{ id: POINT, source: PATH, type: "circle", filter: ["==", ["geometry-type"], "Point"] },
      paint: {
        "circle-radius": 6,
        "circle-color": "#ffffff",
        "circle-stroke-color": PRINT.ink,
        "circle-stroke-width": 3,
      },
    });
    this.restack();
    const canvas = map.getCanvas();
    canvas.style.cursor = "crosshair";
    canvas.addEventListener("keydown", ({ key }) => key === "Enter" && this.shown?.onChoose(pointOf(map.getCenter())));
    map.on("click", ({ lngLat }) => this.shown?.onChoose(pointOf(lngLat)));
    map.on("mousemove", ({ lngLat }) => this.shown?.onPoint(pointOf(lngLat)));
    map.on("mouseout", () => this.shown?.onPoint());
    map.on("moveend", () => this.shown?.onView(map.getBounds().toArray().flat() as MapBounds));
  }

  /** Gives whether anything changed. */
  show(cover: Cover): boolean {
    const before = this.shown;
    this.shown = cover;
    const isNewImage =
      cover.overlay.href !== before?.overlay.href || String(cover.overlay.bounds) !== String(before.overlay.bounds);
    const isNewPath = String(cover.path) !== String(before?.path);
    if (isNewImage) void this.setImage(cover.overlay);
    if (isNewPath) this.setPath(cover.path, String(cover.path[0]) !== String(before?.path[0]));
    return isNewImage || isNewPath;
  }

  /** After the map's other layers have been drawn afresh. */
  restack(): void {
    this.map.moveLayer(IMAGE, ownId("boundaries"));
    this.map.moveLayer(PATH);
    this.map.moveLayer(POINT);
  }

  /** It is decoded here, since MapLibre would fetch the data URL, which the pages' policy forbids. */
  private async setImage({ href, bounds }: Overlay): Promise<void> {
    const image = Object.assign(new Image(), { src: href });
    await image.decode();
    if (href === this.shown?.overlay.href)
      this.map.getSource<ImageSource>(IMAGE)?.updateImage({ image, coordinates: cornersOf(bounds) });
  }

  private setPath(path: readonly LonLat[], isNewPoint: boolean): void {
    const middle = this.map.getCenter().lng;
    const near = path.map(([longitude, latitude]): LonLat => [longitudeNear(longitude, middle), latitude]);
    const geometries: Feature["geometry"][] = [
      ...(near.length > 0 ? [{ type: "Point" as const, coordinates: near[0] }] : []),
      ...(near.length > 1 ? [{ type: "LineString" as const, coordinates: near }] : []),
    ];
    const features = geometries.map((geometry): Feature => ({ type: "Feature", geometry, properties: {} }));
    void this.map.getSource<GeoJSONSource>(PATH)!.setData({ type: "FeatureCollection", features });
    if (isNewPoint && near.length > 0 && !this.map.getBounds().contains(near[0]))
      this.map.easeTo({ center: near[0], duration: 400 });
  }
}
