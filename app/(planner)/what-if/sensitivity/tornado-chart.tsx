import type { ReactNode } from "react";
import { Bar, BarChart, CartesianGrid, ReferenceLine, Tooltip, XAxis, YAxis } from "recharts";
import { useSettings } from "@/app/_client/editor";
import { ChartCard } from "@/app/_components/charts/chart-card";
import { buildScale } from "@/app/_components/charts/scale";
import { coversLess, missedShare, isAcceptable, isLater, lateShare } from "@/lib/analysis/plan/recommend";
import type { TornadoMeasure } from "@/lib/analysis/what-if/tornado";
import { serviceLabel } from "@/lib/narrative/budget/failings";
import { formatCompact, formatList } from "@/lib/narrative/format";
import { OWN_LINKS_NOTE } from "@/lib/narrative/what-if/notes";
import type { DescribedBar, DescribedTornado } from "@/lib/narrative/what-if/tornado";
import { budgetOrDefault } from "@/lib/scenario/inputs/budget";

const MUTED = { fill: "var(--color-muted)" };
const SIDES = [
  { side: "low", label: "Input lowered", colour: "var(--color-edge)", isArea: true },
  { side: "high", label: "Input raised", colour: "var(--color-ink)", isArea: true },
] as const;

export function TornadoChart({
  tornado,
  measure,
  tools,
}: {
  tornado: DescribedTornado;
  measure: TornadoMeasure;
  tools: ReactNode;
}): ReactNode {
  const { base, bars, withoutEffect, atZero } = tornado;
  const settings = useSettings();
  const [{ currency }, { ground }] = [budgetOrDefault(settings), settings];
  const title = measure === "cost" ? `Present cost (${currency})` : "Stations in the last year";
  const { domain, ticks } = buildScale(
    { title, isFitted: true, isWhole: true },
    [base, ...bars.flatMap(({ low, high }) => [low?.value ?? base, high?.value ?? base])],
    false,
  );
  const failsUsers = ({ low, high }: DescribedBar): boolean =>
    [low, high].some((end) => end && (!isAcceptable(end) || isLater(end, tornado) || coversLess(end, tornado)));
  const caption = [
    bars.some(failsUsers) &&
      `With a *, ${tornado.late ? "more demand waits for masts, " : ""}${ground ? "more users have no signal, " : ""}some demand is failed or downloads are too slow at one end, which the cost does not show.`,
    tornado.movesOwnLinks && OWN_LINKS_NOTE,
    withoutEffect.length > 0 && `No effect: ${formatList(withoutEffect)}.`,
    atZero.length > 0 && `At zero, so not moved: ${formatList(atZero)}.`,
  ];
  return (
    <ChartCard
      title="What moves the result"
      tools={tools}
      height="h-120"
      legend={SIDES}
      caption={caption.filter(Boolean).join(" ")}
      data={() => ({
        header: ["Input", "Lowered to", title, "Share of demand failed", "Raised to", title, "Share of demand failed"],
        rows: bars.map(({ label, low, high }) => [
          label,
          ...[low, high].flatMap((end) =>
            end ? [end.at, end.value, Math.max(missedShare(end), lateShare(end))] : ["not possible", null, null],
          ),
        ]),
      })}
    >
      <BarChart
        responsive
        layout="vertical"
        data={bars}
        barGap={0}
        barCategoryGap="12%"
        maxBarSize={14}
        accessibilityLayer={false}
        style={{ width: "100%", height: "100%" }}
        margin={{ right: 18 }}
      >
        <CartesianGrid horizontal={false} stroke="var(--color-line)" />
        <XAxis
          type="number"
          domain={domain}
          ticks={ticks}
          allowDataOverflow
          tickFormatter={(tick: number) => formatCompact(tick)}
          tick={MUTED}
          tickLine={false}
          height={42}
          stroke="var(--color-edge)"
          label={{ value: title, position: "insideBottom", offset: 2, ...MUTED }}
        />
        <YAxis
          type="category"
          dataKey={(bar: DescribedBar) => bar.label + (failsUsers(bar) ? " *" : "")}
          width={165}
          interval={0}
          tick={{ fill: "var(--color-ink)" }}
          tickLine={false}
          axisLine={false}
        />
        {SIDES.map(({ side, colour }) => (
          <Bar
            key={side}
            isAnimationActive={false}
            fill={colour}
            dataKey={(bar: DescribedBar) => [base, bar[side]?.value ?? base]}
          />
        ))}
        <ReferenceLine x={base} stroke="var(--color-ink)" />
        <Tooltip
          isAnimationActive={false}
          cursor={{ fill: "var(--color-sunken)" }}
          content={({ payload }) => <Readout bar={payload[0]?.payload} />}
        />
      </BarChart>
    </ChartCard>
  );
}

function Readout({ bar }: { bar?: DescribedBar }): ReactNode {
  if (!bar) return null;
  return (
    <div className="card px-2.5 py-2 shadow-md">
      <p className="font-medium">{bar.label}</p>
      {[bar.low, bar.high].map(
        (end, side) =>
          end && (
            <p key={side}>
              At {end.at}: {formatCompact(end.value)}
              {serviceLabel(end) && `, ${serviceLabel(end)}`}
            </p>
          ),
      )}
    </div>
  );
}
