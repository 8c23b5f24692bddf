import { quickestRival, type MeasuredDownloads, type SizeBand, type TimesBySize } from "@/lib/analysis/plan/file-times";
import { LINUX_WINDOWS } from "@/lib/models/transport/file-time";
import { protocolLabel, type ProtocolId } from "@/lib/models/transport/protocols";
import { formatBytes, formatList, formatSeconds, formatShare, pluralise } from "@/lib/narrative/format";
import { indexAreas } from "@/lib/scenario/area-index";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import type { Scenario } from "@/lib/scenario/scenario";
import { typicalLinkName } from "./typical-link";

export function describeMeasuredDownloads(scenario: Scenario, protocols: readonly MeasuredDownloads[]): string {
  const link = typicalLinkName(scenario);
  const times = protocols.map(
    ({ id, measuredSeconds, perFileSeconds }) =>
      `${formatSeconds(measuredSeconds)} on ${protocolLabel(id)} (${formatSeconds(perFileSeconds)} here)`,
  );
  const needs = protocols.map(({ id, stations }) => `${protocolLabel(id)} needs ${pluralise(stations, "station")}`);
  return (
    "Files are timed by the per-file model, which on average favours a change of protocol. " +
    `With downloads as measured under Linux, the mean file takes ${formatList(times)}${link ? `, on ${link}` : ""}. Then ${formatList(needs)}.`
  );
}

/** Set where downloads are timed as measured, but not under the conditions of the measurements. */
export function unmeasuredConditions({ transport, link, areas }: Scenario): string | undefined {
  if (transport.transferModel !== "measured") return undefined;
  const hasBursts = indexAreas(areas).links.some(({ override }) => (override.burstPackets ?? link.burstPackets) > 1);
  const conditions = [
    hasBursts && "bursts of loss",
    transport.initialWindowPackets !== LINUX_WINDOWS.initialWindowPackets && "this first window",
    transport.maxWindowPackets !== LINUX_WINDOWS.maxWindowPackets && "this largest window",
    transport.packetsPerAck > 1 && "delayed acknowledgements",
  ].filter((condition) => condition !== false);
  if (conditions.length === 0) return undefined;
  return `Downloads were not measured with ${formatList(conditions)}, so their times rest on theory there.`;
}

/** For a report: how far its times for a file can be trusted. A per-file plan has a warning of its own. */
export function describeDownloadAccuracy({ transport }: Scenario): string | undefined {
  if (transport.transferModel === "per-file") return undefined;
  return transport.transferModel === "measured"
    ? "Download times are modelled on real ones under Linux, and are within a mean 8 % of them."
    : "Files are timed at the steady goodput. That leaves out a connection's start, where a change of protocol gains little.";
}

/** The quickest rival against today's protocol, at either end of the mix. Undefined if there is none. */
export function describeTimesBySize(scenario: Scenario, { curves, bands }: TimesBySize): string | undefined {
  const [today, rival] = [baselineProtocolId(scenario), quickestRival(scenario)];
  if (!rival) return undefined;
  const timeOn = (id: ProtocolId, { sizeBytes }: SizeBand): string =>
    formatSeconds(
      curves.find((curve) => curve.id === id)!.points.find((point) => point.sizeBytes === sizeBytes)!.seconds,
    );
  return [...new Set([bands.at(-1)!, bands[0]])]
    .map(
      (band) =>
        `Files of about ${formatBytes(band.sizeBytes)} are ${formatShare(band.shareOfBytes)} of your traffic, and take ` +
        `${timeOn(today, band)} on ${protocolLabel(today)} and ${timeOn(rival, band)} on ${protocolLabel(rival)}.`,
    )
    .join(" ");
}
