"use client";

import type { ReactNode } from "react";
import { useEditor } from "@/app/_client/editor";
import { useView } from "@/app/_client/use-view";
import { Loaded, Notices } from "@/app/_components/ui/states";
import { Headline, TwoColumns, Workspace } from "@/app/_components/ui/workspace";
import { Assumptions } from "./assumptions";
import { CodingPanel } from "./coding-panel";
import { DailyProfile } from "./daily-profile";
import { FileTimesChart } from "./file-times-chart";
import { PaperFigures } from "./paper-figures";
import { ProtocolCards } from "./protocol-cards";
import { RadioPanel } from "./radio-panel";
import { SweepChart } from "./sweep-chart";
import { WaysIn } from "./ways-in";
import { Working } from "./working";

export function PlanPage(): ReactNode {
  return (
    <>
      <WaysIn />
      <Workspace lead={<Answer />} inputsTitle="Assumptions" inputs={<Assumptions />}>
        <TwoColumns>
          <SweepChart shows="stations" />
          <SweepChart shows="goodputMbps" />
        </TwoColumns>
        <FileTimesChart />
        <Cautions />
        <Working />
        <RadioPanel />
        <CodingPanel />
        <DailyProfile />
        <PaperFigures />
      </Workspace>
    </>
  );
}

function Answer(): ReactNode {
  return (
    <Loaded view={useView("plan", {})} height="h-56">
      {(plan) => (
        <>
          <Headline title={plan.verdict.headline}>{plan.verdict.reason}</Headline>
          <ProtocolCards plan={plan} />
        </>
      )}
    </Loaded>
  );
}

/** Below the charts, so that the charts do not jump as cautions come and go under a moving slider. */
function Cautions(): ReactNode {
  const plan = useView("plan", {}).data;
  const notes = useEditor(({ draft }) => draft!.settings.notes);
  return (
    <>
      <Notices tone="info" texts={plan?.verdict.caveats ?? []} />
      <Notices tone="warning" texts={plan?.warnings ?? []} />
      {notes && (
        <p className="wrap-anywhere whitespace-pre-line text-muted">
          <span className="font-medium text-ink">About these values. </span>
          {notes}
        </p>
      )}
    </>
  );
}
