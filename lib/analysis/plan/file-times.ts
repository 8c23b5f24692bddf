import { typicalPath } from "@/lib/analysis/groups/demand";
import { meanFileBytes, type FileClass } from "@/lib/models/capacity/demand";
import { aloneSeconds } from "@/lib/models/capacity/service";
import { leastBy, maxOf, sumOf } from "@/lib/models/math/statistics";
import { fileTimer } from "@/lib/models/transport/file-time";
import { goodput } from "@/lib/models/transport/goodput";
import { PROTOCOLS, type ProtocolId } from "@/lib/models/transport/protocols";
import { baselineProtocolId, isAChoice } from "@/lib/scenario/baseline";
import type { Scenario } from "@/lib/scenario/scenario";
import { countStations } from "./sizing";

/** The time for a file that has the typical link to itself, with all of it on one protocol. */

export function meanFileSeconds(scenario: Scenario, id: ProtocolId): number {
  return aloneSeconds([{ protocol: PROTOCOLS[id], share: 1 }], typicalPath(scenario), scenario.traffic.mix);
}

/** Of the protocols that a provider could move to, the one with the least time for the mean file. */
export function quickestRival(scenario: Scenario): ProtocolId | undefined {
  const rivals = scenario.protocols.filter((id) => id !== baselineProtocolId(scenario) && isAChoice(scenario, id));
  return leastBy(rivals, (id) => meanFileSeconds(scenario, id));
}

/** Files of the mix that are about one size. */
export interface SizeBand {
  sizeBytes: number;
  shareOfFiles: number;
  shareOfBytes: number;
}

export interface TimesBySize {
  curves: { id: ProtocolId; points: { sizeBytes: number; seconds: number }[] }[];
  /** Smallest first. Each curve has a point at each of their sizes. */
  bands: SizeBand[];
}

const USUAL_SIZES = { smallest: 1e4, largest: 1e7 };
const POINTS_PER_DECADE = 10;

export function timesBySize(scenario: Scenario): TimesBySize {
  const path = typicalPath(scenario);
  const bands = sizeBands(scenario.traffic.mix);
  const first = Math.floor(Math.log10(Math.min(USUAL_SIZES.smallest, bands[0].sizeBytes)));
  const last = Math.ceil(
    Math.log10(
      Math.max(
        USUAL_SIZES.largest,
        maxOf(bands, ({ sizeBytes }) => sizeBytes),
      ),
    ),
  );
  const spaced = Array.from({ length: POINTS_PER_DECADE * (last - first) + 1 }, (_, step) =>
    Number((10 ** (first + step / POINTS_PER_DECADE)).toPrecision(2)),
  );
  const sizes = [...new Set([...spaced, ...bands.map(({ sizeBytes }) => sizeBytes)])].sort((a, b) => a - b);
  const curves = scenario.protocols.map((id) => {
    const secondsFor = fileTimer(PROTOCOLS[id], path, goodput(PROTOCOLS[id], path));
    return { id, points: sizes.map((sizeBytes) => ({ sizeBytes, seconds: secondsFor(sizeBytes) })) };
  });
  return { curves, bands };
}

/** A mix may have a thousand classes. Those within this factor of a band's smallest are marked as one, at their mean size. */
const BAND_WIDTH = 2.5;

function sizeBands(mix: readonly FileClass[]): SizeBand[] {
  const bands: FileClass[][] = [];
  for (const file of mix.filter(({ share }) => share > 0).sort((a, b) => a.sizeBytes - b.sizeBytes)) {
    const band = bands.at(-1);
    if (band && file.sizeBytes < BAND_WIDTH * band[0].sizeBytes) band.push(file);
    else bands.push([file]);
  }
  return bands.map((files) => {
    const [shareOfFiles, bytes] = [sumOf(files, ({ share }) => share), meanFileBytes(files)];
    return { sizeBytes: Math.round(bytes / shareOfFiles), shareOfFiles, shareOfBytes: bytes / meanFileBytes(mix) };
  });
}

/** What one protocol would come to if its downloads were timed as measured. */
export interface MeasuredDownloads {
  id: ProtocolId;
  /** For the mean file: by the scenario's per-file model, and as measured. */
  perFileSeconds: number;
  measuredSeconds: number;
  stations: number;
}

const NOTICEABLE_DIFFERENCE = 0.01;

/** Under the per-file model: today's protocol, and the recommended or else the quickest rival. Undefined if nothing differs. */
export function findMeasuredDownloads(scenario: Scenario, recommended?: ProtocolId): MeasuredDownloads[] | undefined {
  if (scenario.transport.transferModel !== "per-file") return undefined;
  const measured: Scenario = { ...scenario, transport: { ...scenario.transport, transferModel: "measured" } };
  const today = baselineProtocolId(scenario);
  const rival = recommended && recommended !== today ? recommended : quickestRival(scenario);
  const times = (rival ? [today, rival] : [today]).map((id) => ({
    id,
    perFileSeconds: meanFileSeconds(scenario, id),
    measuredSeconds: meanFileSeconds(measured, id),
  }));
  if (times.every((each) => Math.abs(each.measuredSeconds / each.perFileSeconds - 1) < NOTICEABLE_DIFFERENCE))
    return undefined;
  return times.map((each) => ({ ...each, stations: countStations(measured, each.id) }));
}
