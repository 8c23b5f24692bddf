import { resolvePath } from "@/lib/analysis/groups/demand";
import { InputError } from "@/lib/common/input-error";
import { byReason } from "@/lib/import/account";
import type { ImportChoices } from "@/lib/import/choices";
import type { Findings } from "@/lib/import/findings";
import { readIperf, type Transfer } from "@/lib/import/measurements/iperf";
import { readIperfText } from "@/lib/import/measurements/iperf-text";
import { jsonDocuments } from "@/lib/import/measurements/json-documents";
import { estimateLoss, type Measurement } from "@/lib/import/measurements/measurement";
import { readPing } from "@/lib/import/measurements/ping";
import { ofOneHost, readFping, readMtr, readMtrCsv, readMtrJson } from "@/lib/import/measurements/probes";
import { goodput } from "@/lib/models/transport/goodput";
import type { Link } from "@/lib/models/transport/protocol";
import { findProtocol, protocolLabel, PROTOCOLS } from "@/lib/models/transport/protocols";
import { formatCount, formatMbps, formatNumber, formatRate } from "@/lib/narrative/format";
import { areaNamed } from "@/lib/scenario/area";
import { LINK } from "@/lib/scenario/inputs/link";
import type { Scenario } from "@/lib/scenario/scenario";
import type { TextKind } from "./kind";

type Measured = Pick<Link, "lossRate"> & Partial<Link>;

export const linkKind: TextKind = {
  readText(text, scenario, choices, findings) {
    const measurement = readMeasurement(text.replaceAll("\u00a0", " "), choices, findings);
    const transfer = "goodputMbps" in measurement ? measurement : undefined;
    const { packetsSent, packetsLost } = measurement;
    if (measurement.rttMs === undefined && !transfer && packetsLost < packetsSent)
      throw new InputError("The summary's line of round-trip times is missing.");
    const link = measuredLink(measurement);
    if (link.rttMs === undefined)
      findings.notes.push(
        "This output holds no round trip, so the scenario's stays. The sender's `iperf3 --json` has one, and so has ping.",
      );
    const { interval } = estimateLoss(measurement);
    findings.notes.push(...measurement.notes);
    if (packetsLost === 0)
      findings.notes.push(
        "None lost is not a loss of 0, so half a packet is counted as lost. Send more packets for a better figure.",
      );
    const { runs, otherRuns } = measurement;
    findings.rows = {
      read: runs + (otherRuns?.count ?? 0),
      used: runs,
      leftOut: byReason(otherRuns ? [otherRuns] : []),
    };
    const comparison = transfer && besideModel(transfer, link, scenario);
    return {
      summary:
        `${link.rttMs === undefined ? "A" : `A round trip of ${formatNumber(link.rttMs)} ms and a`} loss of ${formatRate(link.lossRate)}${link.burstPackets ? `, in bursts of ${formatNumber(link.burstPackets)}` : ""}: ${formatCount(packetsLost)} of ${formatCount(packetsSent)} packets, ` +
        `so between ${formatRate(interval.low)} and ${formatRate(interval.high)} with 95 % confidence. ${comparison?.text ?? ""}`.trimEnd(),
      data: {
        link,
        lossRateInterval: interval,
        packetsSent,
        packetsLost,
        measuredGoodputMbps: transfer?.goodputMbps,
        modelGoodputMbps: comparison?.modelMbps,
      },
      scenario: withLink(scenario, link, choices.area),
    };
  },
};

function readMeasurement(text: string, choices: ImportChoices, findings: Findings): Measurement | Transfer {
  if (text.trimStart().startsWith("{")) {
    const documents = jsonDocuments(text);
    const hops = documents.flatMap(readMtrJson);
    return hops.length > 0 ? ofOneHost(hops, choices, findings) : readIperf(documents);
  }
  const probed = [readMtr(text), readMtrCsv(text), readFping(text)].find((runs) => runs.length > 0);
  const measurement = readPing(text) ?? readIperfText(text) ?? (probed && ofOneHost(probed, choices, findings));
  if (measurement) return measurement;
  throw new InputError(
    "The file has no closing summary of packets sent and received from ping, fping or mtr, and is no report of iperf3.",
  );
}

function measuredLink(measurement: Measurement): Measured {
  const { packetsSent, packetsLost, rttMs } = measurement;
  if (packetsSent === 0) throw new InputError("No packets were sent.");
  if (packetsLost === packetsSent)
    throw new InputError(`All ${formatCount(packetsSent)} packets were lost, so there is no round trip to read.`);
  if (rttMs !== undefined && !LINK.rttMs.schema.safeParse(rttMs).success)
    throw new InputError(`A round trip of ${rttMs} ms is outside what a scenario allows, 0.01 ms to 60 s.`);
  const { lossRate } = estimateLoss(measurement);
  if (lossRate >= 0.5)
    throw new InputError(`${formatRate(lossRate)} of the packets were lost; the models hold only below 50 %.`);
  const { burstPackets } = measurement;
  if (burstPackets !== undefined && !LINK.burstPackets.schema.safeParse(burstPackets).success)
    throw new InputError(`Losses come in runs of ${formatCount(burstPackets)} packets: those are outages, not bursts.`);
  return { ...(rttMs !== undefined && { rttMs }), lossRate, ...(burstPackets !== undefined && { burstPackets }) };
}

function withLink(scenario: Scenario, link: Measured, areaName: string | undefined): Scenario {
  if (areaName === undefined) return { ...scenario, link: { ...scenario.link, ...link } };
  const position = areaNamed(scenario.areas, areaName);
  const area = scenario.areas[position];
  return { ...scenario, areas: scenario.areas.with(position, { ...area, link: { ...area.link, ...link } }) };
}

/** A report does not give the link's bandwidth. Loss-based TCP is modelled without it; BBR needs it, and takes the scenario's. */
function besideModel(transfer: Transfer, link: Measured, scenario: Scenario): { text: string; modelMbps?: number } {
  const measured = `It measured ${formatMbps(transfer.goodputMbps)} a stream`;
  const id = findProtocol(({ linuxName }) => linuxName && linuxName === transfer.congestionControl);
  const { rttMs } = link;
  if (rttMs === undefined) return { text: `${measured}.` };
  if (!id) return { text: `${measured}, with a congestion control that has no model here.` };
  const { pacesByBandwidth } = PROTOCOLS[id];
  const bandwidthMbps = pacesByBandwidth ? scenario.link.bandwidthMbps : Infinity;
  const linux = { packetBytes: transfer.segmentBytes, maxWindowPackets: 1e6, timeoutMs: 200 + rttMs };
  const modelMbps = goodput(PROTOCOLS[id], { ...resolvePath(scenario), ...linux, ...link, bandwidthMbps }).goodputMbps;
  const condition = pacesByBandwidth
    ? `at the scenario's bandwidth of ${formatMbps(bandwidthMbps)}, which may not be the tested link's`
    : "if bandwidth is no limit";
  return {
    text: `${measured}; the ${protocolLabel(id)} model gives ${formatMbps(modelMbps)} ${condition}.`,
    modelMbps,
  };
}
