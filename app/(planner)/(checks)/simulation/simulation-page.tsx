"use client";

import { Play } from "lucide-react";
import { parseAsFloat, parseAsInteger, parseAsString, parseAsStringLiteral } from "nuqs";
import type { ReactNode } from "react";
import { useDraft } from "@/app/_client/editor";
import { callServer } from "@/app/_client/server";
import { useJob } from "@/app/_client/use-job";
import { useQueryStates } from "@/app/_client/use-query-state";
import { AreaField } from "@/app/_components/fields/area-field";
import { useChosenProtocol } from "@/app/_components/fields/choose";
import { NumberField } from "@/app/_components/fields/number-field";
import { SeedField } from "@/app/_components/fields/seed-field";
import { SelectField } from "@/app/_components/fields/select-field";
import { Button } from "@/app/_components/ui/button";
import { Empty, JobState } from "@/app/_components/ui/states";
import { FieldStack, Headline, Workspace } from "@/app/_components/ui/workspace";
import type { SimulationResult } from "@/lib/analysis/simulation/simulation";
import { describeRuns, describeSpread, simulationHeadline } from "@/lib/narrative/simulation";
import { SimulationResults } from "./simulation-results";

const PARAMS = {
  area: parseAsString.withDefault(""),
  runs: parseAsInteger.withDefault(100),
  seconds: parseAsFloat.withDefault(1000),
  start: parseAsStringLiteral(["steady", "empty"]).withDefault("steady"),
  seed: parseAsInteger.withDefault(1),
};

export function SimulationPage(): ReactNode {
  const draft = useDraft();
  const [params, setParams] = useQueryStates(PARAMS);
  const protocol = useChosenProtocol();
  const input = { draft, ...params, protocol: protocol.value, area: params.area || undefined };
  const controls = useJob<SimulationResult>(input, () => callServer("simulate", input));
  const result = controls.result;

  const lead = (
    <>
      {result ? (
        <Headline title={simulationHeadline(result)}>
          {describeRuns(result)} {describeSpread(result)}
        </Headline>
      ) : (
        <Headline title="Check the plan by simulating every user.">
          The plan rests on averages. This follows each request, and counts how often the stations are full.
        </Headline>
      )}
      <JobState controls={controls} />
    </>
  );
  const run = (
    <Button look="primary" icon={Play} disabled={controls.isRunning} onClick={controls.start}>
      Run the simulation
    </Button>
  );
  const inputs = (
    <FieldStack>
      <SelectField label="Protocol" {...protocol} />
      <AreaField value={params.area} placeholder="The first area" onChange={(area) => void setParams({ area })} />
      <NumberField
        input={{ label: "Runs", unit: "", isWhole: true, help: "More runs narrow the confidence interval." }}
        bounds={{ minimum: 1, maximum: 1e6 }}
        value={params.runs}
        onChange={(runs) => void setParams({ runs })}
      />
      <NumberField
        input={{ label: "Length", unit: "s", help: "The time that each run covers." }}
        bounds={{ minimum: 0.1, maximum: 86_400 }}
        value={params.seconds}
        onChange={(seconds) => void setParams({ seconds })}
      />
      <SelectField
        label="Start"
        value={params.start}
        options={[
          ["steady", "Steady"],
          ["empty", "Empty"],
        ]}
        onChange={(start) => setParams({ start })}
        help="Steady begins in the thick of the busy hour. Empty begins with nobody active, as Kim does, and reads low."
      />
      <SeedField value={params.seed} onChange={(seed) => void setParams({ seed })} />
      <div className="grid">{run}</div>
    </FieldStack>
  );
  return (
    <Workspace lead={lead} inputsTitle="Simulation" inputs={inputs}>
      {result && <SimulationResults result={result} />}
      {!result && !controls.isRunning && (
        <Empty title="Nothing simulated yet">Choose a protocol and run it. A thousand users take under a second.</Empty>
      )}
    </Workspace>
  );
}
