import { hasLeadTimes, ordersByYear, type Orders } from "@/lib/analysis/budget/orders";
import { bookkeeper } from "@/lib/analysis/budget/places";
import { plansIn } from "@/lib/analysis/budget/programme";
import { planProgramme } from "@/lib/analysis/budget/projection";
import {
  areaUtilisation,
  bindingLimit,
  isLteFull,
  stationsToAdd,
  unroundedStations,
  userThroughputMbps,
} from "@/lib/analysis/plan/area-plan";
import { ownCell, ownColumns } from "@/lib/analysis/plan/area-table";
import { groundCoverage } from "@/lib/analysis/plan/ground-stations";
import { areaUnservedShare, type Sizing } from "@/lib/analysis/plan/sizing";
import { areaEnvironment } from "@/lib/analysis/radio/area-environment";
import { areaRadio } from "@/lib/analysis/radio/area-radio";
import { countWork } from "@/lib/common/meter";
import { sharesCells } from "@/lib/models/capacity/rules/rules";
import { isPurchase } from "@/lib/models/cost/ledger";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { describeLimit } from "@/lib/narrative/plan/limits";
import type { Area } from "@/lib/scenario/area";
import { budgetOrDefault, type Budget } from "@/lib/scenario/inputs/budget";
import { LINK, LINK_KEYS } from "@/lib/scenario/inputs/link";
import { offersUpgrades } from "@/lib/scenario/inputs/upgrades";
import type { CsvCell } from "./csv";

type Column = [header: string, cellOf: (area: Area, position: number) => CsvCell];

const WORK_PER_CELL = 10;

/** Headed so that the file can be imported again. */
const INPUT_COLUMNS: Column[] = [
  ["Name", (area) => area.name],
  ["Users", (area) => area.users],
  ["Population", (area) => area.population],
  ["Size (km²)", (area) => area.areaKm2],
  ["Latitude", (area) => area.latitude],
  ["Longitude", (area) => area.longitude],
  ["Existing stations", (area) => area.existingStations],
  ["Least stations", (area) => area.minStations],
  ["Environment", (area) => area.environment],
  ["Demand (GB a month)", (area) => area.gbPerUserPerMonth],
  ...LINK_KEYS.map((key): Column => {
    const { label, unit } = LINK[key].numeric;
    return [`${label} (${unit === "%" ? "fraction" : unit})`, (area) => area.link?.[key]];
  }),
];

/** Every area with its inputs, the planner's own columns, and each protocol's result. */
export function areaSheet(sizings: readonly Sizing[], origin?: string): { header: string[]; rows: CsvCell[][] } {
  const { scenario } = sizings[0];
  const { areas, radio, marketShare, userScale = 1 } = scenario;
  const results = sizings.flatMap((sizing): Column[] => [
    [`${protocolLabel(sizing.id)} stations`, (_, area) => sizing.stations[area]],
    [`${protocolLabel(sizing.id)} stations to add`, (_, area) => stationsToAdd(sizing, area)],
    [`${protocolLabel(sizing.id)} unserved share`, (_, area) => areaUnservedShare(sizing, area)],
    ...(sharesCells(sizing.scenario.sizing)
      ? ([
          [`${protocolLabel(sizing.id)} utilisation`, (_, area) => areaUtilisation(sizing, area)],
          [`${protocolLabel(sizing.id)} user speed (Mbps)`, (_, area) => userThroughputMbps(sizing, area)],
        ] satisfies Column[])
      : []),
    ...radioColumns(sizing),
  ]);
  // After the rest, so that no column of an earlier release moves.
  const added = sizings.map((sizing) => needAndMoneyColumns(sizing, budgetOrDefault(scenario)));
  const later = [...added.flatMap(({ ofPlan }) => ofPlan), ...added.flatMap(({ ofOrders }) => ofOrders)];
  if (radio) results.unshift(["Planned as", (area) => areaEnvironment(area, marketShare)]);
  const { measured } = sizings[0].network;
  if (measured) results.unshift(["Demand and capacity", (_, area) => (measured[area] ? "measured" : "assumed")]);
  if (userScale !== 1 || measured) results.unshift(["Planned for", (_, area) => sizings[0].users[area]]);
  const inputs = INPUT_COLUMNS.filter(([, cellOf]) =>
    areas.some((area, position) => cellOf(area, position) !== undefined),
  );
  // An earlier export's results come back in as the planner's own columns; the fresh ones replace them.
  const own = ownColumns(areas)
    .filter((header) => ![...results, ...later].some(([taken]) => taken === header))
    .map((header): Column => [header, (area) => asNumberIfPlain(ownCell(area, header))]);
  const from: Column[] = origin === undefined ? [] : [["From", () => origin]];
  const columns = [...inputs, ...own, ...results, ...from, ...later];
  countWork(WORK_PER_CELL * columns.length * areas.length);
  return {
    header: columns.map(([header]) => header),
    rows: areas.map((area, position) => columns.map(([, cellOf]) => cellOf(area, position))),
  };
}

function needAndMoneyColumns(sizing: Sizing, budget: Budget): Record<"ofPlan" | "ofOrders", Column[]> {
  const label = protocolLabel(sizing.id);
  const programme = planProgramme(sizing.scenario, budget, sizing.id);
  const ledgerOf = bookkeeper(programme);
  const isOrderedAhead = hasLeadTimes(sizing.scenario);
  const money = sizing.scenario.areas.map((_, area) => {
    const ledger = ledgerOf(plansIn(programme, area));
    const now = isOrderedAhead ? ordersByYear(ledger)[0] : undefined;
    return { price: ledger.total("capital", isPurchase), presentCost: ledger.presentCost(), now };
  });
  const cents = (amount: number): number => Math.round(100 * amount) / 100;
  const now = (area: number): Orders => money[area].now!;
  const ofUpgrades: Column = [
    `${label} upgrades to order now`,
    (_, area) => now(area).upgrades + now(area).upgradesForNewMasts,
  ];
  const ofOrders: Column[] = [
    [`${label} masts to order now`, (_, area) => now(area).masts],
    ...(offersUpgrades(sizing.scenario) ? [ofUpgrades] : []),
    [`${label} orders now (${budget.currency})`, (_, area) => cents(now(area).price)],
  ];
  const ofPlan: Column[] = [
    [`${label} unrounded need`, (_, area) => Number(unroundedStations(sizing, area).toPrecision(7))],
    [`${label} masts and upgrades (${budget.currency})`, (_, area) => cents(money[area].price)],
    [`${label} present cost (${budget.currency})`, (_, area) => cents(money[area].presentCost)],
  ];
  return { ofPlan, ofOrders: isOrderedAhead ? ofOrders : [] };
}

function radioColumns(sizing: Sizing): Column[] {
  if (!sizing.scenario.radio) return [];
  const label = protocolLabel(sizing.id);
  const setBy = (area: number): string =>
    sizing.unservable[area]
      ? "cannot be served"
      : describeLimit(bindingLimit(sizing, area) ?? "coverage", isLteFull(sizing, area));
  return [
    [`${label} site distance (m)`, (_, area) => areaRadio(sizing, area)?.siteDistanceM],
    [`${label} sector capacity (Mbps)`, (_, area) => areaRadio(sizing, area)?.sectorCapacityMbps],
    [`${label} coverage`, (_, area) => areaRadio(sizing, area)?.coverage ?? groundCoverage(sizing, area)],
    [`${label} set by`, (_, area) => setBy(area)],
  ];
}

/** A code such as 007 stays text. */
function asNumberIfPlain(text: string): CsvCell {
  return text !== "" && Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}
