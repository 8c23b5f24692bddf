import type { Fleet } from "./fleet";
import type { UpgradeTree } from "./upgrade-tree";

/** One group of identical stations over the years of a budget. */
export interface GroupProblem {
  existing: number;
  /** By year: what it needs without any upgrade. More than that never pays. */
  plainNeeds: readonly number[];
  tree: UpgradeTree;
  /**
   * It must not turn false as the stations get more upgrades. In a year before any mast can arrive, it must hold for the
   * existing stations with every upgrade that can.
   */
  isEnough(year: number, fleet: Fleet): boolean;
}

export function mostStationsOf({ existing, plainNeeds }: GroupProblem): number {
  let most = existing;
  for (const need of plainNeeds) if (need > most) most = need;
  return most;
}
