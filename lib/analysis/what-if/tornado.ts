import { projectOnce } from "@/lib/analysis/budget/projection";
import {
  isLater,
  isWorseService,
  lateShare,
  missedShare,
  qualityOf,
  type Quality,
} from "@/lib/analysis/plan/recommend";
import { expectWork } from "@/lib/common/meter";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import { attempt, costed, movesOwnLinks, withChanges, type Costed } from "@/lib/scenario/changes";
import type { InputPath } from "@/lib/scenario/inputs/catalogue";
import { inputAt, relevantInputs, valueAt } from "@/lib/scenario/inputs/values";
import type { Scenario } from "@/lib/scenario/scenario";
import type { Settings } from "@/lib/scenario/settings";
import type { Change } from "@/lib/scenario/what-if";
import { checkEffort, groundRatingWork, ratesGroundAnew, workPerProjection } from "./effort";

/** How far an input without a range of its own is moved each way. */
export const SWING = 0.2;

export type TornadoMeasure = "cost" | "stations";

export interface TornadoEnd extends Quality {
  /** The input's value there. */
  at: number;
  value: number;
}

export interface TornadoBar {
  path: InputPath;
  /** Null where the input cannot go that far. */
  low: TornadoEnd | null;
  high: TornadoEnd | null;
}

/** Its quality is that of the plan as it stands. */
export interface Tornado extends Quality {
  protocol: ProtocolId;
  measure: TornadoMeasure;
  base: number;
  movesOwnLinks: boolean;
  /** Widest first. An input that changes only whether users are served has a bar too. */
  bars: TornadoBar[];
  withoutEffect: InputPath[];
  /** Inputs at zero with no range, which a percentage cannot move. */
  atZero: InputPath[];
}

/** The length of the plan changes what is bought, so it is never in doubt, even with a range. */
export function uncertainInputs(settings: Settings): InputPath[] {
  const hasRange = (path: InputPath): boolean => settings.whatIf?.ranges.some(({ input }) => input === path) ?? false;
  return relevantInputs(settings).filter(
    (path) => path !== "budget.years" && (!inputAt(path).isSettled || hasRange(path)),
  );
}

/** Moves one uncertain input at a time: over its range if it has one, and else by a fifth. */
export function rankSensitivity(given: Scenario, id: ProtocolId, measure: TornadoMeasure): Tornado {
  const scenario = costed(given);
  const isOfRival = (path: InputPath): boolean =>
    (/^(?:adoption|budget\.protocolCosts)\.([^.]+)/.exec(path)?.[1] ?? id) !== id;
  const paths = uncertainInputs(scenario).filter((path) => !isOfRival(path));
  checkEffort(scenario, 2 * paths.length);
  const ratings = paths.filter((path) => ratesGroundAnew(scenario, path)).length;
  expectWork(2 * (paths.length * workPerProjection(scenario) + ratings * groundRatingWork(scenario)));
  const evaluate = (variant: Costed): Omit<TornadoEnd, "at"> => {
    const projection = projectOnce(variant, variant.budget, id);
    const value = measure === "cost" ? projection.presentCost : projection.years.at(-1)!.stations;
    return { value, ...qualityOf(projection) };
  };
  const endOf = (change: Change): TornadoEnd | null => {
    const variant = attempt(() => withChanges(scenario, [change]));
    if ("problem" in variant) return null;
    return {
      at: valueAt(variant, change.input)!,
      ...evaluate(variant),
    };
  };
  const { value: base, ...service } = evaluate(scenario);
  const isWorse = (first: Quality, second: Quality): boolean => isWorseService(first, second) || isLater(first, second);
  const hasEffect = (bar: TornadoBar): boolean =>
    widthOf(bar) > 0 || [bar.low, bar.high].some((end) => end && (isWorse(end, service) || isWorse(service, end)));
  const widthOf = (bar: TornadoBar): number => barWidth(bar, base);
  const varied = paths.flatMap((path): TornadoBar[] => {
    const [low, high] = swingChanges(scenario, path)?.map(endOf) ?? [];
    return low === undefined ? [] : [{ path, low, high }];
  });
  const bars = varied.filter(hasEffect).sort((first, second) => widthOf(second) - widthOf(first));
  return {
    protocol: id,
    measure,
    base,
    ...service,
    movesOwnLinks: movesOwnLinks(
      scenario,
      varied.map(({ path }) => path),
    ),
    bars,
    withoutEffect: varied.filter((bar) => !hasEffect(bar)).map(({ path }) => path),
    atZero: paths.filter((path) => !swingChanges(scenario, path)),
  };
}

export function barWidth({ low, high }: TornadoBar, base: number): number {
  const values = [base, low?.value ?? base, high?.value ?? base];
  return Math.max(...values) - Math.min(...values);
}

function swingChanges(scenario: Costed, input: InputPath): Change[] | undefined {
  const range = scenario.whatIf?.ranges.find((each) => each.input === input);
  if (range)
    return [
      { input, to: range.low },
      { input, to: range.high },
    ];
  const { swing } = inputAt(input);
  if (swing) return [-swing, swing].map((plus) => ({ input, plus }));
  const value = valueAt(scenario, input)!;
  if (value === 0) return undefined;
  if (inputAt(input).isWhole && value * SWING < 1)
    return [
      { input, plus: -1 },
      { input, plus: 1 },
    ];
  const factors = [1 - SWING, 1 + SWING];
  return (value > 0 ? factors : factors.reverse()).map((times) => ({ input, times }));
}

export interface Risk extends TornadoEnd {
  path: InputPath;
  /** Whether users are then worse served than planned, which costs no more and is the worst kind of risk. */
  failsUsers: boolean;
  /** Whether more demand then waits for masts. That passes, so such a risk is ranked by its cost. */
  isLater: boolean;
}

/** Each input's worse end, worst first. */
export function rankRisks(tornado: Tornado): Risk[] {
  const worseFirst = (first: Risk, second: Risk): number =>
    +second.failsUsers - +first.failsUsers ||
    (first.failsUsers && missedShare(second) - missedShare(first)) ||
    second.value - first.value ||
    lateShare(second) - lateShare(first);
  return tornado.bars
    .flatMap(({ path, low, high }) =>
      [low, high]
        .filter((end) => end !== null)
        .map((end) => ({ ...end, path, failsUsers: isWorseService(end, tornado), isLater: isLater(end, tornado) }))
        .filter((risk) => risk.failsUsers || risk.isLater || risk.value > tornado.base)
        .sort(worseFirst)
        .slice(0, 1),
    )
    .sort(worseFirst);
}
