import type { Columns } from "@/lib/import/table/columns";
import type { Field } from "@/lib/import/table/field";
import { unitInHeader } from "@/lib/import/table/headers";
import type { DecimalMark } from "@/lib/import/table/number-text";
import { chosenUnit } from "@/lib/import/table/numbers";
import type { Table } from "@/lib/import/table/table";
import { squeeze, UNITS, type Unit } from "@/lib/import/table/units";
import { decimalMark, LARGEST, NO_AMOUNT, ratio, writtenAmount } from "./amounts";
import { VENDOR_UNITS } from "./counter-fields";
import type { CounterRow } from "./row-store";
import type { RowView } from "./row-view";

/** How one file's values become megabits, shares and Mbps. */
export interface FileScales {
  megabits: number;
  /** Set if the volume is a mean rate, so that `megabits` is for each second. */
  isRate: boolean;
  utilisation: number;
  availability: number;
  mbps: number;
}

/** The numbers that a row may have, by their places in `RowValues.values`. */
const KEYS = [
  "volume",
  "utilisation",
  "utilisationDenominator",
  "blocksUsed",
  "blocks",
  "speed",
  "speedDenominator",
  "activeMs",
  "timedMs",
  "timedVolume",
  "lastVolume",
  "availability",
  "availabilityDenominator",
];
const [VOLUME, BLOCKS] = [KEYS.indexOf("volume"), KEYS.indexOf("blocks")];
const [ONE, ZERO] = [KEYS.length, KEYS.length + 1];

/** Reads the numbers of a file's rows, and works out the figures that the file gives only in parts. */
export class RowValues implements CounterRow {
  volume = NaN;
  utilisation = NaN;
  speed = NaN;
  blocks = NaN;
  availability = NaN;
  private largestUtilisation = 0;
  private largestAvailability = 0;
  private readonly values = Float64Array.from([...KEYS.map(() => NaN), 1, 0]);
  private readonly readers: { key: string; place: number; column: number; mark: DecimalMark; markCode: number }[];
  /** The places of each figure's numerator and denominator, and of what is taken off the speed's numerator. */
  private readonly places: Record<"used" | "ofBlocks" | "sent" | "unsent" | "inTime" | "up" | "ofTime", number>;
  private readonly volumeUnit: Unit | undefined;
  private readonly mbps: number;
  private readonly unsentScale: number = 1;

  /** Asks for any unit or decimal mark that the file leaves open. */
  constructor(private readonly columns: Columns) {
    const has = (key: string): boolean => columns.has(key);
    const factorOf = (key: string): number => statedUnit(columns, key)?.factor ?? 1;
    this.volumeUnit = statedUnit(columns, "volume");
    const isTotal = !this.volumeUnit || UNITS.volume.includes(this.volumeUnit);
    const load = has("utilisation") ? ["utilisation", "utilisationDenominator"] : ["blocksUsed", "blocks"];
    // The last interval of a burst is only partly filled, so a speed is truer without it.
    const speed = [
      ["speed"],
      ["timedVolume", "timedMs"],
      ...(isTotal
        ? [
            ["volume", "timedMs", "lastVolume"],
            ["volume", "activeMs"],
          ]
        : []),
    ].find((keys) => keys.every(has)) ?? ["speed"];
    if (speed[0] === "speed") {
      this.mbps = has("speed") ? factorOf("speed") : 1;
      speed.push("speedDenominator");
      if (!has("speed") && has("timedMs"))
        columns.note(`"${columns.header("timedMs")}" gives no user speed without the volume of the last intervals.`);
    } else {
      this.mbps = (1000 * factorOf(speed[0])) / factorOf(speed[1]);
      if (speed[2]) this.unsentScale = factorOf(speed[2]) / factorOf(speed[0]);
    }
    const up = ["availability", "availabilityDenominator"];
    const placeOr = (key: string, otherwise: number): number => (has(key) ? KEYS.indexOf(key) : otherwise);
    this.places = {
      used: KEYS.indexOf(load[0]),
      ofBlocks: placeOr(load[1], ONE),
      sent: KEYS.indexOf(speed[0]),
      inTime: placeOr(speed[1], ONE),
      unsent: placeOr(speed[2], ZERO),
      up: KEYS.indexOf(up[0]),
      ofTime: placeOr(up[1], ONE),
    };
    this.readers = [...new Set(["volume", ...load, ...speed, "blocks", ...up])].filter(has).map((key) => {
      const mark = decimalMark(columns, key);
      const markCode = (mark === "comma" ? "," : ".").charCodeAt(0);
      return { key, place: KEYS.indexOf(key), column: columns.mapping.get(key)!, mark, markCode };
    });
  }

  /** Gives the key of the first field that holds no amount, if there is one. The volume is read even so. */
  read(row: RowView): string | undefined {
    const { values, places, readers } = this;
    let fault: string | undefined;
    for (let at = 0; at < readers.length; at++) {
      const reader = readers[at];
      let value = row.plainNumber(reader.column, reader.markCode);
      if (!(value < LARGEST)) value = writtenAmount(row, reader.column, reader.mark);
      if (value === NO_AMOUNT) fault ??= reader.key;
      values[reader.place] = value;
    }
    this.volume = values[VOLUME];
    this.blocks = values[BLOCKS];
    this.utilisation = ratio(values[places.used], values[places.ofBlocks]);
    this.availability = ratio(values[places.up], values[places.ofTime]);
    this.speed = ratio(values[places.sent] - this.unsentScale * values[places.unsent], values[places.inTime]);
    return fault;
  }

  /** Lets the row that was just read count towards the scale of the shares. */
  keep(): void {
    if (this.utilisation > this.largestUtilisation) this.largestUtilisation = this.utilisation;
    if (this.availability > this.largestAvailability) this.largestAvailability = this.availability;
  }

  /** Once all rows are read. */
  scales(): FileScales {
    const { columns, volumeUnit, mbps } = this;
    return {
      megabits: volumeUnit!.factor,
      isRate: !UNITS.volume.includes(volumeUnit!),
      utilisation: columns.has("utilisation") ? shareScale(columns, "utilisation", this.largestUtilisation) : 1,
      availability: shareScale(columns, "availability", this.largestAvailability),
      mbps,
    };
  }
}

/** What is wrong with a row of text whose columns have slipped. */
export function slipOf(row: RowView, { width, delimiter }: Table): string | undefined {
  return row.width > width && delimiter && row.filled(width) > 0
    ? `has ${row.width} cells where the table has ${width}; is a separator inside a value?`
    : undefined;
}

/** The unit that the planner, the header or the counter's vendor gives. Undefined while it is being asked for. */
function statedUnit(columns: Columns, key: string): Unit | undefined {
  const [field, header] = [columns.field(key), columns.header(key)];
  const usual = VENDOR_UNITS.find(([name]) => name.test(squeeze(header)))?.[1] ?? (field.units === UNITS.time && "ms");
  const isRatio = key === "speed" && columns.has("speedDenominator");
  const unit =
    chosenUnit(columns, field) ??
    (isRatio ? unitOfSpeedRatio(columns) : unitNamed(header, field)) ??
    field.units!.find(({ id }) => id === usual);
  if (unit) columns.units.set(key, unit.id);
  else
    columns.ask(
      isRatio
        ? `What is the unit of "${header}" divided by "${columns.header("speedDenominator")}"?`
        : `Column "${header}" does not name its unit. What is it?`,
      `unit.${key}`,
      field.units!.slice(0, 8).map(({ id }) => ({ value: id, label: id })),
    );
  return unit;
}

function unitNamed(header: string, field: Field): Unit | undefined {
  const perSecond = /([kMG])bit\/s/.exec(header)?.[1];
  return unitInHeader(perSecond ? `(${perSecond}bps)` : header.replace(/\b([MG])b\b/, "$1bit"), field);
}

/** The headers of a speed's two parts may name the speed's unit, or their own: kbit over ms is Mbps. */
function unitOfSpeedRatio(columns: Columns): Unit | undefined {
  const [field, above, below] = [columns.field("speed"), columns.header("speed"), columns.header("speedDenominator")];
  const sent = /\/s/.test(above) ? undefined : unitNamed(above, { ...field, units: UNITS.volume });
  if (!sent) return unitNamed(above, field);
  const time = unitNamed(below, { ...field, units: UNITS.time });
  return time && UNITS.rate.find(({ factor }) => Math.abs((1000 * sent.factor) / time.factor / factor - 1) < 1e-9);
}

/** Vendors write "%" over fractions too, so the values decide. No network stays under 1 % in every hour. */
function shareScale(columns: Columns, key: string, largest: number): number {
  const unit = chosenUnit(columns, columns.field(key)) ?? UNITS.share[largest > 1.5 ? 1 : 0];
  if (columns.has(key)) columns.units.set(key, unit.id);
  return unit.factor;
}
