/** How much more there is in a year than at the start. */
export interface Growth {
  /** Of a budget, counted from 0. Left out for today. */
  year?: number;
  users: number;
  traffic: number;
  /** What has been added to the share of traffic that can use 5G. */
  nrShareGained: number;
}

export const TODAY: Growth = { year: undefined, users: 1, traffic: 1, nrShareGained: 0 };

export interface Outlook {
  years: number;
  userGrowth: number;
  trafficGrowth: number;
  nrShareGrowth?: number;
  /** A user's demand in years 0, 1, 2 and so on. Only the ratios count, so the scenario's demand scales it all. */
  demandForecastGb?: number[];
}

/** Where a forecast runs out, traffic goes on growing at the constant rate. */
export function growthByYear({
  years,
  userGrowth,
  trafficGrowth,
  nrShareGrowth = 0,
  demandForecastGb: forecast = [1],
}: Outlook): Growth[] {
  return Array.from({ length: years }, (_, year) => {
    const lastKnown = Math.min(year, forecast.length - 1);
    return {
      year,
      users: (1 + userGrowth) ** year,
      traffic: (forecast[lastKnown] / forecast[0]) * (1 + trafficGrowth) ** (year - lastKnown),
      nrShareGained: year * nrShareGrowth,
    };
  });
}
