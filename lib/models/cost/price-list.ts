import { discounted } from "./cost";
import type { FleetPrices } from "./fleet-costs";

export const HOURS_PER_YEAR = 8760;

export interface Prices {
  years: number;
  discountRate: number;
  stationCapex: number;
  stationLeadYears?: number;
  stationOpexPerYear: number;
  stationPowerKw: number;
  /** If given, power runs linearly from this to the full power with the load. */
  stationIdlePowerKw?: number;
  energyPricePerKwh: number;
}

export interface UpgradePrices {
  capex: number;
  opexPerYear: number;
  powerKw: number;
  leadYears?: number;
}

export interface AdoptionPrices {
  oneOff: number;
  perStation: number;
  perUserYear: number;
}

/** What any network may buy or run. A price list starts with these, in this order. */
export const ACTION = { buildMast: 0, runStation: 1, carryLoad: 2, adoptProtocol: 3, equipStation: 4, serveUser: 5 };

/** Then come these three for each upgrade. */
const UPGRADE_ACTION = { upgradeStation: 0, upgradeNewMast: 1, runUpgrade: 2 };

const [COMMON_ACTIONS, ACTIONS_PER_UPGRADE] = [Object.keys(ACTION).length, Object.keys(UPGRADE_ACTION).length];

export type ActionKind = keyof typeof ACTION | keyof typeof UPGRADE_ACTION;

export function upgradeAction(kind: keyof typeof UPGRADE_ACTION, upgrade: number): number {
  return COMMON_ACTIONS + ACTIONS_PER_UPGRADE * upgrade + UPGRADE_ACTION[kind];
}

export interface Amounts {
  count: number;
  /** Paid once. */
  capital: number;
  /** Paid for a year, apart from energy. */
  running: number;
  energyKwh: number;
  /** Capital, running and energy together. */
  cost: number;
}

/** Something to buy, or to run for a year, with the amounts for one of it. */
export interface Action extends Amounts {
  kind: ActionKind;
  /** The index among the scenario's upgrades, for the kinds that have one. */
  upgrade?: number;
  /** It is ordered and paid for so many years before the year in which it is counted. */
  leadYears: number;
}

export interface PriceList {
  actions: Action[];
  /** By year: what a payment is worth at the start. */
  discounts: number[];
  /** The same prices as the optimisers take them. */
  ofFleets: FleetPrices;
}

/** The one place where a scenario's prices become what each action costs. */
export function priceList(prices: Prices, adoption: AdoptionPrices, upgrades: readonly UpgradePrices[]): PriceList {
  const {
    stationPowerKw: fullKw,
    stationIdlePowerKw: idleKw = fullKw,
    energyPricePerKwh,
    stationLeadYears = 0,
  } = prices;
  const action = (kind: ActionKind, capital: number, running: number, kw: number, upgrade?: number): Action => {
    const energyKwh = kw * HOURS_PER_YEAR;
    const cost = capital + running + energyKwh * energyPricePerKwh;
    return { kind, upgrade, count: 1, capital, running, energyKwh, cost, leadYears: 0 };
  };
  const actions = [
    { ...action("buildMast", prices.stationCapex, 0, 0), leadYears: stationLeadYears },
    action("runStation", 0, prices.stationOpexPerYear, idleKw),
    action("carryLoad", 0, 0, fullKw - idleKw),
    action("adoptProtocol", adoption.oneOff, 0, 0),
    action("equipStation", adoption.perStation, 0, 0),
    action("serveUser", 0, adoption.perUserYear, 0),
  ];
  upgrades.forEach(({ capex, opexPerYear, powerKw, leadYears = 0 }, upgrade) =>
    actions.push(
      { ...action("upgradeStation", capex, 0, 0, upgrade), leadYears },
      { ...action("upgradeNewMast", capex, 0, 0, upgrade), leadYears },
      action("runUpgrade", 0, opexPerYear, powerKw, upgrade),
    ),
  );
  const discounts: number[] = [];
  for (let year = 0; year < prices.years; year++) discounts.push(discounted(1, year, prices.discountRate));
  const ofFleets = {
    stationCapex: actions[ACTION.buildMast].capital + actions[ACTION.equipStation].capital,
    stationPerYear: actions[ACTION.runStation].cost,
    stationLeadYears,
    powerPerYear: HOURS_PER_YEAR * energyPricePerKwh,
    discounts,
  };
  return { actions, discounts, ofFleets };
}
