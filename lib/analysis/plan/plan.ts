import { sizingWork } from "@/lib/analysis/groups/work";
import { findRadioDoubts, type RadioDoubts } from "@/lib/analysis/radio/area-radio";
import { expectWork } from "@/lib/common/meter";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import type { Scenario } from "@/lib/scenario/scenario";
import { findCodingDoubts, type CodingDoubts } from "./coding-doubts";
import { measureCodingLead, type CodingLead } from "./coding-lead";
import { findDisagreement, type Disagreement } from "./existing-network";
import { findFasterChoice, type FasterChoice } from "./faster-choice";
import { findMeasuredDownloads, type MeasuredDownloads } from "./file-times";
import { findGroundDoubts, type GroundDoubts } from "./ground-doubts";
import { findFullLteLayer, type FullLteLayer } from "./lte-layer";
import { isAcceptable, recommend } from "./recommend";
import { findRounding, type Rounding } from "./rounding";
import { findSavingBasis, type SavingBasis } from "./saving-basis";
import { countStations, sizeAreas, type Sizing } from "./sizing";
import { sumAreas, type Totals } from "./totals";

/** Today's need, for every protocol of a scenario. */
export interface Plan {
  scenario: Scenario;
  sizings: Sizing[];
  totals: Totals[];
  /** The protocol with the fewest stations. Null when none serves all demand within the longest download time. */
  recommended: ProtocolId | null;
  /** Set if the recommended protocol needs fewer stations than today's, which also does the job. */
  savingBasis?: SavingBasis;
  /** Set if staying is recommended, although another protocol makes users faster. */
  faster?: FasterChoice;
  disagreement?: Disagreement;
  /** Of today's protocol. */
  rounding?: Rounding;
  /** On today's protocol. */
  fullLteLayer?: FullLteLayer;
  codingLead?: CodingLead;
  codingDoubts?: CodingDoubts;
  radioDoubts?: RadioDoubts;
  groundDoubts?: GroundDoubts;
  measuredDownloads?: MeasuredDownloads[];
}

export function planStations(scenario: Scenario): Plan {
  // Adding up the areas costs about twice what sizing them does.
  expectWork(3 * scenario.protocols.length * sizingWork(scenario));
  const sizings = scenario.protocols.map((id) => sizeAreas(scenario, id));
  const totals = sizings.map(sumAreas);
  const position = scenario.protocols.indexOf(baselineProtocolId(scenario));
  const baseline = totals[position];
  const best = recommend(scenario, totals, ({ stations }) => stations);
  const byStations = { amount: countStations, work: sizingWork(scenario) };
  return {
    scenario,
    sizings,
    totals,
    recommended: best?.id ?? null,
    savingBasis:
      best && best !== baseline && isAcceptable(baseline)
        ? findSavingBasis(
            scenario,
            [baseline, best].map(({ id, stations: amount }) => ({ id, amount })),
            byStations,
          )
        : undefined,
    faster:
      best === baseline
        ? findFasterChoice(
            scenario,
            totals,
            ({ stations }) => stations,
            (each) => sizings[totals.indexOf(each)],
          )
        : undefined,
    disagreement: findDisagreement(sizings[position]),
    rounding: findRounding(sizings[position]),
    fullLteLayer: findFullLteLayer(sizings[position]),
    codingLead: measureCodingLead<Totals>(scenario, totals, {
      amountOf: ({ stations }) => stations,
      amountIn: countStations,
      evaluate: (variant, id) => sumAreas(sizeAreas(variant, id)),
    }),
    radioDoubts: findRadioDoubts(sizings),
    groundDoubts: findGroundDoubts(sizings[position]),
    codingDoubts: findCodingDoubts(scenario),
    measuredDownloads: findMeasuredDownloads(scenario, best?.id),
  };
}
