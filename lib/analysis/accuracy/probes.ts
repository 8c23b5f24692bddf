import { runNetwork } from "@/lib/analysis/backhaul/run";
import type { ProbeResult } from "@/lib/models/flows/probe";
import { networkFileSchema } from "@/lib/scenario/network-file";
import { listed, type ListedCase, type Study } from "./comparison";
import rows from "./measurements/ns2-probes.json";

export type ProbeStudyId = `probe-${"delay" | "delay-95" | "loss"}`;

/** Bulk flows through one link, each to a host of its own, beside a voice call across that link. */
function probeBeside({ mbps, delayMs, bufferPackets, flows }: (typeof rows)[number]): ProbeResult {
  const hosts = Array.from({ length: flows }, (_, host) => `Host ${host}`);
  const file = networkFileSchema.parse({
    version: 1,
    links: [
      { from: "Near", to: "Far", mbps, delayMs, bufferPackets },
      ...hosts.map((to) => ({ from: "Far", to, mbps: 1000, delayMs: 1, bufferPackets })),
    ],
    flows: hosts.map((to) => ({ from: "Near", to })),
    probes: [{ from: "Near", to: "Far" }],
  });
  return runNetwork(file).probes![0];
}

export function probeStudies(): Study<ProbeStudyId>[] {
  const results = rows.map(probeBeside);
  const casesOf = (figure: "meanDelayMs" | "delay95Ms" | "lossRate", times: number): ListedCase[] =>
    rows.map((row, place) => {
      const { flows, mbps, delayMs, bufferPackets } = row;
      return [
        { flows, linkMbps: mbps, rttMs: 2 * delayMs, bufferPackets },
        times * row[figure],
        times * results[place][figure]!,
      ];
    });
  return [
    listed("probe-delay", casesOf("meanDelayMs", 1)),
    listed("probe-delay-95", casesOf("delay95Ms", 1)),
    listed("probe-loss", casesOf("lossRate", 100)),
  ];
}
