import { Plus } from "lucide-react";
import { useEffect, useMemo, useRef, useState, type ReactNode } from "react";
import { useSettings } from "@/app/_client/editor";
import { Legend } from "@/app/_components/charts/legend";
import { Select } from "@/app/_components/fields/select-field";
import { LiveMap } from "@/app/_components/map/lazy-live-map";
import { MapLoading } from "@/app/_components/map/map-loading";
import { hasWebGl, type Cover } from "@/app/_components/map/scene";
import { useGeography } from "@/app/_components/map/use-geography";
import { TODAY, YearSlider } from "@/app/_components/map/year-slider";
import { Button } from "@/app/_components/ui/button";
import { Card } from "@/app/_components/ui/card";
import { Failed } from "@/app/_components/ui/states";
import type { MapBounds } from "@/lib/analysis/map/geography";
import type { LonLat } from "@/lib/models/math/polygons";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { formatChance } from "@/lib/narrative/coverage";
import { coverageLegend, LAYER_NAMES } from "@/lib/narrative/coverage-colours";
import { formatMbps, shorten } from "@/lib/narrative/format";
import { formatDistance } from "@/lib/narrative/radio";
import type { PlaceDocument } from "@/lib/report/coverage/document";
import { PRINT } from "@/lib/report/description";
import { budgetOrDefault } from "@/lib/scenario/inputs/budget";
import { DrawnCover } from "./drawn-cover";
import { placeText, usePlace } from "./place-card";
import type { Choices, Figures } from "./use-coverage";

const POINTER_REST_MS = 120;

/** A view is worth working out afresh once it holds less than this share of the map. */
const WORTH_REFINING = 0.5;

const NONE: never[] = [];

interface CoverageMapProps {
  figures: Figures;
  choices: Choices;
  place?: PlaceDocument;
  isDrawn: boolean;
}

export function CoverageMap({ figures, choices, place, isDrawn }: CoverageMapProps): ReactNode {
  const { map, layers, protocols, choose } = choices;
  const { overlay } = figures;
  const budget = budgetOrDefault(useSettings());
  const { data: all, error, retry } = useGeography();
  // The areas' own dots and names would be taken for masts.
  const geography = useMemo(() => all && { ...all, areas: NONE }, [all]);
  const colours = useMemo(() => ({ areas: NONE, sites: geography?.sites.map(() => PRINT.ink) ?? NONE }), [geography]);
  const [isLive, setLive] = useState(hasWebGl);
  const [view, onView] = useState<MapBounds>();
  const [pointed, onPoint] = useRestingPoint();
  const cover: Cover = {
    ...{ overlay, onPoint, onView },
    path: [place, place?.profile].flatMap((end): LonLat[] => (end ? [[end.longitude, end.latitude]] : [])),
    onChoose: (point) => choose({ at: placeText(point) }),
  };
  const finer = view && finerWindow(view, overlay.bounds);
  const tools = (
    <>
      {finer && <Button onClick={() => choose({ within: finer })}>Refine this view</Button>}
      {map.within && <Button onClick={() => choose({ within: null })}>Map the whole network</Button>}
      <Select
        label="Show on the map"
        value={map.layer}
        options={layers.map((each) => [each, LAYER_NAMES[each]])}
        onChange={(layer) => choose({ layer })}
      />
      <Select
        label="Protocol on the map"
        value={map.protocol}
        options={protocols.map((id) => [id, protocolLabel(id)])}
        onChange={(protocol) => choose({ protocol })}
      />
    </>
  );
  return (
    <Card title={figures.title} tools={tools}>
      <Failed error={error} onRetry={retry} />
      <div className="group relative h-[clamp(22rem,calc(100dvh-20rem),70rem)] overflow-hidden rounded-md border">
        {!geography ? (
          !error && <MapLoading />
        ) : isLive ? (
          <LiveMap
            {...{ geography, colours, cover }}
            bounds={overlay.bounds}
            fullestSectors={NONE}
            onSelect={() => {}}
            onFail={() => setLive(false)}
          />
        ) : (
          <DrawnCover cover={cover} sites={geography.sites} />
        )}
        <Plus
          aria-hidden
          size={32}
          color={PRINT.ink}
          className="pointer-events-none absolute top-1/2 left-1/2 hidden -translate-1/2 group-has-[canvas:focus-visible]:block"
        />
        <Pointed at={pointed} choices={choices} />
      </div>
      <Legend entries={coverageLegend(figures.layer).map((entry) => ({ ...entry, isArea: true }))} />
      <YearSlider
        budget={budget}
        year={map.year ?? TODAY}
        startsToday
        isDrawn={isDrawn}
        onChange={(year) => choose({ year: year === TODAY ? null : year })}
      />
      <p className="text-xs text-muted">
        Cells are about {formatDistance(figures.cellM)} wide. A year has what the programme has bought by then, which
        changes load and speed but not who has a signal.{" "}
        {isLive
          ? "With the focus on the map, the arrow keys move it and Enter chooses its middle."
          : "This browser has no WebGL, so the map does not pan or zoom."}
      </p>
    </Card>
  );
}

/** The part of a map that is in view, as the address has it. Undefined unless that is much less than all of it. */
function finerWindow(view: MapBounds, whole: MapBounds): string | undefined {
  const [west, south, east, north] = view.map((edge, side) => (side < 2 ? Math.max : Math.min)(edge, whole[side]));
  const share =
    (Math.max(0, east - west) * Math.max(0, north - south)) / ((whole[2] - whole[0]) * (whole[3] - whole[1]));
  return share > 0 && share < WORTH_REFINING
    ? [south, west, north, east].map((edge) => edge.toFixed(5)).join()
    : undefined;
}

function useRestingPoint(): [at: string | null, point: Cover["onPoint"]] {
  const [at, setAt] = useState<string | null>(null);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);
  const point: Cover["onPoint"] = (where) => {
    clearTimeout(timer.current);
    timer.current = setTimeout(() => setAt(where ? placeText(where) : null), POINTER_REST_MS);
  };
  return [at, point];
}

function Pointed({ at, choices }: { at: string | null; choices: Choices }): ReactNode {
  const { data } = usePlace(at, choices.moment);
  if (!data) return null;
  const { coverageChance, serving } = data;
  const own = serving?.protocols.find(({ id }) => id === choices.map.protocol);
  return (
    <p aria-hidden className="pointer-events-none absolute top-2.5 left-13 max-w-[70%] card px-2.5 py-1.5">
      {serving && own
        ? `${formatChance(coverageChance)} chance of a signal, from ${shorten(serving.site, 24)}: ${formatMbps(own.goodputMbps)} on ${protocolLabel(own.id)}`
        : "No signal"}
    </p>
  );
}
