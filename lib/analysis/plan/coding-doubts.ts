import { resolvePath, typicalPath } from "@/lib/analysis/groups/demand";
import { leastBy } from "@/lib/models/math/statistics";
import { goodput } from "@/lib/models/transport/goodput";
import type { Coding, Path } from "@/lib/models/transport/protocol";
import { PROTOCOLS, type ProtocolId } from "@/lib/models/transport/protocols";
import { indexAreas } from "@/lib/scenario/area-index";
import { codedProtocol } from "@/lib/scenario/baseline";
import type { Scenario } from "@/lib/scenario/scenario";
import { columnTotal, sizeAreas, unservedDemandShare } from "./sizing";

/** Where a plan's coding figures need a second look. */
export interface CodingDoubts {
  protocol: ProtocolId;
  /** Under the paper's model: a link with fewer spare packets than the formula needs. */
  thinRedundancy?: { lossRate: number; maskingProbability: number; advisedRedundancy: number };
  /** Under the paper's model: what the measured one gives, on the typical link and in all. */
  asMeasured?: { paperMbps: number; measuredMbps: number; stations: number; unservedShare: number };
  /** Under the measured model: the link that stalls most, and a redundancy that would do better there. */
  stalls?: { lossRate: number; stalledShare: number; betterRedundancy?: number };
}

const NOTICEABLE_STALLS = 0.05;
const NOTICEABLE_DIFFERENCE = 0.01;

export function findCodingDoubts(scenario: Scenario): CodingDoubts | undefined {
  const protocol = codedProtocol(scenario);
  if (!protocol) return undefined;
  const coding = PROTOCOLS[protocol].coding!;
  const paths = indexAreas(scenario.areas).links.map(({ override }) => resolvePath(scenario, override));
  return scenario.transport.codingModel === "measured"
    ? { protocol, stalls: worstStalls(coding, paths) }
    : { protocol, thinRedundancy: thinRedundancy(coding, paths), asMeasured: asMeasured(scenario, protocol) };
}

function isThin(coding: Coding, path: Path): boolean {
  return path.redundancy !== "auto" && coding.redundancy(path) < coding.advisedRedundancy(path) - 1e-9;
}

function thinRedundancy(coding: Coding, paths: readonly Path[]): CodingDoubts["thinRedundancy"] {
  const path = paths.find((each) => isThin(coding, each));
  return (
    path && {
      lossRate: path.lossRate,
      maskingProbability: coding.maskingProbability(path),
      advisedRedundancy: coding.advisedRedundancy(path),
    }
  );
}

function worstStalls(coding: Coding, paths: readonly Path[]): CodingDoubts["stalls"] {
  const path = leastBy(paths, (each) => -coding.stalledShare(each))!;
  const stalledShare = coding.stalledShare(path);
  if (stalledShare < NOTICEABLE_STALLS) return undefined;
  const betterRedundancy = isThin(coding, path) ? coding.advisedRedundancy(path) : undefined;
  return { lossRate: path.lossRate, stalledShare, betterRedundancy };
}

function asMeasured(scenario: Scenario, protocol: ProtocolId): CodingDoubts["asMeasured"] {
  const measured: Scenario = { ...scenario, transport: { ...scenario.transport, codingModel: "measured" } };
  const [paperMbps, measuredMbps] = [scenario, measured].map(
    (each) => goodput(PROTOCOLS[protocol], typicalPath(each)).goodputMbps,
  );
  if (Math.abs(measuredMbps / paperMbps - 1) < NOTICEABLE_DIFFERENCE) return undefined;
  const sizing = sizeAreas(measured, protocol);
  return {
    paperMbps,
    measuredMbps,
    stations: columnTotal(sizing.stations),
    unservedShare: unservedDemandShare(sizing),
  };
}
