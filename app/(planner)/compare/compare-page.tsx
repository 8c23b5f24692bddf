"use client";

import { parseAsString } from "nuqs";
import type { ReactNode } from "react";
import { useEditor } from "@/app/_client/editor";
import { useQueryStates } from "@/app/_client/use-query-state";
import { useScenarios } from "@/app/_client/use-scenarios";
import { useCall } from "@/app/_client/use-view";
import { Select } from "@/app/_components/fields/select-field";
import { Card } from "@/app/_components/ui/card";
import { Failed, Loaded, Notices } from "@/app/_components/ui/states";
import { Table } from "@/app/_components/ui/table";
import { Headline, TwoColumns } from "@/app/_components/ui/workspace";
import { capitalised, shorten } from "@/lib/common/text";
import { protocolLabel } from "@/lib/models/transport/protocols";
import type { DescribedComparison } from "@/lib/narrative/what-if/comparison";
import { parseSide, sideText, type Side } from "./side";

interface Choice {
  id: string;
  name: string;
  /** The newest. An example has none. */
  revision?: number;
}

export function ComparePage(): ReactNode {
  const [saved, examples] = [useScenarios(false), useCall("examples", {})];
  return (
    <div className="mx-auto max-w-5xl space-y-4">
      <Loaded view={saved}>
        {(entries) => <Loaded view={examples}>{(others) => <Comparison choices={[...entries, ...others]} />}</Loaded>}
      </Loaded>
    </div>
  );
}

function Comparison({ choices }: { choices: Choice[] }): ReactNode {
  const open = useEditor(({ source }) => source);
  const [params, setParams] = useQueryStates({ first: parseAsString, second: parseAsString });
  const choiceOf = (source?: string): Choice | undefined => choices.find(({ id }) => id === source);
  // Unless told, the open scenario is set against its own start, or else against another.
  const usual = choiceOf(open) ?? choices[0];
  const other =
    (usual.revision ?? 0) > 1
      ? { source: usual.id, revision: 1 }
      : { source: choices.find((each) => each !== usual)!.id };
  const pinned = (side: Side): Side => ({ ...side, revision: side.revision ?? choiceOf(side.source)?.revision });
  const sides = {
    first: pinned(params.first ? parseSide(params.first) : other),
    second: pinned(params.second ? parseSide(params.second) : { source: usual.id }),
  };
  const view = useCall("compare", sides);
  const names = [sides.first, sides.second].map(({ source, revision }) =>
    sides.first.source === sides.second.source && revision
      ? `Revision ${revision}`
      : shorten(choiceOf(source)?.name ?? "Missing", 40),
  );
  const chooser = (key: keyof typeof sides): ReactNode => (
    <SideChooser
      label={capitalised(key)}
      side={sides[key]}
      choices={choices}
      onChange={(side) => setParams({ [key]: sideText(side) })}
    />
  );
  return (
    <>
      <Headline title={(!view.error && view.data?.headline) || "Compare two scenarios, or two revisions."}>
        What differs in the inputs, and in the results.
      </Headline>
      <div className="grid card gap-4 p-4 sm:grid-cols-2">
        {chooser("first")}
        {chooser("second")}
      </div>
      {view.error ? (
        <Failed error={view.error} />
      ) : (
        <Loaded view={view}>{(compared) => <Differences {...compared} names={names} />}</Loaded>
      )}
    </>
  );
}

interface SideChooserProps {
  label: string;
  side: Side;
  choices: Choice[];
  onChange(side: Side): unknown;
}

function SideChooser({ label, side, choices, onChange }: SideChooserProps): ReactNode {
  const newest = choices.find(({ id }) => id === side.source)?.revision;
  return (
    <div className="flex min-w-0 items-center gap-2">
      <span className="w-14 shrink-0 font-medium">{label}</span>
      <Select
        label={`${label} scenario`}
        className="flex-1"
        value={side.source}
        options={choices.map(({ id, name, revision }) => [id, revision ? name : `Example: ${name}`])}
        onChange={(source) => onChange({ source })}
      />
      {newest !== undefined && newest > 1 && (
        <Select
          label={`${label} revision`}
          value={String(side.revision)}
          options={Array.from({ length: newest }, (_, back) => [String(newest - back), `Revision ${newest - back}`])}
          onChange={(revision) => onChange({ ...side, revision: Number(revision) })}
        />
      )}
    </div>
  );
}

function Differences({ caveats, inputs, results, names }: DescribedComparison & { names: string[] }): ReactNode {
  return (
    <>
      <Notices tone="warning" texts={caveats} />
      <Card title="Inputs that differ">
        {inputs.length === 0 ? (
          <p className="text-muted">None.</p>
        ) : (
          <Table
            label="Inputs that differ"
            className="[&_td]:w-1/3 [&_td]:wrap-anywhere"
            textColumns={[1, 2]}
            header={["Input", ...names]}
            rows={inputs}
          />
        )}
      </Card>
      <TwoColumns>
        {results.map(({ id, rows }) => (
          <Card key={id} title={protocolLabel(id)}>
            <Table
              label={`Results on ${protocolLabel(id)}`}
              className="[&_th]:whitespace-normal"
              header={["Result", ...names, "Change"]}
              rows={rows}
            />
          </Card>
        ))}
      </TwoColumns>
    </>
  );
}
