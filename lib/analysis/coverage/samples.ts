import { groundInputs, groundKey, type GroundInputs, type GroundScenario } from "@/lib/analysis/ground/inputs";
import { bandOf } from "@/lib/analysis/ground/layout";
import { sceneOf, type Scene } from "@/lib/analysis/ground/scene";
import type { MapBounds } from "@/lib/analysis/map/geography";
import { countWork, expectWork } from "@/lib/common/meter";
import { hasSharedResult, sharedResult, shareResult } from "@/lib/common/shared-results";
import { cellCentre, type GridFrame } from "@/lib/models/ground/grid";
import { MASTS_HEARD } from "@/lib/models/ground/paths";
import { isLte } from "@/lib/models/radio/carrier";
import { Receiver, type Reception } from "@/lib/models/radio/rates";
import { coverageFrame } from "./frame";

/**
 * The slow part of a map: what some users hear in each of its cells. Demand, links, upgrades, handsets and the extra
 * loss are all applied afterwards, so none of them asks for it again.
 */

/** Every cell meets the same users, which keeps a map smooth. */
export const DRAWS = 32;

/** All that the samples depend on, beside the ground's own inputs. */
export interface Sampling {
  groundKey: string;
  frame: GridFrame;
  reception: Omit<Reception, "extraLossDb">;
}

/** Where a cell's figures lie among its numbers. */
export interface Fields {
  /** The sector that serves most of its users, and its area. Each is −1 if there is none. */
  sector: number;
  area: number;
  /** For each frequency: what that sector's median user hears of it, and of the others. */
  signals: number;
  /** For each draw, its `Receiver.margin` on the best of all its sector's carriers, and of the LTE ones. */
  margins: number;
  lteMargins: number;
  stride: number;
}

export interface Samples {
  frame: GridFrame;
  fields: Fields;
  /** Cell after cell, row by row. */
  numbers: Float32Array;
}

/** In the units of common/meter.ts. */
const WORK = { forEachCell: 60, forEachPath: 90, inPart: 4e6 };

function fieldsOf({ layout }: Scene): Fields {
  const margins = 2 + 2 * layout.frequenciesMhz.length;
  const hasOneLayer = layout.masts.every(({ carriers }) => carriers.every((own) => own.every(isLte)));
  const lteMargins = hasOneLayer ? margins : margins + DRAWS;
  return { sector: 0, area: 1, signals: 2, margins, lteMargins, stride: lteMargins + DRAWS };
}

function cutOf({ layout }: Scene, { columns, rows }: GridFrame): { parts: number; workInPart: number } {
  const work = columns * rows * (WORK.forEachCell + WORK.forEachPath * Math.min(MASTS_HEARD, layout.masts.length));
  const parts = Math.min(rows, Math.ceil(work / WORK.inPart));
  return { parts, workInPart: work / parts };
}

export function samplingOf(scenario: GroundScenario, within?: MapBounds): { scene: Scene; sampling: Sampling } {
  const inputs = groundInputs(scenario);
  const scene = sceneOf(inputs, groundKey(inputs));
  const { neighbourLoad, maxCouplingLossDb } = scenario.radio;
  const frame = coverageFrame(scene, within);
  return { scene, sampling: { groundKey: scene.key, frame, reception: { neighbourLoad, maxCouplingLossDb } } };
}

export function samplesKey(sampling: Sampling, part: number | "all"): string {
  return `coverage ${part} ${JSON.stringify(sampling)}`;
}

/** The parts that no thread of this process has worked out yet, and the work that they take. */
export function missingSamples(scene: Scene, sampling: Sampling): { parts: number[]; work: number } {
  const { parts: count, workInPart } = cutOf(scene, sampling.frame);
  const isKept = last?.key === samplesKey(sampling, "all");
  const parts = isKept ? [] : [...Array(count).keys()].filter((part) => !hasSharedResult(samplesKey(sampling, part)));
  return { parts, work: parts.length * workInPart };
}

/** A task: some rows of the map. */
export function samplePart(inputs: GroundInputs, sampling: Sampling, part: number): Float32Array {
  const scene = sceneOf(inputs, sampling.groundKey);
  const { frame } = sampling;
  const { parts, workInPart } = cutOf(scene, frame);
  countWork(workInPart);
  const [first, end] = [part, part + 1].map((each) => Math.floor((each * frame.rows) / parts));
  const fields = fieldsOf(scene);
  const sample = cellSampler(scene, fields, new Receiver(sampling.reception));
  const numbers = new Float32Array(fields.stride * frame.columns * (end - first));
  for (let row = first, at = 0; row < end; row++)
    for (let column = 0; column < frame.columns; column++, at += fields.stride)
      sample(...cellCentre(frame, column, row), numbers.subarray(at, at + fields.stride));
  return numbers;
}

function cellSampler(
  { listener, people, layout }: Scene,
  fields: Fields,
  receiver: Receiver,
): (longitude: number, latitude: number, cell: Float32Array) => void {
  const bands = layout.frequenciesMhz.length;
  const carriers = layout.masts.flatMap((mast) => mast.carriers);
  const channels: { band: number; isForAll: boolean }[][] = [];
  const [sectors, votes] = [new Int32Array(DRAWS), new Int32Array(carriers.length)];
  const [serving, others] = [new Float64Array(DRAWS * bands), new Float64Array(DRAWS * bands)];
  const [voters, ranked, strengths] = [new Int32Array(DRAWS), new Int32Array(DRAWS), new Float64Array(DRAWS)];
  return (longitude, latitude, cell) => {
    const area = people.areaAt({ longitude, latitude });
    const mix = people.mixAt({ longitude, latitude }, area);
    cell[fields.area] = area ?? -1;
    cell[fields.sector] = -1;
    listener.paths.moveTo(longitude, latitude);
    if (listener.paths.masts.length === 0) return;

    let covered = 0;
    for (let draw = 0; draw < DRAWS; draw++) {
      listener.listen(draw, mix);
      const sector = (sectors[draw] = listener.sector);
      const own = (channels[sector] ??= carriers[sector].map((each) => ({
        band: bandOf(layout, each),
        isForAll: isLte(each),
      })));
      let onAll = 0;
      let onLte = 0;
      for (const { band, isForAll } of own) {
        const margin = receiver.margin(listener.serving[band], listener.others[band]);
        if (margin > onAll) onAll = margin;
        if (isForAll && margin > onLte) onLte = margin;
      }
      cell[fields.lteMargins + draw] = onLte;
      cell[fields.margins + draw] = onAll;
      if (onAll >= 1) voters[covered++] = draw;
      for (let band = 0; band < bands; band++) {
        serving[band * DRAWS + draw] = listener.serving[band];
        others[band * DRAWS + draw] = listener.others[band];
      }
    }

    // Where nobody has a signal, less loss may still give them one.
    if (covered === 0) for (; covered < DRAWS; covered++) voters[covered] = covered;
    let best = sectors[voters[0]];
    for (let voter = 0; voter < covered; voter++)
      if (++votes[sectors[voters[voter]]] > votes[best]) best = sectors[voters[voter]];
    for (let voter = 0; voter < covered; voter++) votes[sectors[voters[voter]]] = 0;
    cell[fields.sector] = best;

    for (let band = 0, first = 0; band < bands; band++, first += DRAWS) {
      let count = 0;
      for (let voter = 0; voter < covered; voter++) {
        const draw = voters[voter];
        if (sectors[draw] !== best) continue;
        const strength = receiver.sinr(serving[first + draw], others[first + draw]);
        let rank = count++;
        for (; rank > 0 && strengths[rank - 1] > strength; rank--) {
          strengths[rank] = strengths[rank - 1];
          ranked[rank] = ranked[rank - 1];
        }
        strengths[rank] = strength;
        ranked[rank] = draw;
      }
      cell[fields.signals + 2 * band] = serving[first + ranked[count >> 1]];
      cell[fields.signals + 2 * band + 1] = others[first + ranked[count >> 1]];
    }
  };
}

let last: { key: string; samples: Samples } | undefined;

/** It takes the parts that other threads have left, and works out the rest here. */
export function samplesOf(scene: Scene, sampling: Sampling): Samples {
  const key = samplesKey(sampling, "all");
  if (last?.key === key) return last.samples;
  expectWork(missingSamples(scene, sampling).work);
  const { frame } = sampling;
  const fields = fieldsOf(scene);
  const numbers = new Float32Array(fields.stride * frame.columns * frame.rows);
  for (let part = 0, at = 0; at < numbers.length; part++) {
    const shared = sharedResult(samplesKey(sampling, part));
    const own = shared ?? samplePart(scene.inputs, sampling, part);
    if (!shared) shareResult(samplesKey(sampling, part), own);
    numbers.set(own, at);
    at += own.length;
  }
  return (last = { key, samples: { frame, fields, numbers } }).samples;
}
