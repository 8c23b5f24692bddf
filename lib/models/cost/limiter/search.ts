import { compareProgress } from "@/lib/models/cost/fleet";
import { leastBy, maxOf, sumOf } from "@/lib/models/math/statistics";
import { distance } from "./fleets";
import type { Market, Member } from "./market";
import type { Path } from "./menu";

/** A programme that is decided up to some group in some year. */
interface Draft {
  earlier?: Draft;
  choice: number;
  /** By group: its choice in the year before. */
  held: number[];
  spent: number;
  /** What is left of this year's capital, and the value of the best basket that it can buy. */
  left: number;
  leftValue: number;
  /** No way to finish the draft has less loss. Once the draft is finished, this is its loss. */
  bound: number;
  /** For straying from the guides this year. It ranks drafts, and rules none out. */
  markdown: number;
}

/** A group's step to a fleet. `value` is that of the goods, and `regret` is how much worse it is than the best step. */
type Move = Record<"choice" | "price" | "value" | "regret" | "markdown", number>;

/**
 * Looks for paths with no more loss than `toBeat`, by a beam search. It decides year after year and group after group,
 * and keeps the `width` most promising drafts. If it never had to drop one that could win, the search is exhaustive.
 * A draft's bound charges for goods at the market's rates, and credits each year's capital with its best basket.
 */
export function search(
  { rates, baskets, members, straying }: Market,
  groups: readonly number[],
  capital: readonly number[],
  { toBeat, width }: { toBeat: number; width: number },
): { paths: Path[] | undefined; isExhaustive: boolean } {
  const team = groups.map((group) => members[group]);
  const credit = sumOf(capital, (funds, year) => baskets[year].value(funds));
  const least = sumOf(team, ({ totals, best }) => totals[best[0]]) - credit;
  const ceiling = toBeat + 1e-14 * (toBeat + credit);
  let isExhaustive = true;

  const movesOf = ({ fleets, prices, amounts, totals, best, guide }: Member, year: number, from: number): Move[] => {
    const [first, goods] = [year * fleets.length, rates[year].length];
    const moves: Move[] = [];
    for (let choice = from; choice < fleets.length; choice++) {
      const price = prices[choice] - prices[from];
      const regret = totals[first + choice] - totals[first + best[first + from]];
      if (price > capital[year] || least + regret > ceiling || compareProgress(fleets[choice], fleets[from]) < 0)
        continue;
      const value = sumOf(
        rates[year],
        (rate, at) => rate * (amounts[choice * goods + at] - amounts[from * goods + at]),
      );
      moves.push({ choice, price, value, regret, markdown: straying * distance(fleets[choice], guide[year]) });
    }
    if (moves.length <= width / 2) return moves;
    isExhaustive = false;
    moves.sort((a, b) => a.regret + a.markdown - b.regret - b.markdown);
    return moves.filter(({ choice }, rank) => rank < width / 2 || choice === from);
  };

  let drafts: Draft[] = [
    { choice: 0, held: team.map(() => 0), spent: 0, left: 0, leftValue: 0, bound: least, markdown: 0 },
  ];
  capital.forEach((funds, year) => {
    for (const draft of drafts) {
      if (year > 0) draft.held = lastChoices(draft, team.length);
      [draft.left, draft.leftValue, draft.markdown] = [funds, baskets[year].value(funds), 0];
    }
    team.forEach((member, group) => {
      const isLast = group === team.length - 1;
      const [moves, grown]: [Move[][], Draft[]] = [[], []];
      for (const earlier of drafts) {
        const { held } = earlier;
        for (const move of (moves[held[group]] ??= movesOf(member, year, held[group]))) {
          const left = earlier.left - move.price;
          if (left < 0 || earlier.bound + move.regret > ceiling) continue;
          // A move also loses what it wastes of the year's capital, and the last group wastes all that it leaves.
          const leftValue = isLast ? 0 : baskets[year].value(left);
          const bound = earlier.bound + move.regret + (earlier.leftValue - move.value - leftValue);
          const [spent, markdown] = [earlier.spent + move.price, earlier.markdown + move.markdown];
          if (bound <= ceiling)
            grown.push({ earlier, choice: move.choice, held, spent, left, leftValue, bound, markdown });
        }
      }
      drafts = isLast ? distinct(grown, team.length) : grown;
      if (drafts.length > width) [drafts, isExhaustive] = [mostPromising(drafts, width), false];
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

/** Of the drafts that end a year with the same fleets, only the best matters. */
function distinct(drafts: readonly Draft[], groups: number): Draft[] {
  const byOthers = new Map<string, Draft[]>();
  let byChoice: Draft[] = [];
  drafts.forEach((draft, at) => {
    if (at === 0 || draft.earlier !== drafts[at - 1].earlier) {
      const others = String.fromCharCode(...lastChoices(draft.earlier!, groups - 1));
      byOthers.set(others, (byChoice = byOthers.get(others) ?? []));
    }
    if (draft.bound < (byChoice[draft.choice]?.bound ?? Infinity)) byChoice[draft.choice] = draft;
  });
  return [...byOthers.values()].flat();
}

/** Bounds do not show who will run out of capital, so the best draft in each band of spending is kept first. */
function mostPromising(drafts: readonly Draft[], width: number): Draft[] {
  const ranks = new Float64Array(drafts.map(({ bound, markdown }) => bound + markdown));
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
