import { planWith } from "./scenarios";

/** Each user sends 0.24 Mbps, so at 80 % a station of 300 Mbps carries 1,000. The load is 4,000, 5,000 and 6,250. */
export const town = (upgrades, budget) => ({
  protocols: ["ideal"],
  sizing: { rule: "throughput" },
  traffic: { gbPerUserPerMonth: 27 },
  station: { maxActiveUsers: 1e5 },
  budget: { years: 3, userGrowth: 0.25, discountRate: 0, stationOpexPerYear: 0, stationPowerKw: 0, ...budget },
  areas: [{ users: 4000, existingStations: 4 }],
  upgrades,
});

export const MBPS_PER_USER = 0.24;

export const budgetOf = (parts) => planWith(parts).protocols[0].budget;

/** One field of each year of a budget. */
export const column = ({ years }, field) => years.map((year) => year[field]);
