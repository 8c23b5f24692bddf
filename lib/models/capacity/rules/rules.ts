import type { Allocation } from "@/lib/models/capacity/load";
import { meanRule } from "./mean";
import { perStationRule, pooledRule } from "./peak";
import type { Rule, ServiceLimits } from "./rule";
import { throughputRule } from "./throughput";

export const SIZING_RULES = {
  mean: meanRule,
  pooled: pooledRule,
  "per-station": perStationRule,
  throughput: throughputRule,
};

export interface SizingPolicy extends ServiceLimits {
  rule: keyof typeof SIZING_RULES;
  targetMbps: number;
  loadSpread?: number;
}

export function ruleOf(policy: SizingPolicy): Rule {
  return SIZING_RULES[policy.rule].prepare(policy);
}

export function sharesCells({ rule }: Pick<SizingPolicy, "rule">): boolean {
  return SIZING_RULES[rule].sharesCells;
}

/** A shared cell gives a user only what is sent, whatever the policy says. */
export function allocationUnder(policy: SizingPolicy): Allocation {
  return sharesCells(policy) ? "shared" : policy.allocation;
}
