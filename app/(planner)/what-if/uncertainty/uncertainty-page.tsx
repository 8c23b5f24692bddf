"use client";

import { Download, Play, Trash2 } from "lucide-react";
import { parseAsInteger } from "nuqs";
import type { ReactNode } from "react";
import { editSettings, useDraft, useSettings } from "@/app/_client/editor";
import { callServer } from "@/app/_client/server";
import { useExport } from "@/app/_client/use-export";
import { useJob } from "@/app/_client/use-job";
import { useQueryStates } from "@/app/_client/use-query-state";
import { InputSelect } from "@/app/_components/fields/choose";
import { NumberCell, NumberField } from "@/app/_components/fields/number-field";
import { SeedField } from "@/app/_components/fields/seed-field";
import { Button, IconButton } from "@/app/_components/ui/button";
import { Empty, Failed, JobState } from "@/app/_components/ui/states";
import { FieldStack, Headline, Workspace } from "@/app/_components/ui/workspace";
import { clamp } from "@/lib/models/math/rounding";
import { pluralise } from "@/lib/narrative/format";
import { OWN_LINKS_NOTE } from "@/lib/narrative/what-if/notes";
import type { DescribedUncertainty } from "@/lib/narrative/what-if/uncertainty";
import { boundsAt } from "@/lib/scenario/inputs/bounds";
import type { InputPath } from "@/lib/scenario/inputs/catalogue";
import { inputAt, valueAt, withValue } from "@/lib/scenario/inputs/values";
import type { Settings } from "@/lib/scenario/settings";
import type { Range } from "@/lib/scenario/what-if";
import { Spreads } from "./spreads";

export function UncertaintyPage(): ReactNode {
  const draft = useDraft();
  const [params, setParams] = useQueryStates({
    draws: parseAsInteger.withDefault(2000),
    seed: parseAsInteger.withDefault(1),
  });
  const controls = useJob<DescribedUncertainty>({ draft, ...params }, () =>
    callServer("uncertainty", { draft, ...params }),
  );
  const result = controls.result;
  const exporting = useExport();
  const isCurrent = controls.job?.status === "done" && !controls.isOutdated;
  const hasRanges = Boolean(draft.settings.whatIf?.ranges.length);
  const lead = (
    <>
      <Headline title={result?.headline ?? "How sure is the answer?"}>
        {result ? `From ${pluralise(result.draws, "plan")}, each` : "Many plans are made, each"} with every uncertain
        input drawn evenly and independently from its range. {result?.movesOwnLinks && OWN_LINKS_NOTE}
      </Headline>
      <JobState controls={controls} />
    </>
  );
  const inputs = (
    <FieldStack>
      <Ranges />
      <NumberField
        input={{ label: "Draws", unit: "", isWhole: true, help: "More draws steady the percentiles." }}
        bounds={{ minimum: 10, maximum: 50_000 }}
        value={params.draws}
        onChange={(draws) => void setParams({ draws })}
      />
      <SeedField value={params.seed} onChange={(seed) => void setParams({ seed })} />
      <div className="grid">
        <Button look="primary" icon={Play} disabled={controls.isRunning || !hasRanges} onClick={controls.start}>
          Draw the plans
        </Button>
      </div>
    </FieldStack>
  );
  return (
    <Workspace lead={lead} inputsTitle="Ranges" inputs={inputs}>
      <Failed error={exporting.error} />
      {result && (
        <Spreads
          result={result}
          tools={
            <Button
              icon={Download}
              disabled={!isCurrent || exporting.isPending}
              onClick={() => exporting.save("drawsCsv", params, "draws", "csv")}
            >
              Download the draws
            </Button>
          }
        />
      )}
      {!result && !controls.isRunning && (
        <Empty title="Nothing drawn yet">
          {hasRanges ? "Check the ranges, and draw the plans." : "Add a range for each input that you are unsure of."}
        </Empty>
      )}
    </Workspace>
  );
}

function Ranges(): ReactNode {
  const settings = useSettings();
  const ranges = settings.whatIf?.ranges ?? [];
  const save = (next: Range[]): string | undefined => editSettings((now) => withValue(now, "whatIf.ranges", next));
  return (
    <>
      {ranges.map((range, position) => {
        const input = inputAt(range.input, settings);
        const end = (side: "low" | "high"): ReactNode => (
          <NumberCell
            className="control w-22"
            input={{ ...input, label: `${input.label}, ${side}` }}
            bounds={boundsAt(range.input)}
            value={range[side]}
            onChange={(value) => save(ranges.with(position, { ...range, [side]: value }))}
          />
        );
        return (
          <div key={range.input}>
            <div className="flex items-center justify-between font-medium">
              {input.label}
              <IconButton
                icon={Trash2}
                label={`Remove the range of ${input.label}`}
                onClick={() => save(ranges.toSpliced(position, 1))}
              />
            </div>
            <div className="flex items-center gap-2">
              {end("low")} to {end("high")} <span className="text-xs text-muted">{input.unit}</span>
            </div>
          </div>
        );
      })}
      <InputSelect
        label="Add a range"
        className="w-full"
        without={ranges.map(({ input }) => input)}
        onChange={(path) => save([...ranges, startingRange(settings, path)])}
      />
    </>
  );
}

/** The input's own swing, or a quarter each way, as something to edit. */
function startingRange(settings: Settings, path: InputPath): Range {
  const { usual, isWhole, swing } = inputAt(path);
  const { minimum = 0, maximum, exclusiveMaximum = Infinity } = boundsAt(path);
  const value = valueAt(settings, path)!;
  const reach = swing ?? (Math.abs(value) / 4 || usual[1] / 10);
  const [low, high] = [value - reach, value + reach].map((end) =>
    clamp(isWhole ? Math.round(end) : Number(end.toPrecision(3)), minimum, maximum ?? exclusiveMaximum * 0.99),
  );
  return { input: path, low, high };
}
