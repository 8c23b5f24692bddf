import type { Columns } from "@/lib/import/table/columns";
import { unitInHeader } from "@/lib/import/table/headers";
import { chosenUnit } from "@/lib/import/table/numbers";
import { bandwidthOfBlocksMhz } from "@/lib/models/radio/carrier";
import type { Band } from "./bands";
import type { Value } from "./several";

/** A channel's width comes in MHz, in resource blocks, or inside a code. */

/** Huawei's CELL_BW_N100, and others' n100, count blocks. */
const BLOCK_CODE = /^(?:cell_bw_)?n(\d{1,3})$/i;
const IN_BLOCKS = /(rbs?|blocks)$/i;

/** In the ITU's designation of an emission, such as 20M0G7W, the letter is the unit and the decimal point. */
const EMISSION = /^(\d{1,3})([KMG])(\d{0,2})[A-Z][\dX][A-Z]/;

export function plainWidth(text: string): string {
  const [, whole, prefix, fraction] = EMISSION.exec(text) ?? [];
  if (prefix) return `${Number(`${whole}.${fraction}`) * { K: 1e3, M: 1e6, G: 1e9 }[prefix]!} Hz`;
  return text.replace(BLOCK_CODE, "$1 RB").replace(/^(?:cell_bw_)?([\d.]+)m$/i, "$1 MHz");
}

export interface Width extends Value {
  band: Band;
}

/** Gives each width in MHz. Bare numbers count blocks if the header says so, or if LTE has no channel so wide. */
export function widthsInMhz(columns: Columns, widths: readonly Width[]): (number | undefined)[] {
  const field = columns.field("bandwidth");
  const stated = chosenUnit(columns, field) ?? unitInHeader(columns.header("bandwidth"), field);
  const isBare = ({ text }: Width): boolean => !/\p{L}/u.test(text);
  const ofLte = widths.filter((width) => isBare(width) && width.band.technology === "lte").map(({ value }) => value);
  const isLteBlocks = (value: number): boolean => blocksInMhz(value, { technology: "lte" }) !== undefined;
  // 15 is a width in either unit, so it follows the rest of the column.
  const areLteBlocks = ofLte.some((value) => value !== 15) && ofLte.every(isLteBlocks);
  const looksLikeBlocks = ({ value, band }: Width): boolean =>
    band.technology === "lte"
      ? isLteBlocks(value) && (areLteBlocks || value > 20)
      : band.technology === "nr" && value % 5 !== 0 && blocksInMhz(value, band) !== undefined;
  const guessed = new Set(stated ? [] : widths.filter((width) => isBare(width) && looksLikeBlocks(width)));
  const [example] = guessed;
  if (example)
    columns.note(
      `In "${columns.header("bandwidth")}", widths such as ${example.value} are read as resource blocks, since no channel of that technology has so many MHz (--unit).`,
    );
  const countsBlocks = (width: Width): boolean =>
    isBare(width) ? stated?.id === "blocks" || guessed.has(width) : IN_BLOCKS.test(plainWidth(width.text));
  const inMhz = widths.map((width) => (countsBlocks(width) ? blocksInMhz(width.value, width.band) : width.value));
  const odd = widths[inMhz.indexOf(undefined)];
  if (odd) columns.note(`No channel has ${odd.value} resource blocks, so such widths are not used. The sites stay.`);
  return inMhz;
}

/** 5G without a frequency is taken to be in the middle bands, where most of it is. */
function blocksInMhz(blocks: number, { technology, frequencyMhz }: Band): number | undefined {
  const asLte = bandwidthOfBlocksMhz({ technology: "lte", frequencyMhz: 0 }, blocks);
  const asNr = (mhz: number): number | undefined =>
    bandwidthOfBlocksMhz({ technology: "nr", frequencyMhz: mhz }, blocks);
  if (technology === "lte") return asLte;
  return (technology === "nr" ? undefined : asLte) ?? asNr(frequencyMhz ?? 3500) ?? asNr(3500) ?? asNr(700);
}
