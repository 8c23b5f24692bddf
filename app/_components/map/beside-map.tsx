import { useMemo, useState, type ReactNode } from "react";
import { useDraft } from "@/app/_client/editor";
import { Button } from "@/app/_components/ui/button";
import { Failed, Notice } from "@/app/_components/ui/states";
import { geographyBounds } from "@/lib/analysis/map/geography";
import { formatCount } from "@/lib/common/text";
import { areaCount } from "@/lib/scenario/draft";
import { MapCard, type MapCardProps } from "./map-card";
import { MapLoading } from "./map-loading";
import { useGeography } from "./use-geography";

const MOST_DRAWN_UNASKED = 70_000;

/** A table, with the map beside it if anything has a position. */
export function BesideMap(props: MapCardProps & { children: ReactNode }): ReactNode {
  const draft = useDraft();
  const [isWanted, setWanted] = useState(false);
  const places = areaCount(draft) + (draft.sites?.count ?? 0);
  if (isWanted || places <= MOST_DRAWN_UNASKED)
    return <WithMap {...props} isExpected={isWanted || draft.boundaries !== undefined} />;
  return (
    <>
      {props.children}
      <Notice tone="info" actions={<Button onClick={() => setWanted(true)}>Show the map</Button>}>
        A map of {formatCount(places)} areas and sites slows each edit by some seconds.
      </Notice>
    </>
  );
}

interface WithMapProps extends MapCardProps {
  /** Whether to keep room for the map before the shapes have come and say if there is one. */
  isExpected: boolean;
  children: ReactNode;
}

function WithMap({ isExpected, children, ...props }: WithMapProps): ReactNode {
  const { data: geography, error, retry } = useGeography();
  const bounds = useMemo(() => geography && geographyBounds(geography), [geography]);
  const isAwaited = isExpected && !geography && !error;
  return (
    <div
      className={`grid grid-cols-[minmax(0,1fr)] items-start gap-4 ${bounds || isAwaited ? "xl:grid-cols-[minmax(0,3fr)_minmax(0,2fr)]" : ""}`}
    >
      {bounds && (
        <a href="#map" className="sr-only z-20 card focus:not-sr-only focus:absolute focus:p-2">
          Skip to the map
        </a>
      )}
      {children}
      <Failed error={error} onRetry={retry} />
      {isAwaited && (
        <div className="relative h-96 card">
          <MapLoading />
        </div>
      )}
      {geography && bounds && (
        <div id="map" tabIndex={-1} className="min-w-0 outline-none!">
          <MapCard {...props} geography={geography} bounds={bounds} />
        </div>
      )}
      {geography && !bounds && geography.areas.length + geography.sites.length > 1 && (
        <p className="text-muted">
          There is no map, as nothing has a position. Import boundaries, or sites with coordinates and, if those are not
          degrees, their projection.
        </p>
      )}
    </div>
  );
}
