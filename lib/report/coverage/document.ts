import { coverageAtPlace, type PlaceCoverage } from "@/lib/analysis/coverage/at-place";
import { momentOf, summaryOf, type Moment } from "@/lib/analysis/coverage/moment";
import type { MomentQuery } from "@/lib/analysis/coverage/query";
import type { SectorState } from "@/lib/analysis/ground/loads";
import type { Place } from "@/lib/models/ground/places";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import {
  COVERAGE_ERROR,
  COVERAGE_PURPOSE,
  coverageGaps,
  coverageHeadline,
  describeCoverageAt,
  describeGroundTo,
} from "@/lib/narrative/coverage";
import { budgetOrDefault, yearLabel } from "@/lib/scenario/inputs/budget";
import type { Scenario } from "@/lib/scenario/scenario";

export interface CoverageSector extends Omit<SectorState, "site" | "place" | "upgrades"> {
  /** The site's name. */
  site: string;
}

interface About {
  headline: string;
  protocol: ProtocolId;
  /** Of the programme, from 0. Null for the network as it stands today. */
  year: number | null;
  warnings: string[];
}

export interface CoverageDocument extends About {
  /** The share of the users on the ground who have a signal. */
  coverage: number;
  /** In the order of the sites. */
  sectors: CoverageSector[];
}

export interface PlaceDocument extends About, PlaceCoverage {}

/** Undefined for today. */
export function whenOf({ scenario, year }: Moment): string | undefined {
  return year === undefined ? undefined : yearLabel(budgetOrDefault(scenario), year);
}

export function listedSectors({ scenario, sectors }: Moment): CoverageSector[] {
  return sectors.map(({ site, azimuthDegrees, users, capacityMbps, utilisation, isOverLimit, isMeasured }) => ({
    ...{ site: scenario.sites![site].name, azimuthDegrees, users },
    ...{ capacityMbps, utilisation, isOverLimit, isMeasured },
  }));
}

function about(moment: Moment, headline: string): About {
  const warnings = [...coverageGaps(summaryOf(moment)), [COVERAGE_PURPOSE, ...COVERAGE_ERROR].join(" ")];
  return { headline, protocol: moment.protocol, year: moment.year ?? null, warnings };
}

export function coverageDocument(scenario: Scenario, query?: MomentQuery): CoverageDocument {
  const moment = momentOf(scenario, query);
  const summary = summaryOf(moment);
  return {
    ...about(moment, coverageHeadline(summary, whenOf(moment))),
    coverage: summary.coverage ?? 0,
    sectors: listedSectors(moment),
  };
}

export function placeDocument(scenario: Scenario, place: Place, query?: MomentQuery): PlaceDocument {
  const moment = momentOf(scenario, query);
  const found = coverageAtPlace(moment, place);
  const sentences = [describeCoverageAt(found), ...describeGroundTo(found, !moment.scenario.ground.terrain)];
  return { ...about(moment, sentences.join(" ")), ...found };
}
