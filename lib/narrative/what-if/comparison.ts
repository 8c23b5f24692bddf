import { coversLess } from "@/lib/analysis/plan/recommend";
import type {
  ListDifference,
  ProtocolOutcome,
  ScenarioComparison,
  SettingDifference,
} from "@/lib/analysis/what-if/comparison";
import { capitalised, formatCount, formatExact, formatNumber, shorten } from "@/lib/common/text";
import type { Carrier } from "@/lib/models/radio/carrier";
import { PROTOCOL_IDS, protocolLabel, type ProtocolId } from "@/lib/models/transport/protocols";
import { FAILING_KEYS, FAILING_NAMES, leavesWithoutSignal } from "@/lib/narrative/budget/failings";
import { describeNeeds, describeUpgrade, FACTOR_CARRIERS } from "@/lib/narrative/budget/steps";
import {
  formatBytes,
  formatChange,
  formatEnergy,
  formatList,
  formatMbps,
  formatMoney,
  formatRate,
  formatShare,
  pluralise,
} from "@/lib/narrative/format";
import { describeCarrier } from "@/lib/narrative/radio";
import type { Costed } from "@/lib/scenario/changes";
import { isRecord } from "@/lib/scenario/diff";
import { yearLabel } from "@/lib/scenario/inputs/budget";
import { INPUTS, inputsInUse, type InputPath } from "@/lib/scenario/inputs/catalogue";
import type { Upgrade } from "@/lib/scenario/inputs/upgrades";
import { describeValue, inputAt, nameOfPath } from "@/lib/scenario/inputs/values";
import { stepOfInput } from "@/lib/scenario/upgrade-list";

export type ComparedRow = [what: string, first: string, second: string];

export interface DescribedComparison {
  headline: string;
  caveats: string[];
  inputs: ComparedRow[];
  /** For each protocol of either side. A row ends with its change. */
  results: { id: ProtocolId; rows: [...ComparedRow, change: string][] }[];
}

type Pair = [Costed, Costed];

const NAMES_LISTED = 8;
const CHANGES_LISTED = 30;

export function describeComparison(pair: Pair, comparison: ScenarioComparison): DescribedComparison {
  const { settings, lists, outcomes } = comparison;
  const [first, second] = pair.map(({ budget }) => budget);
  const inputs = [
    ...Object.entries(lists).flatMap(([list, { counts }]): ComparedRow[] =>
      counts[0] === counts[1] ? [] : [[capitalised(list), formatCount(counts[0]), formatCount(counts[1])]],
    ),
    ...settings.flatMap((difference) => settingRow(pair, difference)),
    ...Object.entries(lists).flatMap(([list, difference]) => listRows(pair, list, difference)),
  ];
  return {
    headline: inputs.length === 0 ? "The two are the same." : comparisonHeadline(pair, outcomes),
    caveats: [
      first.currency !== second.currency && "Their currencies differ, and nothing is converted.",
      first.years !== second.years &&
        `They cost different spans: ${pluralise(first.years, "year")} and ${second.years}.`,
      describeCoverage(outcomes),
    ].filter((text) => text !== false),
    inputs,
    results: [...new Set(pair.flatMap(({ protocols }) => protocols))].map((id) => ({
      id,
      rows: resultRows(pair, outcomes, id),
    })),
  };
}

function describeCoverage([first, second]: ScenarioComparison["outcomes"]): string | false {
  return (
    (coversLess(first, second) || coversLess(second, first)) &&
    `Their costs do not buy the same service: the first ${leavesWithoutSignal(first)}, and the second ${formatShare(second.noSignalShare ?? 0)}.`
  );
}

function comparisonHeadline(pair: Pair, outcomes: ScenarioComparison["outcomes"]): string {
  const costs = outcomes.map(({ recommended, protocols }) => protocols.find(({ id }) => id === recommended));
  const [before, after] = costs;
  const [was, now] = costs.map((best, side) =>
    best ? `${protocolLabel(best.id)} at ${formatMoney(best.presentCost, pair[side].budget.currency)}` : "no protocol",
  );
  if (!before && !after) return "Neither has a protocol to recommend.";
  const { currency } = pair[0].budget;
  if (!before || before.id !== after?.id || currency !== pair[1].budget.currency)
    return `The first recommends ${was}, and the second ${now}.`;
  const more = after.presentCost - before.presentCost;
  const both = `Both recommend ${protocolLabel(before.id)}`;
  return more === 0
    ? `${both}, at the same cost.`
    : `${both}, and the second costs ${formatMoney(Math.abs(more), currency)} ${more > 0 ? "more" : "less"}.`;
}

const MEASURES: [
  label: string,
  key: Exclude<keyof ProtocolOutcome, "id">,
  format: (value: number, currency: string) => string,
][] = [
  ["Present cost", "presentCost", formatMoney],
  ["Stations needed now", "stations", formatCount],
  ["User speed on those", "userMbps", formatMbps],
  ["New masts", "built", formatCount],
  ["Upgrades", "upgraded", formatCount],
  ["Energy", "energyKwh", formatEnergy],
  ["Over the limit at worst", "overLimitShare", formatShare],
  ["Unserved at worst", "unservedShare", formatShare],
  ["Not covered at worst", "notCoveredShare", formatShare],
];

function resultRows(
  pair: Pair,
  outcomes: ScenarioComparison["outcomes"],
  id: ProtocolId,
): DescribedComparison["results"][number]["rows"] {
  const sides = outcomes.map(({ protocols }) => protocols.find((each) => each.id === id));
  return MEASURES.filter(
    ([, key]) => !["upgraded", ...FAILING_KEYS].includes(key) || sides.some((side) => side?.[key]),
  ).map(([label, key, format]) => {
    const [before, after] = sides.map((side, at) =>
      side ? format(side[key], pair[at].budget.currency) : "not compared",
    );
    const isAlike =
      !(key in FAILING_NAMES) && (key !== "presentCost" || pair[0].budget.currency === pair[1].budget.currency);
    return [label, before, after, isAlike ? formatChange(sides[1]?.[key] ?? null, sides[0]?.[key] ?? null) : ""];
  });
}

const NAMES: Record<string, string> = {
  baselineProtocol: "In use today",
  "traffic.mix": "File mix",
  "radio.carriers": "Carriers",
  "budget.startYear": "First year",
  "whatIf.variants": "Variants",
  "whatIf.ranges": "Ranges",
  areaKm2: "Size (km²)",
};

/** None where one side only spells out what the other leaves to its default. */
function settingRow(pair: Pair, { path, values }: SettingDifference, area?: string): ComparedRow[] {
  const [before, after] = pair.map((side, at) => settingText(side, path, values[at]));
  if (before === after && values.includes(undefined)) return [];
  const name = settingName(pair, path);
  return [
    [
      area ? `${shorten(area, 40)}: ${name.toLowerCase()}` : name,
      before,
      before === after ? `${after} (changed)` : after,
    ],
  ];
}

function settingName(pair: Pair, path: string): string {
  const choice = pair.flatMap((side) => inputsInUse(side)).find((entry) => entry.path === path)?.choice;
  const ofStep = path.replace(
    /^upgrades\.(\d)(?!\.(capex|opex|power|from|lead))/,
    (_, step) => `upgrade ${Number(step) + 1}`,
  );
  return (Object.hasOwn(NAMES, path) ? NAMES[path] : undefined) ?? choice?.label ?? nameOfPath(ofStep);
}

function settingText(scenario: Costed, path: string, given: unknown): string {
  const step = stepOfInput(path);
  if (step !== undefined && path.endsWith(".needs")) return describeNeeds(scenario.upgrades!, step) ?? "no other step";
  if (step !== undefined && path.endsWith(".technology"))
    return FACTOR_CARRIERS[scenario.upgrades![step].technology ?? "both"];
  const input = Object.hasOwn(INPUTS, path) ? inputAt(path as InputPath, scenario) : undefined;
  const value = given ?? input?.unlessGiven;
  if (value === undefined) return "none";
  if (path.endsWith(".fromYear")) return yearLabel(scenario.budget, value as number);
  if (typeof value === "number")
    return input
      ? describeValue(input, value)
      : path.endsWith("Year") && Number.isInteger(value)
        ? String(value)
        : formatExact(value);
  const option = inputsInUse(scenario).find((entry) => entry.path === path);
  const label = (option?.choice ?? option?.numeric?.words)?.options[String(value)]?.label;
  if (label) return label;
  if (Array.isArray(value)) return shorten(value.map((entry) => entryText(scenario, entry)).join("; "), 400) || "none";
  return entryText(scenario, value);
}

/** Lists have entries of several kinds, each known by its fields. */
function entryText(scenario: Costed, entry: unknown): string {
  if (typeof entry === "number") return formatNumber(entry);
  if (!isRecord(entry))
    return PROTOCOL_IDS.some((id) => id === entry) ? protocolLabel(entry as ProtocolId) : shorten(String(entry), 400);
  if ("capex" in entry)
    return `${entry.name}: ${describeUpgrade(entry as Upgrade, scenario.upgrades!)}, for ${formatMoney(entry.capex as number, scenario.budget.currency)}`;
  if ("technology" in entry && "mimoGain" in entry) return describeCarrier(entry as unknown as Carrier);
  if ("sizeBytes" in entry) return `${formatBytes(entry.sizeBytes as number)} at ${formatRate(entry.share as number)}`;
  if ("low" in entry) {
    const input = inputAt(entry.input as InputPath, scenario);
    return `${input.label}, ${describeValue(input, entry.low as number)} to ${describeValue(input, entry.high as number)}`;
  }
  return "name" in entry ? String(entry.name) : "an entry";
}

function listRows(pair: Pair, list: string, { removed, added, changed }: ListDifference): ComparedRow[] {
  const title = capitalised(list);
  const named = (names: readonly string[]): string =>
    formatList([
      ...names.slice(0, NAMES_LISTED).map((name) => shorten(name, 40)),
      ...(names.length > NAMES_LISTED ? [`${formatCount(names.length - NAMES_LISTED)} more`] : []),
    ]) || "none";
  const rows: ComparedRow[] = [];
  if (removed.length + added.length > 0) rows.push([`${title} that the other lacks`, named(removed), named(added)]);
  const listed = list === "areas" ? changed.slice(0, CHANGES_LISTED) : [];
  for (const { name, fields } of listed) rows.push(...fields.flatMap((field) => settingRow(pair, field, name)));
  if (changed.length > listed.length)
    rows.push([
      `${listed.length > 0 ? `More ${list}` : title} that differ`,
      "",
      named(changed.slice(listed.length).map(({ name }) => name)),
    ]);
  return rows;
}
