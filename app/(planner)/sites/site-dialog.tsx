import type { ReactNode } from "react";
import { useView } from "@/app/_client/use-view";
import { PlotCard } from "@/app/_components/charts/plot";
import { THEORY_STYLE, type Series } from "@/app/_components/charts/series";
import { Dialog } from "@/app/_components/ui/dialog";
import { Loaded, Notices } from "@/app/_components/ui/states";
import { Table } from "@/app/_components/ui/table";
import { TwoColumns } from "@/app/_components/ui/workspace";
import type { ModelledSector, SiteOutlook } from "@/lib/analysis/sites/site-outlook";
import { fittedUserMbps, fittedUtilisation } from "@/lib/models/counters/cell-fit";
import { clamp } from "@/lib/models/math/rounding";
import { formatCount, formatMbps, shorten } from "@/lib/narrative/format";
import { styleAt } from "@/lib/narrative/protocol-style";
import { balancingAdvice, describeSite } from "@/lib/narrative/sites";
import type { OutputOf } from "@/lib/server/dashboard/calls";

const DAYS_IN_MONTH = 30.44;

type Detail = NonNullable<OutputOf<"site">["measured"]> & { outlook: SiteOutlook };

export function SiteDialog({ position, onClose }: { position: number; onClose(): void }): ReactNode {
  const view = useView("site", { position });
  const { outlook, measured } = view.data ?? {};
  return (
    <Dialog
      isWide
      title={outlook?.name ?? "Site"}
      description={outlook ? describeSite(outlook, measured?.lastDay) : ""}
      onClose={onClose}
    >
      <Loaded view={view}>
        {(detail) =>
          detail.measured ? (
            <MeasuredSite {...detail.measured} outlook={detail.outlook} />
          ) : (
            <ModelledSectors sectors={detail.outlook.modelled!.sectors} />
          )
        }
      </Loaded>
    </Dialog>
  );
}

function ModelledSectors({ sectors }: { sectors: ModelledSector[] }): ReactNode {
  return (
    <>
      <p className="text-muted">This site has no counters. These are its modelled figures for the busy hour today.</p>
      <Table
        label="Sectors"
        header={["Sector", "Users", "Traffic", "Capacity", "Utilisation"]}
        rows={sectors.map(({ name, users, mbps, capacityMbps, utilisation }) => [
          name,
          formatCount(Math.round(users)),
          formatMbps(mbps),
          capacityMbps > 0 ? formatMbps(capacityMbps) : "–",
          `${Math.round(100 * utilisation)} %`,
        ])}
      />
    </>
  );
}

function MeasuredSite(detail: Detail): ReactNode {
  return (
    <>
      <Notices
        tone="info"
        texts={[
          balancingAdvice(detail.outlook) ?? [],
          ...detail.sector.cells.flatMap(({ name, measured }) =>
            measured?.bandwidthChangedOn
              ? `${name} changed its bandwidth on ${measured.bandwidthChangedOn}, and is fitted since then.`
              : [],
          ),
          detail.sector.cells.some(({ measured }) => measured?.isRough)
            ? "This sector's capacity rests on one figure a day, and is rougher than from hourly counters."
            : [],
        ].flat()}
      />
      <TrafficOverTime {...detail} />
      <TwoColumns>
        <AgainstTraffic {...detail} shows="utilisation" />
        <AgainstTraffic {...detail} shows="speed" />
      </TwoColumns>
    </>
  );
}

function TrafficOverTime({ outlook, sector: { historyMbps = [] }, forecast, lastDay, stepDays }: Detail): ReactNode {
  const history = historyMbps.flatMap((y, step) =>
    y === null ? [] : [{ x: Number((((step + 1 - historyMbps.length) * stepDays) / DAYS_IN_MONTH).toFixed(2)), y }],
  );
  const months = Array.from({ length: clamp((outlook.months ?? 0) + 6, 12, 48) + 1 }, (_, x) => ({
    x,
    y: outlook.mbps * forecast.likely[x],
  }));
  const series: Series[] = [
    {
      label: "Range",
      ...styleAt(0),
      opacity: 0.15,
      shape: "band",
      points: months.map(({ x }) => ({ x, y: outlook.mbps * forecast.low[x], upper: outlook.mbps * forecast.high[x] })),
    },
    { label: "Measured", ...styleAt(0), points: history },
    { label: "Forecast", ...styleAt(0), dash: "6 4", points: months },
    {
      label: "Full",
      ...THEORY_STYLE,
      points: [history[0]?.x ?? 0, months.length - 1].map((x) => ({ x, y: outlook.fullAtMbps })),
    },
  ];
  const x = { title: `Months from ${lastDay}`, isFitted: true };
  return <PlotCard title="Busy-hour traffic, and its forecast" plot={{ x, y: { title: "Traffic (Mbps)" }, series }} />;
}

function AgainstTraffic({ sector, shows }: Detail & { shows: "utilisation" | "speed" }): ReactNode {
  const isSpeed = shows === "speed";
  const series = sector.cells.flatMap(({ name = "Cell", measured }, position): Series[] => {
    const { points = [], capacityMbps, idleUtilisation = 0, unloadedMbps } = measured ?? {};
    const dots = points.flatMap(([x, utilisation, speed]) =>
      isSpeed ? (speed ? [{ x, y: speed }] : []) : [{ x, y: 100 * utilisation }],
    );
    const style = { colour: styleAt(position).colour };
    const ends = capacityMbps && (!isSpeed || unloadedMbps) ? [0, capacityMbps] : [];
    const line = ends.map((x) => {
      const utilisation = fittedUtilisation({ capacityMbps: capacityMbps!, idleUtilisation }, x);
      return { x, y: isSpeed ? fittedUserMbps(unloadedMbps!, utilisation) : 100 * utilisation };
    });
    const drawn: Series[] = [
      { label: shorten(name, 30), ...style, points: line },
      { label: `${shorten(name, 30)}, measured`, ...style, shape: "dots", isUnlisted: line.length > 0, points: dots },
    ];
    return drawn.filter((each) => each.points.length > 0);
  });
  if (series.length === 0)
    return <p className="text-muted">The counters have no {isSpeed ? "user speed" : "utilisation"}.</p>;
  return (
    <PlotCard
      title={`${isSpeed ? "User speed" : "Utilisation"} against traffic`}
      caption="Dots are means of the measured hours, and lines are fitted."
      plot={{
        x: { title: "A cell's traffic (Mbps)" },
        y: { title: isSpeed ? "Speed (Mbps)" : "Blocks used (%)" },
        series,
      }}
    />
  );
}
