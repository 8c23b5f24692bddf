import { memo, type ReactNode } from "react";
import { useRestingView } from "@/app/_client/use-view";
import { PlotCard } from "@/app/_components/charts/plot";
import { protocolSeries } from "@/app/_components/charts/series";
import { Loading } from "@/app/_components/ui/states";
import type { TimesBySize } from "@/lib/analysis/plan/file-times";
import { formatBytes, formatShare } from "@/lib/narrative/format";

export function FileTimesChart(): ReactNode {
  const times = useRestingView("fileTimes", {}).data;
  return times ? <Drawn {...times} /> : <Loading height="h-92" />;
}

interface DrawnProps extends TimesBySize {
  sentence?: string;
  typicalLink?: string;
}

/** Redrawn when an answer arrives, rather than also at each edit on the way to it. */
const Drawn = memo(function Drawn({ curves, bands, sentence = "", typicalLink = "the link" }: DrawnProps): ReactNode {
  return (
    <PlotCard
      title="Time for a file against its size"
      caption={`${sentence} Each file has ${typicalLink} to itself. The upright lines are your file mix, with each size's share of the traffic.`}
      plot={{
        x: { title: "File size", isLogarithmic: true, format: formatBytes },
        y: { title: "Time (s)", isLogarithmic: true },
        marks: bands.map(({ sizeBytes, shareOfBytes }) => ({ x: sizeBytes, label: formatShare(shareOfBytes) })),
        series: curves.map(({ id, points }) =>
          protocolSeries(
            id,
            points.map(({ sizeBytes, seconds }) => ({ x: sizeBytes, y: seconds })),
          ),
        ),
      }}
    />
  );
});
