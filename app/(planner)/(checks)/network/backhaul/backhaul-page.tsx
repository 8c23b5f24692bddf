"use client";

import { parseAsBoolean, parseAsString, parseAsStringLiteral } from "nuqs";
import { useState, type ReactNode } from "react";
import { setValue, useDraft } from "@/app/_client/editor";
import { callServer } from "@/app/_client/server";
import { useJob } from "@/app/_client/use-job";
import { useQueryStates } from "@/app/_client/use-query-state";
import { AreaField } from "@/app/_components/fields/area-field";
import { CheckField, SelectField } from "@/app/_components/fields/select-field";
import { ImportButton } from "@/app/_components/import/import-button";
import { Button } from "@/app/_components/ui/button";
import { JobState, Loading } from "@/app/_components/ui/states";
import { FieldStack, Headline, Workspace } from "@/app/_components/ui/workspace";
import { linkName } from "@/lib/analysis/backhaul/bottleneck";
import type { NetworkLink } from "@/lib/models/flows/graph";
import { TOPOLOGIES, TOPOLOGY_IDS } from "@/lib/models/flows/topologies";
import type { DescribedBackhaul } from "@/lib/narrative/backhaul";
import { formatMbps } from "@/lib/narrative/format";
import { AddVariant } from "../add-variant";
import { BackhaulResults } from "./backhaul-results";
import { LinkFields } from "./link-fields";

const PARAMS = {
  topology: parseAsStringLiteral(["plan", "own", ...TOPOLOGY_IDS]),
  area: parseAsString.withDefault(""),
  traffic: parseAsStringLiteral(["active", "arrivals"]).withDefault("active"),
  longWindows: parseAsBoolean.withDefault(true),
};

export function BackhaulPage(): ReactNode {
  const draft = useDraft();
  const { backhaul } = draft.settings;
  const [params, setParams] = useQueryStates(PARAMS);
  const [chosenName, choose] = useState<string>();
  const topology = params.topology ?? (backhaul?.links ? "own" : "plan");
  const input = {
    ...params,
    topology,
    area: params.area || undefined,
    draft: { ...draft, settings: { ...draft.settings, whatIf: undefined } },
  };
  const controls = useJob<DescribedBackhaul>(input, () => callServer("backhaul", input), { follows: true });
  const { result } = controls;

  const changes = backhaul?.changes?.[topology] ?? [];
  const change = (link: NetworkLink): string | undefined =>
    setValue(`backhaul.changes.${topology}`, [...changes.filter((each) => linkName(each) !== linkName(link)), link]);
  const fullest = result?.links.toSorted(
    (first, second) => (second.result?.utilisation ?? 0) - (first.result?.utilisation ?? 0),
  );
  const chosen = fullest?.find(({ link }) => linkName(link) === chosenName) ?? fullest?.[0];
  const cure = result?.bottleneck?.mbpsToRemove;
  const curable = result?.links.find((each) => each.result?.link === result.bottleneck?.link)?.link;

  const lead = (
    <>
      <Headline title={result?.headline ?? "Will the links behind the stations carry the plan?"}>
        {result?.detail}
      </Headline>
      <div className="flex flex-wrap gap-2 empty:hidden">
        {cure && curable && (
          <Button onClick={() => change({ ...curable, mbps: cure })}>Raise it to {formatMbps(cure)}</Button>
        )}
        {result?.variant && <AddVariant variant={result.variant} />}
      </div>
    </>
  );
  const inputs = (
    <FieldStack>
      <SelectField
        label="Network"
        value={topology}
        options={[
          ["plan", "From the plan"],
          ["own", "My own links"],
          ...TOPOLOGY_IDS.map((id) => [id, TOPOLOGIES[id].label] as const),
        ]}
        onChange={(id) => setParams({ topology: id })}
      />
      {(topology === "plan" || topology === "own") && (
        <>
          <AreaField value={params.area} placeholder="The largest area" onChange={(area) => void setParams({ area })} />
          <SelectField
            label="Traffic"
            value={params.traffic}
            options={[
              ["active", "Active users"],
              ["arrivals", "File mix"],
            ]}
            onChange={(traffic) => setParams({ traffic })}
            help="The busy hour's active users all downloading, or random requests from an empty start."
          />
          <CheckField isChecked={params.longWindows} onChange={(longWindows) => setParams({ longWindows })}>
            Take longer steps on clear paths
          </CheckField>
        </>
      )}
      <div className="grid">
        <ImportButton kind="links">Import links</ImportButton>
      </div>
      {result && chosen && (
        <LinkFields
          links={result.links.map(({ link }) => link)}
          link={changes.find((each) => linkName(each) === linkName(chosen.link)) ?? chosen.link}
          onChoose={choose}
          onChange={change}
        />
      )}
      {changes.length > 0 && (
        <div className="grid">
          <Button onClick={() => setValue(`backhaul.changes.${topology}`, undefined)}>Reset the changed links</Button>
        </div>
      )}
    </FieldStack>
  );
  return (
    <Workspace lead={lead} inputsTitle="Backhaul" inputs={inputs}>
      <JobState controls={controls} isFloating={result !== undefined} />
      {result && chosen ? (
        <BackhaulResults view={result} chosen={chosen} isAssumed={topology === "plan"} onChoose={choose} />
      ) : (
        controls.isRunning && <Loading height="h-96" />
      )}
    </Workspace>
  );
}
