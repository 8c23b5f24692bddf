import { subjectOf } from "@/lib/analysis/budget/budget-plan";
import { projectOnce, type Projection } from "@/lib/analysis/budget/projection";
import { slowestDownloadSeconds } from "@/lib/analysis/plan/download-time";
import { findFullLteLayer, type FullLteLayer } from "@/lib/analysis/plan/lte-layer";
import { whyIdle, type IdleReason } from "@/lib/analysis/plan/idle-inputs";
import { passedOver, qualityOf, recommend, type Quality } from "@/lib/analysis/plan/recommend";
import { columnTotal, sizeAreas } from "@/lib/analysis/plan/sizing";
import { meanUserMbps } from "@/lib/analysis/plan/totals";
import { expectWork } from "@/lib/common/meter";
import { isLte } from "@/lib/models/radio/carrier";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import {
  attempt,
  costed,
  movesOwnLinks,
  valueInUnit,
  withVariant,
  withVariantAsGiven,
  type Costed,
} from "@/lib/scenario/changes";
import type { InputPath } from "@/lib/scenario/inputs/catalogue";
import { valueAt } from "@/lib/scenario/inputs/values";
import type { Scenario } from "@/lib/scenario/scenario";
import { withoutUpgradesIn } from "@/lib/scenario/upgrade-bands";
import type { Variant } from "@/lib/scenario/what-if";
import { workPerProjection } from "./effort";

/** What a variant's programme comes to on one protocol. */
export interface VariantCost extends Quality {
  finalStations: number;
  presentCost: number;
}

export interface VariantResult extends VariantCost {
  /** Each changed input, with its values before and after. */
  changes: { path: InputPath; from?: number; to?: number; movesOwnLinks: boolean; idle?: IdleReason }[];
  protocol: ProtocolId;
  stations: number;
  energyKwh: number;
  downloadSeconds: number | null;
  userMbps: number;
  /** Set if the variant adds 5G, and today it is the LTE layer that fills. */
  fullLteLayer?: FullLteLayer;
  cheapest: ProtocolId | null;
  /** What that protocol costs. */
  leastCost?: number;
  /** Whether another costs less still, but fails more demand than today's before masts can arrive. */
  hasCheaperButLater: boolean;
  onToday: VariantCost;
  /** Set if the plan's upgrades deploy a band that the variant wins: the plan without them, on today's protocol. */
  withoutBand?: VariantCost;
  spectrum: Pick<Variant, "addCarriers" | "removeCarriersMhz">;
}

export interface VariantComparison {
  /** The scenario itself comes first. A variant that the scenario's edits have made impossible says why. */
  columns: ({ name: string } & (VariantResult | { problem: string }))[];
}

/** A variant that names no protocol is planned on `chosen`, or else on the protocol that the reports are about. */
export function compareVariants(given: Scenario, chosen?: ProtocolId): VariantComparison {
  const scenario = costed(given);
  const usual = chosen ?? subjectOf(scenario);
  const variants = [{ name: "As planned", changes: [] }, ...(scenario.whatIf?.variants ?? [])];
  expectWork(variants.length * scenario.protocols.length * workPerProjection(scenario));
  const columns = variants.map((variant) => ({
    name: variant.name,
    ...attempt(() => planVariant(scenario, variant, usual)),
  }));
  return { columns };
}

function planVariant(scenario: Costed, variant: Variant, usual: ProtocolId): VariantResult {
  const changed = withVariant(scenario, variant);
  const { protocol = usual } = variant;
  const projections = [...new Set([protocol, ...scenario.protocols])].map((id) =>
    projectOnce(changed, changed.budget, id),
  );
  const sizing = sizeAreas(changed, protocol);
  const paths = [...new Set(variant.changes.map(({ input }) => input))];
  const cheapest = recommend(changed, projections, (each) => each.presentCost);
  const asGiven = withVariantAsGiven(scenario, variant);
  const withoutBand = withoutUpgradesIn(scenario, variant.addCarriers ?? []);
  const today = baselineProtocolId(scenario);
  return {
    spectrum: { addCarriers: variant.addCarriers, removeCarriersMhz: variant.removeCarriersMhz },
    changes: paths.map((path) => ({
      path,
      from: valueInUnit(scenario, path),
      to: valueAt(asGiven, path),
      movesOwnLinks: movesOwnLinks(scenario, [path]),
      idle: whyIdle(changed, path),
    })),
    protocol,
    stations: columnTotal(sizing.stations),
    ...costOf(projections[0]),
    energyKwh: projections[0].ledger.total("energyKwh"),
    downloadSeconds: slowestDownloadSeconds(sizing),
    userMbps: meanUserMbps(sizing),
    fullLteLayer: (variant.addCarriers ?? []).every(isLte) ? undefined : findFullLteLayer(sizing),
    cheapest: cheapest?.id ?? null,
    leastCost: cheapest?.presentCost,
    hasCheaperButLater: passedOver(changed, projections, (each) => each.presentCost) !== undefined,
    onToday: costOf(projections.find(({ id }) => id === today)!),
    withoutBand: withoutBand === scenario ? undefined : costOf(projectOnce(withoutBand, withoutBand.budget, today)),
  };
}

function costOf(projection: Projection): VariantCost {
  const { years, presentCost } = projection;
  return { finalStations: years.at(-1)!.stations, presentCost, ...qualityOf(projection) };
}
