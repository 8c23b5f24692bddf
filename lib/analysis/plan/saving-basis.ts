import { allocationUnder } from "@/lib/models/capacity/rules/rules";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import { withValue } from "@/lib/scenario/inputs/values";
import type { Scenario } from "@/lib/scenario/scenario";

/** The assumption that a saving rests on. */
export interface SavingBasis {
  /** The part that goes if users do not hold bandwidth which they do not use. */
  fromHeldBandwidth: number;
  /** The part that then goes if a station can have enough active users. */
  fromActiveUsers: number;
  /** A limit on active users at which that part is gone. Null if there is no such part. */
  goneAtActiveUsers: number | null;
  /** What no such limit explains: fewer bits sent, less energy or lower prices. */
  remaining: number;
}

/** The largest limit that a scenario may give. */
const UNLIMITED = 1e7;
/** A search dearer than this for each try stops once it is within a tenth. */
const EXACT_UP_TO_WORK = 20_000;

const SAMPLE = 200;

interface Amounts {
  amount(scenario: Scenario, id: ProtocolId): number;
  /** What one amount takes to work out. */
  work: number;
}

/**
 * Finds what a saving rests on by taking each limit away in turn. `pair` is today's protocol and the better one,
 * with their amounts: stations, or money.
 */
export function findSavingBasis(
  scenario: Scenario,
  pair: readonly { id: ProtocolId; amount: number }[],
  { amount, work }: Amounts,
): SavingBasis {
  const [baseline, best] = pair.map(({ id }) => id);
  const saving = pair[0].amount - pair[1].amount;
  const isLess = (first: number, second: number): boolean => first < second - 1e-9 * saving;
  const shared = withValue(scenario, "sizing.allocation", "shared");
  const bestShared = allocationUnder(scenario.sizing) === "shared" ? undefined : amount(shared, best);
  const whenShared = bestShared === undefined ? saving : Math.max(0, amount(shared, baseline) - bestShared);
  const [base, left] = isLess(whenShared, saving) ? [shared, whenShared] : [scenario, saving];
  const amountAt = (limit: number, id: ProtocolId): number =>
    amount(withValue(base, "station.maxActiveUsers", limit), id);
  const bestUnlimited = left > 0 ? amountAt(UNLIMITED, best) : 0;
  const remaining = left > 0 ? Math.max(0, amountAt(UNLIMITED, baseline) - bestUnlimited) : 0;
  const basis = { fromHeldBandwidth: saving - left, fromActiveUsers: 0, goneAtActiveUsers: null, remaining: left };
  if (!isLess(remaining, left)) return basis;

  // Usually the limit never binds the better protocol, which then need not be sized again.
  const isBestBound = (base === shared ? bestShared : pair[1].amount) !== bestUnlimited;
  const savingAt = (limit: number): number =>
    amountAt(limit, baseline) - (isBestBound ? amountAt(limit, best) : bestUnlimited);
  const isGone = (limit: number): boolean => !isLess(remaining, savingAt(limit));
  let stays = scenario.station.maxActiveUsers;
  // With many areas, a sample of them says where to start, and its answer is checked on them all.
  const guess = work > EXACT_UP_TO_WORK ? limitInSample(base, [baseline, best], { amount, work }) : undefined;
  if (guess) stays = Math.max(stays, Math.ceil(guess * 0.95));
  let gone = Math.min(UNLIMITED, guess ? Math.ceil(1.1 * stays) : 2 * stays);
  while (gone < UNLIMITED && !isGone(gone))
    [stays, gone] = [gone, Math.min(UNLIMITED, Math.ceil((guess ? 1.1 : 2) * gone))];
  while (gone - stays > (work > EXACT_UP_TO_WORK ? Math.max(1, gone / 10) : 1)) {
    const middle = Math.floor((stays + gone) / 2);
    if (isGone(middle)) gone = middle;
    else stays = middle;
  }
  return { ...basis, fromActiveUsers: left - remaining, goneAtActiveUsers: gone, remaining };
}

function limitInSample(scenario: Scenario, ids: readonly ProtocolId[], { amount }: Amounts): number | undefined {
  const stride = Math.floor(scenario.areas.length / SAMPLE);
  // On the ground, a sample would be another world, and would have to be heard anew.
  if (stride < 2 || scenario.ground) return undefined;
  const sample = { ...scenario, areas: scenario.areas.filter((_, area) => area % stride === 0) };
  const pair = ids.map((id) => ({ id, amount: amount(sample, id) }));
  if (pair[0].amount <= pair[1].amount) return undefined;
  return findSavingBasis(sample, pair, { amount, work: EXACT_UP_TO_WORK }).goneAtActiveUsers ?? undefined;
}
