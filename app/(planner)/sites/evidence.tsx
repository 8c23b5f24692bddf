import { useState, type ReactNode } from "react";
import { setValue, useSettings } from "@/app/_client/editor";
import { Button } from "@/app/_components/ui/button";
import { Card, Fold } from "@/app/_components/ui/card";
import { Notice } from "@/app/_components/ui/states";
import { Table } from "@/app/_components/ui/table";
import { formatCount } from "@/lib/narrative/format";
import { BACKTEST_HEADER } from "@/lib/narrative/sites";
import { describeValue, inputAt } from "@/lib/scenario/inputs/values";
import type { OutputOf } from "@/lib/server/dashboard/calls";

type SiteList = NonNullable<OutputOf<"sites">>;

export function Offers({ offers }: Pick<SiteList, "offers">): ReactNode {
  if (offers.length === 0) return null;
  const actions = offers.map(({ path, value }) => (
    <Button key={path} onClick={() => setValue(path, value)}>
      {inputAt(path).label}: {describeValue(inputAt(path), value)}
    </Button>
  ));
  return (
    <Notice tone="info" actions={actions}>
      Some areas or stations have no counters. Choose a value to give them what was measured here.
    </Notice>
  );
}

function Backtest({ backtest }: { backtest: string[][] }): ReactNode {
  const [problem, setProblem] = useState<string>();
  return (
    <Card
      title="How well it predicts your own counters"
      tools={
        <Button look="quiet" onClick={() => setProblem(setValue("counters", undefined))}>
          Plan without counters
        </Button>
      }
    >
      {problem && <Notice tone="danger">{problem}</Notice>}
      {backtest.length > 0 ? (
        <Table label="Backtest" textColumns={[1]} header={BACKTEST_HEADER} rows={backtest} />
      ) : (
        <p className="text-muted">
          There is no backtest. It is made on import, from two weeks of traffic or a day with utilisation.
        </p>
      )}
    </Card>
  );
}

export function Evidence({ backtest, unmeasured }: SiteList): ReactNode {
  const { ground } = useSettings();
  return (
    <>
      {backtest && <Backtest backtest={backtest} />}
      {unmeasured.count > 0 && (
        <Fold
          isCard
          title={ground ? "Sites with neither counters nor a modelled load" : "Sites without counters"}
          summary={formatCount(unmeasured.count)}
        >
          <p className="wrap-anywhere">
            {unmeasured.names.join(", ")}
            {unmeasured.count > unmeasured.names.length && ", and more. The workbook lists them all."}
          </p>
        </Fold>
      )}
    </>
  );
}
