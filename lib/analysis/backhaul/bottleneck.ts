import type { LinkResult, NetworkResult } from "@/lib/models/flows/simulate";
import { leastBy, maxOf } from "@/lib/models/math/statistics";
import type { NetworkFile } from "@/lib/scenario/network-file";
import { runNetwork } from "./run";

export const FULL_UTILISATION = 0.9;
/** Less overflow than this is the odd burst. */
const NOTICEABLE_LOSS = 1e-5;
/** An ample link has this many times its own capacity and buffer. */
export const AMPLE = 1000;
const HEADROOM = 1.15;

export interface Bottleneck {
  link: number;
  from: string;
  to: string;
  mbps: number;
  utilisation: number;
  /** The rate to try, a little above its peak load when made ample. Null if it is a bottleneck even then. */
  mbpsToRemove: number | null;
  /** The link that is fullest when this one is made ample, if any is full. */
  next: string | null;
}

function fullest(links: readonly LinkResult[]): LinkResult | undefined {
  return leastBy(
    links.filter(({ utilisation, lossRate }) => utilisation > FULL_UTILISATION || lossRate > NOTICEABLE_LOSS),
    ({ utilisation }) => -utilisation,
  );
}

export function linkName({ from, to }: { from: string; to: string }): string {
  return `${from} → ${to}`;
}

/** The file with some links made so large that they hold nothing back. */
export function withAmpleLinks(file: NetworkFile, isChosen: (position: number) => boolean): NetworkFile {
  return {
    ...file,
    links: file.links.map((link, position) =>
      isChosen(position) ? { ...link, mbps: link.mbps * AMPLE, bufferPackets: link.bufferPackets * AMPLE } : link,
    ),
  };
}

/** Finds the fullest link, and the capacity that it needs by running again with that link made ample. */
export function findBottleneck(
  file: NetworkFile,
  result: NetworkResult,
  onProgress?: (share: number) => void,
): Bottleneck | null {
  const worst = fullest(result.links);
  if (!worst) return null;
  const { link, from, to, utilisation } = worst;
  const { mbps } = file.links[link];
  const relieved = runNetwork(
    withAmpleLinks(file, (position) => position === link),
    onProgress,
  ).links;
  const itself = relieved.filter((each) => each.link === link);
  const peakMbps =
    AMPLE *
    mbps *
    maxOf(
      itself.flatMap(({ overTime }) => overTime),
      (interval) => interval.utilisation,
    );
  const step = 10 ** Math.floor(Math.log10(Math.max(mbps, peakMbps) * HEADROOM) - 1);
  const next = fullest(relieved.filter((each) => each.link !== link));
  const mbpsToRemove = fullest(itself)
    ? null
    : Number((step * Math.ceil((Math.max(mbps, peakMbps) * HEADROOM) / step)).toPrecision(3));
  return { link, from, to, mbps, utilisation, mbpsToRemove, next: next ? linkName(next) : null };
}
