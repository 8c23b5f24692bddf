"use client";

import { Pencil, Plus, Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { editSettings, useSettings } from "@/app/_client/editor";
import { useView } from "@/app/_client/use-view";
import { useChosenProtocol, useNamedProtocol } from "@/app/_components/fields/choose";
import { Select } from "@/app/_components/fields/select-field";
import { Button, IconButton } from "@/app/_components/ui/button";
import { Menu, MenuItem, MenuRule } from "@/app/_components/ui/menu";
import { Failing, ProtocolName } from "@/app/_components/ui/protocol-name";
import { Empty, Loaded } from "@/app/_components/ui/states";
import { Table } from "@/app/_components/ui/table";
import { Headline } from "@/app/_components/ui/workspace";
import type { VariantResult } from "@/lib/analysis/what-if/variants";
import { LIMITS } from "@/lib/common/limits";
import { protocolLabel, UNCODED_RIVAL_ID, type ProtocolId } from "@/lib/models/transport/protocols";
import { serviceLabel } from "@/lib/narrative/budget/failings";
import { formatChange } from "@/lib/narrative/format";
import { VARIANT_MEASURES, type DescribedVariants } from "@/lib/narrative/what-if/variants";
import { baselineProtocolId, isAChoice } from "@/lib/scenario/baseline";
import { demandPath, withValue } from "@/lib/scenario/inputs/values";
import type { Settings } from "@/lib/scenario/settings";
import { SPECTRUM_VARIANTS } from "@/lib/scenario/spectrum-variants";
import type { Variant } from "@/lib/scenario/what-if";
import { VariantDialog } from "./variant-dialog";

function suggestions(settings: Settings, planned: ProtocolId): Variant[] {
  const rivals = [...new Set([...settings.protocols, UNCODED_RIVAL_ID])].filter(
    (id) => isAChoice(settings, id) && id !== planned,
  );
  return [
    ...(settings.radio ? SPECTRUM_VARIANTS : []),
    { name: "Traffic doubles", changes: [{ input: demandPath(settings), times: 2 }] },
    { name: "Loss halves", changes: [{ input: "link.lossRate", times: 0.5 }] },
    { name: "Energy price doubles", changes: [{ input: "budget.energyPricePerKwh", times: 2 }] },
    ...rivals.map((protocol) => ({
      name: `We ${protocol === baselineProtocolId(settings) ? "stay on" : "move to"} ${protocolLabel(protocol)}`,
      protocol,
      changes: [],
    })),
  ];
}

export function VariantsPage(): ReactNode {
  const settings = useSettings();
  const variants = settings.whatIf?.variants ?? [];
  const view = useView("variants", { protocol: useNamedProtocol() });
  const protocol = useChosenProtocol(view.data?.protocol);
  const [editing, setEditing] = useState<number>();
  const save = (next: Variant[]): string | undefined => editSettings((now) => withValue(now, "whatIf.variants", next));
  const isFull = variants.length >= LIMITS.variants;
  const adder = (
    <Menu
      trigger={
        <Button look="primary" icon={Plus} disabled={isFull}>
          {isFull ? "Six is the most" : "Add a variant"}
        </Button>
      }
    >
      {suggestions(settings, protocol.value)
        .filter(({ name }) => !variants.some((variant) => variant.name === name))
        .map((variant) => (
          <MenuItem key={variant.name} onSelect={() => save([...variants, variant])}>
            {variant.name}
          </MenuItem>
        ))}
      <MenuRule />
      <MenuItem onSelect={() => setEditing(variants.length)}>Something else…</MenuItem>
    </Menu>
  );
  const tools = (position: number, name: string): ReactNode => (
    <span className="flex">
      <IconButton icon={Pencil} label={`Edit ${name}`} onClick={() => setEditing(position)} />
      <IconButton icon={Trash2} label={`Remove ${name}`} onClick={() => save(variants.toSpliced(position, 1))} />
    </span>
  );
  return (
    <Loaded view={view}>
      {(comparison) => (
        <>
          <div className="flex flex-wrap items-start justify-between gap-4">
            <Headline title={comparison.headline}>
              {comparison.worth ??
                `Each is planned on ${protocolLabel(comparison.protocol)}, unless it names another protocol, and follows when you edit the scenario.`}
            </Headline>
            <div className="flex flex-wrap items-center gap-2">
              <Select label="Protocol of the plan" {...protocol} />
              {adder}
            </div>
          </div>
          {variants.length === 0 ? (
            <Empty title="No variants yet">Add up to six, such as “Traffic doubles”, and see them side by side.</Empty>
          ) : (
            <SideBySide comparison={comparison} tools={tools} />
          )}
          {editing !== undefined && (
            <VariantDialog
              first={variants[editing] ?? { name: "New variant", changes: [] }}
              onSave={(variant) => save(variants.toSpliced(editing, 1, variant))}
              onClose={() => setEditing(undefined)}
            />
          )}
        </>
      )}
    </Loaded>
  );
}

function SideBySide({
  comparison: { columns, currency },
  tools,
}: {
  comparison: DescribedVariants;
  tools(position: number, name: string): ReactNode;
}): ReactNode {
  const planned = columns[0] as VariantResult;
  const row = (label: string, cellOf: (result: VariantResult) => ReactNode): ReactNode[] => [
    <span key="label" className="whitespace-nowrap text-muted">
      {label}
    </span>,
    ...columns.map((column) => ("problem" in column ? "–" : cellOf(column))),
  ];
  const header = columns.map(({ name }, position) => (
    <span
      key={position}
      className="flex min-h-8 min-w-20 items-center gap-1 text-sm font-semibold text-ink sm:min-w-36"
    >
      <span className="wrap-anywhere">{name}</span>
      {position > 0 && tools(position - 1, name)}
    </span>
  ));
  const differences = columns.map((column, position) =>
    "problem" in column ? (
      <span key={position} className="text-danger">
        {column.problem}
      </span>
    ) : column.differences.length === 0 ? (
      "Nothing"
    ) : (
      column.differences.map((text) => <p key={text}>{text}</p>)
    ),
  );
  const measures = VARIANT_MEASURES.map(({ label, valueOf, format }) =>
    row(label, (result) => (
      <span className="whitespace-nowrap">
        <strong className="text-base font-semibold">{format(valueOf(result), currency)}</strong>{" "}
        <span className="text-muted">{formatChange(valueOf(result), valueOf(planned))}</span>
      </span>
    )),
  );
  const rows = [
    [
      <span key="label" className="text-muted">
        What differs
      </span>,
      ...differences,
    ],
    row("Protocol", ({ protocol }) => <ProtocolName id={protocol} />),
    ...measures,
    row("Demand served", (result) =>
      serviceLabel(result) ? <Failing label={serviceLabel(result)} /> : "All, in every year",
    ),
    row("Cheapest protocol", ({ cheapest, hasCheaperButLater }) =>
      cheapest ? (
        <>
          <ProtocolName id={cheapest} />
          {hasCheaperButLater && ", of those no later than today's"}
        </>
      ) : (
        "None serves everyone"
      ),
    ),
  ];
  return (
    <div className="card px-4 py-2">
      <Table
        label="Variants side by side"
        textColumns={columns.map((_, column) => column + 1)}
        header={["Variant", ...header]}
        rows={rows}
        className="[&_td]:py-2.5 [&_td]:align-baseline"
      />
    </div>
  );
}
