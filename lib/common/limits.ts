import { InputError } from "./input-error";
import { formatCompact } from "./text";

/** Past these, input is refused at once. docs/reference.md lists them for users. */
export const LIMITS = {
  areas: 200_000,
  sites: 300_000,
  cells: 1e6,
  /** In all of a scenario's boundaries, once they are simplified. */
  boundaryPoints: 2.5e6,
  /** On the ground. */
  groundSites: 30_000,
  /** In a grid of people or terrain, once it is cut to the scenario. */
  gridCells: 1e8,
  /** Of terrain, before fine cells are averaged. */
  gridCellsRead: 4e9,
  peoplePoints: 1e6,
  tiles: 10_000,
  gridBytes: 4e9,
  gridUploadBytes: 500e6,
  usersInArea: 2e9,
  /** In the last year of a budget. */
  grownUsersInArea: 1e12,
  /** In a file of sites, sizes or hourly traffic. */
  rows: 1e6,
  fileClasses: 1000,
  years: 50,
  /** Of a file or a request that is not a scenario. */
  bytes: 50e6,
  /** As JSON. It has room for the lists above at their limits, and is just under the longest string that Node can hold. */
  scenarioBytes: 500e6,
  unzippedBytes: 250e6,
  /** In one KML file. Each takes about a kilobyte to hold. */
  xmlElements: 1e6,
  /** Distinct area links × file classes, unless transfers are steady. */
  fileTimes: 1e6,
  /** Requests and samples in one simulation: a few minutes of one core. */
  simulationSteps: 4e9,
  /** Areas × years × protocols, over all the plans of one what-if. */
  whatIfSteps: 4e9,
  /** Updates of a sender or a packet in one job of the queue models. */
  queueSteps: 2e10,
  networkLinks: 50_000,
  networkFlows: 200_000,
  networkProbes: 1000,
  /** Of all of a network's probes. The delay of each is kept. */
  probePackets: 5e6,
  networkEvents: 3e8,
  /** The links on every flow's path, added up. Each takes memory for the whole run. */
  networkHops: 1e7,
  /** Entries in the roll-outs of one answer of the server. */
  rolloutEntries: 2e7,
  /** Links that a scenario keeps as its own backhaul. */
  savedLinks: 2000,
  counterBytes: 2e9,
  counterUploadBytes: 500e6,
  /** In all the files of one import. Each takes up to 24 bytes until its cell is fitted. */
  counterRows: 5e7,
  carriers: 8,
  upgrades: 8,
  variants: 6,
  waitingJobs: 20,
  /** Requests that wait for a thread, for each length of work. */
  waitingRequests: 200,
  /** Failed attempts in five minutes. */
  signInsForEmail: 10,
  signInsFromAddress: 30,
} as const;

export function checkSteps(steps: number, limit: number, advice: string): void {
  if (steps > limit)
    throw new InputError(
      `This would take ${formatCompact(steps)} steps; the limit for one job is ${formatCompact(limit)}. ${advice}`,
    );
}
