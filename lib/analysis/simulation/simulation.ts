import { z } from "zod";
import { resolvePath } from "@/lib/analysis/groups/demand";
import { areaPlan, type AreaPlan } from "@/lib/analysis/plan/area-plan";
import { downloadSlowdown } from "@/lib/analysis/plan/download-time";
import { loadOfArea, sizeAreas, stationMbps, usersPerStation, type Sizing } from "@/lib/analysis/plan/sizing";
import { checkSteps, LIMITS } from "@/lib/common/limits";
import { ownTraffic, requestRate } from "@/lib/models/capacity/demand";
import { meanDownloadSeconds } from "@/lib/models/capacity/load";
import { SIZING_RULES } from "@/lib/models/capacity/rules/rules";
import { listDownloads } from "@/lib/models/capacity/service";
import type { ClassTimes } from "@/lib/models/capacity/simulation/download-times";
import {
  sampleCount,
  SAMPLES_PER_SECOND,
  stepsPerRun,
  type Experiment,
} from "@/lib/models/capacity/simulation/experiment";
import { summariseTally, type Outcome } from "@/lib/models/capacity/simulation/outcome";
import type { Tally } from "@/lib/models/capacity/simulation/tally";
import { activeUsersTheory } from "@/lib/models/capacity/simulation/theory";
import { splitIntoBatches } from "@/lib/models/math/batches";
import { binomialTail } from "@/lib/models/math/binomial";
import { roundDown } from "@/lib/models/math/rounding";
import { sumOf } from "@/lib/models/math/statistics";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import { areaNamed } from "@/lib/scenario/area";
import { protocolShares } from "@/lib/scenario/baseline";
import { nameSchema, protocolIdSchema, seedSchema } from "@/lib/scenario/basics";
import type { Scenario } from "@/lib/scenario/scenario";

/** Enough that handing a batch to a worker costs little beside running it. */
const STEPS_PER_BATCH = 500_000;

export const simulationOptionsSchema = z.strictObject({
  protocol: protocolIdSchema,
  area: nameSchema.optional().describe("The first area unless given"),
  runs: z.int().min(1).max(1e6).default(100),
  seconds: z.number().min(0.1).max(86_400).default(1000),
  seed: seedSchema,
  start: z.enum(["empty", "steady"]).default("steady"),
});

export type SimulationOptions = z.output<typeof simulationOptionsSchema>;

export interface SimulationResult extends Omit<Outcome, "fileClasses"> {
  protocol: ProtocolId;
  area: string;
  runs: number;
  seconds: number;
  seed: number;
  start: Experiment["start"];
  fileClasses: (ClassTimes & { name: string; sizeBytes: number; theorySeconds: number | null })[];
  /** The plan that was simulated. */
  plan: AreaPlan;
  theory: {
    meanActiveUsers: number;
    sdActiveUsers: number;
    overloadedShare: number;
    meanDownloadSeconds: number | null;
  };
  /** Under the throughput rule, as simulated. The plan has the formula's. */
  utilisation?: number;
  userThroughputMbps?: number;
}

export interface Simulation {
  /** What a user gets who need not share. */
  aloneMbps: number;
  experiment: Experiment;
  /** Adding their tallies in this order gives the same digits wherever they were run. */
  batches: [firstRun: number, runs: number][];
  /** All of the result that is known before any run. */
  known: Omit<SimulationResult, keyof Outcome> & {
    fileClasses: Omit<SimulationResult["fileClasses"][number], keyof ClassTimes>[];
  };
}

/** Turns one area of a plan into an experiment. */
export function prepareSimulation(whole: Scenario, options: SimulationOptions): Simulation {
  const { protocol, runs, seconds, seed, start } = options;
  const scenario = {
    ...whole,
    areas: [whole.areas[options.area === undefined ? 0 : areaNamed(whole.areas, options.area)]],
  };
  const sizing = sizeAreas(scenario, protocol);
  const plan = areaPlan(sizing, 0);
  const load = loadOfArea(sizing, 0);
  const { mix } = scenario.traffic;
  const shares = protocolShares(scenario, protocol);
  const experiment: Experiment = {
    users: plan.users,
    requestsPerSecond: requestRate(ownTraffic(scenario.traffic, scenario.areas[0])),
    downloads: listDownloads(shares, resolvePath(scenario, scenario.areas[0].link), mix),
    fileClasses: mix.length,
    seconds,
    start,
    seed,
    usersPerStation: usersPerStation(sizing, 0),
    ...stationPools(sizing),
  };

  const advice =
    "Use fewer runs or seconds, or a smaller area. Work also soars when users are active almost all the time.";
  checkSteps(runs * stepsPerRun(experiment), LIMITS.simulationSteps, advice);

  const slowdown = downloadSlowdown(sizing, 0);
  const timeFor = (alone: number): number | null => meanDownloadSeconds(alone * slowdown, load.offeredLoad * slowdown);
  const theoryOfClass = (fileClass: number): number | null => {
    const alone = sumOf(
      shares,
      ({ share }, protocol) => share * experiment.downloads[protocol * mix.length + fileClass].seconds,
    );
    return timeFor(alone);
  };
  const { mean, sd } = activeUsersTheory(experiment);
  const cells = experiment.sharing ? experiment.pools : 1;
  return {
    experiment,
    batches: splitIntoBatches(runs, STEPS_PER_BATCH / stepsPerRun(experiment)),
    aloneMbps: sizing.services[0].aloneMbps,
    known: {
      ...{ protocol, area: plan.name, runs, seconds, seed, start },
      fileClasses: mix.map(({ name, sizeBytes }, fileClass) => ({
        name,
        sizeBytes,
        theorySeconds: theoryOfClass(fileClass),
      })),
      plan,
      theory: {
        meanActiveUsers: cells * mean,
        sdActiveUsers: Math.sqrt(cells) * sd,
        // A peak rule under shared allocation counts bandwidth more strictly than users really fill it.
        overloadedShare: experiment.sharing
          ? plan.overloadProbability
          : binomialTail(Math.ceil(plan.users / experiment.pools), plan.activeProbability, experiment.roomPerPool),
        meanDownloadSeconds: timeFor(sizing.services[0].secondsPerFile),
      },
    },
  };
}

/** How the one area's users are spread over its stations, and when those are overloaded. */
function stationPools(sizing: Sizing): Pick<Experiment, "pools" | "roomPerPool" | "sharing"> {
  const { scenario, rule } = sizing;
  const [users, stations, load] = [sizing.users[0], sizing.stations[0], sizing.loads[0]];
  const cellsPerStation = scenario.radio?.sectors ?? 1;
  const pools = Math.max(1, stations) * cellsPerStation;
  if (rule.sharesCells) {
    const capacityMbps = stationMbps(sizing, 0) / cellsPerStation;
    const utilisation = (Math.ceil(users / pools) * load.offeredMbps) / capacityMbps;
    const roomPerPool = Math.floor(scenario.station.maxActiveUsers / cellsPerStation);
    return { pools, roomPerPool, sharing: { capacityMbps, heldMbps: load.heldMbps, utilisation } };
  }
  const room = roundDown(usersPerStation(sizing, 0));
  return SIZING_RULES[scenario.sizing.rule].poolsStations
    ? { pools: 1, roomPerPool: stations * room }
    : { pools, roomPerPool: room };
}

/** Turns the runs' tally back into the plan's terms. */
export function interpretTally({ experiment, known, aloneMbps }: Simulation, tally: Tally): SimulationResult {
  const outcome = summariseTally(experiment, tally);
  const fileClasses = known.fileClasses.map((file, fileClass) => ({ ...file, ...outcome.fileClasses[fileClass] }));
  const cellSeconds = (tally.runs * experiment.pools * sampleCount(experiment)) / SAMPLES_PER_SECOND;
  const shared = experiment.sharing && {
    utilisation: tally.utilisedSeconds / cellSeconds,
    userThroughputMbps: aloneMbps * (tally.activeSeconds > 0 ? tally.fullSpeedSeconds / tally.activeSeconds : 1),
  };
  return { ...known, ...outcome, fileClasses, ...shared };
}
