"use client";

import { parseAsFloat, parseAsInteger } from "nuqs";
import type { ReactNode } from "react";
import { useDraft } from "@/app/_client/editor";
import { useQueryStates } from "@/app/_client/use-query-state";
import { useView } from "@/app/_client/use-view";
import { useChosenProtocol } from "@/app/_components/fields/choose";
import { NumberField } from "@/app/_components/fields/number-field";
import { SelectField } from "@/app/_components/fields/select-field";
import { Card } from "@/app/_components/ui/card";
import { Loaded } from "@/app/_components/ui/states";
import { FieldStack, Headline, TwoColumns, Workspace } from "@/app/_components/ui/workspace";
import { baselineProtocolId, isAChoice } from "@/lib/scenario/baseline";
import { areaCount, areasAtHand } from "@/lib/scenario/draft";
import { boundsAt } from "@/lib/scenario/inputs/bounds";
import type { InputOf } from "@/lib/server/dashboard/calls";

export function GoalsPage(): ReactNode {
  const draft = useDraft();
  const { settings } = draft;
  const protocol = useChosenProtocol(
    settings.protocols.findLast((id) => isAChoice(settings, id) && id !== baselineProtocolId(settings)),
  );
  const [params, setParams] = useQueryStates({ stations: parseAsInteger, seconds: parseAsFloat });
  const hasOneArea = areaCount(draft) === 1;
  const stations = hasOneArea ? (params.stations ?? (areasAtHand(draft)[0].existingStations || 5)) : undefined;
  const seconds = params.seconds ?? settings.sizing.maxDownloadSeconds ?? 15;
  const inputs = (
    <FieldStack>
      <SelectField label="Protocol" {...protocol} />
      {hasOneArea && (
        <NumberField
          input={{ label: "Stations", unit: "", isWhole: true, help: "Those whose users are counted." }}
          bounds={{ minimum: 0, maximum: 1e9 }}
          value={stations}
          onChange={(count) => void setParams({ stations: count })}
        />
      )}
      <NumberField
        input={{ label: "Download time", unit: "s", help: "The mean time that the bandwidth must meet." }}
        bounds={boundsAt("sizing.maxDownloadSeconds")}
        value={seconds}
        onChange={(time) => void setParams({ seconds: time })}
      />
    </FieldStack>
  );
  return (
    <Workspace
      lead={
        <Headline title="Start from the goal, and work back.">
          Four questions that a spreadsheet would need Goal Seek for.
        </Headline>
      }
      inputsTitle="Goal"
      inputs={inputs}
    >
      <TwoColumns>
        <Answer
          title="How many users can these stations carry?"
          question="users"
          protocol={protocol.value}
          stations={stations}
        />
        <Answer title="At what loss does it start to pay?" question="loss" protocol={protocol.value} />
        <Answer title="What is it worth paying to adopt it?" question="price" protocol={protocol.value} />
        <Answer
          title="Which bandwidth meets the download time?"
          question="bandwidth"
          protocol={protocol.value}
          seconds={seconds}
        />
      </TwoColumns>
    </Workspace>
  );
}

function Answer({ title, ...goal }: { title: string } & Omit<InputOf<"goal">, "draft">): ReactNode {
  const view = useView("goal", goal);
  return (
    <Card title={title}>
      <Loaded view={view} height="h-20">
        {({ headline, detail }) => (
          <div className={`space-y-1 ${view.isStale ? "opacity-80" : ""}`}>
            <p className="text-lg font-semibold tracking-tight">{headline}</p>
            <p className="text-muted">{detail}</p>
          </div>
        )}
      </Loaded>
    </Card>
  );
}
