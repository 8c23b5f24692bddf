"use client";

import { useMutation } from "@tanstack/react-query";
import { Download, Plus } from "lucide-react";
import { parseAsBoolean, parseAsString } from "nuqs";
import { useState, type ReactNode } from "react";
import { currentDraft, edit, useDraft } from "@/app/_client/editor";
import { callServer } from "@/app/_client/server";
import { useExport } from "@/app/_client/use-export";
import { useQueryStates } from "@/app/_client/use-query-state";
import { useView } from "@/app/_client/use-view";
import { MarketShareField } from "@/app/_components/fields/market-share-field";
import { Select } from "@/app/_components/fields/select-field";
import { ImportButton } from "@/app/_components/import/import-button";
import { BesideMap } from "@/app/_components/map/beside-map";
import { useSelection } from "@/app/_components/map/use-selection";
import { Button } from "@/app/_components/ui/button";
import { Card } from "@/app/_components/ui/card";
import { Failed, Loaded, Notices } from "@/app/_components/ui/states";
import { PageLead } from "@/app/_components/ui/workspace";
import { sharesCells } from "@/lib/models/capacity/rules/rules";
import { formatRate, pluralise } from "@/lib/narrative/format";
import { areaCount, userCount } from "@/lib/scenario/draft";
import { AreaDialog, type AreaBeingEdited } from "./area-dialog";
import { AreaGrid } from "./area-grid";

const PARAMS = {
  filter: parseAsString.withDefault(""),
  sort: parseAsString.withDefault(""),
  descending: parseAsBoolean.withDefault(false),
  groupBy: parseAsString.withDefault(""),
  toAdd: parseAsBoolean.withDefault(false),
};

export function AreasPage(): ReactNode {
  const draft = useDraft();
  const { marketShare = 1, userScale = 1 } = draft.settings;
  const [query, setQuery] = useQueryStates(PARAMS);
  const [first, setFirst] = useState(0);
  const [editing, setEditing] = useState<AreaBeingEdited>();
  const [selected, select] = useSelection();
  const selectedArea = selected?.kind === "areas" ? selected.position : undefined;
  const view = useView("areas", { query, first, selected: selectedArea });
  const sharing = useMutation({
    mutationFn: async (share: number) =>
      edit(await callServer("setMarketShare", { draft: currentDraft(), marketShare: share })),
    scope: { id: "areas" },
  });
  const exporting = useExport();
  return (
    <Loaded view={view} height="h-96">
      {(table) => (
        <>
          <PageLead
            title={table.verdict.headline}
            actions={
              <>
                <Button
                  icon={Download}
                  disabled={exporting.isPending}
                  onClick={() => exporting.save("areasCsv", {}, "areas", "csv")}
                >
                  Export CSV
                </Button>
                {(table.hasCoordinates || draft.sites) && (
                  <>
                    <Button
                      icon={Download}
                      disabled={exporting.isPending}
                      onClick={() => exporting.save("areasGeojson", {}, "areas", "geojson")}
                    >
                      GeoJSON
                    </Button>
                    <Button
                      icon={Download}
                      disabled={exporting.isPending}
                      onClick={() => exporting.save("areasKml", {}, "areas", "kml")}
                    >
                      KML
                    </Button>
                  </>
                )}
                {!draft.boundaries && areaCount(draft) > 1 && (
                  <ImportButton kind="boundaries">Import boundaries</ImportButton>
                )}
                <ImportButton kind="sites">Import sites</ImportButton>
                {draft.sites && <ImportButton kind="people">Import people or terrain</ImportButton>}
                <ImportButton kind="areas" look="primary">
                  Import areas
                </ImportButton>
              </>
            }
          >
            {pluralise(userCount(draft), "user")} in {pluralise(areaCount(draft), "area")}
            {draft.sites && `, with ${pluralise(draft.sites.count, "listed site")}`}
            {userScale !== 1 && `, planned at ${formatRate(userScale)} of that`}.{" "}
            {draft.settings.counters
              ? "Measured sites are planned for the users whom their traffic stands for, and the total counts those."
              : areaCount(draft) === 1
                ? "Import your own from a spreadsheet."
                : "Each area is rounded up to whole stations."}
          </PageLead>
          {table.hasPopulation && (
            <div className="max-w-xs">
              <MarketShareField value={marketShare} onChange={(share) => sharing.mutate(share)} />
            </div>
          )}
          <Failed error={sharing.error ?? exporting.error} />
          <BesideMap focus="areas" selected={selected} onSelect={select}>
            <Card
              title="Stations now"
              tools={
                <>
                  <input
                    type="search"
                    aria-label="Filter areas"
                    placeholder="Filter"
                    maxLength={200}
                    value={query.filter}
                    onChange={({ target }) => setQuery({ filter: target.value })}
                    className="control w-40"
                  />
                  {table.ownColumns.length > 0 && (
                    <Select
                      label="Group by"
                      value={query.groupBy}
                      options={[
                        ["", "Not grouped"],
                        ...table.ownColumns.map((header) => [header, `By ${header}`] as const),
                      ]}
                      onChange={(groupBy) => setQuery({ groupBy })}
                    />
                  )}
                  <Select
                    label="Stations to show"
                    value={String(query.toAdd)}
                    options={[
                      ["false", "Stations needed"],
                      ["true", "Stations to add"],
                    ]}
                    onChange={(toAdd) => setQuery({ toAdd: toAdd === "true" })}
                  />
                  <Button icon={Plus} onClick={() => setEditing({ area: { name: "New area", users: 1000 } })}>
                    Add area
                  </Button>
                </>
              }
            >
              <AreaGrid
                table={table}
                onScrollTo={setFirst}
                onSort={(sort) =>
                  setQuery({ sort, descending: sort === query.sort ? !query.descending : sort !== "name" })
                }
                onOpen={setEditing}
                selected={selectedArea}
                onSelect={(position) => select({ kind: "areas", position })}
              />
              {sharesCells(draft.settings.sizing) && (
                <p className="text-xs text-muted max-sm:hidden">
                  Under each count: the utilisation of the stations needed, and the speed that a user gets.
                  {table.hasRadio && " Distances, sectors and limits are those of today's protocol."}
                </p>
              )}
            </Card>
          </BesideMap>
          <Notices tone="warning" texts={table.warnings} />
          {editing && <AreaDialog {...editing} onClose={() => setEditing(undefined)} />}
        </>
      )}
    </Loaded>
  );
}
