import type { ReactNode } from "react";
import { useEditor } from "@/app/_client/editor";
import { useView } from "@/app/_client/use-view";
import { PlotCard } from "@/app/_components/charts/plot";
import { protocolSeries, THEORY_STYLE, type Point } from "@/app/_components/charts/series";
import { Fold } from "@/app/_components/ui/card";
import { Loaded } from "@/app/_components/ui/states";
import type { CodingDetail } from "@/lib/analysis/plan/coding-detail";
import { protocolLabel, type ProtocolId } from "@/lib/models/transport/protocols";
import { formatCount } from "@/lib/narrative/format";
import { describeCliff, describeRedundancy } from "@/lib/narrative/plan/coding";
import { codedProtocol } from "@/lib/scenario/baseline";

type ChartProps = CodingDetail & { protocol: ProtocolId };

export function CodingPanel(): ReactNode {
  const protocol = useEditor(({ draft }) => codedProtocol(draft!.settings));
  if (!protocol) return null;
  return (
    <Fold isCard title={`Inside ${protocolLabel(protocol)}`} summary="Redundancy, stalls and the window">
      <Detail protocol={protocol} />
    </Fold>
  );
}

function Detail({ protocol }: { protocol: ProtocolId }): ReactNode {
  return (
    <Loaded view={useView("coding", {})}>
      {(detail) => (
        <>
          <p>
            {describeRedundancy(detail)} {describeCliff(detail)}
          </p>
          <GoodputByRedundancy {...detail} protocol={protocol} />
          <WindowByRound {...detail} protocol={protocol} />
        </>
      )}
    </Loaded>
  );
}

function GoodputByRedundancy({ protocol, byRedundancy, chosen }: ChartProps): ReactNode {
  const percentExtra = (redundancy: number): number => Number(((redundancy - 1) * 100).toPrecision(6));
  const curve = (key: "paperMbps" | "measuredMbps"): Point[] =>
    byRedundancy.map((point) => ({ x: percentExtra(point.redundancy), y: point[key] }));
  return (
    <PlotCard
      title="Goodput against redundancy"
      caption="The foot of the cliff, below the minimum redundancy, was not measured."
      plot={{
        x: { title: "Extra packets (%)" },
        y: { title: "Goodput (Mbps)" },
        marks: [{ x: percentExtra(chosen.redundancy), label: "Now" }],
        series: [
          { ...protocolSeries(protocol, curve("measuredMbps")), label: "As measured" },
          { label: "The paper's formula", ...THEORY_STYLE, points: curve("paperMbps") },
        ],
      }}
    />
  );
}

function WindowByRound({ protocol, windowByRound, packetsToOpenWindow }: ChartProps): ReactNode {
  return (
    <PlotCard
      title={`${protocolLabel(protocol)}'s window by round`}
      caption={`Opening the window from one packet takes ${formatCount(packetsToOpenWindow)} packets.`}
      plot={{
        x: { title: "Round trips since the start", isWhole: true },
        y: { title: "Window (packets)" },
        series: [
          protocolSeries(
            protocol,
            windowByRound.map(({ round, window }) => ({ x: round, y: window })),
          ),
        ],
      }}
    />
  );
}
