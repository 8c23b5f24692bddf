import { fingerprint } from "@/lib/common/fingerprint";
import type { Carrier } from "@/lib/models/radio/carrier";
import type { Scenario } from "@/lib/scenario/scenario";
import { realSites } from "@/lib/scenario/stand-in-sites";

/** All that decides who hears which sector, and how well. Demand, links and prices are not among it. */
export interface GroundInputs extends Pick<Scenario, "areas" | "sites" | "boundaries" | "tiles" | "marketShare"> {
  ground: NonNullable<Scenario["ground"]>;
  /** For a sector whose cells do not say. */
  carriers: Carrier[];
  sectorsOnSite: number;
  upgradeFrequenciesMhz: number[];
}

export type GroundScenario = Scenario & Required<Pick<Scenario, "ground" | "radio">>;

export function isOnGround(scenario: Scenario): scenario is GroundScenario {
  return scenario.ground !== undefined && scenario.radio !== undefined;
}

export function groundInputs(scenario: GroundScenario): GroundInputs {
  const { areas, sites, boundaries, tiles, marketShare, ground, radio, upgrades = [] } = scenario;
  const upgradeFrequenciesMhz = upgrades.flatMap(({ carriers = [] }) =>
    carriers.map(({ frequencyMhz }) => frequencyMhz),
  );
  return {
    areas,
    sites: sites && realSites(sites),
    boundaries,
    tiles,
    marketShare,
    ground,
    carriers: radio.carriers,
    sectorsOnSite: radio.sectors,
    upgradeFrequenciesMhz,
  };
}

/** Names what is worked out from the inputs, in any thread. An area's own link and demand are left out of it. */
export function groundKey({ areas, ...rest }: GroundInputs): string {
  const placed = areas.map(({ link, gbPerUserPerMonth, columns, ...area }) => area);
  return [placed, ...Object.values(rest)].map(fingerprint).join(" ");
}
