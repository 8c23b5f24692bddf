"use client";

import { Download } from "lucide-react";
import { parseAsInteger } from "nuqs";
import type { ReactNode } from "react";
import { useDraft } from "@/app/_client/editor";
import { useExport } from "@/app/_client/use-export";
import { useQueryState } from "@/app/_client/use-query-state";
import { useView } from "@/app/_client/use-view";
import { ImportButton } from "@/app/_components/import/import-button";
import { Button } from "@/app/_components/ui/button";
import { Empty, Failed, Loaded, Notice } from "@/app/_components/ui/states";
import { PageLead } from "@/app/_components/ui/workspace";
import { shorten } from "@/lib/common/text";
import { formatMbps, pluralise } from "@/lib/narrative/format";
import { describeLimit } from "@/lib/narrative/plan/limits";
import { capacitySource } from "@/lib/narrative/sites";
import type { OutputOf } from "@/lib/server/dashboard/calls";
import { Evidence, Offers } from "./evidence";
import { SiteDialog } from "./site-dialog";
import { SiteList } from "./site-list";
import { useSiteListing, type SiteListing } from "./use-site-list";

export function SitesPage(): ReactNode {
  const listing = useSiteListing();
  const hasList = useDraft().sites !== undefined;
  return (
    <Loaded view={useView("sites", listing.query)} height="h-96">
      {(list) =>
        list ? (
          <PlannedSites list={list} listing={listing} />
        ) : hasList ? (
          <ListedSites listing={listing} />
        ) : (
          <NoSites />
        )
      }
    </Loaded>
  );
}

const ABOUT_COUNTERS =
  "Import the cells' counters, as Ericsson, Nokia, ZTE or Huawei export them. They then take the place of assumed demand and capacity in the plan.";

function ImportButtons(): ReactNode {
  return (
    <>
      <ImportButton kind="sites">Import sites</ImportButton>
      <ImportButton kind="counters" look="primary">
        Import counters
      </ImportButton>
    </>
  );
}

function NoSites(): ReactNode {
  return (
    <Empty isPageTitle title="Which sites will fill, and when?">
      {ABOUT_COUNTERS} A site list puts them on the map, and in their areas.
      <div className="flex flex-wrap justify-center gap-2">
        <ImportButtons />
      </div>
    </Empty>
  );
}

function ListedSites({ listing }: { listing: SiteListing }): ReactNode {
  const count = useDraft().sites?.count ?? 0;
  return (
    <>
      <PageLead
        title={`${pluralise(count, "site")} ${count === 1 ? "is" : "are"} listed, and none has counters yet.`}
        actions={<ImportButtons />}
      >
        {ABOUT_COUNTERS} They join the listed sites by name.
      </PageLead>
      <Loaded view={useView("listedSites", listing.query)} height="h-96">
        {(list) => (
          <SiteList
            {...{ listing, list, title: "Listed sites", focus: "areas", textColumns: [1] }}
            header={["Site", "Area", "Sectors", "Cells"]}
            cellsOf={({ name, area = "None", sectors, cells }) => [
              <button key="choose" type="button">
                {shorten(name, 40)}
              </button>,
              shorten(area, 30),
              sectors || "–",
              cells || "–",
            ]}
          />
        )}
      </Loaded>
    </>
  );
}

function PlannedSites({ list, listing }: { list: NonNullable<OutputOf<"sites">>; listing: SiteListing }): ReactNode {
  const [opened, open] = useQueryState("site", parseAsInteger);
  const exporting = useExport();
  const actions = (
    <>
      <Button
        icon={Download}
        disabled={exporting.isPending}
        onClick={() => exporting.save("sitesWorkbook", {}, "sites", "xlsx")}
      >
        Export workbook
      </Button>
      <ImportButtons />
    </>
  );
  return (
    <>
      <PageLead title={list.headline} actions={actions}>
        {list.basis}
      </PageLead>
      <Failed error={exporting.error} />
      {list.doubt && <Notice tone="warning">{list.doubt}</Notice>}
      <Offers offers={list.offers} />
      <SiteList
        {...{ listing, list, title: "Sites, soonest first", focus: "sites", textColumns: [1, 4, 6] }}
        header={["Site", "Fills", "Utilisation", "User speed", "Fullest sector", "Capacity", "Area"]}
        cellsOf={(row) => [
          <button key="open" type="button" className="link" onClick={() => open(row.position)}>
            {shorten(row.name, 40)}
          </button>,
          <>
            <span className={row.months === 0 ? "font-medium text-danger" : ""}>{row.fills}</span>
            {row.range !== row.fills && <p className="text-xs text-muted">{row.range}</p>}
            {row.months !== null && (row.limit !== "utilisation" || row.isLteFull) && (
              <p className="text-xs text-muted">By {describeLimit(row.limit, row.isLteFull)}</p>
            )}
            {row.unbalanced && <p className="text-xs text-muted">Balance its cells</p>}
          </>,
          <>
            {Math.round(100 * row.utilisation)} %{row.modelled && <p className="text-xs text-muted">modelled</p>}
          </>,
          row.userMbps ? formatMbps(row.userMbps) : "–",
          row.sector,
          <>
            {row.capacityMbps > 0 ? formatMbps(row.capacityMbps) : "–"}{" "}
            <span className="text-xs text-muted">{capacitySource(row)}</span>
          </>,
          shorten(row.area ?? "None", 30),
        ]}
      >
        {list.lteLayer && <p>{list.lteLayer}</p>}
        {list.unbalanced > 0 && (
          <p>
            At {pluralise(list.unbalanced, "site")}, a sector has a full cell beside an idle one. Balancing them costs
            nothing.
          </p>
        )}
      </SiteList>
      <Evidence {...list} />
      {opened !== null && <SiteDialog position={opened} onClose={() => open(null)} />}
    </>
  );
}
