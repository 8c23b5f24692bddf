import { Download } from "lucide-react";
import { parseAsInteger, parseAsStringLiteral } from "nuqs";
import { useMemo, useRef, useState, type ReactNode } from "react";
import { useSettings } from "@/app/_client/editor";
import { useQueryStates } from "@/app/_client/use-query-state";
import { useRestingView } from "@/app/_client/use-view";
import { Legend } from "@/app/_components/charts/legend";
import { saveImage } from "@/app/_components/charts/save-image";
import { useChosenProtocol } from "@/app/_components/fields/choose";
import { Select } from "@/app/_components/fields/select-field";
import { IconButton } from "@/app/_components/ui/button";
import { Card } from "@/app/_components/ui/card";
import { Failed } from "@/app/_components/ui/states";
import type { Geography } from "@/lib/analysis/map/geography";
import { clamp } from "@/lib/models/math/rounding";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { formatList, pluralise } from "@/lib/narrative/format";
import { colourMap, describePlace, MAP_MEASURES, type MapMeasure } from "@/lib/narrative/map-colours";
import { CROWDED } from "@/lib/report/map/drawing";
import { budgetOrDefault, yearLabel } from "@/lib/scenario/inputs/budget";
import { offersUpgrades } from "@/lib/scenario/inputs/upgrades";
import { plansBySite, type Settings } from "@/lib/scenario/settings";
import { DrawnMap } from "./drawn-map";
import { LiveMap } from "./lazy-live-map";
import { MapLoading } from "./map-loading";
import { hasWebGl, placeOf, type Place, type Scene } from "./scene";
import { YearSlider } from "./year-slider";

const HEIGHT = "h-[clamp(20rem,calc(100dvh-28rem),44rem)]";

const PARAMS = { colour: parseAsStringLiteral(Object.keys(MAP_MEASURES) as MapMeasure[]), year: parseAsInteger };

export interface MapCardProps {
  /** Whose figures the colours are scaled to. */
  focus: Place["kind"];
  selected?: Place;
  onSelect(place?: Place): void;
}

export function MapCard({
  focus,
  geography,
  bounds,
  selected,
  onSelect,
}: MapCardProps & Pick<Scene, "geography" | "bounds">): ReactNode {
  const settings = useSettings();
  const budget = useMemo(() => budgetOrDefault(settings), [settings]);
  const protocol = useChosenProtocol();
  const [params, setParams] = useQueryStates(PARAMS);
  const measure = params.colour ?? (focus === "sites" ? "fills" : "need");
  const year = clamp(params.year ?? Infinity, 0, budget.years - 1);
  const view = useRestingView("placeFigures", { protocol: protocol.value, year });
  const figures = view.data;
  const [isLive, setLive] = useState(hasWebGl);
  const frame = useRef<HTMLDivElement>(null);
  const colours = useMemo(() => {
    const all = figures && colourMap(figures, measure, budget, figures.mostBought[focus]);
    return all && focus === "sites" ? { ...all, areas: [] } : all;
  }, [figures, measure, budget, focus]);

  const when = yearLabel(budget, figures?.year ?? year);
  const title = {
    need: `${offersUpgrades(settings) ? "Masts and upgrades" : "New masts"} by ${when}`,
    utilisation: `Utilisation in ${when}`,
    fills: `What fills by ${when}`,
  }[measure];
  const legend = colours?.legend.map((entry) => ({ ...entry, isArea: true })) ?? [];
  const scene = colours && {
    geography,
    bounds,
    colours,
    fullestSectors: figures!.sites.fullestSector,
    selected,
    onSelect,
  };
  const tools = (
    <>
      <Select<MapMeasure>
        label="Colour the map by"
        value={measure}
        options={Object.entries(MAP_MEASURES) as [MapMeasure, string][]}
        onChange={(colour) => setParams({ colour })}
      />
      <Select label="Protocol on the map" {...protocol} />
      <IconButton
        icon={Download}
        label="Save the map as an image"
        disabled={!scene}
        onClick={() =>
          saveImage(
            frame.current!.querySelector("canvas, svg")!,
            `${title}, on ${protocolLabel(protocol.value)}`,
            legend,
          )
        }
      />
    </>
  );
  const place = selected && placeOf(geography, selected);
  return (
    <Card title={title} tools={tools}>
      <Failed error={view.error} onRetry={view.retry} />
      <div ref={frame} className={`relative overflow-hidden rounded-md border ${HEIGHT}`}>
        {!scene ? (
          !view.error && <MapLoading />
        ) : isLive ? (
          <LiveMap {...scene} onFail={() => setLive(false)} />
        ) : (
          <DrawnMap {...scene} />
        )}
      </div>
      <Legend entries={legend} />
      <YearSlider budget={budget} year={year} isDrawn={!view.isStale} onChange={(next) => setParams({ year: next })} />
      <p role="status" className="min-h-10 wrap-anywhere">
        {place && figures ? (
          <>
            <strong className="font-semibold">{place.name}.</strong>{" "}
            {describePlace(figures[selected.kind], selected.position, budget, figures.year)}
          </>
        ) : (
          <span className="text-muted">Choose a place on the map, or a row of the table.</span>
        )}
      </p>
      <p className="text-xs text-muted">{caption(geography, settings, measure, isLive)}</p>
    </Card>
  );
}

function caption({ areas, sites }: Geography, settings: Settings, measure: MapMeasure, isLive: boolean): string {
  const [{ budget }, isBySite] = [settings, plansBySite(settings)];
  const unplaced = [
    [areas, "area"],
    [sites, "site"],
  ] as const;
  const missing = unplaced.flatMap(([places, noun]) => {
    const count = places.filter(({ point }) => !point).length;
    return count > 0 ? [pluralise(count, noun)] : [];
  });
  return [
    measure === "utilisation" && "In the busy hour, with what the programme has bought by then.",
    measure === "fills" &&
      `The colour is when a place would fill if nothing were bought.${isBySite ? " A site's year is that of its list, on today's protocol." : ""}`,
    measure !== "fills" &&
      budget?.capitalLimitPerYear !== undefined &&
      "All that is needed is bought, whatever the capital limit.",
    isLive && sites.length > CROWDED && !isBySite && "Zoom in for the sites.",
    isLive &&
      sites.some(({ azimuths }) => azimuths.some((azimuth) => azimuth !== null)) &&
      `Zoom in for sectors${isBySite ? "; the fullest is coloured" : ""}.`,
    missing.length > 0 && `Without a position: ${formatList(missing)}.`,
    !isLive && "This browser has no WebGL, so the map does not pan or zoom.",
    "Coastlines: Natural Earth.",
  ]
    .filter(Boolean)
    .join(" ");
}
