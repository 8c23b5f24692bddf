import { parseAsInteger, parseAsString, parseAsStringLiteral } from "nuqs";
import { useState } from "react";
import { currentDraft, useSettings } from "@/app/_client/editor";
import { isViewer, useMember } from "@/app/_client/member";
import { callServer } from "@/app/_client/server";
import { useJob, type JobControls } from "@/app/_client/use-job";
import { useQueryStates, type QueryStates } from "@/app/_client/use-query-state";
import { useView, type View } from "@/app/_client/use-view";
import { COVERAGE_LAYERS, mapShape, type CoverageLayer } from "@/lib/analysis/coverage/query";
import { rivalsOf } from "@/lib/analysis/coverage/rival";
import { clamp } from "@/lib/models/math/rounding";
import { PROTOCOL_IDS, type ProtocolId } from "@/lib/models/transport/protocols";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { budgetOrDefault } from "@/lib/scenario/inputs/budget";
import type { OutputOf } from "@/lib/server/dashboard/calls";

const PARAMS = {
  layer: parseAsStringLiteral(COVERAGE_LAYERS),
  protocol: parseAsStringLiteral(PROTOCOL_IDS),
  year: parseAsInteger,
  within: parseAsString,
  at: parseAsString,
  page: parseAsInteger,
};

/** What the address asks for, as far as the scenario has it. */
export interface Choices {
  map: { layer: CoverageLayer; protocol: ProtocolId; year?: number; within?: string };
  /** The network that the map is drawn on. A gain is shown on that of today's protocol. */
  moment: { protocol: ProtocolId; year?: number };
  layers: CoverageLayer[];
  protocols: ProtocolId[];
  at: string | null;
  page: number;
  choose: QueryStates<typeof PARAMS>[1];
}

export function useChoices(): Choices {
  const settings = useSettings();
  const [params, choose] = useQueryStates(PARAMS);
  const [today, rivals] = [baselineProtocolId(settings), rivalsOf(settings)];
  const layers = COVERAGE_LAYERS.filter((each) => each !== "gain" || rivals.length > 0);
  const layer = layers.find((each) => each === params.layer) ?? "chance";
  const protocols = layer === "gain" ? rivals : settings.protocols;
  const protocol = protocols.find((id) => id === params.protocol) ?? (layer === "gain" ? rivals[0] : today);
  const year = params.year === null ? undefined : clamp(params.year, 0, budgetOrDefault(settings).years - 1);
  const within = params.within !== null && mapShape.within.safeParse(params.within).success ? params.within : undefined;
  return {
    map: { layer, protocol, year, within },
    moment: { protocol: layer === "gain" ? today : protocol, year },
    ...{ layers, protocols, at: params.at, page: Math.max(0, params.page ?? 0), choose },
  };
}

export type Figures = NonNullable<OutputOf<"coverage">["figures"]>;

export interface Coverage {
  view: View<OutputOf<"coverage">>;
  /** The newest. They stay while the next are worked out. */
  figures?: Figures;
  /** Set while the map waits for it. */
  survey?: JobControls<unknown>;
}

/** Has the slow part done as a job whenever the server lacks it. A viewer may start none, so their request does it. */
export function useCoverage({ map, page }: Choices): Coverage {
  const mayStartJobs = !useMember(isViewer);
  const [awaited, setAwaited] = useState<string>();
  const begin = (): ReturnType<typeof callServer<"surveyCoverage">> =>
    callServer("surveyCoverage", { draft: currentDraft(), within: map.within });
  const job = useJob(awaited, begin, { follows: mayStartJobs && awaited !== undefined });
  const hasWaited = !mayStartJobs || (job.job?.status === "done" && !job.isOutdated);
  const view = useView("coverage", { ...map, page, waited: hasWaited ? awaited : undefined });
  const [figures, setFigures] = useState<Figures>();
  const { data } = view;
  if (data?.awaited && data.awaited !== awaited) setAwaited(data.awaited);
  if (data?.figures && data.figures !== figures) setFigures(data.figures);
  return { view, figures, survey: data?.awaited && !hasWaited ? job : undefined };
}
