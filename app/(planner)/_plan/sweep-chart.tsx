import { parseAsStringLiteral } from "nuqs";
import { memo, type ReactNode } from "react";
import { useEditor } from "@/app/_client/editor";
import { useQueryState } from "@/app/_client/use-query-state";
import { useRestingView } from "@/app/_client/use-view";
import { PlotCard } from "@/app/_components/charts/plot";
import { protocolSeries, type Plot } from "@/app/_components/charts/series";
import { Select } from "@/app/_components/fields/select-field";
import { Loading } from "@/app/_components/ui/states";
import type { Sweep, SweepAxis } from "@/lib/analysis/plan/sweep";
import { describeKeptStations } from "@/lib/narrative/plan/limits";
import { OWN_LINKS_NOTE } from "@/lib/narrative/what-if/notes";
import { userCount } from "@/lib/scenario/draft";
import { axisTitle, inputAt } from "@/lib/scenario/inputs/values";

const AXES: Record<SweepAxis, string> = {
  bandwidth: "bandwidth",
  loss: "loss",
  rtt: "round trip",
  demand: "demand",
  users: "users",
};

const MEASURES = {
  stations: { name: "Stations", title: "Stations", param: "stationsBy", firstAxis: "loss" },
  goodputMbps: { name: "Goodput", title: "Goodput (Mbps)", param: "goodputBy", firstAxis: "bandwidth" },
} as const;

type Measure = keyof typeof MEASURES;

export function SweepChart({ shows }: { shows: Measure }): ReactNode {
  const { param, firstAxis } = MEASURES[shows];
  const [axis, setAxis] = useQueryState(
    param,
    parseAsStringLiteral(Object.keys(AXES) as SweepAxis[]).withDefault(firstAxis),
  );
  const sweep = useRestingView("sweep", { axis, shows }).data;
  const users = useEditor(({ draft }) => userCount(draft!));
  return sweep ? <Drawn {...{ sweep, shows, users, axis, setAxis }} /> : <Loading height="h-92" />;
}

interface DrawnProps {
  sweep: Sweep;
  shows: Measure;
  users: number;
  axis: SweepAxis;
  setAxis(axis: SweepAxis): unknown;
}

/** Redrawn when an answer arrives, rather than also at each edit and request on the way to it. */
const Drawn = memo(function Drawn({ sweep, shows, users, axis, setAxis }: DrawnProps): ReactNode {
  const { name } = MEASURES[shows];
  const chooser = (
    <Select<SweepAxis>
      label={`What to vary for ${name.toLowerCase()}`}
      value={axis}
      options={Object.entries(AXES) as [SweepAxis, string][]}
      onChange={setAxis}
    />
  );
  const notes = [
    shows === "stations" && describeKeptStations(sweep.keptStations),
    sweep.movesOwnLinks && OWN_LINKS_NOTE,
  ];
  return (
    <PlotCard
      title={`${name} against ${AXES[axis]}`}
      tools={chooser}
      plot={plotOf(sweep, shows, users)}
      caption={notes.filter(Boolean).join(" ")}
    />
  );
});

function plotOf({ path, present, curves }: Sweep, shows: Measure, users: number): Plot {
  const input = inputAt(path);
  const scale = path === "userScale" ? users : (input.shownTimes ?? 1);
  const shown = (value: number): number => Number((value * scale).toPrecision(12));
  return {
    x: { title: path === "userScale" ? "Users" : axisTitle(input) },
    y: { title: MEASURES[shows].title, isWhole: shows === "stations" },
    series: curves.map(({ id, points }) =>
      protocolSeries(
        id,
        points.map((point) => ({ x: shown(point.value), y: point[shows], unservedShare: point.unservedShare })),
      ),
    ),
    marks: [{ x: shown(present), label: "now" }],
  };
}
