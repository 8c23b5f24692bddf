import type { ReactNode } from "react";
import { PlotCard } from "@/app/_components/charts/plot";
import { protocolSeries, THEORY_STYLE, type Plot } from "@/app/_components/charts/series";
import { Card } from "@/app/_components/ui/card";
import { Table } from "@/app/_components/ui/table";
import { TwoColumns } from "@/app/_components/ui/workspace";
import type { SimulationResult } from "@/lib/analysis/simulation/simulation";
import { formatBytes, formatSeconds } from "@/lib/narrative/format";
import { simulationNotes, simulationRows } from "@/lib/narrative/simulation";

export function SimulationResults({ result }: { result: SimulationResult }): ReactNode {
  const time = (seconds: number | null): string => (seconds === null ? "–" : formatSeconds(seconds));
  const notes = simulationNotes(result);
  const onStation = result.groundUsers
    ? " on the most crowded sector"
    : result.loadClasses
      ? " on the most crowded station"
      : " on one station";
  return (
    <TwoColumns>
      <PlotCard title="Active users over time" plot={overTime(result)} caption="The mean of all runs." />
      <PlotCard
        title={`How often so many are active${result.utilisation === undefined ? "" : onStation}`}
        plot={distribution(result)}
        caption={notes.distribution}
      />
      <Card title="Simulation beside theory">
        <Table
          label="Simulation beside theory"
          header={["Measure", "Simulated", "Theory"]}
          rows={simulationRows(result)}
        />
        {notes.theory && <p className="text-xs text-muted">{notes.theory}</p>}
      </Card>
      <Card title="Download time by file">
        <Table
          label="Download time by file"
          className="max-h-72"
          header={["File", "Size", "Mean", "Theory", "95th percentile"]}
          rows={result.fileClasses.map((file) => [
            file.name,
            formatBytes(file.sizeBytes),
            time(file.meanSeconds),
            time(file.theorySeconds),
            time(file.p95Seconds),
          ])}
        />
        {notes.downloads && <p className="text-muted">{notes.downloads}</p>}
      </Card>
    </TwoColumns>
  );
}

function overTime({ protocol, activeUsersOverTime: samples, theory }: SimulationResult): Plot {
  return {
    x: { title: "Time (s)" },
    y: { title: "Active users" },
    series: [
      protocolSeries(
        protocol,
        samples.map(({ seconds, activeUsers }) => ({ x: seconds, y: activeUsers })),
      ),
      {
        label: "Theory",
        ...THEORY_STYLE,
        points: [0, samples.at(-1)!.seconds].map((x) => ({ x, y: theory.meanActiveUsers })),
      },
    ],
  };
}

function distribution({ protocol, utilisation, activeUsersDistribution: bins }: SimulationResult): Plot {
  const points = (share: "simulatedShare" | "theoryShare"): { x: number; y: number }[] =>
    bins.map((bin) => ({ x: (bin.fromUsers + bin.toUsers) / 2, y: 100 * (bin[share] ?? bin.binomialShare) }));
  return {
    x: { title: "Active users", isFitted: true, isWhole: true },
    y: { title: "Share of the time (%)" },
    series: [
      { ...protocolSeries(protocol, points("simulatedShare")), shape: "bars", opacity: 0.55, dash: "" },
      {
        label: utilisation === undefined ? "Exact binomial" : "Formula",
        ...THEORY_STYLE,
        points: points("theoryShare"),
      },
    ],
  };
}
