"use client";

import type { ReactNode } from "react";
import { useSettings } from "@/app/_client/editor";
import { useView } from "@/app/_client/use-view";
import { useChosenProtocol } from "@/app/_components/fields/choose";
import { Select } from "@/app/_components/fields/select-field";
import { Card } from "@/app/_components/ui/card";
import { Badge, Failing, ProtocolName } from "@/app/_components/ui/protocol-name";
import { Loaded, Notices } from "@/app/_components/ui/states";
import { Table } from "@/app/_components/ui/table";
import { Headline, Workspace } from "@/app/_components/ui/workspace";
import { failingLabel } from "@/lib/narrative/budget/failings";
import { BUDGET_HEADER, budgetCells, BUILDING_HEADER, buildingCells } from "@/lib/narrative/budget/table";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { offersUpgrades } from "@/lib/scenario/inputs/upgrades";
import type { OutputOf } from "@/lib/server/dashboard/calls";
import { BudgetFields } from "./budget-fields";
import { Outgrowing } from "./outgrowing";
import { ProgrammeSection, UpgradeOptions } from "./programme";
import { Rollout } from "./rollout";
import { YearCharts } from "./year-charts";
import { YearWorking } from "./year-working";

type Costs = OutputOf<"budget">;

export function BudgetPage(): ReactNode {
  const view = useView("budget", {});
  const lead = <Loaded view={view}>{(costs) => <Answer costs={costs} />}</Loaded>;
  return (
    <Workspace lead={lead} inputsTitle="Prices and growth" inputs={<BudgetFields />}>
      {view.data && <Evidence costs={view.data} />}
    </Workspace>
  );
}

function Answer({ costs: { verdict, protocols, budget } }: { costs: Costs }): ReactNode {
  const today = baselineProtocolId(useSettings());
  const baseline = protocols.find(({ id }) => id === today) ?? protocols[0];
  const rows = protocols.map((protocol) => [
    <span key="name" className="flex flex-wrap items-center gap-x-2 font-medium">
      <ProtocolName id={protocol.id} />
      {protocol.id === verdict.recommended && <Badge>Cheapest</Badge>}
      {protocol.id === verdict.faster?.id && <Badge>Faster</Badge>}
      <Failing label={failingLabel(protocol)} />
    </span>,
    ...budgetCells(protocol, budget, baseline),
  ]);
  return (
    <>
      <Headline title={verdict.headline}>{verdict.reason}</Headline>
      <div className="card px-4 py-2">
        <Table label="Cost of each protocol" header={["Protocol", ...BUDGET_HEADER]} rows={rows} />
      </div>
    </>
  );
}

function Evidence({ costs }: { costs: Costs }): ReactNode {
  const { protocols, verdict, budget } = costs;
  const protocol = useChosenProtocol(costs.subject);
  const settings = useSettings();
  const [hasUpgrades, hasCounters] = [offersUpgrades(settings), settings.counters !== undefined];
  const chosen = protocols.find(({ id }) => id === protocol.value) ?? protocols[0];
  const chooser = (what: string): ReactNode => <Select label={`Protocol for ${what}`} {...protocol} />;
  return (
    <>
      {hasUpgrades && <UpgradeOptions />}

      <YearCharts costs={costs} protocol={chosen.id} chooser={chooser("the spending")} />
      {hasUpgrades && <ProgrammeSection budget={budget} protocol={chosen.id} chooser={chooser("the programme")} />}
      <Card title="Stations: catching up, and growth">
        <Table
          label="Stations built"
          header={["Protocol", ...BUILDING_HEADER]}
          rows={protocols.map((each) => [<ProtocolName key="name" id={each.id} />, ...buildingCells(each)])}
        />
        <p className="text-xs text-muted">
          Catching up is what today&apos;s demand already needs beyond the existing stations. It is built in the first
          year.{hasCounters && " At measured sites it includes the growth up to the end of that year."}
        </p>
      </Card>
      <Notices tone="info" texts={verdict.caveats} />
      <Notices tone="warning" texts={costs.disagreement ? [costs.disagreement, ...costs.warnings] : costs.warnings} />
      {budget.capitalLimitPerYear !== undefined && (
        <Rollout budget={budget} costs={chosen} chooser={chooser("the roll-out")} />
      )}
      <Outgrowing budget={budget} protocol={chosen.id} chooser={chooser("outgrown areas")} />
      <YearWorking budget={budget} costs={chosen} chooser={chooser("the working")} />
    </>
  );
}
