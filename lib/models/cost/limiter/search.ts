import { canFollow } from "@/lib/models/cost/fleet";
import { leastBy, maxOf, sumOf } from "@/lib/models/math/statistics";
import { distance } from "./fleets";
import type { Market, Member } from "./market";
import type { Path } from "./menu";

/** A programme that is decided up to some group in some year. */
interface Draft {
  earlier?: Draft;
  choice: number;
  /** Those of its last move. */
  payments: number[];
  /** By group: its choice in the year before. */
  held: number[];
  spent: number;
  /** What is left of the capital of this year, the one before, and so on for the longest lead time. */
  left: number[];
  /** The value of the best basket that each of those can buy. */
  leftValues: number[];
  /** No way to finish the draft has less loss. Once the draft is finished, this is its loss. */
  bound: number;
  /** For straying from the guides this year. It ranks drafts, and rules none out. */
  markdown: number;
}

/** A group's step to a fleet. `value` is that of the goods, and `regret` is how much worse it is than the best step. */
type Move = Record<"choice" | "price" | "value" | "regret" | "markdown", number> & {
  /** The price, by lead time in years. */
  payments: number[];
};

/**
 * Looks for paths with no more loss than `toBeat`, by a beam search. It decides year after year and group after group,
 * and keeps the `width` most promising drafts. If it never had to drop one that could win, the search is exhaustive.
 * A draft's bound charges for goods at the market's rates, and credits each year's capital with its best basket.
 */
export function search(
  { inService, leads, baskets, members, straying }: Market,
  groups: readonly number[],
  capital: readonly number[],
  { toBeat, width }: { toBeat: number; width: number },
): { paths: Path[] | undefined; isExhaustive: boolean } {
  const team = groups.map((group) => members[group]);
  const credit = sumOf(capital, (funds, year) => baskets[year].value(funds));
  const least = sumOf(team, ({ totals, best }) => totals[best[0]]) - credit;
  const ceiling = toBeat + 1e-14 * (toBeat + credit);
  const longestLead = leads.at(-1)!;
  const noFunds = new Array<number>(longestLead + 1).fill(0);
  let isExhaustive = true;

  const movesOf = (member: Member, year: number, from: number): Move[] => {
    const { fleets, prices, amounts, totals, best, guide } = member;
    const [first, rates] = [year * fleets.length, inService[year]];
    const moves: Move[] = [];
    const funds = sumOf(leads, (lead) => capital[year - lead] ?? 0);
    for (let choice = from; choice < fleets.length; choice++) {
      const price = prices[choice] - prices[from];
      const regret = totals[first + choice] - totals[first + best[first + from]];
      if (price > funds || least + regret > ceiling || !canFollow(fleets[choice], fleets[from])) continue;
      const payments = noFunds.slice();
      leads.forEach((lead, at) => {
        payments[lead] = member.payments[choice * leads.length + at] - member.payments[from * leads.length + at];
      });
      if (payments.some((payment, lead) => payment > (capital[year - lead] ?? 0))) continue;
      const value = sumOf(
        rates,
        (rate, at) => rate * (amounts[choice * rates.length + at] - amounts[from * rates.length + at]),
      );
      moves.push({
        choice,
        price,
        payments,
        value,
        regret,
        markdown: straying * distance(fleets[choice], guide[year]),
      });
    }
    if (moves.length <= width / 2) return moves;
    isExhaustive = false;
    moves.sort((a, b) => a.regret + a.markdown - b.regret - b.markdown);
    return moves.filter(({ choice }, rank) => rank < width / 2 || choice === from);
  };

  /** The draft after a move, unless that cannot be paid for or cannot win. Capital from `lostLead` years ago is then lost. */
  const moved = (earlier: Draft, move: Move, year: number, lostLead: number): Draft | undefined => {
    const { held, left, leftValues } = earlier;
    let bound = earlier.bound + move.regret;
    if (bound > ceiling) return undefined;
    // A move also loses what it wastes of the capital.
    let wasted = -move.value;
    for (let lead = 0; lead <= longestLead; lead++) {
      if (move.payments[lead] > left[lead]) return undefined;
      wasted += leftValues[lead] - (lead >= lostLead ? 0 : valueLeft(earlier, move.payments, year, lead));
    }
    bound += wasted;
    if (bound > ceiling) return undefined;
    const spent = earlier.spent + move.price;
    const markdown = earlier.markdown + move.markdown;
    return { earlier, choice: move.choice, payments: move.payments, held, spent, left, leftValues, bound, markdown };
  };

  const valueLeft = ({ left, leftValues }: Draft, payments: readonly number[], year: number, lead: number): number =>
    payments[lead] > 0 ? baskets[year - lead].value(left[lead] - payments[lead]) : leftValues[lead];

  /** Most drafts are dropped at once, so only those that are kept take their move's payments from what is left. */
  const pay = (draft: Draft, year: number): void => {
    draft.leftValues = draft.leftValues.map((_, lead) => valueLeft(draft, draft.payments, year, lead));
    draft.left = draft.left.map((funds, lead) => funds - draft.payments[lead]);
  };

  let drafts: Draft[] = [
    {
      choice: 0,
      payments: noFunds,
      held: team.map(() => 0),
      spent: 0,
      left: noFunds,
      leftValues: noFunds,
      bound: least,
      markdown: 0,
    },
  ];
  capital.forEach((funds, year) => {
    for (const draft of drafts) {
      if (year > 0) draft.held = lastChoices(draft, team.length);
      draft.left = [funds, ...draft.left.slice(0, -1)];
      draft.leftValues = [baskets[year].value(funds), ...draft.leftValues.slice(0, -1)];
      draft.markdown = 0;
    }
    team.forEach((member, group) => {
      const isLast = group === team.length - 1;
      // Once the last group has chosen, the oldest capital can buy nothing more, and in the last year none can.
      const lostLead = !isLast ? Infinity : year === capital.length - 1 ? 0 : longestLead;
      const [moves, grown]: [Move[][], Draft[]] = [[], []];
      for (const earlier of drafts) {
        const from = earlier.held[group];
        for (const move of (moves[from] ??= movesOf(member, year, from))) {
          const draft = moved(earlier, move, year, lostLead);
          if (draft) grown.push(draft);
        }
      }
      drafts = isLast ? distinct(grown, team.length, lostLead) : grown;
      if (drafts.length > width) [drafts, isExhaustive] = [mostPromising(drafts, width), false];
      for (const draft of drafts) pay(draft, year);
    });
  });
  const winner = leastBy(drafts, ({ bound }) => bound);
  const choices = winner && lastChoices(winner, team.length * capital.length);
  return {
    paths: choices && team.map((_, group) => capital.map((_, year) => choices[year * team.length + group])),
    isExhaustive,
  };
}

function lastChoices(draft: Draft, count: number): number[] {
  const choices = new Array<number>(count);
  for (let at = count - 1; at >= 0; at--, draft = draft.earlier!) choices[at] = draft.choice;
  return choices;
}

/** Of the drafts that end a year with the same fleets, and as much capital that can still be spent, only the best matters. */
function distinct(drafts: readonly Draft[], groups: number, lostLead: number): Draft[] {
  const best = new Map<string, Draft>();
  let others = "";
  drafts.forEach((draft, at) => {
    if (at === 0 || draft.earlier !== drafts[at - 1].earlier)
      others = String.fromCharCode(...lastChoices(draft.earlier!, groups - 1));
    let key = others + String.fromCharCode(draft.choice);
    for (let lead = 0; lead < lostLead; lead++) key += ` ${draft.left[lead] - draft.payments[lead]}`;
    if (draft.bound < (best.get(key)?.bound ?? Infinity)) best.set(key, draft);
  });
  return [...best.values()];
}

/** Bounds do not show who will run out of capital, so the best draft in each band of spending is kept first. */
function mostPromising(drafts: readonly Draft[], width: number): Draft[] {
  const ranks = new Float64Array(drafts.length);
  drafts.forEach(({ bound, markdown }, at) => (ranks[at] = bound + markdown));
  const least = -maxOf(drafts, ({ spent }) => -spent);
  const bandWidth = (maxOf(drafts, ({ spent }) => spent) - least || 1) / (0.7 * width);
  const leaders: number[] = [];
  drafts.forEach(({ spent }, at) => {
    const band = Math.floor((spent - least) / bandWidth);
    if (ranks[at] <= ranks[leaders[band] ?? at]) leaders[band] = at;
  });
  leaders.forEach((at) => (ranks[at] = -Infinity));
  const cutoff = ranks.toSorted()[width];
  return drafts.filter((_, at) => ranks[at] < cutoff);
}
