import { InputError } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { formatNumber } from "@/lib/common/text";
import { inOtherUnit, monthlyGb } from "@/lib/models/capacity/demand";
import { sharesCells } from "@/lib/models/capacity/rules/rules";
import { clamp } from "@/lib/models/math/rounding";
import type { Link } from "@/lib/models/transport/protocol";
import { fixedGrowth } from "@/lib/scenario/inputs/counters";
import { hasOwnDemand, hasOwnLinks, withOwnDemandTimes, withOwnLinks } from "./area-index";
import { boundsAt, boundsProblem } from "./inputs/bounds";
import { adoptionPrices, budgetOrDefault, type Budget } from "./inputs/budget";
import type { InputPath } from "./inputs/catalogue";
import { knowsCarriers } from "./inputs/declare";
import { LINK_KEYS } from "./inputs/link";
import { demandPath, inputAt, shownValue, valueAt, withValue } from "./inputs/values";
import { consistent, type Scenario } from "./scenario";
import { addsOnly, withoutUpgradesIn } from "./upgrade-bands";
import { stepOfInput } from "./upgrade-list";
import type { Change, Variant } from "./what-if";

export type Costed = Scenario & { budget: Budget };

/** What-ifs are about money, so a scenario without a budget gets the default prices. */
export function costed(scenario: Scenario): Costed {
  return { ...scenario, budget: budgetOrDefault(scenario) };
}

/** Refuses a change that takes an input out of its range. */
export function withChanges(scenario: Costed, changes: readonly Change[]): Costed {
  return consistent(changes.reduce(withChange, scenario)) as Costed;
}

/** A variant's changes of inputs and of spectrum. Every station has a band that it wins, so no upgrade adds that again. */
export function withVariant(scenario: Costed, variant: Variant): Costed {
  return withoutUpgradesIn(withVariantAsGiven(scenario, variant), variant.addCarriers ?? []);
}

/** With all of the scenario's upgrades still in their places, which is where the variant's changes name them. */
export function withVariantAsGiven(
  scenario: Costed,
  { changes, addCarriers = [], removeCarriersMhz = [] }: Variant,
): Costed {
  if (addCarriers.length + removeCarriersMhz.length === 0) return withChanges(scenario, changes);
  const { radio } = scenario;
  if (!radio) throw new InputError("A change of spectrum needs a station that is given by its carriers.");
  const absent = removeCarriersMhz.find((mhz) => !radio.carriers.some(({ frequencyMhz }) => frequencyMhz === mhz));
  if (absent !== undefined) throw new InputError(`There is no carrier at ${formatNumber(absent)} MHz to give up.`);
  const carriers = [
    ...radio.carriers.filter(({ frequencyMhz }) => !removeCarriersMhz.includes(frequencyMhz)),
    ...addCarriers,
  ];
  if (carriers.length === 0 || carriers.length > LIMITS.carriers)
    throw new InputError(`This leaves ${carriers.length} carriers, and a station has 1 to ${LIMITS.carriers}.`);
  for (const { input } of changes) {
    const step = scenario.upgrades?.[stepOfInput(input) ?? -1];
    if (step && addsOnly(step, addCarriers))
      throw new InputError(`${inputAt(input, scenario).label} does not apply, as the variant wins that step's band.`);
  }
  return withChanges({ ...scenario, radio: { ...radio, carriers } }, changes);
}

/** A station is given by its capacity or by its carriers, and a change to the other would do nothing. */
function checkApplies(scenario: Scenario, path: InputPath): void {
  const { radio, counters, sizing, upgrades = [] } = scenario;
  if ((stepOfInput(path) ?? -1) >= upgrades.length)
    throw new InputError(`${inputAt(path).label} does not apply, as there is no such step.`);
  if (!counters && path.startsWith("counters."))
    throw new InputError(`${inputAt(path).label} does not apply, as there are no counters.`);
  if (!knowsCarriers(scenario) && (path === "traffic.nrShare" || path === "budget.nrShareGrowth"))
    throw new InputError(`${inputAt(path).label} does not apply, as the station is given by its capacity.`);
  if (path === "sizing.loadSpread" && !sharesCells(sizing))
    throw new InputError(`${inputAt(path).label} does not apply, as only the throughput rule takes it.`);
  if (radio ? path === "station.capacityMbps" || path === "station.coverageKm2" : path.startsWith("radio."))
    throw new InputError(
      `${inputAt(path).label} does not apply, as the station is given by its ${radio ? "carriers" : "capacity"}.`,
    );
}

function withChange(given: Costed, change: Change): Costed {
  const { input: path, to } = change;
  const scenario = withContainerFor(given, path);
  checkApplies(scenario, path);
  const before = valueAt(scenario, path);
  if (before === undefined && to === undefined) throw new InputError(`${inputAt(path).label} has no value to change.`);
  const value = changedValue(scenario, change, before ?? 0);
  const key = linkKeyAt(path);
  if (to !== undefined || !key) return withInputAt(scenario, path, value);
  // "Loss halves" holds for areas with a link of their own too.
  return withEachOwn(withResending(scenario, withValue(scenario, path, value)), key, (own) =>
    changedValue(scenario, change, own),
  );
}

/**
 * Sets an input for a what-if, unchecked. Areas with their own value of it move in proportion, or by the same amount
 * from zero, as far as the input's range allows.
 */
export function withInputAt<Whole extends Scenario>(scenario: Whole, path: InputPath, value: number): Whole {
  checkApplies(scenario, path);
  const changed = withValue(scenario, path, value);
  if (isDemand(path)) {
    const before = monthlyGb(scenario.traffic);
    const factor = before > 0 ? monthlyGb(changed.traffic) / before : 1;
    const { counters } = scenario;
    return {
      ...changed,
      areas: withOwnDemandTimes(scenario.areas, factor),
      counters: counters && { ...counters, trafficScale: counters.trafficScale * factor },
    };
  }
  if (isGrowth(path)) return withFixedGrowthMoved(changed, (1 + value) / (1 + (valueAt(scenario, path) ?? 0)));
  const key = linkKeyAt(path);
  if (!key || value === scenario.link[key]) return changed;
  const before = scenario.link[key];
  const { minimum = 0, maximum, exclusiveMaximum = Infinity } = boundsAt(path);
  const stationLimit =
    key === "bandwidthMbps" && !sharesCells(scenario.sizing) ? scenario.station.capacityMbps : Infinity;
  const highest = Math.min(stationLimit, maximum ?? exclusiveMaximum * (1 - 1e-4));
  return withEachOwn(withResending(scenario, changed), key, (own) =>
    clamp(Number((before > 0 ? (own * value) / before : own + value).toPrecision(14)), minimum, highest),
  );
}

/** Measured traffic holds what was sent again at today's loss. At another loss, more or less of it is. */
function withResending<Whole extends Scenario>({ link, counters }: Scenario, changed: Whole): Whole {
  const factor = (1 - link.lossRate) / (1 - changed.link.lossRate);
  return counters ? { ...changed, counters: { ...counters, trafficScale: counters.trafficScale * factor } } : changed;
}

/** Measured sites that have a rate of their own grow faster or slower by the same factor as the rest. */
function withFixedGrowthMoved<Whole extends Scenario>(scenario: Whole, factor: number): Whole {
  const rate = fixedGrowth(scenario.counters);
  if (rate === undefined || factor === 1) return scenario;
  const { minimum, maximum } = boundsAt("counters.growthPerYear");
  return withValue(scenario, "counters.growthPerYear", clamp((1 + rate) * factor - 1, minimum!, maximum!));
}

function isGrowth(path: InputPath): boolean {
  return path === "budget.trafficGrowth" || path === "budget.userGrowth";
}

function isDemand(path: InputPath): boolean {
  return path === "traffic.gbPerUserPerMonth" || path === "traffic.requestsPerUserPerSecond";
}

function linkKeyAt(path: InputPath): keyof Link | undefined {
  return LINK_KEYS.find((key) => path === `link.${key}`);
}

function withEachOwn<Whole extends Scenario>(scenario: Whole, key: keyof Link, change: (own: number) => number): Whole {
  const areas = withOwnLinks(scenario.areas, (link) =>
    link[key] === undefined ? link : { ...link, [key]: change(link[key]) },
  );
  return { ...scenario, areas };
}

/** Whether a what-if of any of these inputs also moves some area's own link, demand or growth. */
export function movesOwnLinks({ areas, counters }: Scenario, paths: readonly InputPath[]): boolean {
  if (paths.some(isGrowth) && fixedGrowth(counters) !== undefined) return true;
  if (paths.some(isDemand) && hasOwnDemand(areas)) return true;
  return paths.map(linkKeyAt).some((key) => key !== undefined && hasOwnLinks(areas, key));
}

function changedValue(scenario: Scenario, { input: path, times = 1, plus = 0, to }: Change, before: number): number {
  const input = inputAt(path);
  const exact = to ?? Number((before * times + plus).toPrecision(14));
  const value = input.isWhole ? Math.round(exact) : exact;
  if (!boundsProblem(input, boundsAt(path), value)) return value;
  const named = inputAt(path, scenario);
  throw new InputError(
    `${named.label} would be ${formatNumber(shownValue(named, value))} ${named.unit}. ${boundsProblem(named, boundsAt(path), value)}`,
  );
}

/** Makes room for an input: demand in the unit that it is given in, or a protocol's prices where there were none. */
function withContainerFor(scenario: Costed, path: InputPath): Costed {
  if (path.startsWith("budget.protocolCosts.")) {
    const id = path.split(".")[2] as keyof Budget["protocolCosts"];
    return withValue(scenario, `budget.protocolCosts.${id}`, adoptionPrices(scenario.budget, id));
  }
  return isDemand(path) && path !== demandPath(scenario)
    ? { ...scenario, traffic: inOtherUnit(scenario.traffic) }
    : scenario;
}

/** An input's value, with demand turned into the unit that the path asks for. */
export function valueInUnit(scenario: Costed, path: InputPath): number | undefined {
  return valueAt(withContainerFor(scenario, path), path);
}

/** The result, or the reason that it was refused. */
export function attempt<Result>(work: () => Result): Result | { problem: string } {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { problem: error.message };
  }
}
