import type { ReactNode } from "react";
import { useSettings } from "@/app/_client/editor";
import { PlotCard } from "@/app/_components/charts/plot";
import { protocolSeries, yearAxis, type Series } from "@/app/_components/charts/series";
import { Card } from "@/app/_components/ui/card";
import { ProtocolName } from "@/app/_components/ui/protocol-name";
import { Notice } from "@/app/_components/ui/states";
import { Table } from "@/app/_components/ui/table";
import { TwoColumns } from "@/app/_components/ui/workspace";
import type { Spread, Uncertainty } from "@/lib/analysis/what-if/uncertainty";
import { isYardstick } from "@/lib/models/transport/protocols";
import { formatCount, formatMoney, formatShare } from "@/lib/narrative/format";
import { LATENESS_NOTE } from "@/lib/narrative/what-if/notes";

const CAPTION = "The line is the median; the band runs from the 10th to the 90th percentile.";

export function Spreads({
  result: { protocols, currency, noneAcceptableChance },
  tools,
}: {
  result: Uncertainty;
  tools: ReactNode;
}): ReactNode {
  const x = yearAxis(useSettings().budget);
  const isEverShort = protocols.some(({ shortChance }) => shortChance > 0);
  const isEverLate = protocols.some(({ lateChance }) => lateChance > 0);
  const three = ({ p10, p50, p90 }: Spread, format: (value: number) => string): ReactNode => (
    <>
      {format(p10)} · <strong className="font-semibold">{format(p50)}</strong> · {format(p90)}
    </>
  );
  const bands = (key: "stations" | "cost"): Series[] =>
    protocols.flatMap(({ id, years }) => [
      {
        ...protocolSeries(
          id,
          years.map((year, position) => ({ x: position, y: year[key].p10, upper: year[key].p90 })),
        ),
        shape: "band",
        opacity: 0.16,
        isUnlisted: true,
      },
      protocolSeries(
        id,
        years.map((year, position) => ({ x: position, y: year[key].p50 })),
      ),
    ]);
  return (
    <>
      <Card title="10th, 50th and 90th percentile" tools={tools}>
        <Table
          label="Percentiles"
          header={[
            "Protocol",
            "Stations at the end",
            "Present cost",
            "Chance it is cheapest",
            "Chance of unserved demand",
            ...(isEverShort ? ["Chance that capital is short"] : []),
            ...(isEverLate ? ["Chance of a wait for masts"] : []),
          ]}
          rows={protocols.map(
            ({ id, stations, presentCost, cheapestChance, unservedChance, shortChance, lateChance }) => [
              <ProtocolName key="name" id={id} />,
              three(stations, formatCount),
              three(presentCost, (amount) => formatMoney(amount, currency)),
              isYardstick(id) ? "–" : formatShare(cheapestChance),
              ...[unservedChance, ...(isEverShort ? [shortChance] : []), ...(isEverLate ? [lateChance] : [])].map(
                (chance, column) => (
                  <span key={column} className={chance > 0 ? "font-medium text-danger" : ""}>
                    {formatShare(chance)}
                  </span>
                ),
              ),
            ],
          )}
        />
        <p className="text-xs text-muted">
          Where protocols cost the same, today&apos;s counts as the cheapest. {isEverLate && LATENESS_NOTE}
        </p>
      </Card>
      {noneAcceptableChance > 0 && (
        <Notice tone="warning">
          In {formatShare(noneAcceptableChance)} of draws no protocol serves everyone in time.
        </Notice>
      )}
      <TwoColumns>
        <PlotCard
          title="Stations by year"
          caption={CAPTION}
          plot={{ x, y: { title: "Stations", isWhole: true }, series: bands("stations") }}
        />
        <PlotCard
          title="Spending by year"
          caption={CAPTION}
          plot={{ x, y: { title: `Spending (${currency})` }, series: bands("cost") }}
        />
      </TwoColumns>
    </>
  );
}
