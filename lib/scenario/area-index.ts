import type { Link } from "@/lib/models/transport/protocol";
import type { Area } from "./area";
import { LINK_KEYS } from "./inputs/link";

/** Areas with the same link and demand share a goodput and a load, so those are worked out once for each group. */
export interface LinkGroup {
  override: Partial<Link>;
  gbPerUserPerMonth?: number;
  firstArea: number;
  users: number;
}

export interface AreaIndex {
  links: LinkGroup[];
  linkOfArea: Int32Array;
  /** The link that most users have. */
  typicalLink: number;
  usersOnTypicalLink: number;
  users: number;
  mostUsers: number;
  existingStations: number;
}

const NO_OVERRIDE = LINK_KEYS.map(() => "").join();

const indexes = new WeakMap<readonly Area[], AreaIndex>();

/** Remembered for as long as the list lives; lists of areas are never changed in place. */
export function indexAreas(areas: readonly Area[]): AreaIndex {
  let index = indexes.get(areas);
  if (!index) indexes.set(areas, (index = buildIndex(areas)));
  return index;
}

function buildIndex(areas: readonly Area[]): AreaIndex {
  const index: AreaIndex = {
    links: [],
    linkOfArea: new Int32Array(areas.length),
    typicalLink: 0,
    usersOnTypicalLink: 0,
    users: 0,
    mostUsers: 0,
    existingStations: 0,
  };
  const usersOnLink = new Map<string, number>();
  const groupOfKey = new Map<string, number>();
  areas.forEach(({ link, users, gbPerUserPerMonth, existingStations = 0 }, position) => {
    const linkKey = link ? LINK_KEYS.map((each) => link[each]).join() : NO_OVERRIDE;
    const key = gbPerUserPerMonth === undefined ? linkKey : `${linkKey},${gbPerUserPerMonth}`;
    let group = groupOfKey.get(key);
    if (group === undefined) {
      group = index.links.push({ override: link ?? {}, gbPerUserPerMonth, firstArea: position, users: 0 }) - 1;
      groupOfKey.set(key, group);
    }
    index.linkOfArea[position] = group;
    index.links[group].users += users;
    const onLink = (usersOnLink.get(linkKey) ?? 0) + users;
    usersOnLink.set(linkKey, onLink);
    if (onLink > index.usersOnTypicalLink) [index.typicalLink, index.usersOnTypicalLink] = [group, onLink];
    index.users += users;
    index.existingStations += existingStations;
    index.mostUsers = Math.max(index.mostUsers, users);
  });
  return index;
}

/** The same areas with each link of their own changed. The index carries over, so a what-if need not build another. */
export function withOwnLinks(areas: Area[], change: (link: Partial<Link>) => Partial<Link>): Area[] {
  const index = indexAreas(areas);
  const links = index.links.map((group) => ({ ...group, override: change(group.override) }));
  if (links.every(({ override }, group) => override === index.links[group].override)) return areas;
  const changed = areas.map((area, position) => {
    const group = index.linkOfArea[position];
    return links[group].override === index.links[group].override ? area : { ...area, link: links[group].override };
  });
  indexes.set(changed, { ...index, links });
  return changed;
}

/** Whether some area gives this field of the link for itself. */
export function hasOwnLinks(areas: readonly Area[], key: keyof Link): boolean {
  return indexAreas(areas).links.some(({ override }) => override[key] !== undefined);
}

export function hasOwnDemand(areas: readonly Area[]): boolean {
  return indexAreas(areas).links.some(({ gbPerUserPerMonth }) => gbPerUserPerMonth !== undefined);
}

/** The same areas with each demand of their own multiplied. The index carries over. */
export function withOwnDemandTimes(areas: Area[], factor: number): Area[] {
  if (factor === 1 || !hasOwnDemand(areas)) return areas;
  const scaled = <Own extends { gbPerUserPerMonth?: number }>(own: Own): Own =>
    own.gbPerUserPerMonth === undefined ? own : { ...own, gbPerUserPerMonth: own.gbPerUserPerMonth * factor };
  const [index, changed] = [indexAreas(areas), areas.map(scaled)];
  indexes.set(changed, { ...index, links: index.links.map(scaled) });
  return changed;
}
