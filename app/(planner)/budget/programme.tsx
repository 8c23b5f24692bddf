import { Download } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useSettings } from "@/app/_client/editor";
import { useExport } from "@/app/_client/use-export";
import { useRestingView } from "@/app/_client/use-view";
import { Button } from "@/app/_components/ui/button";
import { Card } from "@/app/_components/ui/card";
import { Failed, Loaded } from "@/app/_components/ui/states";
import { Table } from "@/app/_components/ui/table";
import { hasLeadTimes, type Orders } from "@/lib/analysis/budget/orders";
import { NOTHING_BOUGHT, ORDERS_NOTE, ordersHeadline } from "@/lib/narrative/budget/orders";
import { dateColumns } from "@/lib/narrative/budget/programme";
import { formatCount, formatMoney } from "@/lib/narrative/format";
import type { ProtocolSectionProps } from "./outgrowing";
import { PagedTable } from "./paged-table";

/** The comparison for the budget meeting. */
export function UpgradeOptions(): ReactNode {
  return (
    <Card title="Upgrade or build">
      <Loaded view={useRestingView("options", {})} height="h-44">
        {(options) =>
          options && (
            <>
              <p>
                <strong className="font-semibold">{options.headline}</strong> {options.detail}
              </p>
              <Table label="Options side by side" header={options.header} rows={options.rows} />
            </>
          )
        }
      </Loaded>
    </Card>
  );
}

interface ProgrammeProps extends ProtocolSectionProps {
  /** By year. */
  orders: Orders[];
}

export function ProgrammeSection({ budget, protocol, orders, chooser }: ProgrammeProps): ReactNode {
  const isOrderedAhead = hasLeadTimes(useSettings());
  const dates = dateColumns(isOrderedAhead);
  const [page, setPage] = useState(0);
  const exporting = useExport();
  const tools = (
    <>
      {chooser}
      <Button
        icon={Download}
        disabled={exporting.isPending}
        onClick={() => exporting.save("programmeCsv", { protocol }, "programme", "csv")}
      >
        Export CSV
      </Button>
    </>
  );
  return (
    <Card title="The programme" tools={tools}>
      <Failed error={exporting.error} />
      <Loaded view={useRestingView("programme", { protocol, page })}>
        {(actions) =>
          actions.rows.length === 0 ? (
            <p className="text-muted">{NOTHING_BOUGHT}</p>
          ) : (
            <>
              {isOrderedAhead && <p className="font-semibold">{ordersHeadline(budget, orders)}</p>}
              <PagedTable
                label="Programme"
                header={[...dates.map(({ title }) => title), "Where", "What", "Count", "Price"]}
                textColumns={[1, 2, 3].slice(0, dates.length + 1)}
                page={actions}
                cellsOf={({ area, site, what, count, price, ...years }) => [
                  ...dates.map(({ key }) => years[key]),
                  site ? `${site}, ${area}` : area,
                  what,
                  formatCount(count),
                  formatMoney(price, budget.currency),
                ]}
                onPage={setPage}
              />
              {isOrderedAhead && <p className="text-xs text-muted">{ORDERS_NOTE}</p>}
            </>
          )
        }
      </Loaded>
    </Card>
  );
}
