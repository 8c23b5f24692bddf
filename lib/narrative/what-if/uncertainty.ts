import type { Uncertainty } from "@/lib/analysis/what-if/uncertainty";
import { leastBy } from "@/lib/models/math/statistics";
import { protocolLabel, type ProtocolId } from "@/lib/models/transport/protocols";
import { formatMoney, formatShare } from "@/lib/narrative/format";

export interface DescribedUncertainty extends Uncertainty {
  headline: string;
}

export function describeUncertainty(uncertainty: Uncertainty): DescribedUncertainty {
  const best = leastBy(uncertainty.protocols, ({ cheapestChance }) => -cheapestChance)!;
  const headline =
    best.cheapestChance === 0
      ? "In no draw does a real protocol serve everyone in time."
      : describeChance(uncertainty, best.id);
  return { ...uncertainty, headline };
}

export function describeChance({ protocols, currency }: Uncertainty, id: ProtocolId): string {
  const { presentCost, cheapestChance } = protocols.find((each) => each.id === id)!;
  const [low, high] = [presentCost.p10, presentCost.p90].map((amount) => formatMoney(amount, currency));
  const cost = low === high ? low : `${low} to ${high}`;
  const role = protocols.some(({ passedOverChance }) => passedOverChance > 0) ? "the choice" : "cheapest";
  return `${protocolLabel(id)} is ${role} in ${formatShare(cheapestChance)} of draws, and costs ${cost} in four of five.`;
}
