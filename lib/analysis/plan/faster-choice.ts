import { maxOf } from "@/lib/models/math/statistics";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import { baselineProtocolId, isAChoice } from "@/lib/scenario/baseline";
import type { Scenario } from "@/lib/scenario/scenario";
import { slowestDownloadSeconds } from "./download-time";
import { isAcceptable, recommend, type Candidate } from "./recommend";
import type { Sizing } from "./sizing";
import { meanUserMbps } from "./totals";

/** A protocol that saves nothing, but that users would notice. */
export interface FasterChoice {
  id: ProtocolId;
  userMbps: number;
  baselineMbps: number;
}

/** A smaller gain is within the error of the goodput models. */
const NOTICEABLE = 1.1;

/**
 * The acceptable protocol whose users are fastest, if they are clearly faster than today's, and their files arrive
 * sooner too. Of those about as fast, the one that scores least is taken.
 */
export function findFasterChoice<Option extends Candidate>(
  scenario: Scenario,
  options: readonly Option[],
  scoreOf: (option: Option) => number,
  sizingOf: (option: Option) => Sizing,
): FasterChoice | undefined {
  const measured = options.flatMap((option) => {
    if (!isAChoice(scenario, option.id) || !isAcceptable(option)) return [];
    const sizing = sizingOf(option);
    return [
      {
        ...option,
        userMbps: meanUserMbps(sizing),
        seconds: slowestDownloadSeconds(sizing) ?? Infinity,
      },
    ];
  });
  const baseline = measured.find(({ id }) => id === baselineProtocolId(scenario));
  if (!baseline) return undefined;
  const faster = measured.filter(
    ({ userMbps, seconds }) => userMbps >= NOTICEABLE * baseline.userMbps && seconds < baseline.seconds,
  );
  const fastest = maxOf(faster, ({ userMbps }) => userMbps);
  const chosen = recommend(
    scenario,
    faster.filter(({ userMbps }) => userMbps * NOTICEABLE > fastest),
    scoreOf,
  );
  return chosen && { id: chosen.id, userMbps: chosen.userMbps, baselineMbps: baseline.userMbps };
}
