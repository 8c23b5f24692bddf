import type { ReactNode } from "react";
import { Card } from "@/app/_components/ui/card";
import { Pager } from "@/app/_components/ui/pager";
import { Table } from "@/app/_components/ui/table";
import { formatAzimuth } from "@/lib/narrative/coverage";
import { formatCount, formatMbps, formatShare, shorten } from "@/lib/narrative/format";
import { placeText } from "./place-card";
import type { Choices, Figures } from "./use-coverage";

export function SectorTable({ figures, choices: { at, choose } }: { figures: Figures; choices: Choices }): ReactNode {
  const { rows, page, pages, hasCounters } = figures;
  const places = rows.map(({ inFront }) => placeText([inFront.longitude, inFront.latitude]));
  return (
    <Card title="Sectors, busiest first">
      <Table
        label="Sectors"
        header={["Site", "Sector", "Utilisation", "Limit", "Users", "Capacity", ...(hasCounters ? ["Basis"] : [])]}
        textColumns={[3, 6]}
        className="max-h-96"
        selected={places.indexOf(at ?? "")}
        onSelect={(row) => choose({ at: places[row] })}
        rows={rows.map(({ site, azimuthDegrees, users, capacityMbps, utilisation, isOverLimit, isMeasured }) => [
          <button key="choose" type="button">
            {shorten(site, 40)}
          </button>,
          formatAzimuth(azimuthDegrees),
          formatShare(utilisation),
          <span key="limit" className={isOverLimit ? "font-medium text-danger" : "text-muted"}>
            {isOverLimit ? "Over" : "Within"}
          </span>,
          formatCount(Math.round(users)),
          capacityMbps > 0 ? formatMbps(capacityMbps) : "–",
          ...(hasCounters ? [isMeasured ? "Measured" : "Modelled"] : []),
        ])}
      />
      <Pager label="sectors" page={page} pages={pages} onPage={(next) => choose({ page: next || null })} />
    </Card>
  );
}
