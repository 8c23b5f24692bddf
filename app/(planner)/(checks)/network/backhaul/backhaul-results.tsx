import type { ReactNode } from "react";
import { PlotCard } from "@/app/_components/charts/plot";
import type { Series } from "@/app/_components/charts/series";
import { Card, Fold } from "@/app/_components/ui/card";
import { Notices } from "@/app/_components/ui/states";
import { Table } from "@/app/_components/ui/table";
import { TwoColumns } from "@/app/_components/ui/workspace";
import type { BackhaulView } from "@/lib/analysis/backhaul/backhaul";
import { linkName } from "@/lib/analysis/backhaul/bottleneck";
import type { LinkMeasures } from "@/lib/models/flows/simulate";
import { backhaulNotes, describeCall } from "@/lib/narrative/backhaul";
import { formatBytes, formatCount, formatMbps, formatSeconds, pluralise } from "@/lib/narrative/format";
import { styleAt } from "@/lib/narrative/protocol-style";
import { NetworkDrawing } from "./network-drawing";

interface BackhaulResultsProps {
  view: BackhaulView;
  chosen: BackhaulView["links"][number];
  /** Whether the links are our assumption rather than the planner's. */
  isAssumed: boolean;
  onChoose(name: string): void;
}

export function BackhaulResults({
  view,
  chosen: { link, result },
  isAssumed,
  onChoose,
}: BackhaulResultsProps): ReactNode {
  const { flows, flowCount } = view;
  const series = (label: string, style: number, valueOf: (interval: LinkMeasures) => number): Series => ({
    label,
    ...styleAt(style),
    points: (result?.overTime ?? []).map((interval) => ({
      x: Number(interval.seconds.toPrecision(6)),
      y: valueOf(interval),
    })),
  });
  const call = view.call && describeCall(view.call);
  const time = { title: "Time (s)" };
  return (
    <>
      <NetworkDrawing view={view} chosen={linkName(link)} onChoose={onChoose} />
      {result && (
        <TwoColumns>
          <PlotCard
            title={`Utilisation of ${linkName(result)}`}
            height="h-52"
            plot={{
              x: time,
              y: { title: "Per cent" },
              series: [
                series("Of its capacity", 1, ({ utilisation }) => 100 * utilisation),
                series("Packets lost to overflow", 0, ({ lossRate }) => 100 * lossRate),
              ],
            }}
          />
          <PlotCard
            title={`Queue at ${linkName(result)}`}
            height="h-52"
            plot={{
              x: time,
              y: { title: "Queue (packets)" },
              series: [series("Mean queue", 1, ({ queuePackets }) => queuePackets)],
            }}
          />
        </TwoColumns>
      )}
      {call && (
        <Card title="A voice call in the busy hour">
          <p className="wrap-anywhere">{call}</p>
        </Card>
      )}
      <Notices tone="info" texts={backhaulNotes(view, isAssumed)} />
      <Fold
        isCard
        title="Flows"
        summary={
          flowCount > flows.length
            ? `The slowest ${flows.length} of ${formatCount(flowCount)}`
            : pluralise(flowCount, "flow")
        }
      >
        <Table
          label="Flows"
          className="max-h-96"
          header={["Flow", "Size", "Goodput", "Took"]}
          rows={flows.map((flow) => [
            linkName(flow),
            flow.sizeBytes ? formatBytes(flow.sizeBytes) : "endless",
            formatMbps(flow.goodputMbps),
            flow.completionSeconds === null ? "–" : formatSeconds(flow.completionSeconds),
          ])}
        />
      </Fold>
    </>
  );
}
