import fc from "fast-check";
import { COMMON_CARRIERS } from "@/lib/scenario/bands";
import { countBetween, sometimes, typedBetween } from "./arbitraries";
import { COUNTERS, sectorOf } from "./combined";

const { lte1800, nr3500Narrow } = COMMON_CARRIERS;

export const LTE_ONLY = { carriers: [lte1800] };
export const LTE_AND_5G = { carriers: [lte1800, nr3500Narrow] };

/** One town in which handsets, uneven load, a blend of urban and suburban, and counters at some sites come and go. */
export const layeredTown = fc
  .record({
    radio: fc.constantFrom(undefined, LTE_ONLY, LTE_AND_5G, LTE_AND_5G),
    nrShare: fc.constantFrom(undefined, 0.2, 0.4, 0.9),
    loadSpread: sometimes(fc.constantFrom(0, 0.5, 1)),
    users: countBetween(500, 30_000),
    peoplePerKm2: fc.constantFrom(1500, 2000, 3000, 4000),
    marketShare: fc.constantFrom(0.02, 0.3),
    existingStations: countBetween(1, 120).map((count) => count - 1),
    measuredLoads: fc.oneof(fc.constant([]), fc.array(typedBetween(0.2, 1.5), { maxLength: 2 })),
  })
  .map(({ radio, nrShare, loadSpread, users, peoplePerKm2, marketShare, existingStations, measuredLoads }) => ({
    protocols: ["cubic"],
    link: { bandwidthMbps: 20, rttMs: 30, lossRate: 0.001 },
    traffic: { gbPerUserPerMonth: 27, nrShare },
    station: { capacityMbps: 150, maxActiveUsers: 1000 },
    sizing: { rule: "throughput", loadSpread },
    ...{ radio, marketShare },
    ...(measuredLoads.length > 0 && {
      counters: COUNTERS,
      sites: measuredLoads.map((load, at) => ({ name: `Site${at}`, area: "Town", sectors: [sectorOf(50 * load, 50)] })),
    }),
    areas: [
      {
        ...{ name: "Town", users, areaKm2: users / marketShare / peoplePerKm2 },
        existingStations: existingStations + measuredLoads.length,
      },
    ],
  }));
