import type { Problem } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { formatCount, formatExact, shorten } from "@/lib/common/text";
import { sharesCells } from "@/lib/models/capacity/rules/rules";
import { isYardstick } from "@/lib/models/transport/protocols";
import type { Area } from "./area";
import { indexAreas } from "./area-index";
import { allNeedsOf, needsOf, type Upgrade } from "./inputs/upgrades";
import type { Settings } from "./settings";

/** Fields that are each in range but cannot hold together. */
export function conflictsIn(settings: Settings, areas: readonly Area[] = []): Problem[] {
  const { link, station, radio, sizing, transport, traffic, protocols, baselineProtocol, budget } = settings;
  const { links, mostUsers } = indexAreas(areas);
  const problems: Problem[] = [];
  const check = (holds: boolean, path: string, message: () => string): void => {
    if (!holds) problems.push({ path, message: message() });
  };
  const checkBandwidth = (mbps: number, path: string): void =>
    check(
      sharesCells(sizing) || mbps <= station.capacityMbps,
      path,
      () => `${formatExact(mbps)} Mbps is above the station's capacity of ${formatExact(station.capacityMbps)} Mbps`,
    );

  check(
    !radio || sharesCells(sizing),
    "sizing.rule",
    () => `carriers (radio) need the throughput rule, not "${sizing.rule}"`,
  );
  check(
    !radio || station.maxActiveUsers >= radio.sectors,
    "station.maxActiveUsers",
    () => `must be at least one for each of the ${radio!.sectors} sectors`,
  );
  check(
    !settings.counters || sharesCells(sizing),
    "sizing.rule",
    () => `measured sites (counters) need the throughput rule, not "${sizing.rule}"`,
  );
  check(!settings.ground || radio !== undefined, "ground", () => "planning on the ground needs carriers (radio)");
  settings.upgrades?.forEach(({ name, carriers }, step) =>
    check(
      !carriers || Boolean(radio ?? settings.counters),
      `upgrades[${step}].carriers`,
      () =>
        `the upgrade "${shorten(name, 40)}" adds carriers, which needs a station given by its carriers, or measured sites; remove it or give it a capacity factor`,
    ),
  );
  problems.push(...unmetNeeds(settings.upgrades ?? []));
  check(
    !radio || (traffic.nrShare ?? 1) === 1 || radio.carriers.some(({ technology }) => technology === "lte"),
    "traffic.nrShare",
    () => "some traffic cannot use 5G, and there is no LTE carrier for it; add one, or take all handsets to have 5G",
  );
  checkBandwidth(link.bandwidthMbps, "link.bandwidthMbps");
  for (const { override, firstArea } of links) {
    if (override.bandwidthMbps) checkBandwidth(override.bandwidthMbps, `areas[${firstArea}].link.bandwidthMbps`);
  }
  check(
    !sharesCells(sizing) ||
      radio !== undefined ||
      station.capacityMbps - sizing.targetMbps > 1e-6 * station.capacityMbps,
    "sizing.targetMbps",
    () =>
      `no number of stations can meet a target speed of ${formatExact(sizing.targetMbps)} Mbps, as a whole station has only ${formatExact(station.capacityMbps)} Mbps`,
  );
  check(
    transport.initialWindowPackets <= transport.maxWindowPackets,
    "transport.initialWindowPackets",
    () => `the first window is above the largest window of ${formatCount(transport.maxWindowPackets)} packets`,
  );
  check(
    baselineProtocol === undefined || (!isYardstick(baselineProtocol) && protocols.includes(baselineProtocol)),
    "baselineProtocol",
    () => "must be one of the scenario's protocols, and not the best case",
  );
  check(
    transport.transferModel === "steady" || links.length * traffic.mix.length <= LIMITS.fileTimes,
    "transport.transferModel",
    () =>
      `${transport.transferModel} is limited to ${formatCount(LIMITS.fileTimes)} distinct area links × file classes`,
  );
  check(
    mostUsers * (settings.userScale ?? 1) <= LIMITS.usersInArea,
    settings.userScale === undefined ? "areas" : "userScale",
    () => `gives an area more than the limit of ${formatCount(LIMITS.usersInArea)} users`,
  );
  if (!budget) return problems;
  check(
    (budget.stationIdlePowerKw ?? 0) <= budget.stationPowerKw,
    "budget.stationIdlePowerKw",
    () => `the idle power is above the full power of ${formatExact(budget.stationPowerKw)} kW`,
  );
  check(
    mostUsers * (settings.userScale ?? 1) * (1 + budget.userGrowth) ** (budget.years - 1) <= LIMITS.grownUsersInArea,
    "budget.userGrowth",
    () => `this growth takes an area past the limit of ${formatCount(LIMITS.grownUsersInArea)} users`,
  );
  return problems;
}

/** Upgrades that could never be had, for what they need. */
function unmetNeeds(upgrades: readonly Upgrade[]): Problem[] {
  return upgrades.flatMap(({ name, needs }, step) => {
    const [path, upgrade] = [`upgrades[${step}].needs`, `the upgrade "${shorten(name, 40)}"`];
    const absent = needsOf(upgrades, step).find((other) => other >= upgrades.length);
    if (absent !== undefined)
      return { path, message: `${upgrade} needs step ${absent}, but the steps are 0 to ${upgrades.length - 1}` };
    return needs && allNeedsOf(upgrades, step).includes(step)
      ? { path, message: `${upgrade} needs itself, directly or through the steps that it needs` }
      : [];
  });
}
