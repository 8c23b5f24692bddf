import { fittedUserMbps, fittedUtilisation } from "@/lib/models/counters/cell-fit";
import { KM_PER_DEGREE, type LonLat } from "@/lib/models/math/polygons";
import { Random } from "@/lib/models/math/random";
import { sumOf } from "@/lib/models/math/statistics";
import type { Area } from "./area";
import type { Boundary } from "./boundary";
import type { Site, SiteCell } from "./site";

const SITES = 36;
const WEEKS = 12;
const GROWTH = 0.22;
const IDLE = 0.04;

const TOWNS: { name: string; centre: LonLat }[] = [
  { name: "Old town", centre: [-3.42, 52.4] },
  { name: "New town", centre: [-3.35, 52.412] },
  { name: "Villages", centre: [-3.375, 52.366] },
];

function beside([longitude, latitude]: LonLat, km: number, angle: number): LonLat {
  const degrees = km / KM_PER_DEGREE;
  const east = (degrees * Math.cos(angle)) / Math.cos((latitude * Math.PI) / 180);
  return [Number((longitude + east).toFixed(5)), Number((latitude + degrees * Math.sin(angle)).toFixed(5))];
}

export const MADE_UP_BOUNDARIES: Boundary[] = TOWNS.map(({ name, centre }, town) => {
  const ring = Array.from({ length: 24 }, (_, corner) => {
    const angle = (2 * Math.PI * corner) / 24;
    return beside(centre, 2.15 + 0.14 * Math.sin(3 * angle + town) + 0.08 * Math.cos(7 * angle), angle);
  });
  return { area: name, polygons: [[[...ring, ring[0]]]] };
});

export function madeUpTown(position: number): Pick<Area, "name" | "latitude" | "longitude"> {
  const { name, centre } = TOWNS[position];
  return { name, longitude: centre[0], latitude: centre[1] };
}

const tidy = (value: number): number => Number(value.toPrecision(3));

function madeUpCell(name: string, frequencyMhz: number, usualMbps: number, load: number, random: Random): SiteCell {
  const fit = { capacityMbps: tidy(usualMbps * (0.8 + 0.4 * random.uniform())), idleUtilisation: IDLE };
  const [busyHourMbps, unloadedMbps] = [tidy(load * fit.capacityMbps), tidy(1.3 * fit.capacityMbps)];
  const points = [0.15, 0.3, 0.5, 0.65, 0.8, 1].map((share): [number, number, number] => {
    const utilisation = fittedUtilisation(fit, share * busyHourMbps * (1 + 0.04 * random.normal()));
    return [
      tidy(share * busyHourMbps),
      tidy(utilisation),
      tidy(fittedUserMbps(unloadedMbps, utilisation) * (1 + 0.04 * random.normal())),
    ];
  });
  return { name, technology: "lte", frequencyMhz, measured: { busyHourMbps, ...fit, unloadedMbps, points } };
}

/** Every figure is invented, in the shape that importing counters gives. */
export function madeUpSites(): Site[] {
  const random = new Random(17);
  return Array.from({ length: SITES }, (_, site) => {
    const name = `MU${101 + site}`;
    const sectors = [0, 120, 240].map((azimuthDegrees, sector) => {
      const load = 0.15 + 0.7 * random.uniform() ** 2.5;
      const isLopsided = site % 13 === 5 && sector === 0;
      const cells = [
        madeUpCell(`${name}_L800_${sector + 1}`, 800, 16, isLopsided ? 0.9 : load, random),
        madeUpCell(`${name}_L1800_${sector + 1}`, 1800, 34, isLopsided ? 0.2 : load, random),
      ];
      const busyHourMbps = tidy(sumOf(cells, ({ measured }) => measured!.busyHourMbps));
      const inWeek = (week: number): number =>
        tidy(busyHourMbps * (1 + GROWTH) ** ((week + 2.5 - WEEKS) / 52) * (1 + 0.03 * random.normal()));
      return {
        azimuthDegrees,
        cells,
        busyHourMbps,
        historyMbps: Array.from({ length: WEEKS }, (_, week) => inWeek(week)),
      };
    });
    const { name: area, centre } = TOWNS[site % 2];
    // A sunflower's seeds: evenly spread, without looking like a grid.
    const rank = Math.floor(site / 2);
    const [longitude, latitude] = beside(centre, 0.42 * Math.sqrt(rank + 0.5), 2.4 * rank);
    return { name, area, longitude, latitude, sectors };
  });
}

export const MADE_UP_COUNTERS = {
  firstDay: "2026-09-07",
  lastDay: "2026-11-29",
  trendPerYear: GROWTH,
  busyHourShare: 0.1,
};
