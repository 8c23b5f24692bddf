import type { Site } from "./site";

/** Sites without names or positions can stand in for the real ones. Only the ground looks behind them, to work out who hears whom. */

const real = new WeakMap<Site[], Site[]>();

export function standIns(sites: Site[], standInFor: (site: Site) => Site): Site[] {
  const list = sites.map(standInFor);
  real.set(list, realSites(sites));
  return list;
}

export function realSites(sites: Site[]): Site[] {
  return real.get(sites) ?? sites;
}
