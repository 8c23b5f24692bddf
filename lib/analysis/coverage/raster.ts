import { bandOf, type Layout } from "@/lib/analysis/ground/layout";
import type { Scene } from "@/lib/analysis/ground/scene";
import { refuseField } from "@/lib/common/input-error";
import { countWork } from "@/lib/common/meter";
import type { Grid } from "@/lib/models/ground/grid";
import { isLte, usefulMhz } from "@/lib/models/radio/carrier";
import { Receiver } from "@/lib/models/radio/rates";
import { goodput } from "@/lib/models/transport/goodput";
import { PROTOCOLS, type ProtocolId } from "@/lib/models/transport/protocols";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import type { Scenario } from "@/lib/scenario/scenario";
import { checkedFor, momentOf, type Moment } from "./moment";
import type { CoverageLayer, MapQuery } from "./query";
import { rivalsOf } from "./rival";
import { DRAWS, samplesOf, samplingOf, type Samples } from "./samples";
import { linkOf, pathWithin, rateLeftMbps } from "./service";

/**
 * One figure for each cell: a chance, a sector's position in the list, its utilisation, a goodput in Mbps, or a ratio of
 * two goodputs. All but the chance are NaN where most users have no signal.
 */
export interface CoverageRaster extends Grid {
  layer: CoverageLayer;
  /** Whose goodput it shows. */
  protocol: ProtocolId;
  moment: Moment;
  scene: Scene;
}

const WORK_PER_CELL = 10;

/** Bandwidths within half a per cent share one goodput, since some protocols' take long to work out. */
const STEPS_PER_DOUBLING = 128;

export function coverageRaster(given: Scenario, { layer, within, ...query }: MapQuery): CoverageRaster {
  const scenario = checkedFor(given, query);
  const today = baselineProtocolId(scenario);
  const protocol = layer === "gain" ? rivalOf(scenario, query.protocol) : (query.protocol ?? today);
  const { scene, sampling } = samplingOf(scenario, within);
  countWork(WORK_PER_CELL * sampling.frame.columns * sampling.frame.rows);
  const samples = samplesOf(scene, sampling);
  // A gain is that of a user who changes protocol, on the network that today's would have.
  const moment = momentOf(scenario, { ...query, protocol: layer === "gain" ? today : protocol });
  const { frame, fields, numbers } = samples;
  const [leftAt, goodputOn] = [rateFinder(samples, scene.layout, moment), goodputFinder(scenario)];
  const figureOf: (at: number, sector: number, link: number) => number = {
    chance: () => NaN,
    sector: (_: number, sector: number) => sector,
    load: (_: number, sector: number) => moment.sectors[sector].utilisation,
    speed: (at: number, sector: number, link: number) => goodputOn(protocol, link, leftAt(at, sector)),
    gain(at: number, sector: number, link: number) {
      const mbps = leftAt(at, sector);
      return goodputOn(protocol, link, mbps) / goodputOn(today, link, mbps);
    },
  }[layer];
  const values = chancesIn(samples, moment);
  const links: number[] = [];
  if (layer !== "chance")
    for (let cell = 0, at = 0; cell < values.length; cell++, at += fields.stride) {
      const area = numbers[at + fields.area];
      const link = (links[area + 1] ??= linkOf(scenario, area));
      values[cell] = values[cell] < 0.5 ? NaN : figureOf(at, numbers[at + fields.sector], link);
    }
  return { ...frame, values, layer, protocol, moment, scene };
}

function rivalOf(scenario: Scenario, wanted: ProtocolId | undefined): ProtocolId {
  const rivals = rivalsOf(scenario);
  if (rivals.length === 0) refuseField("layer", "a gain needs a second protocol in the scenario");
  if (wanted && !rivals.includes(wanted))
    refuseField("protocol", `a gain is over today's protocol, so it must be another: ${rivals.join(", ")}`);
  return wanted ?? rivals[0];
}

/** As the plan counts a signal: on the carriers that stand, with today's handsets. */
function chancesIn({ frame, fields, numbers }: Samples, { scenario }: Moment): Float32Array {
  const [needed, nrShare] = [10 ** ((scenario.radio.extraLossDb ?? 0) / 10), scenario.traffic.nrShare ?? 1];
  const chances = new Float32Array(frame.columns * frame.rows);
  for (let cell = 0, at = 0; cell < chances.length; cell++, at += fields.stride) {
    let onAll = 0;
    let onLte = 0;
    for (let draw = 0; draw < DRAWS; draw++) {
      if (numbers[at + fields.margins + draw] >= needed) onAll++;
      if (numbers[at + fields.lteMargins + draw] >= needed) onLte++;
    }
    chances[cell] = (onLte + nrShare * (onAll - onLte)) / DRAWS;
  }
  return chances;
}

/** Gives what a cell's median user gets in the busy hour, as a mean over the kinds of handset. */
function rateFinder(
  { fields, numbers }: Samples,
  layout: Layout,
  { scenario: { radio }, sectors, nrShare, carriersOf }: Moment,
): (at: number, sector: number) => number {
  const receiver = new Receiver(radio);
  const known: { field: number; megahertz: number; isForAll: boolean }[][] = [];
  return (at, sector) => {
    const channels = (known[sector] ??= carriersOf(sector).map((each) => ({
      field: fields.signals + 2 * bandOf(layout, each),
      megahertz: usefulMhz(each),
      isForAll: isLte(each),
    })));
    let onAll = 0;
    let onLte = 0;
    for (const { field, megahertz, isForAll } of channels) {
      const mbps = megahertz * receiver.bits(numbers[at + field], numbers[at + field + 1]);
      onAll += mbps;
      if (isForAll) onLte += mbps;
    }
    const aloneMbps = radio.capacityFactor * (nrShare * onAll + (1 - nrShare) * (onLte || onAll));
    return rateLeftMbps(aloneMbps, sectors[sector].utilisation);
  };
}

function goodputFinder(scenario: Scenario): (id: ProtocolId, link: number, leftMbps: number) => number {
  const known: Partial<Record<ProtocolId, Map<number, number>[]>> = {};
  return (id, link, leftMbps) => {
    if (!(leftMbps > 0)) return NaN;
    const step = Math.round(STEPS_PER_DOUBLING * Math.log2(leftMbps));
    const byStep = ((known[id] ??= [])[link] ??= new Map());
    if (!byStep.has(step))
      byStep.set(
        step,
        goodput(PROTOCOLS[id], pathWithin(scenario, link, 2 ** (step / STEPS_PER_DOUBLING))).goodputMbps,
      );
    return byStep.get(step)!;
  };
}
