import { sizingInYear } from "@/lib/analysis/budget/programme";
import { planProgramme } from "@/lib/analysis/budget/projection";
import { isOnGround, type GroundScenario } from "@/lib/analysis/ground/inputs";
import { coveredShareOf, sectorStates, type SectorState } from "@/lib/analysis/ground/loads";
import { equippedCarriers } from "@/lib/analysis/ground/sectors";
import { equipmentBySet } from "@/lib/analysis/groups/equipment";
import { sizeAreas, type Sizing } from "@/lib/analysis/plan/sizing";
import { refuseField } from "@/lib/common/input-error";
import { nrShareAfter } from "@/lib/models/capacity/demand";
import { sumOf } from "@/lib/models/math/statistics";
import type { Carrier } from "@/lib/models/radio/carrier";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { budgetOrDefault } from "@/lib/scenario/inputs/budget";
import type { Scenario } from "@/lib/scenario/scenario";
import type { MomentQuery } from "./query";

/** The network on the ground in one busy hour: today's, or that of a year of one protocol's programme. */
export interface Moment {
  scenario: GroundScenario;
  protocol: ProtocolId;
  year: number | undefined;
  sizing: Sizing;
  sectors: SectorState[];
  nrShare: number;
  /** With the upgrades that the sector has by then. */
  carriersOf(sector: number): Carrier[];
}

export function hasPlacedSite({ sites = [] }: Scenario): boolean {
  return sites.some(({ latitude, longitude }) => latitude !== undefined && longitude !== undefined);
}

/** Refuses a scenario that has no coverage to show, and says what it lacks. */
export function coverable(scenario: Scenario): GroundScenario {
  if (!isOnGround(scenario))
    refuseField(
      "ground",
      `the scenario is not on the ground. Add "ground": {}${scenario.radio ? "" : " and radio.carriers"}, or import people or terrain`,
    );
  if (!hasPlacedSite(scenario))
    refuseField("sites", "coverage needs a site with a latitude and a longitude. Import a list of sites");
  return scenario;
}

/** The same, which also refuses a protocol or a year that the scenario does not have. */
export function checkedFor(given: Scenario, { protocol, year }: MomentQuery): GroundScenario {
  const scenario = coverable(given);
  const { years } = budgetOrDefault(scenario);
  if (protocol && !scenario.protocols.includes(protocol))
    refuseField("protocol", `must be one of the scenario's: ${scenario.protocols.join(", ")}`);
  if (year !== undefined && year >= years) refuseField("year", `must be a year of the budget, from 0 to ${years - 1}`);
  return scenario;
}

export function momentOf(given: Scenario, query: MomentQuery = {}): Moment {
  const scenario = checkedFor(given, query);
  const { protocol = baselineProtocolId(scenario), year } = query;
  const sizing =
    year === undefined
      ? sizeAreas(scenario, protocol)
      : sizingInYear(planProgramme(scenario, budgetOrDefault(scenario), protocol), year);
  const sectors = sectorStates(sizing, year === undefined ? undefined : (group) => sizing.fleets[group]);
  const equipment = equipmentBySet(scenario.upgrades);
  return {
    ...{ scenario, protocol, year, sizing, sectors },
    nrShare: nrShareAfter(scenario.traffic, sizing.growth.nrShareGained),
    carriersOf: (sector) =>
      equippedCarriers(sizing.network.ground!.sectors[sector].carriers, equipment[sectors[sector].upgrades]),
  };
}

export interface CoverageSummary {
  /** Undefined if no area on the ground has users. */
  coverage: number | undefined;
  sectors: number;
  overLimit: number;
  measured: number;
  isFlat: boolean;
  /** Of the areas that have users: those on the ground, those of them without people of their own, and the rest. */
  areas: { onGround: number; even: number; offGround: number };
  sitesWithoutPosition: number;
}

export function summaryOf({ scenario, sizing, sectors }: Moment): CoverageSummary {
  const { layout, hearing } = sizing.network.ground!;
  const onGround = sumOf(scenario.areas, ({ users }, area) => +(users > 0 && layout.places[area] !== undefined));
  return {
    coverage: onGround > 0 ? coveredShareOf(sizing) : undefined,
    sectors: sectors.length,
    overLimit: sumOf(sectors, ({ isOverLimit }) => +isOverLimit),
    measured: sumOf(sectors, ({ isMeasured }) => +isMeasured),
    isFlat: !scenario.ground.terrain,
    areas: {
      onGround,
      even: hearing.evenAreas,
      offGround: sumOf(scenario.areas, ({ users }) => +(users > 0)) - onGround,
    },
    sitesWithoutPosition: scenario.sites!.length - layout.masts.length,
  };
}
