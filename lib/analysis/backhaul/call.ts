import { directionEnds } from "@/lib/models/flows/graph";
import type { ProbeResult } from "@/lib/models/flows/probe";
import type { LinkResult } from "@/lib/models/flows/simulate";
import { leastBy, sumOf } from "@/lib/models/math/statistics";
import { probeSchema, type NetworkFile } from "@/lib/scenario/network-file";
import { routeNetwork, runNetwork } from "./run";

/**
 * Runs a network again with one voice call, on the path whose queues were longest in the first run. Undefined if that
 * run had no flow.
 */
export function tryCall(
  file: NetworkFile,
  results: readonly LinkResult[],
  onProgress?: (share: number) => void,
): ProbeResult | undefined {
  const { links } = file;
  const waits = new Map(
    results.map(({ link, from, queuePackets }) => [
      2 * link + +(from !== links[link].from),
      queuePackets / links[link].mbps,
    ]),
  );
  const route = leastBy(routeNetwork(file).routes, (each) => -sumOf(each, (direction) => waits.get(direction) ?? 0));
  if (!route) return undefined;
  const call = probeSchema.parse({
    from: directionEnds(links, route[0]).from,
    to: directionEnds(links, route.at(-1)!).to,
  });
  return runNetwork({ ...file, probes: [call] }, onProgress).probes![0];
}
