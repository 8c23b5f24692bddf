"use client";

import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { useDraft } from "@/app/_client/editor";
import { useExport } from "@/app/_client/use-export";
import { InputField } from "@/app/_components/fields/input-field";
import { Button } from "@/app/_components/ui/button";
import { Card } from "@/app/_components/ui/card";
import { Menu, MenuItem } from "@/app/_components/ui/menu";
import { Failed, JobState, Loading, Notices } from "@/app/_components/ui/states";
import { Headline, PageLead, TwoColumns } from "@/app/_components/ui/workspace";
import type { CoverageFormat } from "@/lib/analysis/coverage/query";
import { COVERAGE_ERROR, COVERAGE_PURPOSE } from "@/lib/narrative/coverage";
import { CoverageMap } from "./coverage-map";
import { GroundCard, OffGround } from "./ground-controls";
import { PlaceCard, usePlace } from "./place-card";
import { SectorTable } from "./sector-table";
import { useChoices, useCoverage, type Choices, type Figures } from "./use-coverage";

const FORMAT_NAMES: Record<CoverageFormat, string> = { png: "Picture", tif: "GeoTIFF", kmz: "KMZ, for Google Earth" };

export function CoveragePage(): ReactNode {
  const { settings, sites } = useDraft();
  return settings.ground && sites ? <OnGround /> : <OffGround />;
}

function OnGround(): ReactNode {
  const choices = useChoices();
  const { view, figures, survey } = useCoverage(choices);
  if (view.data?.lacksSites) return <OffGround lacksPositions />;
  return (
    <>
      {!figures && (
        <Headline title="Who has a signal?">The map is being worked out from the sites and the ground.</Headline>
      )}
      <Failed error={view.error} onRetry={view.retry} />
      {survey?.error ? (
        <Failed error={survey.error} onRetry={survey.start} />
      ) : (
        survey && <JobState controls={survey} isFloating={figures !== undefined} />
      )}
      {figures ? (
        <Results figures={figures} choices={choices} isDrawn={!view.isStale && !survey} />
      ) : (
        !view.error && (survey?.isRunning ?? true) && <Loading height="h-96" />
      )}
    </>
  );
}

function Results({ figures, choices, isDrawn }: { figures: Figures; choices: Choices; isDrawn: boolean }): ReactNode {
  const exporting = useExport();
  const place = usePlace(choices.at, choices.moment);
  const actions = (
    <Menu
      trigger={
        <Button icon={Download} disabled={exporting.isPending}>
          Export
        </Button>
      }
    >
      {(Object.keys(FORMAT_NAMES) as CoverageFormat[]).map((format) => (
        <MenuItem
          key={format}
          onSelect={() => exporting.save("coverageFile", { ...choices.map, format }, figures.title, format)}
        >
          {FORMAT_NAMES[format]}
        </MenuItem>
      ))}
      <MenuItem onSelect={() => exporting.save("coverageCsv", choices.moment, "sectors", "csv")}>
        Sectors as a table
      </MenuItem>
    </Menu>
  );
  return (
    <>
      <PageLead title={figures.headline} actions={actions}>
        {COVERAGE_PURPOSE}
      </PageLead>
      <Failed error={exporting.error} />
      <Notices tone="info" texts={figures.gaps} />
      <div className="grid grid-cols-[minmax(0,1fr)] items-start gap-4 lg:grid-cols-[minmax(0,1fr)_22rem] lg:grid-rows-[auto_1fr]">
        <CoverageMap figures={figures} choices={choices} place={place.data} isDrawn={isDrawn} />
        <div className="space-y-4 lg:row-span-2">
          <PlaceCard choices={choices} view={place} />
          <Card title="Try it">
            <DemandField />
            <InputField path="link.lossRate" hasSlider />
            <InputField path="radio.extraLossDb" hasSlider />
          </Card>
        </div>
        <SectorTable figures={figures} choices={choices} />
      </div>
      <TwoColumns>
        <Card title="How far to trust it">
          <p>{COVERAGE_ERROR.join(" ")}</p>
        </Card>
        <GroundCard />
      </TwoColumns>
    </>
  );
}

function DemandField(): ReactNode {
  const isMonthly = useDraft().settings.traffic.gbPerUserPerMonth !== undefined;
  return <InputField path={isMonthly ? "traffic.gbPerUserPerMonth" : "traffic.requestsPerUserPerSecond"} hasSlider />;
}
