"use client";

import type { ReactNode } from "react";
import { callServer } from "@/app/_client/server";
import { useJob } from "@/app/_client/use-job";
import { useView } from "@/app/_client/use-view";
import { Button } from "@/app/_components/ui/button";
import { Card, Fold } from "@/app/_components/ui/card";
import { JobState, Loaded, Notices } from "@/app/_components/ui/states";
import { Table } from "@/app/_components/ui/table";
import { Headline, TwoColumns, Workspace } from "@/app/_components/ui/workspace";
import type { StationLink } from "@/lib/analysis/congestion/station-link";
import type { QueueAnalysis } from "@/lib/jobs/kinds/congestion";
import { queueHeadline, queueRows, queueWarnings, RADIO_LOSS_NOTE, suggestionText } from "@/lib/narrative/congestion";
import type { QueueFile } from "@/lib/scenario/queue-file";
import { AddVariant } from "./add-variant";
import { Estimator } from "./estimator";
import { QueueCharts } from "./queue-charts";
import { QueueFields } from "./queue-fields";
import { useQueueSettings, type QueueParams } from "./use-queue-settings";

type StationLoad = Omit<StationLink, "queue">;

export function CongestionPage(): ReactNode {
  const { params, backhaulLink, queue } = useQueueSettings();
  return (
    <Loaded view={backhaulLink} height="h-96">
      {({ plannedMbps, busiestMbps }) => (
        <Congestion queue={queue!} params={params} load={{ plannedMbps, busiestMbps }} />
      )}
    </Loaded>
  );
}

function Congestion({ queue, params, load }: { queue: QueueFile; params: QueueParams; load: StationLoad }): ReactNode {
  const controls = useJob<QueueAnalysis>(queue, () => callServer("queue", { queue }), { follows: true });
  const { result } = controls;
  const [{ tableOne }, setParams] = params;
  const lead = !result ? (
    <Headline title="What does a full backhaul link do to the round trip?" />
  ) : tableOne ? (
    <Headline title={queueHeadline(result)}>
      The network of Frommer et al.&apos;s Table I, which is not tied to your plan.
    </Headline>
  ) : (
    <Effect delayMs={result.queueingDelayMs} {...load} linkMbps={queue.linkMbps} />
  );
  return (
    <Workspace lead={lead} inputsTitle="Backhaul link" inputs={<QueueFields queue={queue} params={params} />}>
      <JobState controls={controls} isFloating={result !== undefined} />
      {result && (
        <>
          <TwoColumns>
            <QueueCharts result={result} />
            <Card title="In figures">
              <Table label="The queue in figures" header={["Measure", "Mean ± spread"]} rows={queueRows(result)} />
              {result.suggestion && (
                <>
                  <p>
                    <span className="font-medium">For the delay target. </span>
                    {suggestionText(result.suggestion)}
                  </p>
                  <Button className="self-start" onClick={() => setParams(result.suggestion!.red)}>
                    Use these thresholds
                  </Button>
                </>
              )}
            </Card>
          </TwoColumns>
          <Notices tone="info" texts={[...queueWarnings(result), RADIO_LOSS_NOTE]} />
          <Fold isCard title="Estimate the queue from a sender's measurements" summary="A particle filter">
            <Estimator queue={queue} />
          </Fold>
        </>
      )}
    </Workspace>
  );
}

function Effect(link: StationLoad & { delayMs: number; linkMbps: number }): ReactNode {
  return (
    <Loaded view={useView("queueEffect", link)} height="h-24">
      {({ headline, detail, variant }) => (
        <>
          <Headline title={headline}>{detail}</Headline>
          <AddVariant variant={variant} />
        </>
      )}
    </Loaded>
  );
}
