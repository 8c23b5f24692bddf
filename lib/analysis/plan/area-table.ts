import { z } from "zod";
import { areaRadio, type AreaRadio } from "@/lib/analysis/radio/area-radio";
import { countWork } from "@/lib/common/meter";
import { sharesCells } from "@/lib/models/capacity/rules/rules";
import type { Link } from "@/lib/models/transport/protocol";
import type { Area } from "@/lib/scenario/area";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { LINK_KEYS } from "@/lib/scenario/inputs/link";
import {
  areaBasis,
  areaUtilisation,
  bindingLimit,
  isLteFull,
  stationsToAdd,
  userThroughputMbps,
  type AreaPlan,
  type BindingLimit,
} from "./area-plan";
import { areaUnservedShare, demandGb, groupsIn, type Sizing } from "./sizing";

export const areaQuerySchema = z.object({
  /** Text to find in a name or in one of the planner's own columns. */
  filter: z.string().max(200).default(""),
  /** `name`, `users`, `existing`, `limit`, a field of the link or of the area's radio, or a protocol's id; empty keeps the file's order. */
  sort: z.string().max(40).default(""),
  descending: z.boolean().default(false),
  groupBy: z.string().max(200).default(""),
  /** Whether a protocol's column shows the stations to add rather than those needed. */
  toAdd: z.boolean().default(false),
});

export type AreaQuery = z.output<typeof areaQuerySchema>;

export interface AreaCell {
  stations: number;
  unservedShare: number;
  /** Under the throughput rule, of the stations needed. */
  utilisation?: number;
  userThroughputMbps?: number;
}

/** An area, a group of them, or all that the filter finds. */
export interface AreaRow {
  name: string;
  areas: number;
  users: number;
  existing: number;
  protocols: AreaCell[];
  /** For a row that is one area. */
  own?: {
    position: number;
    basis?: AreaPlan["basis"] | "part measured";
    area: Area;
    link: Link;
    /** On today's protocol, as is `radio`. */
    isLteFull: boolean;
    radio?: AreaRadio & { limit: BindingLimit | null };
  };
}

export interface AreaTable {
  length: number;
  total: AreaRow;
  rowAt(position: number): AreaRow;
  /** -1 for an area that the filter leaves out, or that is in a group. */
  rowOfArea(area: number): number;
}

/** Filters, groups and sorts positions only; rows are made when a page of them is asked for. */
export function areaTable(sizings: readonly Sizing[], query: AreaQuery): AreaTable {
  const { scenario } = sizings[0];
  countWork(20 * scenario.areas.length);
  const today = sizings[scenario.protocols.indexOf(baselineProtocolId(scenario))];
  const found = areasMatching(scenario.areas, query.filter);
  const groups = query.groupBy ? groupRows(sizings, found, query) : undefined;
  const rowOf = (item: number): AreaRow => {
    if (groups) return groups[item];
    const area = scenario.areas[item];
    const radio = areaRadio(today, item);
    const isPartMeasured =
      today.network.measured?.[item] &&
      groupsIn(today.network, item).some(({ isMeasured, sectors }) => !isMeasured && sectors.length > 0);
    return {
      ...sumRow(sizings, area.name, [item], query.toAdd),
      own: {
        position: item,
        basis: isPartMeasured ? "part measured" : areaBasis(today, item),
        area,
        link: { ...scenario.link, ...area.link },
        isLteFull: isLteFull(today, item),
        radio: radio && { ...radio, limit: bindingLimit(today, item) },
      },
    };
  };
  const keyOf = groups ? groupKey(sizings, groups, query) : areaKey(sizings, query);
  const order = sorted(groups ? [...groups.keys()] : found, keyOf, query.descending);
  return {
    length: order.length,
    total: sumRow(sizings, "Total", found, query.toAdd),
    rowAt: (position) => rowOf(order[position]),
    rowOfArea: (area) => (groups ? -1 : order.indexOf(area)),
  };
}

/** The headers of the planner's own columns. */
export function ownColumns(areas: readonly Area[]): string[] {
  const headers = new Set<string>();
  for (const { columns } of areas) for (const header in columns) headers.add(header);
  return [...headers];
}

export function ownCell({ columns }: Area, header: string): string {
  return columns && Object.hasOwn(columns, header) ? columns[header] : "";
}

function areasMatching(areas: readonly Area[], filter: string): number[] {
  const wanted = filter.trim().toLowerCase();
  const has = (text: string): boolean => text.toLowerCase().includes(wanted);
  const positions = Array.from(areas, (_, position) => position);
  return wanted
    ? positions.filter((area) => has(areas[area].name) || Object.values(areas[area].columns ?? {}).some(has))
    : positions;
}

function groupRows(sizings: readonly Sizing[], found: readonly number[], { groupBy, toAdd }: AreaQuery): AreaRow[] {
  const members = new Map<string, number[]>();
  for (const area of found) {
    const name = ownCell(sizings[0].scenario.areas[area], groupBy) || "(empty)";
    if (members.has(name)) members.get(name)!.push(area);
    else members.set(name, [area]);
  }
  return [...members].map(([name, areas]) => sumRow(sizings, name, areas, toAdd));
}

function sumRow(sizings: readonly Sizing[], name: string, areas: readonly number[], toAdd: boolean): AreaRow {
  const sum = (valueOf: (area: number) => number): number => areas.reduce((total, area) => total + valueOf(area), 0);
  const users = sum((area) => sizings[0].users[area]);
  return {
    name,
    areas: areas.length,
    users,
    existing: sum((area) => sizings[0].network.areas[area].existing),
    protocols: sizings.map((sizing) => ({
      stations: sum((area) => stationsOf(sizing, area, toAdd)),
      unservedShare:
        sum((area) => demandGb(sizing, area) * areaUnservedShare(sizing, area)) /
        (sum((area) => demandGb(sizing, area)) || 1),
      ...(users > 0 &&
        sharesCells(sizing.scenario.sizing) && {
          utilisation:
            sum((area) => sizing.stations[area] * areaUtilisation(sizing, area)) /
            (sum((area) => sizing.stations[area]) || 1),
          userThroughputMbps: users / sum((area) => sizing.users[area] / userThroughputMbps(sizing, area)),
        }),
    })),
  };
}

function stationsOf(sizing: Sizing, area: number, toAdd: boolean): number {
  return toAdd ? stationsToAdd(sizing, area) : sizing.stations[area];
}

type KeyOf = ((item: number) => number | string) | undefined;

function areaKey(sizings: readonly Sizing[], { sort, toAdd }: AreaQuery): KeyOf {
  const { areas, link } = sizings[0].scenario;
  const sizing = sizings.find(({ id }) => id === sort);
  if (sizing) return (area) => stationsOf(sizing, area, toAdd);
  if (sort === "name") return (area) => naturalKey(areas[area].name);
  if (sort === "users") return (area) => areas[area].users;
  if (sort === "existing") return (area) => sizings[0].network.areas[area].existing;
  const today = sizings.find(({ id }) => id === baselineProtocolId(sizings[0].scenario))!;
  if (sort === "limit") return (area) => bindingLimit(today, area) ?? "";
  if (sort === "siteDistanceM" || sort === "sectorCapacityMbps") return (area) => areaRadio(today, area)?.[sort] ?? 0;
  const field = LINK_KEYS.find((key) => key === sort);
  return field && ((area) => areas[area].link?.[field] ?? link[field]);
}

function groupKey(sizings: readonly Sizing[], groups: readonly AreaRow[], { sort }: AreaQuery): KeyOf {
  const protocol = sizings.findIndex(({ id }) => id === sort);
  if (protocol >= 0) return (group) => groups[group].protocols[protocol].stations;
  if (sort === "users" || sort === "existing" || sort === "areas") return (group) => groups[group][sort];
  return (group) => naturalKey(groups[group].name);
}

/** Puts "Cell 2" before "Cell 10" and É with E. A collator would too, but takes seconds over 200,000 names. */
function naturalKey(name: string): string {
  return name
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/\d+/g, (digits) => digits.padStart(10, "0"));
}

function sorted(items: number[], keyOf: KeyOf, descending: boolean): number[] {
  if (!keyOf) return items;
  const sign = descending ? -1 : 1;
  const keyed = items.map((item) => ({ item, key: keyOf(item) }));
  return keyed
    .sort((first, second) => (first.key === second.key ? 0 : first.key < second.key ? -sign : sign))
    .map(({ item }) => item);
}
