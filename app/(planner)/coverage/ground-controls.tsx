import { useState, type ReactNode } from "react";
import { currentDraft, edit, editSettings, useDraft, useSettings } from "@/app/_client/editor";
import { ImportButton } from "@/app/_components/import/import-button";
import { Button } from "@/app/_components/ui/button";
import { Card } from "@/app/_components/ui/card";
import { Empty, Notice } from "@/app/_components/ui/states";
import { STARTING_CARRIERS } from "@/lib/scenario/bands";
import { withValue } from "@/lib/scenario/inputs/values";

/** The ground needs carriers, and they need the throughput rule. It is one step, which Undo takes back. */
function putOnGround(): string | undefined {
  return editSettings((settings) => ({
    ...(settings.radio
      ? settings
      : withValue(withValue(settings, "radio.carriers", STARTING_CARRIERS), "sizing.rule", "throughput")),
    ground: {},
  }));
}

function takeOffGround(): void {
  const draft = currentDraft();
  edit({ ...draft, settings: { ...draft.settings, ground: undefined }, tiles: undefined });
}

function GridButtons(): ReactNode {
  return (
    <>
      <ImportButton kind="people">Import people</ImportButton>
      <ImportButton kind="terrain">Import terrain</ImportButton>
    </>
  );
}

export function OffGround({ lacksPositions }: { lacksPositions?: boolean }): ReactNode {
  const { settings, sites } = useDraft();
  const [problem, setProblem] = useState<string>();
  const needsSites = !sites || lacksPositions;
  return (
    <Empty isPageTitle title="Who has a signal?">
      <p>
        {needsSites
          ? "A coverage map needs your sites, with their positions. People and terrain make it true to the place."
          : "On the ground, the whole plan follows where your sites stand. People and terrain make it true to the place."}
        {!needsSites &&
          !settings.radio &&
          " The scenario has no carriers, so it will get LTE carriers to start from, and the throughput rule."}
      </p>
      <div className="flex flex-wrap justify-center gap-2">
        <ImportButton kind="sites" look={needsSites ? "primary" : "plain"}>
          Import sites
        </ImportButton>
        <GridButtons />
        {settings.ground ? (
          <Button onClick={takeOffGround}>Take it off the ground</Button>
        ) : (
          sites && (
            <Button look="primary" onClick={() => setProblem(putOnGround())}>
              Put it on the ground
            </Button>
          )
        )}
      </div>
      {problem && <Notice tone="danger">{problem}</Notice>}
    </Empty>
  );
}

export function GroundCard(): ReactNode {
  const { people, terrain } = useSettings().ground!;
  return (
    <Card title="The ground">
      <p className="wrap-anywhere">
        People: {people ? (people.source ?? "given") : "none"}. Terrain:{" "}
        {terrain ? (terrain.source ?? "given") : "none"}.
      </p>
      <div className="flex flex-wrap gap-2">
        <GridButtons />
        <Button onClick={takeOffGround}>Take it off the ground</Button>
      </div>
      {(people ?? terrain) && (
        <p className="text-xs text-muted">Taking it off removes its people and terrain. Undo brings them back.</p>
      )}
    </Card>
  );
}
