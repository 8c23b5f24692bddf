export interface Environment {
  label: string;
  /** Of 3GPP TR 38.901: urban or rural macro. */
  model: "UMa" | "RMa";
  mastM: number;
  /** Used by RMa alone. */
  buildingM: number;
  indoorShare: number;
  /** Of those indoors, the share behind coated glass. */
  highLossShare: number;
  leastPeoplePerKm2: number;
  /** Between the sites of an area whose size is not known. */
  assumedDistanceM: number;
  /** What six sectors carry against three. */
  sixSectorGain: number;
}

const TOWN = { model: "UMa", mastM: 25, buildingM: 0, indoorShare: 0.8, sixSectorGain: 1.5 } as const;
const COUNTRY = { model: "RMa", highLossShare: 0, sixSectorGain: 1.8 } as const;

/** Densest first. The suburban row, the densities, the distances and the gains of six sectors are our assumptions. */
export const ENVIRONMENTS = {
  "dense-urban": { ...TOWN, label: "Dense urban", highLossShare: 0.5, leastPeoplePerKm2: 7000, assumedDistanceM: 300 },
  urban: { ...TOWN, label: "Urban", highLossShare: 0.2, leastPeoplePerKm2: 2500, assumedDistanceM: 500 },
  suburban: {
    ...COUNTRY,
    label: "Suburban",
    mastM: 25,
    buildingM: 10,
    indoorShare: 0.7,
    leastPeoplePerKm2: 700,
    assumedDistanceM: 1000,
  },
  rural: {
    ...COUNTRY,
    label: "Rural",
    mastM: 35,
    buildingM: 5,
    indoorShare: 0.5,
    leastPeoplePerKm2: 0,
    assumedDistanceM: 2000,
  },
} satisfies Record<string, Environment>;

export type EnvironmentId = keyof typeof ENVIRONMENTS;

export const ENVIRONMENT_IDS = Object.keys(ENVIRONMENTS) as [EnvironmentId, ...EnvironmentId[]];

export function environmentAt(peoplePerKm2: number): EnvironmentId {
  return ENVIRONMENT_IDS.find((id) => peoplePerKm2 >= ENVIRONMENTS[id].leastPeoplePerKm2)!;
}

/** The environments of an area's users: one, or two near a threshold of density. There is only one object for each. */
export type EnvironmentMix = readonly { id: EnvironmentId; share: number }[];

/** Two environments blend from so many times their threshold to so many. */
const BLEND = { from: 0.7, to: 1.4 };

/** Areas share a curve for each of these. One step moves a count of stations by a few per cent at most. */
const BLEND_STEPS = 128;

/** For each environment: itself, and then each step of blending it with the next denser one. */
const MIXES = ENVIRONMENT_IDS.map((id, place) =>
  Array.from({ length: place === 0 ? 1 : BLEND_STEPS }, (_, step): EnvironmentMix => {
    const share = step / BLEND_STEPS;
    return [{ id, share: 1 - share }, ...(step > 0 ? [{ id: ENVIRONMENT_IDS[place - 1], share }] : [])];
  }),
);

export function unmixed(id: EnvironmentId): EnvironmentMix {
  return MIXES[ENVIRONMENT_IDS.indexOf(id)][0];
}

/** The denser environment's share rises with the logarithm of the density, so that no threshold is a cliff. */
export function mixAt(peoplePerKm2: number): EnvironmentMix {
  for (let place = MIXES.length - 1; place > 0; place--) {
    const start = BLEND.from * ENVIRONMENTS[ENVIRONMENT_IDS[place - 1]].leastPeoplePerKm2;
    if (peoplePerKm2 <= start) return MIXES[place][0];
    const step = Math.round((BLEND_STEPS * Math.log(peoplePerKm2 / start)) / Math.log(BLEND.to / BLEND.from));
    if (step < BLEND_STEPS) return MIXES[place][step];
  }
  return MIXES[0][0];
}

export function meanOverMix(mix: EnvironmentMix, figureOf: (id: EnvironmentId) => number): number {
  return mix.reduce((mean, { id, share }) => mean + share * figureOf(id), 0);
}

/** One sector's capacity when a site has so many, against one of three. */
export function sectorFactor({ sixSectorGain }: Environment, sectors: number): number {
  return (sectors / 3) ** (Math.log2(sixSectorGain) - 1);
}

/** The ground that a site of a hexagonal grid serves, in squares of the distance between sites. */
const HEXAGON = 0.866;

export function siteDistanceM(areaKm2: number, stations: number): number {
  return 1000 * Math.sqrt(areaKm2 / (HEXAGON * stations));
}

export function stationsAtDistance(areaKm2: number, distanceM: number): number {
  return areaKm2 / (HEXAGON * (distanceM / 1000) ** 2);
}
