import { loadSpreadOf } from "@/lib/analysis/groups/network";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import type { Scenario } from "@/lib/scenario/scenario";
import { sizeAreas, type Sizing } from "./sizing";

/**
 * A sizing that has one area just as the whole plan has it, and that area's position there. Under uneven load its classes
 * of stations depend on how many areas there are, and on the ground its sites serve their neighbours. So the others cannot be left out.
 */
export function sizeOneArea(scenario: Scenario, area: number, id: ProtocolId): { sizing: Sizing; area: number } {
  return loadSpreadOf(scenario) === undefined && !scenario.ground
    ? { sizing: sizeAreas({ ...scenario, areas: [scenario.areas[area]] }, id), area: 0 }
    : { sizing: sizeAreas(scenario, id), area };
}
