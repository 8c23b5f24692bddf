import { leastBy, sumOf } from "@/lib/models/math/statistics";
import { lookAhead, pathThrough, type Path } from "./best-path";
import type { Buyer } from "./buyer";
import { canFollow } from "./ladder";
import type { Menu } from "./menu";

/** A programme that is decided up to some group in some year. */
interface Draft {
  earlier: Draft | undefined;
  choice: number;
  /** By group: its choice in the year before. */
  held: readonly number[];
  /** Of this year's capital. */
  left: number;
  loss: number;
  /** No way to finish it has less loss. */
  bound: number;
}

/**
 * Decides year after year and group after group, keeping at most `width` drafts, and drops those that cannot have less
 * loss than `toBeat`. Their bounds charge each year's capital at its rate in place of limiting it. If no other draft
 * had to be dropped, the search is exhaustive.
 */
export function searchMenus(
  buyers: readonly Buyer[],
  menus: readonly Menu[],
  capital: readonly number[],
  { rates, toBeat, width }: { rates: readonly number[]; toBeat: number; width: number },
): { paths: Path[] | undefined; isExhaustive: boolean } {
  const terms = capital.map((room, year) => ({ room, rate: rates[year], rise: 0 }));
  const ahead = menus.map((menu, group) => lookAhead(buyers[group].start, menu, terms).least);
  const credit = sumOf(capital, (funds, year) => funds * rates[year]);
  const ceiling = toBeat + 1e-14 * (toBeat + credit);
  const bound = sumOf(ahead, (least) => least[0][0]) - credit;
  let drafts: Draft[] = [{ earlier: undefined, choice: 0, held: menus.map(() => 0), left: capital[0], loss: 0, bound }];
  let isExhaustive = true;

  for (let year = 0; year < capital.length; year++) {
    menus.forEach((menu, group) => {
      const { fleets, prices, losses } = menu[year];
      const before = menu[year - 1] ?? { fleets: [buyers[group].start], prices: [0] };
      const [now, later] = [ahead[group][year], ahead[group][year + 1]];
      const isLast = group === menus.length - 1;
      const grown: Draft[] = [];
      for (const earlier of drafts) {
        const { held } = earlier;
        const from = held[group];
        for (let choice = 0; choice < fleets.length; choice++) {
          const spent = prices[choice] - before.prices[from];
          const left = earlier.left - spent;
          if (left < 0) break;
          if (spent < 0 || !canFollow(before.fleets[from], fleets[choice])) continue;
          // What the last group leaves is lost, so it is charged too.
          const charge = rates[year] * (isLast ? earlier.left : spent);
          const bound = earlier.bound + (losses[choice] + (later ? later[choice] : 0) + charge - now[from]);
          if (bound <= ceiling) grown.push({ earlier, choice, held, left, loss: earlier.loss + losses[choice], bound });
        }
      }
      drafts = isLast ? closeYear(grown, menus.length, capital[year + 1] ?? 0, width) : grown;
      if (drafts.length <= width) return;
      isExhaustive = false;
      drafts = mostPromising(drafts, width);
    });
  }

  const best = leastBy(drafts, ({ loss }) => loss);
  if (!best || best.loss >= toBeat) return { paths: undefined, isExhaustive };
  const choices = lastChoices(best, menus.length * capital.length);
  const choicesOf = (group: number): number[] => capital.map((_, year) => choices[year * menus.length + group]);
  return { paths: menus.map((menu, group) => pathThrough(menu, choicesOf(group))), isExhaustive };
}

function lastChoices(draft: Draft, count: number): number[] {
  const choices = new Array<number>(count);
  for (let at = count - 1; at >= 0; at--, draft = draft.earlier!) choices[at] = draft.choice;
  return choices;
}

/** Of drafts that end a year with the same fleets, only the best matters. One over the width shows that there are more. */
function closeYear(drafts: Draft[], groups: number, nextCapital: number, width: number): Draft[] {
  const best = new Map<string, Draft>();
  for (const draft of drafts.sort((a, b) => a.bound - b.bound)) {
    const held = lastChoices(draft, groups);
    const key = String.fromCharCode(...held);
    if (draft.loss < (best.get(key)?.loss ?? Infinity)) best.set(key, { ...draft, held, left: nextCapital });
    if (best.size > width) break;
  }
  return [...best.values()];
}

/** Bounds do not show who will run out of capital, so the best draft for each amount that is left goes first. */
function mostPromising(drafts: Draft[], width: number): Draft[] {
  const [least, most] = drafts.reduce(
    ([low, high], { left }) => [Math.min(low, left), Math.max(high, left)],
    [Infinity, 0],
  );
  const isTaken = new Uint8Array(width);
  const [first, rest]: Draft[][] = [[], []];
  for (const draft of drafts.sort((a, b) => a.bound - b.bound)) {
    const band = Math.floor(((draft.left - least) / (most - least || 1)) * 0.7 * width);
    (isTaken[band] ? rest : first).push(draft);
    isTaken[band] = 1;
  }
  return first.concat(rest).slice(0, width);
}
