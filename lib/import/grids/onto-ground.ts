import { sharesCells } from "@/lib/models/capacity/rules/rules";
import type { GridFrame } from "@/lib/models/ground/grid";
import { KM_PER_DEGREE } from "@/lib/models/math/polygons";
import { formatCount, formatList, shorten } from "@/lib/narrative/format";
import { describeCarrier } from "@/lib/narrative/radio";
import { STARTING_CARRIERS } from "@/lib/scenario/bands";
import type { Ground, Tile } from "@/lib/scenario/ground";
import type { Scenario } from "@/lib/scenario/scenario";
import { settingsShape } from "@/lib/scenario/settings";
import { baseName } from "./grid-file";

/** The scenario with a layer in place of the one it had, and with what planning on the ground needs. */
export function withLayer<Layer extends Tile["layer"]>(
  scenario: Scenario,
  layer: Layer,
  description: Ground[Layer],
  tiles: readonly Tile[],
  notes: string[],
): Scenario {
  if (scenario.ground?.[layer])
    notes.push(
      layer === "people" ? "These people replace the earlier ones." : "This terrain replaces the earlier one.",
    );
  if (!scenario.radio)
    notes.push(
      `Planning on the ground needs carriers, so the scenario starts with ${formatList(STARTING_CARRIERS.map(describeCarrier))}${sharesCells(scenario.sizing) ? "" : ", and changes to the throughput rule"}. Replace them with your own.`,
    );
  const kept = scenario.tiles?.filter((tile) => tile.layer !== layer) ?? [];
  return {
    ...scenario,
    ...(!scenario.radio && {
      radio: settingsShape.radio.parse({ carriers: STARTING_CARRIERS }),
      sizing: { ...scenario.sizing, rule: "throughput" },
    }),
    ground: { ...scenario.ground, [layer]: description },
    // The terrain is the larger, and with it first its stored chunks outlast new people.
    tiles: layer === "terrain" ? [...tiles, ...kept] : [...kept, ...tiles],
  };
}

export function sourceName(files: readonly { name: string }[]): string | undefined {
  return shorten([...new Set(files.map(({ name }) => baseName(name)))].join(", "), 200) || undefined;
}

export function describeCells({ columns, rows, north, cellLongitude, cellLatitude }: GridFrame): string {
  const squeeze = Math.cos(((north - (rows * cellLatitude) / 2) * Math.PI) / 180);
  const [across, down] = [cellLongitude * squeeze, cellLatitude].map((degrees) =>
    formatCount(1000 * KM_PER_DEGREE * degrees),
  );
  return `${formatCount(columns)} × ${formatCount(rows)} cells of ${across} × ${down} m`;
}
