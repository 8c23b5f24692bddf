import { networkOf } from "@/lib/analysis/groups/network";
import { isIdleInput } from "@/lib/analysis/plan/idle-inputs";
import { measuredNetwork } from "@/lib/analysis/sites/measured-sites";
import { formatNumber } from "@/lib/common/text";
import { meanFileBytes } from "@/lib/models/capacity/demand";
import { sumOf } from "@/lib/models/math/statistics";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { describeUpgrade } from "@/lib/narrative/budget/steps";
import { formatBytes, formatCount, formatMoney, formatRate, pluralise, shorten } from "@/lib/narrative/format";
import { describeCarrier } from "@/lib/narrative/radio";
import { areaKey } from "@/lib/scenario/area";
import { baselineProtocolId, isAChoice } from "@/lib/scenario/baseline";
import type { Costed } from "@/lib/scenario/changes";
import { adoptionPrices, yearLabel, type Budget } from "@/lib/scenario/inputs/budget";
import { inputsInUse, type InputPath } from "@/lib/scenario/inputs/catalogue";
import { followsTrend } from "@/lib/scenario/inputs/counters";
import { describeValue, fieldAt, givenInputs, inputAt, valueAt } from "@/lib/scenario/inputs/values";

export type Assumption = [label: string, value: string];

/** The assumptions that are choices or summaries rather than single numbers. */
export function statedChoices(scenario: Costed, isLeftOut: (path: string) => boolean = () => false): Assumption[] {
  const { areas, traffic, budget, marketShare, counters, ground } = scenario;
  const ownLinks = areas.filter(({ link }) => link && Object.keys(link).length > 0).length;
  const ownDemands = areas.filter(({ gbPerUserPerMonth }) => gbPerUserPerMonth !== undefined).length;
  const trend = counters && followsTrend(counters) ? counters.trendPerYear : undefined;
  const optional: [string, string | false][] = [
    ["Market share", marketShare !== undefined && !isLeftOut("marketShare") && formatRate(marketShare)],
    ["Areas with their own link", ownLinks > 0 && formatCount(ownLinks)],
    ["Areas with their own demand", ownDemands > 0 && formatCount(ownDemands)],
    [
      "Measured sites' counters",
      scenario.counters !== undefined && `${scenario.counters.firstDay} to ${scenario.counters.lastDay}`,
    ],
    ["Measured sites' trend", trend !== undefined && `${formatRate(trend)} a year, as measured`],
    ["People", ground !== undefined && (ground.people ? describeSource(ground.people) : "spread evenly")],
    ["Terrain", ground !== undefined && (ground.terrain ? describeSource(ground.terrain) : "flat")],
    ["Demand forecast", budget.demandForecastGb !== undefined && pluralise(budget.demandForecastGb.length, "year")],
  ];
  return [
    ["Users", describeUsers(scenario)],
    ["Existing stations", formatCount(sumOf(areas, ({ existingStations = 0 }) => existingStations))],
    ["In use today", protocolLabel(baselineProtocolId(scenario))],
    ["File mix", `mean ${formatBytes(meanFileBytes(traffic.mix))}`],
    ...(scenario.radio?.carriers ?? []).map((carrier, at): Assumption => [
      `Carrier ${at + 1}`,
      describeCarrier(carrier),
    ]),
    ...(scenario.upgrades ?? []).map((step): Assumption => [
      shorten(step.name, 40),
      describeUpgrade(step, scenario.upgrades!),
    ]),
    ...chosenOptions(scenario, isLeftOut),
    ...optional.filter((entry): entry is Assumption => entry[1] !== false),
  ];
}

function describeSource({ source }: { source?: string }): string {
  return source ? `from ${shorten(source, 40)}` : "as in the scenario";
}

function describeUsers(scenario: Costed): string {
  const measured = measuredNetwork(scenario)?.byArea;
  const assumed = scenario.areas.filter((area) => !measured?.has(areaKey(area)));
  const given = `${formatCount(sumOf(assumed, ({ users }) => users))} in ${pluralise(assumed.length, "area")}`;
  if (assumed.length === scenario.areas.length) return given;
  const network = networkOf(scenario);
  const isPartly = network.groups.some(
    ({ area, isMeasured, sectors }) => network.measured?.[area] && !isMeasured && sectors.length > 0,
  );
  const source = `${isPartly ? "partly " : ""}from counters`;
  return assumed.length > 0 ? `${given}; the rest ${source}` : source;
}

function chosenOptions(scenario: Costed, isLeftOut: (path: string) => boolean): Assumption[] {
  return inputsInUse(scenario).flatMap(({ path, numeric, choice = numeric?.words }): Assumption[] => {
    const option = choice?.options[String(fieldAt(scenario, path))];
    return option && !isLeftOut(path) ? [[choice!.label, option.label]] : [];
  });
}

/** The numeric inputs worth stating. One that scales nothing, such as 100 % adoption, is not. */
export function statedInputs(scenario: Costed): InputPath[] {
  return givenInputs(scenario).filter((path) => !(inputAt(path).unlessGiven === 1 && valueAt(scenario, path) === 1));
}

/** Those that played a part. A protocol's prices share a line, and so do a step's. */
export function listAssumptions(scenario: Costed): Assumption[] {
  const isIdle = (path: string): boolean => isIdleInput(scenario, path);
  const numbers = statedInputs(scenario)
    .filter((path) => !/^(upgrades|budget\.protocolCosts)\./.test(path) && !isIdle(path))
    .map((path): Assumption => {
      const input = inputAt(path, scenario);
      return [input.label, describeValue(input, Number(valueAt(scenario, path)!.toPrecision(7)))];
    });
  return [...statedChoices(scenario, isIdle), ...numbers, ...adoptionLines(scenario), ...stepLines(scenario)];
}

function priceList({ currency }: Budget, prices: [amount: number, per: string][]): string[] {
  return prices.filter(([amount]) => amount > 0).map(([amount, per]) => `${formatMoney(amount, currency)} ${per}`);
}

/** That a rival is free is an assumption too. */
function adoptionLines(scenario: Costed): Assumption[] {
  return scenario.protocols.flatMap((id): Assumption[] => {
    const { oneOff, perStation, perUserYear } = adoptionPrices(scenario.budget, id);
    const prices = priceList(scenario.budget, [
      [oneOff, "once"],
      [perStation, "a station"],
      [perUserYear, "a user a year"],
    ]);
    const isRival = isAChoice(scenario, id) && id !== baselineProtocolId(scenario);
    return isRival || prices.length > 0 ? [[`Adopting ${protocolLabel(id)}`, prices.join(", ") || "free"]] : [];
  });
}

function stepLines({ upgrades = [], budget }: Costed): Assumption[] {
  return upgrades.map(({ name, capex, opexPerYear, powerKw, fromYear }) => {
    const terms = [
      ...priceList(budget, [
        [capex, "once"],
        [opexPerYear, "a year"],
      ]),
      powerKw > 0 && `${formatNumber(powerKw)} kW`,
      fromYear > 0 && `from ${yearLabel(budget, fromYear)}`,
    ];
    return [`${shorten(name, 30)}: price`, terms.filter(Boolean).join(", ") || "free"];
  });
}
