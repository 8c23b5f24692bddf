import { parseAsStringLiteral } from "nuqs";
import type { ReactNode } from "react";
import { useQueryState } from "@/app/_client/use-query-state";
import { useCall } from "@/app/_client/use-view";
import { PlotCard } from "@/app/_components/charts/plot";
import { protocolSeries } from "@/app/_components/charts/series";
import { Select } from "@/app/_components/fields/select-field";
import { Fold } from "@/app/_components/ui/card";
import { Loaded } from "@/app/_components/ui/states";
import { FIGURE_IDS, type FigureId } from "@/lib/analysis/plan/paper-figures";

export function PaperFigures(): ReactNode {
  const [id, setId] = useQueryState("figure", parseAsStringLiteral(FIGURE_IDS));
  return (
    <Fold
      isCard
      startsOpen={id !== null}
      title="The paper's figures"
      summary="Kim et al.'s figures 17 and 19 to 21, recomputed"
    >
      <Figure id={id ?? FIGURE_IDS[0]} onChoose={setId} />
    </Fold>
  );
}

function Figure({ id, onChoose }: { id: FigureId; onChoose(id: FigureId): void }): ReactNode {
  return (
    <Loaded view={useCall("figure", { id })}>
      {({ title, shows, curves }) => (
        <PlotCard
          title={title}
          height="h-80"
          tools={
            <Select
              label="Figure"
              value={id}
              options={FIGURE_IDS.map((each) => [each, `Figure ${each}`])}
              onChange={onChoose}
            />
          }
          caption="Drawn with the paper's values, not this scenario's."
          plot={{
            x: { title: "Bandwidth (Mbps)" },
            y: { title: shows === "goodputMbps" ? "Goodput (Mbps)" : "Expected stations" },
            series: curves.map(({ id: protocol, label, rank, points }) => ({
              ...protocolSeries(
                protocol,
                points.map(({ bandwidthMbps, value, unservedShare }) => ({
                  x: bandwidthMbps,
                  y: value,
                  unservedShare,
                })),
              ),
              label,
              opacity: 0.35 + 0.65 * rank,
            })),
          }}
        />
      )}
    </Loaded>
  );
}
