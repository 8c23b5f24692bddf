import type { NetworkLink } from "@/lib/models/flows/graph";
import type { ProbeResult } from "@/lib/models/flows/probe";
import type { FlowResult, LinkResult, NetworkResult } from "@/lib/models/flows/simulate";
import { sumOf } from "@/lib/models/math/statistics";
import type { NetworkFile } from "@/lib/scenario/network-file";
import { findBottleneck, withAmpleLinks, type Bottleneck } from "./bottleneck";
import { tryCall } from "./call";
import { runNetwork } from "./run";
import { deadEnds, type Backhaul } from "./topology";

/** A network larger than this is drawn without its hosts. */
const MOST_DRAWN = 600;
const FLOWS_LISTED = 200;
/** Losing less than this share of goodput is within the simulator's error. */
const NOTICEABLE_SLOWDOWN = 0.02;

export interface NetworkAnalysis extends NetworkResult {
  bottleneck: Bottleneck | null;
}

/** The run, and then a second to find what removes its bottleneck. */
export function analyseNetwork(file: NetworkFile, onProgress?: (share: number) => void): NetworkAnalysis {
  const result = runNetwork(file, (share) => onProgress?.(share / 2));
  return { ...result, bottleneck: findBottleneck(file, result, (share) => onProgress?.(0.5 + share / 2)) };
}

/** As much of a run as a page can show. */
export interface BackhaulView {
  bottleneck: Bottleneck | null;
  plan?: NonNullable<Backhaul["plan"]> & { ampleMbps: number; simulatedMbps: number };
  /** Set if the links slow the plan's users noticeably: the share of their goodput that is left. */
  keptShare?: number;
  goodputMbps: number;
  flowCount: number;
  /** The slowest. */
  flows: FlowResult[];
  sources: string[];
  /** Each with its busier direction, if it carries anything. */
  links: { link: NetworkLink; result?: LinkResult }[];
  hiddenLinks: number;
  /** A voice call on the path with the longest queues. */
  call?: ProbeResult;
}

export function viewBackhaul({ file, plan }: Backhaul, onProgress?: (share: number) => void): BackhaulView {
  const { goodputMbps, flows, links: results, bottleneck } = analyseNetwork(file, (share) => onProgress?.(0.5 * share));
  const busier = new Map(
    results.toSorted((first, second) => first.utilisation - second.utilisation).map((result) => [result.link, result]),
  );
  const hosts = new Set(file.links.length > MOST_DRAWN ? deadEnds(file.links) : []);
  const links = file.links.flatMap((link, position) =>
    (hosts.has(link.from) || hosts.has(link.to)) && position !== bottleneck?.link
      ? []
      : [{ link, result: busier.get(position) }],
  );
  const view = {
    bottleneck,
    goodputMbps,
    links,
    call: tryCall(file, results, (share) => onProgress?.(0.5 + 0.3 * share)),
    flowCount: flows.length,
    hiddenLinks: file.links.length - links.length,
    flows: flows.toSorted((first, second) => first.goodputMbps - second.goodputMbps).slice(0, FLOWS_LISTED),
    sources: [...new Set(flows.map(({ from }) => from))].filter((node) => !hosts.has(node)),
  };
  if (!plan) return view;

  // Reno's own ramp costs a little even on ample links, and is not the backhaul's fault.
  const simulatedMbps = userGoodput(flows, file);
  const ampleMbps = userGoodput(
    runNetwork(
      withAmpleLinks(file, () => true),
      (share) => onProgress?.(0.8 + share / 5),
    ).flows,
    file,
  );
  const kept = ampleMbps > 0 ? Number((simulatedMbps / ampleMbps).toPrecision(3)) : 1;
  return {
    ...view,
    plan: { ...plan, ampleMbps, simulatedMbps },
    keptShare: kept < 1 - NOTICEABLE_SLOWDOWN ? kept : undefined,
  };
}

/** Bits over the time spent downloading, as the plan means it. */
function userGoodput(flows: readonly FlowResult[], { seconds }: NetworkFile): number {
  const busySeconds = sumOf(
    flows,
    ({ completionSeconds, startSeconds }) => completionSeconds ?? Math.max(0, seconds - startSeconds),
  );
  return busySeconds && (sumOf(flows, ({ deliveredBytes }) => deliveredBytes) * 8) / 1e6 / busySeconds;
}
