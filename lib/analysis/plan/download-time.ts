import { resolvePath } from "@/lib/analysis/groups/demand";
import type { CellSet } from "@/lib/models/capacity/group";
import { hasTraffic, meanDownloadSeconds, type Load } from "@/lib/models/capacity/load";
import type { Rule } from "@/lib/models/capacity/rules/rule";
import { aloneSeconds } from "@/lib/models/capacity/service";
import { saturatedSlowdown } from "@/lib/models/capacity/shared-cell";
import { protocolShares } from "@/lib/scenario/baseline";
import { cellsIn, loadOfArea, type Sizing } from "./sizing";

/** How many times slower a download is for sharing its cell, as a mean over the users. */
interface Slowdowns<Value> {
  ofSpeed: Value;
  /** The formula takes a cell's users to be endless, so a download's time is held to what its few users could suffer. */
  ofDownloads: Value;
}

export function slowdownsIn(rule: Rule, sets: readonly CellSet[], users: number, load: Load): Slowdowns<number> {
  if (!rule.sharesCells || !hasTraffic(users, load) || sets.length === 0) return { ofSpeed: 1, ofDownloads: 1 };
  let shares = 0;
  let ofSpeed = 0;
  let ofDownloads = 0;
  for (const { userShare, copies, cell, cells } of sets) {
    if (userShare === 0) continue;
    const slowdown = rule.slowdown(users * userShare, load, cell, cells);
    const most = saturatedSlowdown((users * userShare) / cells, cell.capacityMbps / load.heldMbps);
    shares += copies * userShare;
    ofSpeed += copies * userShare * slowdown;
    ofDownloads += copies * userShare * Math.min(slowdown, most);
  }
  return { ofSpeed: ofSpeed / shares, ofDownloads: ofDownloads / shares };
}

/** Each costs an incomplete gamma function, and a plan asks for it several times. */
const kept = new WeakMap<Sizing, Slowdowns<Float64Array>>();

/** Its columns hold 0 for an area that has not been asked about. */
function slowdownColumns(sizing: Sizing): Slowdowns<Float64Array> {
  let columns = kept.get(sizing);
  if (!columns) {
    const column = (): Float64Array => new Float64Array(sizing.users.length).fill(sizing.rule.sharesCells ? 0 : 1);
    kept.set(sizing, (columns = { ofSpeed: column(), ofDownloads: column() }));
  }
  return columns;
}

function withArea(sizing: Sizing, area: number, sets?: CellSet[]): Slowdowns<Float64Array> {
  const columns = slowdownColumns(sizing);
  if (columns.ofSpeed[area] === 0) {
    const found = slowdownsIn(sizing.rule, sets ?? cellsIn(sizing, area), sizing.users[area], loadOfArea(sizing, area));
    columns.ofSpeed[area] = found.ofSpeed;
    columns.ofDownloads[area] = found.ofDownloads;
  }
  return columns;
}

export function areaSlowdown(sizing: Sizing, area: number, sets?: CellSet[]): number {
  return withArea(sizing, area, sets).ofSpeed[area];
}

export function downloadSlowdown(sizing: Sizing, area: number): number {
  return withArea(sizing, area).ofDownloads[area];
}

/** The time that the file which the scenario times takes alone, on one link of the index. */
function aloneOnLink({ id, scenario, index, services }: Sizing, link: number): number {
  const sizeBytes = scenario.sizing.downloadSizeBytes;
  if (sizeBytes === undefined) return services[link].secondsPerFile;
  return aloneSeconds(protocolShares(scenario, id), resolvePath(scenario, index.links[link].override), [
    { name: "", sizeBytes, share: 1 },
  ]);
}

export function secondsOnLink(sizing: Sizing, link: number, slowdown: number): number | null {
  return meanDownloadSeconds(aloneOnLink(sizing, link) * slowdown, sizing.loads[link].offeredLoad * slowdown);
}

/** The mean time for the file that the scenario times. Null when users never catch up. */
export function areaDownloadSeconds(sizing: Sizing, area: number): number | null {
  return secondsOnLink(sizing, sizing.index.linkOfArea[area], downloadSlowdown(sizing, area));
}

/** The mean download time in the slowest area that has users. */
export function slowestDownloadSeconds(sizing: Sizing): number | null {
  const { links, typicalLink, linkOfArea } = sizing.index;
  const worst = new Float64Array(links.length).fill(1);
  const { ofDownloads } = slowdownColumns(sizing);
  for (let area = 0; area < linkOfArea.length; area++)
    worst[linkOfArea[area]] = Math.max(worst[linkOfArea[area]], ofDownloads[area] || downloadSlowdown(sizing, area));
  let slowest = 0;
  for (let link = 0; link < links.length; link++) {
    if (links[link].users === 0 && link !== typicalLink) continue;
    const seconds = secondsOnLink(sizing, link, worst[link]);
    if (seconds === null) return null;
    slowest = Math.max(slowest, seconds);
  }
  return slowest;
}

/** True when the scenario sets no limit. */
export function meetsDownloadTime(sizing: Sizing): boolean {
  const limit = sizing.scenario.sizing.maxDownloadSeconds;
  return limit === undefined || (slowestDownloadSeconds(sizing) ?? Infinity) <= limit;
}
