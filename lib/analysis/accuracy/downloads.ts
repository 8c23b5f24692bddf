import { areaDownloadSeconds } from "@/lib/analysis/plan/download-time";
import { sizeAreas, withFleets } from "@/lib/analysis/plan/sizing";
import { meanFileBytes } from "@/lib/models/capacity/demand";
import { plainFleet } from "@/lib/models/cost/fleet";
import { fileSeconds, LINUX_WINDOWS } from "@/lib/models/transport/file-time";
import { goodput } from "@/lib/models/transport/goodput";
import type { Link, Transport } from "@/lib/models/transport/protocol";
import { PROTOCOLS, type ProtocolId } from "@/lib/models/transport/protocols";
import { parseScenario } from "@/lib/scenario/scenario";
import { listed, type ListedCase, type Study } from "./comparison";
import downloads from "./measurements/linux-downloads.json";
import sharedCell from "./measurements/linux-shared-cell.json";
import { measuredPath } from "./paths";

export type DownloadStudyId = `downloads-${"held-out" | "fitted" | "per-file"}` | "shared-cell";

/** Linux's defaults. */
const LINUX = {
  packetBytes: 1448,
  ...LINUX_WINDOWS,
  redundancy: "auto",
  codingModel: "measured",
} as const;

function linkOf({
  mbps,
  rttMs,
  lossRate,
}: {
  mbps: number;
  rttMs: number;
  lossRate: number;
}): Omit<Link, "burstPackets"> {
  return { bandwidthMbps: mbps, rttMs, lossRate };
}

function downloadCases(rows: typeof downloads, transferModel: Transport["transferModel"]): ListedCase[] {
  return rows.map((row) => {
    const { mbps, rttMs, lossRate, sizeBytes, seconds } = row;
    const protocol = PROTOCOLS[row.protocol as ProtocolId];
    const path = measuredPath({ ...LINUX, ...linkOf(row), transferModel });
    const modelled = fileSeconds(protocol, path, goodput(protocol, path), sizeBytes);
    return [{ name: protocol.label, sizeBytes, linkMbps: mbps, rttMs, lossRate }, seconds, modelled];
  });
}

const SHARED_MIX = [1e4, 1e5, 1e6, 5e6].map((sizeBytes, place) => ({
  name: "File",
  sizeBytes,
  share: place < 3 ? 0.3 : 0.1,
}));

/** Each download had a queue of its own, as if no user ever had two at once. */
const USERS_IN_CELL = 1e6;

/** The plan's own download time, for an area of one cell. */
function sharedCellCase(row: (typeof sharedCell)[number]): ListedCase {
  const { cellMbps, mbps, rttMs, lossRate, offeredShare, seconds } = row;
  const id = row.protocol as ProtocolId;
  const requestsPerSecond = (offeredShare * cellMbps * 1e6) / (8 * meanFileBytes(SHARED_MIX));
  const scenario = parseScenario({
    version: 1,
    protocols: [id],
    link: linkOf(row),
    transport: { ...LINUX, timeoutMs: measuredPath({ rttMs }).timeoutMs, transferModel: "measured" },
    traffic: { requestsPerUserPerSecond: requestsPerSecond / USERS_IN_CELL, mix: SHARED_MIX },
    station: { capacityMbps: cellMbps },
    sizing: { rule: "throughput" },
    areas: [{ users: USERS_IN_CELL }],
  });
  const modelled = areaDownloadSeconds(withFleets(sizeAreas(scenario, id), [plainFleet(1)]), 0)!;
  return [{ name: PROTOCOLS[id].label, linkMbps: mbps, rttMs, lossRate, cellMbps, offeredShare }, seconds, modelled];
}

export function downloadStudies(): Study<DownloadStudyId>[] {
  const part = (isFitted: boolean): typeof downloads => downloads.filter((row) => row.isFitted === isFitted);
  return [
    listed("downloads-held-out", downloadCases(part(false), "measured")),
    listed("downloads-fitted", downloadCases(part(true), "measured")),
    listed("downloads-per-file", downloadCases(downloads, "per-file")),
    listed("shared-cell", sharedCell.map(sharedCellCase)),
  ];
}
