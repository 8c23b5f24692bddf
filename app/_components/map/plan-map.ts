import type { FeatureCollection } from "geojson";
import {
  Map as MapLibre,
  NavigationControl,
  ScaleControl,
  setWorkerUrl,
  type GeoJSONSource,
  type MapMouseEvent,
  type StyleSpecification,
} from "maplibre-gl";
import { boundaryOfArea, type Geography, type MapBounds } from "@/lib/analysis/map/geography";
import { CoverLayer, ON_COVER } from "./cover-layer";
import {
  boundaryFeatures,
  drawnSectors,
  NOTHING,
  pointFeatures,
  sectorFeatures,
  selectionFeatures,
  unwrapped,
  type DrawnSector,
} from "./features";
import { CHOOSABLE, groundLayers, ownId, planLayers, sectorImage, SOURCES, type SourceId } from "./layers";
import { loadCountries, pagePalette, placeOf, type Place, type Scene } from "./scene";

const PADDING = 36;

/** How near a click must be to a dot, in pixels. */
const REACH = 4;

/** MapLibre, kept in step with a scene. Only what has changed since the last scene is sent to it. */
export class PlanMap {
  readonly map: MapLibre;
  private shown?: Scene;
  private cover?: CoverLayer;
  private outlines: number[] = [];
  private sectors: DrawnSector[] = [];
  private painted: Partial<Record<SourceId, readonly (string | undefined)[]>> = {};

  /** `base` is a team's own map. It throws if WebGL cannot start. */
  constructor(
    container: HTMLElement,
    bounds: MapBounds,
    private readonly base?: StyleSpecification,
  ) {
    setWorkerUrl("/maplibre-gl-worker.mjs");
    const sources = SOURCES.map((id) => [ownId(id), { type: "geojson", data: NOTHING }]);
    const style = base ?? { version: 8, sources: {}, layers: [] };
    this.map = new MapLibre({
      container,
      style: { ...style, sources: { ...style.sources, ...Object.fromEntries(sources) } },
      bounds,
      fitBoundsOptions: { padding: PADDING },
      attributionControl: base ? { compact: true } : false,
      maxPitch: 0,
      dragRotate: false,
      // So that it can be saved as an image.
      canvasContextAttributes: { preserveDrawingBuffer: true },
      // On a phone, one finger must still scroll the page.
      cooperativeGestures: matchMedia("(pointer: coarse)").matches,
    });
    this.map.touchZoomRotate.disableRotation();
    this.map.keyboard.disableRotation();
    this.map.addControl(new NavigationControl({ showCompass: false })).addControl(new ScaleControl());
    this.map.on("click", (event) => this.shown?.onSelect(this.placeAt(event)));
    this.map.on("mousemove", (event) => {
      if (!this.map.isMoving() && !this.cover) this.map.getCanvas().style.cursor = this.placeAt(event) ? "pointer" : "";
    });
  }

  async load(): Promise<void> {
    // The plan can do without its coastlines.
    const [countries] = await Promise.all([loadCountries().catch(() => NOTHING), this.map.once("style.load")]);
    this.map.addImage(ownId("sector"), sectorImage(), { sdf: true });
    this.setData("land", unwrapped(countries));
  }

  /** Resolves when the plan is first on the screen. It does not wait for the tiles of a base map. */
  async drawn(): Promise<void> {
    do await this.map.once("render");
    while (!this.isShowing || !SOURCES.every((id) => this.map.isSourceLoaded(ownId(id))));
  }

  get isShowing(): boolean {
    return this.shown !== undefined;
  }

  /** Gives whether anything changed. */
  show(scene: Scene): boolean {
    const before = this.shown;
    this.shown = scene;
    const { geography, bounds, colours, selected } = scene;
    const isNewGround = geography !== before?.geography;
    if (isNewGround) this.setGeography(geography, before?.geography);
    if (isNewGround || colours !== before.colours) this.setColours(scene);
    if (before && String(bounds) !== String(before.bounds)) this.fit();
    const isNewChoice = selected?.kind !== before?.selected?.kind || selected?.position !== before?.selected?.position;
    if (isNewGround || isNewChoice) this.setData("selection", selectionFeatures(geography, selected));
    if (isNewChoice && selected) this.bringIntoView(geography, selected);
    const isNewCover = scene.cover !== undefined && (this.cover ??= new CoverLayer(this.map)).show(scene.cover);
    return isNewGround || isNewChoice || isNewCover || colours !== before.colours;
  }

  fit(): void {
    if (this.shown) this.map.fitBounds(this.shown.bounds, { padding: PADDING, duration: 400 });
  }

  /** Draws the layers afresh, in the page's present colours. The ground lies under a base map, for where that has gaps. */
  restyle(): void {
    if (!this.shown) return;
    const { areas, sites } = this.shown.geography;
    // A coverage map is light in either theme, and so is what lies on it.
    const palette = pagePalette();
    const onTop = this.shown.cover ? { ...palette, ...ON_COVER } : palette;
    const [ground, plan] = [groundLayers(palette), planLayers(onTop, { areas: areas.length, sites: sites.length })];
    for (const { id } of [...ground, ...plan]) if (this.map.getLayer(id)) this.map.removeLayer(id);
    for (const layer of ground) this.map.addLayer(layer, this.base?.layers[0]?.id);
    for (const layer of plan) this.map.addLayer(layer);
    this.cover?.restack();
  }

  private setData(id: SourceId, data: FeatureCollection): void {
    void this.map.getSource<GeoJSONSource>(ownId(id))!.setData(data);
  }

  private setGeography(geography: Geography, before?: Geography): void {
    const { areas, sites, boundaries } = geography;
    this.outlines = boundaryOfArea(geography);
    this.setData("areas", pointFeatures(areas, this.outlines));
    if (boundaries !== before?.boundaries) this.setData("boundaries", boundaryFeatures(boundaries));
    if (sites !== before?.sites) {
      this.sectors = drawnSectors(sites);
      this.setData("sites", pointFeatures(sites));
      this.setData("sectors", sectorFeatures(sites, this.sectors));
    }
    if (areas.length !== before?.areas.length || sites.length !== before.sites.length) this.restyle();
  }

  private setColours({ colours, fullestSectors }: Scene): void {
    const ofBoundaries: (string | undefined)[] = [];
    this.outlines.forEach((outline, area) => outline >= 0 && (ofBoundaries[outline] = colours.areas[area]));
    this.paint("boundaries", ofBoundaries);
    this.paint(
      "areas",
      colours.areas.map((colour, area) => (this.outlines[area] < 0 ? colour : undefined)),
    );
    this.paint("sites", colours.sites);
    this.paint(
      "sectors",
      this.sectors.map(({ site, sector }) => (fullestSectors[site] === sector ? colours.sites[site] : undefined)),
    );
  }

  private paint(source: SourceId, colours: readonly (string | undefined)[]): void {
    const before = this.painted[source] ?? [];
    for (let id = 0; id < Math.max(colours.length, before.length); id++)
      if (colours[id] !== before[id])
        this.map.setFeatureState({ source: ownId(source), id }, { colour: colours[id] ?? null });
    this.painted[source] = colours;
  }

  private placeAt({ point: { x, y } }: MapMouseEvent): Place | undefined {
    if (!this.shown) return undefined;
    for (const layer of CHOOSABLE) {
      const reach = layer === "boundaries" ? 0 : REACH;
      const found = this.map.queryRenderedFeatures(
        [
          [x - reach, y - reach],
          [x + reach, y + reach],
        ],
        { layers: [ownId(layer)] },
      );
      if (found.length === 0) continue;
      const id = found[0].id as number;
      const position = { sites: id, sectors: this.sectors[id]?.site, areas: id, boundaries: this.outlines.indexOf(id) }[
        layer
      ];
      if (position >= 0) return { kind: layer === "sites" || layer === "sectors" ? "sites" : "areas", position };
    }
    return undefined;
  }

  /** The map moves only if the place is out of sight. */
  private bringIntoView(geography: Geography, selected: Place): void {
    const point = placeOf(geography, selected)?.point;
    if (!point) return;
    const near = point[0] - 360 * Math.round((point[0] - this.map.getCenter().lng) / 360);
    if (!this.map.getBounds().contains([near, point[1]])) this.map.easeTo({ center: [near, point[1]], duration: 400 });
  }
}
