import type { ImportChoices } from "@/lib/import/choices";
import { formatCount, formatRate, shorten } from "@/lib/narrative/format";
import { usersAtShare, type Area } from "@/lib/scenario/area";
import { newScenario } from "@/lib/scenario/present-day";
import { parseScenario, type Scenario } from "@/lib/scenario/scenario";

/** The area that a new scenario or an empty file starts with. Importing sites gives it stations, but no users. */
function isPlaceholder({ name, users, existingStations, ...rest }: Area): boolean {
  const starts = [newScenario(), parseScenario({ version: 1 })].map(({ areas }) => areas[0]);
  return (
    starts.some((start) => start.name === name && start.users === users) &&
    Object.values(rest).every((value) => value === undefined)
  );
}

/** An area keeps its users, unless they are only a placeholder's, or came from the people that these replace. */
export function withUsersFor(scenario: Scenario, people: number, choices: ImportChoices, notes: string[]): Scenario {
  const [area, ...others] = scenario.areas;
  const before = scenario.ground?.people?.total;
  const followsPeople = before !== undefined && area.population === before;
  if (others.length > 0 || !(followsPeople || isPlaceholder(area))) {
    notes.push("Each area keeps its users. The people say only where in it they are.");
    return scenario;
  }
  const share = choices.marketShare ?? scenario.marketShare ?? 1;
  const users = usersAtShare(people, share);
  notes.push(
    `The users of "${shorten(area.name, 40)}" ${followsPeople ? "came from the earlier people" : "were only a placeholder"}, so it now has ${formatCount(users)}: a market share of ${formatRate(share)} of these people (--market-share).`,
  );
  return { ...scenario, marketShare: share, areas: [{ ...area, users, population: people }] };
}
