import { COMMON_CARRIERS } from "@/lib/scenario/bands";
import { THIS_YEAR } from "./claims";
import { COUNTERS, sectorOf } from "./combined";
import { groundOf, onGround, placeAt } from "./ground";

/** Two small, flat districts on the ground. Hearing one takes a second, so tests vary only what leaves that alone. */

const site = (name, east, north) => ({ name, area: "Town", heightM: 30, ...placeAt([east, north]) });

const TOWN_RADIUS_KM = 6;

const town = {
  name: "Town",
  users: 900,
  areaKm2: Math.PI * TOWN_RADIUS_KM ** 2,
  environment: "rural",
  ...placeAt([0, 0]),
};

const common = {
  protocols: ["cubic"],
  link: { bandwidthMbps: 20, rttMs: 30, lossRate: 0.0001 },
  traffic: { gbPerUserPerMonth: 9 },
  transport: { maxWindowPackets: 2000 },
  budget: { years: 11, userGrowth: 0, trafficGrowth: 0.2, startYear: THIS_YEAR },
};

/** Three sites, too few to cover the town, and a fourth station that has no position. */
export const SPARSE_TOWN = onGround({
  ...common,
  areas: [{ ...town, existingStations: 4 }],
  sites: [site("Church", -500, 0), site("Mill", 900, 300), site("Quarry", 5000, 0), { name: "Lost", area: "Town" }],
  upgrades: [{ name: "Low band", carriers: [COMMON_CARRIERS.lte800], capex: 20_000 }],
});

const TERRAIN_SIDE_KM = 6;

/** The share of a disc that lies outside a square within it. */
export const TOWN_OUTSIDE_TERRAIN = 1 - TERRAIN_SIDE_KM ** 2 / town.areaKm2;

const flat = groundOf({ centre: town, sideM: 1000 * TERRAIN_SIDE_KM, cellM: 1000, heightAt: () => 0, points: [] });

/** A measured site and two modelled ones, a hamlet that has none, an area off the ground, and too little terrain. */
export const MIXED_DISTRICT = onGround({
  ...common,
  counters: COUNTERS,
  areas: [
    { ...town, existingStations: 3 },
    { name: "Hamlet", users: 100, areaKm2: 1, environment: "rural", ...placeAt([1500, 1500]) },
    { name: "Far", users: 500, existingStations: 2, environment: "rural" },
  ],
  sites: [{ ...site("Church", -500, 0), sectors: [sectorOf(10, 40)] }, site("Mill", 900, 300), site("Quarry", 5000, 0)],
  ground: { terrain: flat.ground.terrain },
  tiles: flat.tiles.filter(({ layer }) => layer === "terrain"),
});
