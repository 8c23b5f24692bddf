import { resolvePath } from "@/lib/analysis/groups/demand";
import { meanFileBytes, type FileClass } from "@/lib/models/capacity/demand";
import { linkService, type Service } from "@/lib/models/capacity/service";
import type { Path } from "@/lib/models/transport/protocol";
import { PROTOCOLS, type ProtocolId } from "@/lib/models/transport/protocols";
import { indexAreas } from "@/lib/scenario/area-index";
import type { Scenario } from "@/lib/scenario/scenario";

/** Even a full sector leaves a user a twentieth of their rate. */
const TAKEN_WHEN_FULL = 0.95;

/** What the sector's other users leave of the rate that a user would have alone. */
export function rateLeftMbps(aloneMbps: number, utilisation: number): number {
  return aloneMbps * (1 - TAKEN_WHEN_FULL * Math.min(1, utilisation));
}

/** The position among the scenario's links of an area's. A place in no area has the commonest. */
export function linkOf({ areas }: Scenario, area: number | undefined): number {
  const { linkOfArea, typicalLink } = indexAreas(areas);
  return linkOfArea[area ?? -1] ?? typicalLink;
}

/** A link with the lesser of its own bandwidth and what the radio leaves. */
export function pathWithin(scenario: Scenario, link: number, leftMbps: number): Path {
  const path = resolvePath(scenario, indexAreas(scenario.areas).links[link].override);
  return { ...path, bandwidthMbps: Math.min(path.bandwidthMbps, leftMbps) };
}

/** What one user gets who runs that protocol. */
export function serviceOn(id: ProtocolId, path: Path, mix: readonly FileClass[]): Service {
  return linkService([{ protocol: PROTOCOLS[id], share: 1 }], path, mix, meanFileBytes(mix));
}
