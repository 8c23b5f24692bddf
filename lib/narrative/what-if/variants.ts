import type { IdleReason } from "@/lib/analysis/plan/idle-inputs";
import {
  coversLess,
  isAcceptable,
  isLater,
  isWorseService,
  lateShare,
  missedShare,
} from "@/lib/analysis/plan/recommend";
import type { VariantComparison, VariantResult } from "@/lib/analysis/what-if/variants";
import { leastBy } from "@/lib/models/math/statistics";
import type { Carrier } from "@/lib/models/radio/carrier";
import { protocolLabel, type ProtocolId } from "@/lib/models/transport/protocols";
import { BEFORE_MASTS, describeFailing, describeLateness, leavesWithoutSignal } from "@/lib/narrative/budget/failings";
import {
  formatCount,
  formatDownloadTime,
  formatEnergy,
  formatList,
  formatMbps,
  formatMoney,
  formatShare,
  pluralise,
  shorten,
} from "@/lib/narrative/format";
import { lteLayerClause } from "@/lib/narrative/plan/warnings";
import { carrierName, describeCarrier } from "@/lib/narrative/radio";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { budgetOrDefault } from "@/lib/scenario/inputs/budget";
import { describeValue, inputAt } from "@/lib/scenario/inputs/values";
import type { Settings } from "@/lib/scenario/settings";
import { addsOnly, carriersInBands, isInBandOf } from "@/lib/scenario/upgrade-bands";

export type DescribedVariant = VariantResult & { differences: string[] };

export interface DescribedVariants {
  headline: string;
  /** What each change of spectrum is worth, beside what a protocol is. */
  worth?: string;
  currency: string;
  /** That of every variant which names none. */
  protocol: ProtocolId;
  columns: ({ name: string } & (DescribedVariant | { problem: string }))[];
}

export function describeVariants(settings: Settings, { columns }: VariantComparison): DescribedVariants {
  const { currency } = budgetOrDefault(settings);
  const usual = (columns[0] as VariantResult).protocol;
  const planned = columns.filter((column) => "presentCost" in column);
  return {
    headline: variantsHeadline(planned, currency),
    worth:
      [spectrumWorth(settings, planned, currency), ...planned.map(heldByLte)].filter(Boolean).join(" ") || undefined,
    currency,
    protocol: usual,
    columns: columns.map((column) =>
      "problem" in column ? column : { ...column, differences: differences(settings, column, usual) },
    ),
  };
}

const IDLE_REASONS: Record<IdleReason, string> = {
  no5g: "there is no 5G carrier",
  all5g: "all traffic can already use 5G",
  oneYear: "the plan has only one year",
  noStationsToSpread: "no area has two or more existing stations without counters",
  onGround: "each site on the ground has a load of its own, and no other area has stations to spread it over",
  noMasts: "no new mast is needed",
};

/** Such as "Loss: 1 % → 0.5 %". */
function differences(settings: Settings, { protocol, changes, spectrum }: VariantResult, usual: ProtocolId): string[] {
  const inputs = changes.map(({ path, from, to, movesOwnLinks, idle }) => {
    const input = inputAt(path, settings);
    const text = (value?: number): string =>
      value === undefined ? "none" : describeValue(input, Number(value.toPrecision(4)));
    return `${input.label}: ${text(from)} → ${text(to)}${movesOwnLinks ? ", and areas' own values with it" : ""}${idle ? `, which does nothing, as ${IDLE_REASONS[idle]}` : ""}`;
  });
  const { addCarriers = [], removeCarriersMhz = [] } = spectrum;
  const kept = settings.radio?.carriers.filter(({ frequencyMhz }) => !removeCarriersMhz.includes(frequencyMhz)) ?? [];
  inputs.unshift(
    ...removeCarriersMhz.map((mhz) => `Gives up ${mhz} MHz`),
    ...addCarriers.map(
      (carrier) =>
        `Adds ${describeCarrier(carrier)}${isInBandOf(kept, carrier) ? ", on top of what the station has in that band" : ""}`,
    ),
    ...droppedUpgrades(settings, addCarriers),
  );
  return protocol === usual ? inputs : [`Protocol: ${protocolLabel(usual)} → ${protocolLabel(protocol)}`, ...inputs];
}

function droppedUpgrades({ upgrades = [], counters, ground }: Settings, won: readonly Carrier[]): string[] {
  return upgrades.flatMap((step) => {
    const repeated = carriersInBands(step, won);
    if (repeated.length === 0) return [];
    const part = addsOnly(step, won) ? "" : `${formatList(repeated.map(carrierName))} from `;
    return `Drops ${part}the upgrade “${shorten(step.name, 40)}”, so that no band counts twice${ground ? "; sectors that list their own carriers go without it" : counters ? "; measured sites go without it" : ""}`;
  });
}

function variantsHeadline([planned, ...variants]: (VariantResult & { name: string })[], currency: string): string {
  const largest = leastBy(variants, ({ presentCost }) => -Math.abs(presentCost - planned.presentCost));
  const failing = (result: VariantResult): string =>
    describeFailing(result) ? `, and ${describeFailing(result)}` : "";
  if (!largest)
    return `As planned, ${protocolLabel(planned.protocol)} costs ${formatMoney(planned.presentCost, currency)}${failing(planned)}.`;
  // Failing the users costs nothing more, and is the worst that a variant can do.
  const worst = leastBy(
    variants.filter((variant) => isWorseService(variant, planned)),
    (variant) => -missedShare(variant),
  );
  if (worst)
    return `“${shorten(worst.name, 60)}” hurts most: ${protocolLabel(worst.protocol)} then ${describeFailing(worst)}.`;
  const change = largest.presentCost - planned.presentCost;
  const latest = leastBy(
    variants.filter((variant) => isLater(variant, planned)),
    (variant) => -lateShare(variant),
  );
  // A wait for masts passes, so it leads only where no variant costs more.
  if (latest && variants.every(({ presentCost }) => presentCost <= planned.presentCost))
    return `“${shorten(latest.name, 60)}” hurts most: ${protocolLabel(latest.protocol)} then ${describeLateness(latest.late!)}.`;
  if (change === 0) return "None of the variants changes the cost.";
  return `“${shorten(largest.name, 60)}” moves the cost most: it ${change > 0 ? "adds" : "takes off"} ${formatMoney(Math.abs(change), currency)}${failing(largest)}.`;
}

/**
 * Spectrum and a change of protocol are two things that today's network could get, so both are valued on today's
 * protocol. Only variants that change nothing but spectrum count, and only where they and the plan serve everyone. A band
 * that the plan's upgrades deploy is valued against the plan without it, since they could not if it were not won.
 */
function spectrumWorth(
  settings: Settings,
  [planned, ...variants]: (VariantResult & { name: string })[],
  currency: string,
): string | undefined {
  const today = baselineProtocolId(settings);
  const isOfSpectrum = ({ spectrum, changes, protocol }: VariantResult): boolean =>
    Boolean(spectrum.addCarriers?.length || spectrum.removeCarriersMhz?.length) &&
    changes.length === 0 &&
    protocol === planned.protocol;
  const compared = variants.filter(
    (variant) =>
      isOfSpectrum(variant) && isAcceptable(variant.onToday) && isAcceptable(variant.withoutBand ?? planned.onToday),
  );
  if (compared.length === 0 || !isAcceptable(planned.onToday)) return undefined;
  const money = (amount: number): string => formatMoney(Math.abs(amount), currency);
  const ofSpectrum = compared.map(({ name, onToday, withoutBand }) => {
    const { presentCost, finalStations } = onToday;
    const before = withoutBand ?? planned.onToday;
    const [saving, fewer] = [before.presentCost - presentCost, before.finalStations - finalStations];
    const against = withoutBand ? " against a plan whose upgrades lack that band" : "";
    const stations =
      fewer === 0 ? "" : `, with ${pluralise(Math.abs(fewer), "station")} ${fewer > 0 ? "fewer" : "more"} at the end`;
    const waiting = isLater(onToday, before) ? "more" : isLater(before, onToday) && "less";
    const subject = `On ${protocolLabel(today)}, “${shorten(name, 60)}”`;
    // Users who lose their signal cost nothing to serve, which is no saving.
    if (coversLess(onToday, before) || coversLess(before, onToday)) {
      const cost = saving === 0 ? "the same" : `${money(saving)} ${saving > 0 ? "less" : "more"}`;
      return `${subject} ${leavesWithoutSignal(onToday)} in place of ${formatShare(before.noSignalShare ?? 0)}, and costs ${cost}${against}.`;
    }
    return `${subject} ${saving === 0 ? "is worth nothing here" : `${saving > 0 ? "is worth" : "costs"} ${money(saving)}`}${against}${stations}${waiting ? `, and ${waiting} demand waits for masts` : ""}.`;
  });
  const saving = planned.onToday.presentCost - (planned.leastCost ?? Infinity);
  const ofProtocol =
    saving > 0
      ? `The best change of protocol, to ${protocolLabel(planned.cheapest!)}, is worth ${money(saving)}.`
      : `No change of protocol saves money${planned.hasCheaperButLater ? ` without failing more demand ${BEFORE_MASTS}` : ""}.`;
  return [
    ...ofSpectrum,
    ofProtocol,
    "The licence and the radios for a carrier are not counted.",
    ...(settings.counters ? ["Measured sites keep their measured capacity."] : []),
    ...(settings.ground ? ["On the ground, a sector that lists its own carriers keeps them."] : []),
  ].join(" ");
}

function heldByLte({ name, fullLteLayer }: VariantResult & { name: string }): string | undefined {
  return fullLteLayer && `“${shorten(name, 60)}” cannot be used in full, since ${lteLayerClause(fullLteLayer)}.`;
}

/** The measures that variants are compared by, each with its value and its wording. */
export const VARIANT_MEASURES: {
  label: string;
  valueOf(result: VariantResult): number | null;
  format(value: number | null, currency: string): string;
}[] = [
  { label: "Stations needed now", valueOf: ({ stations }) => stations, format: (value) => formatCount(value!) },
  { label: "User speed on those", valueOf: ({ userMbps }) => userMbps, format: (value) => formatMbps(value!) },
  { label: "Download on those", valueOf: ({ downloadSeconds }) => downloadSeconds, format: formatDownloadTime },
  {
    label: "Stations at the end",
    valueOf: ({ finalStations }) => finalStations,
    format: (value) => formatCount(value!),
  },
  {
    label: "Present cost",
    valueOf: ({ presentCost }) => presentCost,
    format: (value, currency) => formatMoney(value!, currency),
  },
  { label: "Energy", valueOf: ({ energyKwh }) => energyKwh, format: (value) => formatEnergy(value!) },
];
