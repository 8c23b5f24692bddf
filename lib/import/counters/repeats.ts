import type { ImportChoices, Question } from "@/lib/import/choices";
import { sumOf } from "@/lib/models/math/statistics";
import { pluralise, shorten } from "@/lib/narrative/format";
import type { Account } from "./account";
import type { Gathered } from "./counter-file";
import { MINUTES_IN_DAY } from "./moments";
import type { Period } from "./period";

const FIGURES = ["megabits", "utilisation", "userMbps", "blocks", "availability"] as const;

/** Rows are kept to seven digits. Two exports, or the parts of a period, were each rounded, so they agree less well. */
const TOLERANCE = { sameFile: 1e-6, otherFile: 0.01, parts: 0.01 };

const differ = (first: number, second: number, tolerance: number): boolean =>
  Math.abs(first - second) > tolerance * Math.max(first, second);
const agree = (first: Period, second: Period): boolean => {
  const tolerance = first.file === second.file ? TOLERANCE.sameFile : TOLERANCE.otherFile;
  return FIGURES.every((figure) => !differ(first[figure], second[figure], tolerance));
};

/** Settles a cell's rows that share a time. Those that agree count once; for the others the planner must choose. */
export class Repeats {
  private conflicts = 0;
  private first: { cell: number; minute: number } | undefined;

  constructor(
    private readonly account: Account,
    private readonly choice: ImportChoices["repeatedRows"],
    private readonly isUndated: boolean,
  ) {}

  /** From rows in the files' order to periods in order of time, none of which overlap. */
  settle(cell: number, rows: Period[]): Period[] {
    if (this.choice === "days" && this.isUndated) spreadOverDays(rows);
    rows.sort((first, second) => first.minute - second.minute || second.minutes - first.minutes);
    const distinct: Period[] = [];
    for (let at = 0, end = 0; at < rows.length; at = end) {
      while (end < rows.length && rows[end].minute === rows[at].minute && rows[end].minutes === rows[at].minutes) end++;
      const period = end === at + 1 ? rows[at] : this.oneOf(cell, rows.slice(at, end));
      if (period.megabits >= 0) distinct.push(period);
      else this.account.leaveOut("noVolume", period.weight);
    }
    const periods: Period[] = [];
    for (let at = 0, end = 0; at < distinct.length; at = end) {
      const period = distinct[end++];
      while (end < distinct.length && distinct[end].minute < period.minute + period.minutes) end++;
      periods.push(end === at + 1 ? period : this.covering(cell, period, distinct.slice(at + 1, end)));
    }
    return periods;
  }

  private oneOf(cell: number, rows: Period[]): Period {
    const versions: Period[] = [];
    for (const row of rows) {
      // Comparing with only the latest few keeps a file of one cell and time from taking quadratic time.
      const twin = versions.slice(-50).find((version) => agree(version, row));
      if (!twin) versions.push({ ...row });
      else if (FIGURES.some((figure) => Number.isNaN(twin[figure]) && row[figure] >= 0)) {
        // A row that repeats the volume is left out, although it may fill in another figure.
        if (twin.megabits >= 0 && row.megabits >= 0) this.account.leaveOut("repeat", row.weight);
        else twin.weight += row.weight;
        for (const figure of FIGURES) if (Number.isNaN(twin[figure])) twin[figure] = row[figure];
      } else this.account.leaveOut("repeat", row.weight);
    }
    if (versions.length === 1) return versions[0];
    this.noteConflict(cell, rows[0]);
    if (this.choice === "add") return added(versions);
    const wanted = this.choice === "last" ? rows.at(-1)! : rows[0];
    const chosen = versions.find((version) => agree(version, wanted)) ?? versions[0];
    this.account.leaveOut("overruled", sumOf(versions, ({ weight }) => weight) - chosen.weight);
    return chosen;
  }

  /** One file may have an hour whose quarters another has. */
  private covering(cell: number, period: Period, parts: Period[]): Period {
    const [minutes, megabits, weight] = (["minutes", "megabits", "weight"] as const).map((key) =>
      sumOf(parts, (part) => part[key]),
    );
    if (
      (minutes >= period.minutes || megabits > period.megabits) &&
      differ(megabits, period.megabits, TOLERANCE.parts)
    ) {
      this.noteConflict(cell, period);
      if (this.choice === "add")
        return { ...period, megabits: period.megabits + megabits, weight: period.weight + weight };
    }
    this.account.leaveOut("covered", weight);
    return period;
  }

  private noteConflict(cell: number, { minute }: Period): void {
    this.conflicts++;
    this.first ??= { cell, minute };
  }

  /** Once all cells are settled. */
  question({ cells, files }: Gathered): Question | undefined {
    if (!this.first || this.choice === "add" || this.choice === "first" || this.choice === "last") return undefined;
    const time = new Date(6e4 * this.first.minute).toISOString().slice(this.isUndated ? 11 : 0, 16);
    const name = shorten(cells.entries[this.first.cell].name, 60);
    return {
      text:
        `Rows of the same cell and time differ in ${pluralise(this.conflicts, "period")}, such as "${name}" at ${time.replace("T", " ")}. ` +
        "If a column tells them apart, choose it as the site, layer or minute (--column), or keep one of its values (--where). Otherwise, what are they?",
      choice: "repeatedRows",
      options: [
        ...(files.length > 1 && this.choice !== "bands"
          ? [{ value: "bands", label: "Each file is another band" }]
          : []),
        ...(this.isUndated && this.choice !== "days" ? [{ value: "days", label: "They are different days" }] : []),
        { value: "add", label: "Parts: add their volumes" },
        { value: "first", label: "Keep the first" },
        { value: "last", label: "Keep the last" },
      ],
    };
  }
}

/** Without dates, a time's last row is of the last day, the one before it of the day before, and so on. */
function spreadOverDays(rows: Period[]): void {
  const seen = new Map<number, number>();
  for (const row of rows.toReversed()) {
    const later = seen.get(row.minute) ?? 0;
    seen.set(row.minute, later + 1);
    row.minute -= later * MINUTES_IN_DAY;
  }
}

/** The volumes add up, and the other figures are averaged. */
function added(parts: Period[]): Period {
  const whole = { ...parts[0], weight: sumOf(parts, ({ weight }) => weight) };
  for (const figure of FIGURES) {
    const known = parts.filter((part) => part[figure] >= 0);
    const total = known.length > 0 ? sumOf(known, (part) => part[figure]) : NaN;
    whole[figure] = figure === "megabits" ? total : total / known.length;
  }
  return whole;
}
