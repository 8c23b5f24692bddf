import { quickestRival, type MeasuredDownloads, type SizeBand, type TimesBySize } from "@/lib/analysis/plan/file-times";
import { protocolLabel, type ProtocolId } from "@/lib/models/transport/protocols";
import { formatBytes, formatList, formatSeconds, formatShare, pluralise } from "@/lib/narrative/format";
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
        `A file of ${formatBytes(band.sizeBytes)}, like ${formatShare(band.shareOfBytes)} of your traffic, takes ` +
        `${timeOn(today, band)} on ${protocolLabel(today)} and ${timeOn(rival, band)} on ${protocolLabel(rival)}.`,
    )
    .join(" ");
}
