import type { BestBandwidth } from "@/lib/analysis/what-if/goal-bandwidth";
import type { PayingLoss, WorthPaying } from "@/lib/analysis/what-if/goal-payback";
import type { MostUsers, Obstacle } from "@/lib/analysis/what-if/goal-users";
import type { GoalResult } from "@/lib/analysis/what-if/goals";
import { leastBy } from "@/lib/models/math/statistics";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { BEFORE_MASTS, WITH_A_SIGNAL } from "@/lib/narrative/budget/failings";
import {
  formatCount,
  formatDownloadTime,
  formatExact,
  formatList,
  formatMbps,
  formatMoney,
  formatSeconds,
  pluralise,
} from "@/lib/narrative/format";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { movesOwnLinks } from "@/lib/scenario/changes";
import { budgetOrDefault, type Budget } from "@/lib/scenario/inputs/budget";
import type { InputPath } from "@/lib/scenario/inputs/catalogue";
import type { Scenario } from "@/lib/scenario/scenario";
import { OWN_LINKS_NOTE } from "./notes";

export interface GoalText {
  headline: string;
  detail: string;
}

const STRETCHES_LISTED = 5;

const OBSTACLES: Record<Obstacle, string> = {
  slowLink: "The link is too slow for even one user's demand.",
  downloadTime: "Even one user would miss the longest download time.",
  coverage: "They are too few to cover the area.",
  tooFewStations: "Even one user's traffic would need more of them.",
};

const VARIED: Partial<Record<GoalResult["question"], InputPath>> = {
  loss: "link.lossRate",
  bandwidth: "link.bandwidthMbps",
};

export function describeGoal(scenario: Scenario, goal: GoalResult): GoalText {
  const { headline, detail } = answer(scenario, goal);
  const varied = VARIED[goal.question];
  return { headline, detail: varied && movesOwnLinks(scenario, [varied]) ? `${detail} ${OWN_LINKS_NOTE}` : detail };
}

function answer(scenario: Scenario, goal: GoalResult): GoalText {
  if (goal.question === "users") return describeUsers(scenario, goal);
  if (goal.question === "bandwidth") return describeBandwidth(goal);
  const today = protocolLabel(baselineProtocolId(scenario));
  if (goal.protocol === baselineProtocolId(scenario))
    return { headline: `${today} is what runs today.`, detail: "Choose another protocol to compare with it." };
  return goal.question === "loss"
    ? describeLoss(goal, today, scenario)
    : describePrice(goal, today, budgetOrDefault(scenario));
}

function describeUsers({ areas, sizing, ground }: Scenario, goal: MostUsers): GoalText {
  const { protocol, value, stations, usersToday, areasShort, isCapped, obstacles } = goal;
  if (stations === 0)
    return {
      headline: "There are no stations yet.",
      detail: "Give a number, or import the existing sites under Areas.",
    };
  const subject = `On ${protocolLabel(protocol)}, ${pluralise(stations, "station")}`;
  if (value === null) {
    const detail = obstacles.map((obstacle) => OBSTACLES[obstacle]).join(" ");
    return { headline: `${subject} can serve nobody in full.`, detail };
  }
  return {
    headline: `${subject} can carry ${isCapped ? "at least " : ""}${pluralise(value, "user")}${sizing.maxDownloadSeconds === undefined ? "" : ` with downloads of at most ${formatSeconds(sizing.maxDownloadSeconds)}`}.`,
    detail: `There are ${formatCount(usersToday)} today.${areas.length > 1 ? ` Room in one area is no use to another, and ${formatCount(areasShort)} of ${pluralise(areas.length, "area")} already fall short.` : ""}${ground ? " Users keep their places on the ground, and those without a signal are counted too." : ""}`,
  };
}

function describeBandwidth(goal: BestBandwidth): GoalText {
  const { protocol, value, wantedSeconds, stations, seconds, digits, highestMbps } = goal;
  const [name, wanted] = [protocolLabel(protocol), formatSeconds(wantedSeconds)];
  const method = `Every bandwidth of ${pluralise(digits, "significant digit")} up to the station's ${formatMbps(highestMbps)} was tried, at today's demand.`;
  if (value === null)
    return {
      headline: `No bandwidth tried lets ${name} download in ${wanted}.`,
      detail: `At best its mean time is ${formatDownloadTime(seconds)}. ${method}`,
    };
  return {
    headline: `${formatMbps(value)} a user meets ${wanted} on ${name} with ${pluralise(stations, "station")}, the fewest of any tried.`,
    detail: `A download then takes ${formatDownloadTime(seconds)} where it is slowest. It is the least bandwidth that needs so few. ${method}`,
  };
}

function describeLoss({ protocol, value, stretches, step }: PayingLoss, today: string, scenario: Scenario): GoalText {
  const percent = (lossRate: number): string => `${formatExact(lossRate * 100)} %`;
  const name = protocolLabel(protocol);
  const waiting = scenario.budget?.stationLeadYears
    ? ` Demand that waits for masts counts against it only where ${today} does the job and has less of it.`
    : "";
  const method = `It pays where it serves everyone${scenario.ground ? WITH_A_SIGNAL : ""} and ${today} costs more or does not.${waiting} The scenario's loss was tried in steps of ${percent(step)}, and of ${percent(10 * step)} above 10 %.`;
  if (value === null) return { headline: `${name} pays at none of the losses tried, up to 50 %.`, detail: method };
  const [steady] = leastBy(stretches, ([from, to]) => Math.round((from - to) / step))!;
  const start = value === 0 ? "pays even with no loss" : `starts to pay at ${percent(value)} loss`;
  const listed = stretches
    .slice(0, STRETCHES_LISTED)
    .map(([from, to]) => (from === to ? `at ${percent(from)}` : `from ${percent(from)} to ${percent(to)}`));
  if (stretches.length > listed.length) listed.push(`in ${stretches.length - listed.length} more stretches`);
  return {
    headline:
      steady === value
        ? `${name} ${start}.`
        : `${name} first pays at ${percent(value)} loss, but steadily only from ${percent(steady)}.`,
    detail: `It pays ${formatList(listed)}. ${method}`,
  };
}

function describePrice(goal: WorthPaying, today: string, { currency, capitalLimitPerYear }: Budget): GoalText {
  const name = protocolLabel(goal.protocol);
  const isLimited = capitalLimitPerYear !== undefined;
  const fails = isLimited
    ? "is short of capital, leaves demand unserved or misses the download time"
    : "leaves demand unserved or misses the download time";
  if (!goal.isAcceptable)
    return {
      headline: `${name} is not worth adopting at any price.`,
      detail: `It ${fails}.`,
    };
  if (!goal.isBaselineAcceptable)
    return {
      headline: `There is no break-even price, because ${today} cannot do the job.`,
      detail: `${today} ${fails}, so its cost is no yardstick.`,
    };
  if (goal.isLater)
    return {
      headline: `${name} is not worth adopting at any price.`,
      detail: `It fails more demand than ${today} ${BEFORE_MASTS}.`,
    };
  if (goal.value === null)
    return {
      headline: `${name} is not worth paying for.`,
      detail: `Even for free, it saves nothing against ${today}.`,
    };
  const or = (price: number, unit: string): string =>
    Number.isFinite(price) ? ` Or ${formatMoney(price, currency)} ${unit}.` : "";
  return {
    headline: `${name} is worth up to ${formatMoney(goal.value, currency)}, paid once.`,
    detail: `That is what it would save against ${today} if it were free.${or(goal.perStation, "a station")}${or(goal.perUserYear, "a user a year")}${isLimited ? " The price is taken to be paid outside the capital limit." : ""}`,
  };
}
