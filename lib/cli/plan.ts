import type { Command } from "commander";
import { subjectOf } from "@/lib/analysis/budget/budget-plan";
import { worstShares } from "@/lib/analysis/budget/failures";
import { hasLeadTimes, type Orders } from "@/lib/analysis/budget/orders";
import { sharesCells } from "@/lib/models/capacity/rules/rules";
import { protocolLabel, type ProtocolId } from "@/lib/models/transport/protocols";
import { FAILING_KEYS, FAILING_NAMES } from "@/lib/narrative/budget/failings";
import { optionRows, optionsHeader } from "@/lib/narrative/budget/options";
import { ordersHeadline } from "@/lib/narrative/budget/orders";
import { BUDGET_HEADER, budgetCells, buildingCells, buildingHeader } from "@/lib/narrative/budget/table";
import {
  capitalised,
  formatCount,
  formatDownloadTime,
  formatMbps,
  formatMoney,
  formatNumber,
  formatShare,
  shorten,
} from "@/lib/narrative/format";
import { planDocument, type PlanDocument } from "@/lib/report/plan-document";
import { indexAreas } from "@/lib/scenario/area-index";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { costed } from "@/lib/scenario/changes";
import { yearLabel } from "@/lib/scenario/inputs/budget";
import { offersUpgrades } from "@/lib/scenario/inputs/upgrades";
import type { Scenario } from "@/lib/scenario/scenario";
import { jsonOption } from "./options";
import { say, sayJson, sayTable, warn } from "./output";
import { addScenarioInput, loadScenario, type ScenarioOptions } from "./scenario-input";
import { listedOutlooks, saySiteList } from "./site-list";

const AREAS_LISTED = 10;

export function addPlan(program: Command): void {
  addScenarioInput(program.command("plan").description("work out the stations that each protocol needs"))
    .option("--list-sites", "also list each site's load and when it fills, from counters or the ground")
    .addOption(jsonOption())
    .action(async (path: string, options: ScenarioOptions & { listSites?: boolean }) => {
      const scenario = await loadScenario(path, options);
      const outlooks = options.listSites ? listedOutlooks(scenario) : undefined;
      const plan = planDocument(scenario);
      if (options.json) sayJson(outlooks ? { ...plan, sites: outlooks.sites } : plan);
      else sayPlan(scenario, plan);
      if (outlooks && !options.json) saySiteList(scenario, outlooks);
      for (const warning of plan.warnings) warn(`Warning: ${warning}`);
    });
}

function sayPlan(scenario: Scenario, { verdict, budgetVerdict, options, protocols }: PlanDocument): void {
  const { links, typicalLink } = indexAreas(scenario.areas);
  const isShared = sharesCells(scenario.sizing);
  say([verdict.headline, verdict.reason, ...verdict.caveats, ""].join("\n"));
  sayTable(
    [
      "Protocol",
      "Stations",
      ...(isShared ? ["Utilisation", "User speed"] : ["Expected"]),
      "Goodput",
      "Limited by",
      "Download",
      "Overloaded",
      "Unserved",
    ],
    protocols.map((protocol) => {
      const { goodputMbps, limitedBy } = protocol.areas[links[typicalLink].firstArea];
      return [
        protocolLabel(protocol.id),
        formatCount(protocol.stations),
        ...(isShared
          ? [formatShare(protocol.utilisation!), formatMbps(protocol.userThroughputMbps!)]
          : [formatNumber(protocol.expectedStations)]),
        formatMbps(goodputMbps),
        limitedBy,
        formatDownloadTime(protocol.downloadSeconds),
        formatShare(protocol.overloadProbability),
        formatShare(protocol.unservedShare),
      ];
    }),
  );
  if (scenario.areas.length > 1) sayLargestAreas(protocols);
  if (!budgetVerdict) return;
  say(["", budgetVerdict.headline, budgetVerdict.reason, ...budgetVerdict.caveats, ""].join("\n"));
  const costs = protocols.map(({ id, budget }) => ({ id, ...budget! }));
  const failings = FAILING_KEYS.filter(
    (key) => key === "unservedShare" || costs.some(({ years }) => worstShares(years)[key] > 0),
  );
  const baseline = costs.find(({ id }) => id === baselineProtocolId(scenario))!;
  sayTable(
    ["Protocol", ...BUDGET_HEADER, ...failings.map((key) => capitalised(FAILING_NAMES[key]))],
    costs.map((each) => [
      protocolLabel(each.id),
      ...budgetCells(each, scenario.budget!, baseline),
      ...failings.map((key) => formatShare(worstShares(each.years)[key])),
    ]),
  );
  say();
  sayTable(
    ["Stations", ...buildingHeader(scenario.budget!)],
    costs.map((each) => [protocolLabel(each.id), ...buildingCells(each)]),
  );
  if (hasLeadTimes(scenario)) {
    const subject = budgetVerdict.recommended ?? subjectOf(costed(scenario));
    sayOrders(scenario, subject, costs.find(({ id }) => id === subject)!.orders!);
  }
  if (!options) return;
  say();
  sayTable(optionsHeader({ options }), optionRows({ options }, scenario.budget!));
}

function sayOrders(scenario: Scenario, id: ProtocolId, orders: readonly Orders[]): void {
  const budget = scenario.budget!;
  const ifUpgrades = (cell: string): string[] => (offersUpgrades(scenario) ? [cell] : []);
  say(`\nThe programme on ${protocolLabel(id)}. ${ordersHeadline(budget, orders)}`);
  const rows = orders.flatMap(({ masts, upgrades, upgradesForNewMasts, price }, year) =>
    masts + upgrades + upgradesForNewMasts === 0
      ? []
      : [
          [
            yearLabel(budget, year),
            formatCount(masts),
            ...ifUpgrades(formatCount(upgrades)),
            formatMoney(price, budget.currency),
          ],
        ],
  );
  if (rows.length > 0) sayTable(["Order in", "Masts", ...ifUpgrades("Upgrades"), "Price"], rows);
}

function sayLargestAreas(protocols: PlanDocument["protocols"]): void {
  const { areas } = protocols[0];
  const largest = [...areas.keys()]
    .sort((first, second) => areas[second].users - areas[first].users)
    .slice(0, AREAS_LISTED);
  say();
  sayTable(
    ["Area", "Users", ...protocols.map(({ id }) => protocolLabel(id))],
    largest.map((area) => [
      shorten(areas[area].name, 40),
      formatCount(areas[area].users),
      ...protocols.map(
        ({ areas: { [area]: plan } }) =>
          formatCount(plan.stations) + (plan.unservedShare > 0 ? ` (${formatShare(plan.unservedShare)} unserved)` : ""),
      ),
    ]),
  );
  if (areas.length > AREAS_LISTED)
    say(`These are the largest of ${formatCount(areas.length)} areas; --json lists them all.`);
}
