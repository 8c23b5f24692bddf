import { planStations } from "@/lib/analysis/plan/plan";
import { expectWork } from "@/lib/common/meter";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { programmeLine } from "@/lib/narrative/budget/programme";
import type { Scenario } from "@/lib/scenario/scenario";
import { areaSheet } from "./area-sheet";
import { toCsv } from "./csv";
import type { Report, ReportFormat } from "./description";
import {
  gatherFindings,
  hasProgramme,
  reportProgramme,
  reportSubject,
  type Findings,
  type ReportOptions,
} from "./findings";
import { planGeojson } from "./geojson";
import { planKml } from "./kml";
import { buildReport } from "./report";

/** For a workbook, of each area. */
const WRITING_WORK: Record<ReportFormat, number> = { pdf: 3e6, pptx: 3e6, xlsx: 3000, csv: 0, geojson: 0, kml: 0 };

/** A report as a file. Each writer is loaded on demand, since their libraries are large. */
export async function reportFile(
  scenario: Scenario,
  origin: string,
  format: ReportFormat,
  options: ReportOptions = {},
): Promise<Uint8Array> {
  expectWork(WRITING_WORK[format] * (format === "xlsx" ? 100 + scenario.areas.length : 1));
  const shown = (): Report => {
    const report = printable(buildReport(scenario, origin, options));
    return { ...report, slides: report.slides.filter(({ isHidden }) => !isHidden) };
  };
  const geojson = (): string => planGeojson(planStations(scenario).sizings, origin, options.includesSites);
  switch (format) {
    case "pdf":
      return (await import("./pdf/brief")).writeBrief(shown());
    case "pptx":
      return (await import("./deck/deck")).writeDeck(shown());
    case "xlsx":
      return (await import("./workbook/workbook")).writeWorkbook(gatherFindings(scenario, options), origin);
    case "geojson":
      return Buffer.from(geojson());
    case "kml":
      return Buffer.from(planKml(geojson()));
    case "csv": {
      const { header, rows } = areaSheet(planStations(scenario).sizings, origin);
      const programme = hasProgramme(scenario) ? programmeColumn(gatherFindings(scenario, options)) : undefined;
      return Buffer.from(
        toCsv(
          [...header, ...(programme ? [programme.header] : [])],
          rows.map((row, area) => [...row, ...(programme ? [programme.cells[area]] : [])]),
        ),
      );
    }
  }
}

/** Control characters and lone surrogates in a planner's notes would make a deck's XML unreadable. */
function printable(report: Report): Report {
  const clean = (_: string, value: unknown): unknown =>
    typeof value === "string" ? value.replace(/[^\n\P{Cc}]|[\p{Cs}\ufffe\uffff]/gu, " ") : value;
  return JSON.parse(JSON.stringify(report, clean)) as Report;
}

/** Each area's part of the programme, in one cell. */
function programmeColumn(findings: Findings): { header: string; cells: string[] } {
  const { scenario } = findings;
  const lines = scenario.areas.map((): string[] => []);
  for (const action of reportProgramme(findings)!) {
    const { year, orderYear, site, what, count, price } = programmeLine(action, scenario, scenario.budget);
    lines[action.area].push(
      `${year}: ${count} × ${what}${site && ` at ${site}`}, ${price} ${scenario.budget.currency}${orderYear < year ? `, ordered in ${orderYear}` : ""}`,
    );
  }
  return {
    header: `Programme on ${protocolLabel(reportSubject(findings))}`,
    cells: lines.map((each) => each.join("; ")),
  };
}
