import { areaGrouper } from "@/lib/analysis/groups/area-group";
import { groupInputs, groupParts } from "@/lib/analysis/groups/group";
import { networkOf } from "@/lib/analysis/groups/network";
import { slowestDownloadSeconds } from "@/lib/analysis/plan/download-time";
import { columnTotal, groupsIn, sizeAreas } from "@/lib/analysis/plan/sizing";
import { NO_UPGRADES } from "@/lib/models/cost/fleet";
import { leastBy, maxOf } from "@/lib/models/math/statistics";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import { withInputAt, type Costed } from "@/lib/scenario/changes";
import { withValue } from "@/lib/scenario/inputs/values";
import { affordablePlans } from "./effort";

export interface BestBandwidth {
  question: "bandwidth";
  protocol: ProtocolId;
  /** The least bandwidth that meets the time with the fewest stations. */
  value: number | null;
  wantedSeconds: number;
  /** At that bandwidth, or else at the quickest one. */
  stations: number;
  seconds: number | null;
  /** What was tried: every bandwidth of so many significant digits, up to the highest. */
  digits: number;
  highestMbps: number;
}

/** Stations fall and rise again with bandwidth, so every bandwidth of so many significant digits is tried. */
export function bestBandwidth(scenario: Costed, id: ProtocolId, seconds: number): BestBandwidth {
  const plans = affordablePlans(withValue(scenario, "budget.years", 1), 1, 60, 6000);
  const digits = plans === 6000 ? 3 : plans >= 600 ? 2 : 1;
  const capacityMbps = scenario.radio ? Number(mostSectorMbps(scenario).toPrecision(3)) : scenario.station.capacityMbps;
  const trials = roundValuesUpTo(Math.min(capacityMbps, 1e5), digits).map((mbps) => {
    const sizing = sizeAreas(withInputAt(scenario, "link.bandwidthMbps", mbps), id);
    return { mbps, stations: columnTotal(sizing.stations), seconds: slowestDownloadSeconds(sizing) ?? Infinity };
  });
  const best = leastBy(
    trials.filter((trial) => trial.seconds <= seconds),
    ({ stations }) => stations,
  );
  const shown = best ?? leastBy(trials, (trial) => trial.seconds)!;
  return {
    question: "bandwidth",
    protocol: id,
    value: best?.mbps ?? null,
    wantedSeconds: seconds,
    stations: shown.stations,
    seconds: shown.seconds === Infinity ? null : shown.seconds,
    digits,
    highestMbps: capacityMbps,
  };
}

/** On all carriers: at any distance in any area, or at any site on the ground. */
function mostSectorMbps(scenario: Costed): number {
  const groupOf = areaGrouper(groupParts(groupInputs(scenario)));
  const network = scenario.ground && networkOf(scenario);
  const onGround = (area: number): number[] =>
    groupsIn(network!, area).flatMap((group) =>
      group.sectors.map((_, at) => group.cell(at, NO_UPGRADES, 1, 1).capacityMbps),
    );
  return maxOf([...scenario.areas.keys()], (area) =>
    network?.areas[area].isOnGround
      ? maxOf([1, ...onGround(area)], Number)
      : groupOf(area, 0).radio!.curve.boundMbps("mostMbps", 1),
  );
}

function roundValuesUpTo(highest: number, digits: number): number[] {
  const values: number[] = [];
  for (let power = -2; 10 ** power < highest; power++) {
    for (let leading = 10 ** (digits - 1); leading < 10 ** digits; leading++)
      values.push(Number(`${leading}e${power - digits + 1}`));
  }
  return [...values.filter((value) => value < highest), highest];
}
