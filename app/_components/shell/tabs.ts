export type Tab = [page: string, label: string];

export const NETWORK: Tab[] = [
  ["/areas", "Areas"],
  ["/sites", "Sites"],
  ["/coverage", "Coverage"],
];

export const CHECKS: Tab[] = [
  ["/simulation", "Simulation"],
  ["/network", "Congestion"],
  ["/network/backhaul", "Backhaul"],
  ["/accuracy", "Accuracy"],
];

export const TABS: Tab[] = [
  ["/", "Plan"],
  [NETWORK[0][0], "Network"],
  ["/budget", "Budget"],
  ["/what-if", "What if"],
  [CHECKS[0][0], "Checks"],
  ["/present", "Present"],
];

/** The page of the tab that a path lies under. */
export function tabOf(pathname: string): string {
  const group = [NETWORK, CHECKS].find((tabs) => tabs.some(([page]) => page === pathname));
  return group ? group[0][0] : `/${pathname.split("/")[1]}`;
}
