import writeExcelFile, { type Cell } from "write-excel-file/node";
import { isComparable } from "@/lib/analysis/budget/budget-plan";
import { worstShares } from "@/lib/analysis/budget/failures";
import { hasLeadTimes } from "@/lib/analysis/budget/orders";
import { totalFailed } from "@/lib/analysis/plan/recommend";
import { sharesCells } from "@/lib/models/capacity/rules/rules";
import { maxOf } from "@/lib/models/math/statistics";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { FAILINGS_NOTE } from "@/lib/narrative/budget/failings";
import { describeWait, isLateToTheEnd, ORDERS_NOTE, ordersHeadline } from "@/lib/narrative/budget/orders";
import { dateColumns } from "@/lib/narrative/budget/programme";
import { describePassedOver } from "@/lib/narrative/budget/verdict";
import { SPEEDS_ON_STANDING } from "@/lib/narrative/saving-basis";
import { areaSheet } from "@/lib/report/area-sheet";
import { reportProgramme, reportRollout, type Findings } from "@/lib/report/findings";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { assumptionsSheet } from "./assumptions-sheet";
import { BOOK_OPTIONS, failedCells, formula, heading, PERCENT, plain, WHOLE } from "./cells";
import { escapedText } from "./mend";
import { programmeSheet } from "./programme-sheet";
import { rolloutSheet } from "./rollout-sheet";
import { YEAR_COLUMNS, yearsSheet } from "./years-sheet";

const SUMMARY_COLUMNS = 9;
const FIRST_PROTOCOL_ROW = 6;

export function writeWorkbook(findings: Findings, origin: string): Promise<Uint8Array> {
  const assumptions = assumptionsSheet(findings.scenario);
  const { header, rows } = areaSheet(findings.plan.sizings);
  const areas = [
    header.map((text, column) => heading(text, column === 0 ? "left" : "right")),
    ...rows.map((row) => row.map((cell, column) => plain(cell, areaFormat(header[column])))),
  ];
  const widths = (first: number, others: number, count: number): { width: number }[] =>
    Array.from({ length: count }, (_, column) => ({ width: column === 0 ? first : others }));
  const programme = reportProgramme(findings);
  const rollout = reportRollout(findings);
  const frozen = { stickyRowsCount: 1, stickyColumnsCount: 1, orientation: "landscape" as const };
  return writeExcelFile(
    [
      {
        sheet: "Summary",
        data: summarySheet(findings, origin),
        columns: widths(16, 14, SUMMARY_COLUMNS + 6),
        orientation: "landscape",
      },
      {
        sheet: "Assumptions",
        data: assumptions.rows,
        columns: [{ width: 46 }, { width: 22 }, { width: 14 }],
        orientation: "landscape",
      },
      {
        sheet: "Years",
        data: yearsSheet(findings, assumptions.reference),
        columns: widths(14, 15, 17 + (findings.scenario.upgrades?.length ?? 0)),
        ...frozen,
      },
      { sheet: "Areas", data: areas, columns: widths(30, 13, header.length), ...frozen },
      ...(programme
        ? [
            {
              sheet: "Programme",
              data: programmeSheet(findings, programme, assumptions.reference),
              columns: [...dateColumns(hasLeadTimes(findings.scenario)).map(() => 10), 26, 20, 34, 10, 14].map(
                (width) => ({ width }),
              ),
              stickyRowsCount: 2,
            },
          ]
        : []),
      ...(rollout
        ? [
            {
              sheet: "Roll-out",
              data: rolloutSheet(findings, rollout),
              columns: widths(30, 15, 7),
              orientation: "landscape" as const,
            },
          ]
        : []),
    ],
    BOOK_OPTIONS,
  ).toBuffer();
}

function areaFormat(header: string): string | undefined {
  if (/ (unserved share|utilisation)$/.test(header)) return PERCENT;
  if (/ (masts and upgrades|present cost|orders now) \(/.test(header)) return WHOLE;
  return / (user speed \(Mbps\)|unrounded need)$/.test(header) ? "0.00" : undefined;
}

function summarySheet({ scenario, plan, costs, verdict, warnings }: Findings, origin: string): Cell[][] {
  const { years, currency, capitalLimitPerYear, stationLeadYears } = scenario.budget;
  const [isShared, isLimited] = [sharesCells(scenario.sizing), capitalLimitPerYear !== undefined];
  const mayFail = isLimited || Boolean(stationLeadYears);
  const subject = costs.protocols.find(({ id }) => id === costs.subject)!;
  const wait =
    verdict.recommended && !isLateToTheEnd(scenario.budget, subject) && describeWait(scenario.budget, subject);
  const answer = [
    verdict.headline,
    verdict.faster && SPEEDS_ON_STANDING,
    hasLeadTimes(scenario) && ordersHeadline(scenario.budget, subject.orders),
    wait,
    describePassedOver(costs),
  ];
  const line = (value: string, isBold = false): Cell[] => [
    {
      value: escapedText(value),
      type: String,
      columnSpan: SUMMARY_COLUMNS,
      wrap: true,
      alignVertical: "top",
      height: 14 * Math.ceil(value.length / 100) + 2,
      fontWeight: isBold ? "bold" : undefined,
    },
  ];
  const baselineRow = FIRST_PROTOCOL_ROW + scenario.protocols.indexOf(baselineProtocolId(scenario));
  const protocols = costs.protocols.map((protocol, position): Cell[] => {
    const { id, presentCost, saving, energyKwh, co2Kg, catchUpStations, growthStations } = protocol;
    const worst = worstShares(protocol.years);
    const { stations, utilisation, userThroughputMbps } = plan.totals[position];
    const sum = (column: string): string =>
      `SUM(Years!${column}${2 + position * years}:${column}${1 + (position + 1) * years})`;
    return [
      plain(protocolLabel(id)),
      plain(stations, WHOLE),
      plain(worst.unservedShare, PERCENT),
      formula(sum(YEAR_COLUMNS.discounted), presentCost),
      !isComparable(protocol, costs.protocols[baselineRow - FIRST_PROTOCOL_ROW])
        ? null
        : formula(`D${baselineRow}-D${FIRST_PROTOCOL_ROW + position}`, saving),
      formula(sum(YEAR_COLUMNS.energy), energyKwh),
      formula(sum(YEAR_COLUMNS.co2), co2Kg),
      plain(catchUpStations, WHOLE),
      plain(growthStations, WHOLE),
      ...(isShared ? [plain(utilisation, PERCENT), plain(userThroughputMbps, "0.00")] : []),
      ...(mayFail ? failedCells(worst, maxOf(protocol.years, totalFailed)).slice(1) : []),
      ...(isLimited ? [plain(protocol.wholeNeedCost, WHOLE)] : []),
    ];
  });
  return [
    line(scenario.name, true),
    line(`Capacity plan, from ${origin}`),
    line(`At the prices exported: ${answer.filter(Boolean).join(" ")}`),
    [],
    [
      heading("Protocol", "left"),
      ...[
        "Stations needed now",
        "Unserved at worst",
        `Present cost (${currency})`,
        "Saving",
        "Energy (kWh)",
        "CO₂ (kg)",
        ...(stationLeadYears
          ? ["Masts ordered now", "Masts ordered later"]
          : ["Built to catch up", "Built for growth"]),
        ...(isShared ? ["Utilisation now", "User speed now (Mbps)"] : []),
        ...(mayFail ? ["Over the limit at worst", "Not covered at worst", "Failed in all, at worst"] : []),
        ...(isLimited ? [`Whole need (${currency})`] : []),
      ].map((text) => heading(text)),
    ],
    ...protocols,
    [],
    ...(isShared ? [line("Utilisation and user speed are on just the stations that each protocol needs now.")] : []),
    ...(mayFail ? [line(FAILINGS_NOTE)] : []),
    ...(hasLeadTimes(scenario) ? [line(ORDERS_NOTE)] : []),
    line("Warnings", true),
    ...warnings.map((warning) => line(warning)),
  ];
}
