"use client";

import type { ReactNode } from "react";
import { useCall } from "@/app/_client/use-view";
import { PlotCard } from "@/app/_components/charts/plot";
import { THEORY_STYLE, type Series } from "@/app/_components/charts/series";
import { Card } from "@/app/_components/ui/card";
import { Loaded } from "@/app/_components/ui/states";
import { Table } from "@/app/_components/ui/table";
import { Headline, TwoColumns } from "@/app/_components/ui/workspace";
import type { StudyId } from "@/lib/analysis/accuracy/accuracy";
import type { Comparison } from "@/lib/analysis/accuracy/comparison";
import { maxOf } from "@/lib/models/math/statistics";
import { caseName, formatError, signedError } from "@/lib/narrative/accuracy/cases";
import { NEVER_MEASURED, STUDY_TEXTS, TUNNEL_FINDING } from "@/lib/narrative/accuracy/studies";
import { formatNumber, formatShare } from "@/lib/narrative/format";
import { styleAt } from "@/lib/narrative/protocol-style";

const MOST_LISTED = 14;

export function AccuracyPage(): ReactNode {
  return (
    <div className="mx-auto max-w-6xl space-y-4">
      <Loaded view={useCall("accuracy", {})} height="h-96">
        {(comparisons) => (
          <>
            <Headline
              title={`Goodput is typically right to within ${formatShare(
                maxOf(
                  comparisons.filter(({ id }) => /goodput/i.test(STUDY_TEXTS[id].yTitle)),
                  ({ medianError }) => medianError,
                ),
              )}, but single cases are much further off.`}
            >
              Each model is run on the measured cases as this page loads, by the same code that makes your plan.{" "}
              {TUNNEL_FINDING}
            </Headline>
            <div className="card px-4 py-2">
              <Table
                label="Error of each model"
                textColumns={[5]}
                className="[&_table]:min-w-2xl"
                header={["Model", "Cases", "Median error", "Mean error", "Worst", "Where"]}
                rows={comparisons.map(({ id, cases, medianError, meanError, worst }) => [
                  STUDY_TEXTS[id].title,
                  cases.length,
                  formatError(medianError, worst),
                  formatError(meanError, worst),
                  signedError(worst),
                  caseName(worst.parameters),
                ])}
              />
            </div>
            <Card title="What was never measured">
              <ul className="list-disc space-y-1 pl-5">
                {NEVER_MEASURED.map((text) => (
                  <li key={text}>{text}</li>
                ))}
              </ul>
            </Card>
            <TwoColumns>
              {comparisons.map((comparison) =>
                comparison.curves.length > 0 ? (
                  <Drawn key={comparison.id} {...comparison} />
                ) : comparison.cases.length > MOST_LISTED ? (
                  <Scattered key={comparison.id} {...comparison} />
                ) : (
                  <Listed key={comparison.id} {...comparison} />
                ),
              )}
            </TwoColumns>
          </>
        )}
      </Loaded>
    </div>
  );
}

function Drawn({ id, cases, curves }: Comparison<StudyId>): ReactNode {
  const { title, source, xTitle = "", yTitle, isLogarithmic, isFitted } = STUDY_TEXTS[id];
  const series = curves.flatMap(({ group: parameters, points }, position): Series[] => {
    const group = caseName(parameters);
    const measured = cases.filter((each) => caseName(each.group) === group && (each.x > 0 || !isLogarithmic));
    return [
      { label: group, ...styleAt(position), points },
      {
        label: `${group}, measured`,
        ...styleAt(position),
        shape: "dots",
        isUnlisted: true,
        points: measured.map(({ x, measured: y }) => ({ x, y })),
      },
    ];
  });
  return (
    <PlotCard
      title={title}
      caption={`Lines are the model and dots the measurements. ${source}`}
      plot={{ x: { title: xTitle, isLogarithmic }, y: { title: yTitle, isLogarithmic, isFitted }, series }}
    />
  );
}

function Scattered({ id, cases }: Comparison<StudyId>): ReactNode {
  const { title, source, yTitle, isLogarithmic } = STUDY_TEXTS[id];
  const points = cases.map(({ measured, modelled }) => ({ x: measured, y: modelled })).sort((a, b) => a.x - b.x);
  const ends = [isLogarithmic ? points[0].x : 0, points.at(-1)!.x].map((x) => ({ x, y: x }));
  const series: Series[] = [
    { label: "Exact", ...THEORY_STYLE, points: ends, isUnlisted: true },
    { label: "Model", ...styleAt(0), shape: "dots", points, isUnlisted: true },
  ];
  return (
    <PlotCard
      title={title}
      caption={`Each dot is a case. Above the line, the model reads high. ${source}`}
      plot={{ x: { title: `${yTitle}, measured`, isLogarithmic }, y: { title: "Modelled", isLogarithmic }, series }}
    />
  );
}

function Listed({ id, cases }: Comparison<StudyId>): ReactNode {
  const { title, source, yTitle } = STUDY_TEXTS[id];
  return (
    <Card title={title}>
      <Table
        label={title}
        header={[yTitle, "Measured", "Model", "Error"]}
        rows={cases.map((each) => [
          caseName(each.parameters),
          formatNumber(each.measured),
          formatNumber(each.modelled),
          signedError(each),
        ])}
      />
      <p className="text-xs text-muted">{source}</p>
    </Card>
  );
}
