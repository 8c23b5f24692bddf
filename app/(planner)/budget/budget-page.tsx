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
import { hasLeadTimes } from "@/lib/analysis/budget/orders";
import { isAcceptable } from "@/lib/analysis/plan/recommend";
import { failingLabel, WAITING_NOTE } from "@/lib/narrative/budget/failings";
import { BUDGET_HEADER, budgetCells, buildingCells, buildingHeader } from "@/lib/narrative/budget/table";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { yearLabel } from "@/lib/scenario/inputs/budget";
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

function Answer({ costs }: { costs: Costs }): ReactNode {
  const { verdict, protocols, budget } = costs;
  const today = baselineProtocolId(useSettings());
  const baseline = protocols.find(({ id }) => id === today) ?? protocols[0];
  const rows = protocols.map((protocol) => [
    <span key="name" className="flex flex-wrap items-center gap-x-2 font-medium">
      <ProtocolName id={protocol.id} />
      {protocol.id === verdict.recommended && <Badge>{costs.cheaperButLater ? "Recommended" : "Cheapest"}</Badge>}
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
        {protocols.some((each) => each.late && isAcceptable(each)) && (
          <p className="py-1 text-xs text-muted">{WAITING_NOTE}</p>
        )}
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
  const isOrderedAhead = hasLeadTimes(settings);
  const programme = (
    <ProgrammeSection budget={budget} protocol={chosen.id} orders={chosen.orders} chooser={chooser("the programme")} />
  );
  return (
    <>
      {isOrderedAhead && programme}
      {hasUpgrades && <UpgradeOptions />}
      <YearCharts costs={costs} protocol={chosen.id} chooser={chooser("the spending")} />
      {hasUpgrades && !isOrderedAhead && programme}
      <Card title={budget.stationLeadYears ? "Stations: now, and later" : "Stations: catching up, and growth"}>
        <Table
          label="Stations built"
          header={["Protocol", ...buildingHeader(budget)]}
          rows={protocols.map((each) => [<ProtocolName key="name" id={each.id} />, ...buildingCells(each)])}
        />
        <p className="text-xs text-muted">
          {budget.stationLeadYears
            ? `Masts that are ordered now arrive in ${yearLabel(budget, budget.stationLeadYears)}, so they are for the demand that there will be by then.`
            : `Catching up is what today's demand already needs beyond the existing stations. It is built in the first year.${hasCounters ? " At measured sites it includes the growth up to the end of that year." : ""}`}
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
