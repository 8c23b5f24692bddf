import type { Lateness } from "@/lib/analysis/plan/recommend";
import { barWidth, rankRisks, type Tornado, type TornadoEnd } from "@/lib/analysis/what-if/tornado";
import { protocolLabel, type ProtocolId } from "@/lib/models/transport/protocols";
import { describeFailing } from "@/lib/narrative/budget/failings";
import { formatCount, formatMoney } from "@/lib/narrative/format";
import { budgetOrDefault, yearLabel } from "@/lib/scenario/inputs/budget";
import type { InputPath } from "@/lib/scenario/inputs/catalogue";
import { describeValue, inputAt } from "@/lib/scenario/inputs/values";
import type { Settings } from "@/lib/scenario/settings";

export type DescribedEnd = Omit<TornadoEnd, "at"> & { at: string };

export interface DescribedBar {
  path: InputPath;
  label: string;
  low: DescribedEnd | null;
  high: DescribedEnd | null;
}

export interface DescribedTornado {
  protocol: ProtocolId;
  headline: string;
  base: number;
  /** Of the plan as it stands. */
  late?: Lateness;
  noSignalShare?: number;
  bars: DescribedBar[];
  withoutEffect: string[];
  atZero: string[];
  movesOwnLinks: boolean;
}

export function describeSetting(settings: Settings, path: InputPath, value: number): string {
  if (path.endsWith(".fromYear")) return yearLabel(budgetOrDefault(settings), value);
  const input = inputAt(path, settings);
  return describeValue(input, input.isWhole ? value : Number(value.toPrecision(3)));
}

export function describeTornado(settings: Settings, tornado: Tornado): DescribedTornado {
  const { protocol, measure, base, bars, withoutEffect, atZero, movesOwnLinks } = tornado;
  const label = (path: InputPath): string => inputAt(path, settings).label;
  const describeEnd = (path: InputPath, end: TornadoEnd | null): DescribedEnd | null =>
    end && { ...end, at: describeSetting(settings, path, end.at) };
  const text = (amount: number): string =>
    measure === "cost" ? formatMoney(amount, budgetOrDefault(settings).currency) : formatCount(amount);
  const subject = `${protocolLabel(protocol)}'s ${measure}`;
  const [risk] = rankRisks(tornado);
  return {
    protocol,
    movesOwnLinks,
    headline: risk?.failsUsers
      ? `${label(risk.path)} matters most: at ${describeSetting(settings, risk.path, risk.at)}, ${protocolLabel(protocol)} ${describeFailing(risk)}.`
      : bars[0] && barWidth(bars[0], base) > 0
        ? `${label(bars[0].path)} matters most: it moves ${subject} by ${text(barWidth(bars[0], base))}, around ${text(base)}.`
        : `No single assumption moves ${subject}.`,
    base,
    late: tornado.late,
    noSignalShare: tornado.noSignalShare,
    bars: bars.map(({ path, low, high }) => ({
      path,
      label: label(path),
      low: describeEnd(path, low),
      high: describeEnd(path, high),
    })),
    withoutEffect: withoutEffect.map(label),
    atZero: atZero.map(label),
  };
}
