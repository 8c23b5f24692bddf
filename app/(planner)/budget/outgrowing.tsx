import { useState, type ReactNode } from "react";
import { useSettings } from "@/app/_client/editor";
import { useRestingView } from "@/app/_client/use-view";
import { Card } from "@/app/_components/ui/card";
import { Loaded } from "@/app/_components/ui/states";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import { formatCount, someOf } from "@/lib/narrative/format";
import { yearLabel, type Budget } from "@/lib/scenario/inputs/budget";
import { offersUpgrades } from "@/lib/scenario/inputs/upgrades";
import { PagedTable } from "./paged-table";

export interface ProtocolSectionProps {
  budget: Budget;
  protocol: ProtocolId;
  chooser: ReactNode;
}

export function Outgrowing({ budget, protocol, chooser }: ProtocolSectionProps): ReactNode {
  const [page, setPage] = useState(0);
  const hasUpgrades = offersUpgrades(useSettings());
  const lastYear = yearLabel(budget, budget.years - 1);
  return (
    <Card title="When areas outgrow their stations" tools={chooser}>
      <Loaded view={useRestingView("outgrowing", { protocol, page })} height="h-24">
        {(result) => (
          <>
            <p>
              By {lastYear}, the existing stations fall short in {someOf(result.outgrown, result.areas, "area")}.
              {hasUpgrades && " The last column counts stations, and not their upgrades."}
            </p>
            <PagedTable
              label="Areas that outgrow their stations"
              header={["Area", "Outgrown in", "Existing", `Has by ${lastYear}`]}
              page={result}
              cellsOf={({ name, year, existing, final }) => [
                name,
                yearLabel(budget, year),
                formatCount(existing),
                formatCount(final),
              ]}
              onPage={setPage}
            />
          </>
        )}
      </Loaded>
    </Card>
  );
}
