import { allocationUnder } from "@/lib/models/capacity/rules/rules";
import { UNCODED_RIVAL_ID, type ProtocolId } from "@/lib/models/transport/protocols";
import { baselineProtocolId, codedProtocol } from "@/lib/scenario/baseline";
import type { Scenario } from "@/lib/scenario/scenario";
import { isAcceptable, type Candidate } from "./recommend";

/** What protocols are compared by: stations today, or cost over the years. */
export interface Measure<Result> {
  amountOf(result: Result): number;
  evaluate(scenario: Scenario, id: ProtocolId): Result;
  /** The amount alone, where that is quicker than the whole result. */
  amountIn?(scenario: Scenario, id: ProtocolId): number;
}

/** How far coding is ahead of today's protocol, and how else that lead could be had or lost. */
export interface CodingLead {
  coded: ProtocolId;
  baseline: ProtocolId;
  /** Zero or less where coding leads only by serving all the demand. */
  saving: number;
  /** Set if a real scheduler, which shares its capacity, shrinks the saving. */
  underSharing?: { baselineAmount: number; saving: number };
  /** Set if BBR is not in use, and does the job. */
  bbr?: { amount: number; saving: number };
}

/** Undefined unless coding comes out ahead. */
export function measureCodingLead<Result extends Candidate>(
  scenario: Scenario,
  results: readonly NoInfer<Result>[],
  measure: Measure<Result>,
): CodingLead | undefined {
  const { amountOf, evaluate } = measure;
  const find = (wanted?: ProtocolId): Result | undefined => results.find(({ id }) => id === wanted);
  const [baseline, coded] = [find(baselineProtocolId(scenario))!, find(codedProtocol(scenario))];
  if (!coded || !isAcceptable(coded)) return undefined;
  // A programme that is cut short is no yardstick for a saving.
  const saving = baseline.shortfall ? 0 : amountOf(baseline) - amountOf(coded);
  if (saving <= 0 && baseline.unservedShare === 0 && !baseline.shortfall) return undefined;
  const lead: CodingLead = { coded: coded.id, baseline: baseline.id, saving };
  // Worked out even when the scenario does not list the rival, as leaving it out would flatter coding.
  const rival = find(UNCODED_RIVAL_ID) ?? evaluate(scenario, UNCODED_RIVAL_ID);
  if (rival !== baseline && isAcceptable(rival))
    lead.bbr = { amount: amountOf(rival), saving: amountOf(baseline) - amountOf(rival) };
  return { ...lead, underSharing: underSharing(scenario, lead, measure) };
}

function underSharing<Result>(
  scenario: Scenario,
  { baseline, coded, saving }: CodingLead,
  { amountOf, evaluate, amountIn = (variant, id) => amountOf(evaluate(variant, id)) }: Measure<Result>,
): CodingLead["underSharing"] {
  if (allocationUnder(scenario.sizing) === "shared" || saving <= 0) return undefined;
  const shared: Scenario = { ...scenario, sizing: { ...scenario.sizing, allocation: "shared" } };
  const [today, withCoding] = [baseline, coded].map((id) => amountIn(shared, id));
  return today - withCoding < saving ? { baselineAmount: today, saving: Math.max(0, today - withCoding) } : undefined;
}
