import { resolvePath } from "@/lib/analysis/groups/demand";
import type { Path } from "@/lib/models/transport/protocol";
import { parseScenario } from "@/lib/scenario/scenario";

const LEAST_TIMEOUT_MS = 200;

export const PAPER_PATH = resolvePath(parseScenario({ version: 1 }));

export function measuredPath(parts: Partial<Path> & { rttMs: number }): Path {
  return { ...PAPER_PATH, timeoutMs: LEAST_TIMEOUT_MS + parts.rttMs, ...parts };
}

/** The link's rate counts packets of 1,500 bytes, of which 1,448 are payload. */
export function linuxPath(linkMbps: number, parts: Partial<Path> & { rttMs: number }): Path {
  return measuredPath({ bandwidthMbps: (linkMbps * 1448) / 1500, packetBytes: 1448, maxWindowPackets: 1e6, ...parts });
}
