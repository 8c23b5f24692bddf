import { parseAsStringLiteral } from "nuqs";
import type { ReactNode } from "react";
import { useEditor } from "@/app/_client/editor";
import { useQueryState } from "@/app/_client/use-query-state";
import { useRestingView } from "@/app/_client/use-view";
import { PlotCard } from "@/app/_components/charts/plot";
import type { Point, Series } from "@/app/_components/charts/series";
import { ENVIRONMENT_OPTIONS } from "@/app/_components/fields/environments";
import { Select } from "@/app/_components/fields/select-field";
import { Fold } from "@/app/_components/ui/card";
import { Loaded } from "@/app/_components/ui/states";
import { TwoColumns } from "@/app/_components/ui/workspace";
import { ENVIRONMENT_IDS } from "@/lib/models/radio/environments";
import { shorten } from "@/lib/narrative/format";
import { styleAt } from "@/lib/narrative/protocol-style";
import { describeReach, formatDistance } from "@/lib/narrative/radio";
import type { OutputOf } from "@/lib/server/dashboard/calls";

export function RadioPanel(): ReactNode {
  const hasRadio = useEditor(({ draft }) => draft!.settings.radio !== undefined);
  const isOnGround = useEditor(({ draft }) => draft!.settings.ground !== undefined);
  return (
    hasRadio && (
      <Fold
        isCard
        startsOpen={!isOnGround}
        title="From spectrum to capacity"
        summary="What a sector carries and covers"
      >
        <Detail />
      </Fold>
    )
  );
}

function Detail(): ReactNode {
  const [environment, setEnvironment] = useQueryState("environment", parseAsStringLiteral(ENVIRONMENT_IDS));
  return (
    <Loaded view={useRestingView("sector", { environment: environment ?? undefined })}>
      {(sector) => (
        <>
          <div className="flex flex-wrap items-center justify-between gap-2">
            <p className="min-w-0 flex-1 basis-80">
              {sector.sentence} {describeReach(sector.reachM)} {sector.besidePlan}
            </p>
            <Select
              label="Environment"
              value={sector.here.environment}
              options={ENVIRONMENT_OPTIONS}
              onChange={(id) => setEnvironment(id)}
            />
          </div>
          <Charts {...sector} />
        </>
      )}
    </Loaded>
  );
}

function Charts({ points, here, area }: OutputOf<"sector">): ReactNode {
  const x = { title: "Distance between sites (m)", isLogarithmic: true };
  const marks = [{ x: Math.round(here.siteDistanceM), label: area ? shorten(area, 20) : "Usual" }];
  const line = (label: string, drawn: Point[]): Series[] => [{ label, ...styleAt(0), isUnlisted: true, points: drawn }];
  const capacities = points.flatMap(({ siteDistanceM, sectorCapacityMbps: y }) =>
    y === null ? [] : [{ x: siteDistanceM, y }],
  );
  const coverages = points.map(({ siteDistanceM, coverage }) => ({ x: siteDistanceM, y: 100 * coverage }));
  const rates = here.userRates.map(({ share, mbps }) => ({ x: Math.round(100 * share), y: mbps }));
  return (
    <TwoColumns>
      {capacities.length > 0 && (
        <PlotCard
          title="A sector's capacity against distance"
          caption="It ends where the coverage target is missed."
          plot={{ x, y: { title: "Capacity (Mbps)" }, marks, series: line("Sector", capacities) }}
        />
      )}
      <PlotCard
        title="Coverage against distance"
        caption="The share of users with any rate, indoors too."
        plot={{ x, y: { title: "Users covered (%)", isFitted: true }, marks, series: line("Coverage", coverages) }}
      />
      <PlotCard
        title={`Users' rates at ${formatDistance(here.siteDistanceM)}`}
        caption="What each would get with the sector to itself. The slow ones take most of its time, and so set its capacity."
        plot={{ x: { title: "Percentile of users" }, y: { title: "Rate (Mbps)" }, series: line("Rate", rates) }}
      />
    </TwoColumns>
  );
}
