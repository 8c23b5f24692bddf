import { expectWork } from "@/lib/common/meter";
import { backhaulStudies, type BackhaulStudyId } from "./backhaul";
import { codingAndBurstsStudies, type CodingAndBurstsStudyId } from "./coding-and-bursts";
import { compare, type Comparison } from "./comparison";
import { congestionStudies, type CongestionStudyId } from "./congestion";
import { downloadStudies, type DownloadStudyId } from "./downloads";
import { probeStudies, type ProbeStudyId } from "./probes";
import { radioStudies, type RadioStudyId } from "./radio";
import { transportStudies, type TransportStudyId } from "./transport";

export type StudyId =
  | TransportStudyId
  | CodingAndBurstsStudyId
  | DownloadStudyId
  | RadioStudyId
  | CongestionStudyId
  | BackhaulStudyId
  | ProbeStudyId;

/** A few seconds, most of them the queues'. */
const STEPS = 2e7;

/** Every model beside its measurements, worked out afresh by the code that plans. */
export function comparisons(): Comparison<StudyId>[] {
  expectWork(STEPS);
  return [
    ...transportStudies(),
    ...codingAndBurstsStudies(),
    ...downloadStudies(),
    ...radioStudies(),
    ...congestionStudies(),
    ...backhaulStudies(),
    ...probeStudies(),
  ].map(compare<StudyId>);
}
