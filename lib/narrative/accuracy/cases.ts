import { caseError, type Case, type CaseParameters } from "@/lib/analysis/accuracy/comparison";
import { formatBytes, formatRate, formatShare, pluralise } from "@/lib/narrative/format";

const WORDING: { [Key in keyof Required<CaseParameters>]: (value: Required<CaseParameters>[Key]) => string } = {
  name: (name) => name,
  flows: (flows) => pluralise(flows, "flow"),
  sizeBytes: formatBytes,
  variant: (variant) => variant,
  linkMbps: (mbps) => `${mbps} Mbps`,
  rttMs: (ms) => `${ms} ms`,
  bufferPackets: (packets) => `buffer ${packets}`,
  windowPackets: (packets) => `window ${packets}`,
  firstWindow: (packets) => `first window ${packets}`,
  lossRate: (rate) => `${formatRate(rate)} loss`,
  burstPackets: (packets) => `bursts of ${packets}`,
  redundancy: (factor) => `redundancy ${Number(factor.toFixed(3))}`,
  cellMbps: (mbps) => `in a cell of ${mbps} Mbps`,
  offeredShare: (share) => `${formatShare(share)} full`,
};

/** Such as "20 Mbps, 300 ms, 10 % loss". */
export function caseName(parameters: CaseParameters): string {
  return Object.entries(parameters)
    .map(([key, value]) => WORDING[key as keyof CaseParameters](value as never))
    .join(", ");
}

export function signedError(each: Case): string {
  const error = caseError(each);
  return error === 0 ? "none" : `${formatError(Math.abs(error), each)} ${error > 0 ? "high" : "low"}`;
}

export function formatError(size: number, { isInDecibels }: Case): string {
  return isInDecibels ? `${size.toFixed(2)} dB` : formatShare(size);
}
