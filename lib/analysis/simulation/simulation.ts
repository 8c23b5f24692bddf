import { z } from "zod";
import { resolvePath } from "@/lib/analysis/groups/demand";
import { areaPlan, type AreaPlan } from "@/lib/analysis/plan/area-plan";
import { downloadSlowdown } from "@/lib/analysis/plan/download-time";
import { sizeOneArea } from "@/lib/analysis/plan/one-area";
import { loadOfArea, usersPerStation } from "@/lib/analysis/plan/sizing";
import { checkSteps, LIMITS } from "@/lib/common/limits";
import { ownTraffic, requestRate } from "@/lib/models/capacity/demand";
import { meanDownloadSeconds } from "@/lib/models/capacity/load";
import { listDownloads } from "@/lib/models/capacity/service";
import type { ClassTimes } from "@/lib/models/capacity/simulation/download-times";
import {
  sampleCount,
  SAMPLES_PER_SECOND,
  stepsPerRun,
  type Experiment,
} from "@/lib/models/capacity/simulation/experiment";
import type { Outcome } from "@/lib/models/capacity/simulation/outcome";
import type { Tally } from "@/lib/models/capacity/simulation/tally";
import { activeUsersTheory } from "@/lib/models/capacity/simulation/theory";
import { splitIntoBatches } from "@/lib/models/math/batches";
import { binomialTail } from "@/lib/models/math/binomial";
import { sumOf } from "@/lib/models/math/statistics";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import { areaNamed } from "@/lib/scenario/area";
import { protocolShares } from "@/lib/scenario/baseline";
import { nameSchema, protocolIdSchema, seedSchema } from "@/lib/scenario/basics";
import type { Scenario } from "@/lib/scenario/scenario";
import { cellClasses } from "./cell-classes";
import { MOST_RUNS, summariseClasses } from "./class-runs";

/** Enough that handing a batch to a worker costs little beside running it. */
const STEPS_PER_BATCH = 500_000;

export const simulationOptionsSchema = z.strictObject({
  protocol: protocolIdSchema,
  area: nameSchema.optional().describe("The first area unless given"),
  runs: z.int().min(1).max(MOST_RUNS).default(100),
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
  /** Set where load is uneven: the classes of stations. The overload and the distribution are the most crowded one's. */
  loadClasses?: number;
  /** Set on the ground: those who hear the area's sites best, and were simulated. */
  groundUsers?: number;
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
  /** One for each of the area's `cellClasses`. */
  experiments: Experiment[];
  /** What all the runs take. */
  steps: number;
  /** Adding their tallies in this order gives the same digits wherever they were run. */
  batches: [firstRun: number, runs: number][];
  /** All of the result that is known before any run. */
  known: Omit<SimulationResult, keyof Outcome> & {
    fileClasses: Omit<SimulationResult["fileClasses"][number], keyof ClassTimes>[];
  };
}

/** Turns one area of a plan into an experiment. */
export function prepareSimulation(scenario: Scenario, options: SimulationOptions): Simulation {
  const { protocol, runs, seconds, seed, start } = options;
  const position = options.area === undefined ? 0 : areaNamed(scenario.areas, options.area);
  const given = scenario.areas[position];
  const { sizing, area } = sizeOneArea(scenario, position, protocol);
  const plan = areaPlan(sizing, area);
  const load = loadOfArea(sizing, area);
  const service = sizing.services[sizing.index.linkOfArea[area]];
  const { mix } = scenario.traffic;
  const shares = protocolShares(scenario, protocol);
  const downloads = listDownloads(shares, resolvePath(scenario, given.link), mix);
  const common = {
    ...{ downloads, seconds, start, seed },
    requestsPerSecond: requestRate(ownTraffic(scenario.traffic, given)),
    fileClasses: mix.length,
    usersPerStation: usersPerStation(sizing, area),
  };
  const experiments = cellClasses(sizing, area).map((cells): Experiment => ({ ...common, ...cells }));

  const stepsOfOneRun = sumOf(experiments, stepsPerRun);
  const advice =
    "Use fewer runs or seconds, or a smaller area. Work also soars when users are active almost all the time.";
  checkSteps(runs * stepsOfOneRun, LIMITS.simulationSteps, advice);

  const slowdown = downloadSlowdown(sizing, area);
  const timeFor = (alone: number): number | null => meanDownloadSeconds(alone * slowdown, load.offeredLoad * slowdown);
  const theoryOfClass = (fileClass: number): number | null => {
    const alone = sumOf(shares, ({ share }, protocol) => share * downloads[protocol * mix.length + fileClass].seconds);
    return timeFor(alone);
  };
  const [first] = experiments;
  return {
    experiments,
    steps: runs * stepsOfOneRun,
    batches: splitIntoBatches(runs, STEPS_PER_BATCH / stepsOfOneRun),
    aloneMbps: service.aloneMbps,
    known: {
      ...{ protocol, area: plan.name, runs, seconds, seed, start },
      fileClasses: mix.map(({ name, sizeBytes }, fileClass) => ({
        name,
        sizeBytes,
        theorySeconds: theoryOfClass(fileClass),
      })),
      plan,
      ...(experiments.length > 1 && { loadClasses: experiments.length }),
      ...(sizing.network.areas[area].isOnGround && { groundUsers: sumOf(experiments, ({ users }) => users) }),
      theory: {
        ...activeUsersInArea(experiments),
        // A peak rule under shared allocation counts bandwidth more strictly than users really fill it.
        overloadedShare: first.sharing
          ? plan.overloadProbability
          : binomialTail(Math.ceil(plan.users / first.pools), plan.activeProbability, first.roomPerPool),
        meanDownloadSeconds: timeFor(service.secondsPerFile),
      },
    },
  };
}

function activeUsersInArea(experiments: readonly Experiment[]): { meanActiveUsers: number; sdActiveUsers: number } {
  const classes = experiments.map((each) => ({ ...activeUsersTheory(each), cells: each.sharing ? each.pools : 1 }));
  return {
    meanActiveUsers: sumOf(classes, ({ cells, mean }) => cells * mean),
    sdActiveUsers: Math.hypot(...classes.map(({ cells, sd }) => Math.sqrt(cells) * sd)),
  };
}

/** Turns the runs' tallies, one for each experiment, back into the plan's terms. */
export function interpretTallies(simulation: Simulation, tallies: readonly Tally[]): SimulationResult {
  const { experiments, known } = simulation;
  const outcome = summariseClasses(experiments, tallies);
  const fileClasses = known.fileClasses.map((file, fileClass) => ({ ...file, ...outcome.fileClasses[fileClass] }));
  return { ...known, ...outcome, fileClasses, ...(experiments[0].sharing && ofSharedCells(simulation, tallies)) };
}

/** Of all the cells together, as the plan's are. */
function ofSharedCells(
  { experiments, aloneMbps }: Simulation,
  tallies: readonly Tally[],
): Pick<SimulationResult, "utilisation" | "userThroughputMbps"> {
  const weights = experiments.map(({ sharing }) => sharing!.capacityMbps / experiments[0].sharing!.capacityMbps);
  const cells = sumOf(experiments, ({ pools }, place) => weights[place] * pools);
  const cellSeconds = (tallies[0].runs * cells * sampleCount(experiments[0])) / SAMPLES_PER_SECOND;
  const activeSeconds = sumOf(tallies, (tally) => tally.activeSeconds);
  const fullSpeedSeconds = sumOf(tallies, (tally) => tally.fullSpeedSeconds);
  return {
    utilisation: sumOf(tallies, (tally, place) => weights[place] * tally.utilisedSeconds) / cellSeconds,
    userThroughputMbps: aloneMbps * (activeSeconds > 0 ? fullSpeedSeconds / activeSeconds : 1),
  };
}
