import { InputError } from "@/lib/common/input-error";
import type { Findings, RowAccount, RowRemark, VolumeAccount } from "@/lib/import/findings";
import { formatCount } from "@/lib/narrative/format";

/** Why a row is left out. */
export const REASONS = {
  bad: "cannot be read",
  aside: "a total, a footnote or the header again",
  filtered: "not kept by the filter",
  otherCounter: "a counter that is not needed",
  suspect: "marked as suspect",
  noVolume: "no volume",
  repeat: "the same as another row",
  overruled: "another row of the same cell and time was chosen",
  covered: "within another row's period",
} as const;

type Reason = keyof typeof REASONS;

const MOST_BAD_ROWS = 10_000;
const MEGABITS_IN_GB = 8000;

/** What became of an import's rows. Those read and those used are counted apart, so that a lost row would show. */
export class Account {
  read = 0;
  used = 0;
  usedMegabits = 0;
  private readonly leftOut = new Map<Reason, number>();

  leaveOut(reason: Reason, count: number): void {
    if (count > 0) this.leftOut.set(reason, (this.leftOut.get(reason) ?? 0) + count);
  }

  reject(findings: Findings, remark: RowRemark, count: number): void {
    this.leaveOut("bad", count);
    if (findings.badRows.push(remark) > MOST_BAD_ROWS)
      throw new InputError(`More than ${formatCount(MOST_BAD_ROWS)} rows cannot be read.`);
  }

  rows(): RowAccount {
    const leftOut = Array.from(this.leftOut, ([reason, count]) => ({ reason: REASONS[reason], count }));
    return { read: this.read, used: this.used, leftOut };
  }

  volume(totalMegabits: number): VolumeAccount {
    // Volumes are kept to seven digits.
    const inGb = (megabits: number): number => Number((megabits / MEGABITS_IN_GB).toPrecision(7));
    return { used: inGb(this.usedMegabits), total: inGb(totalMegabits) };
  }
}
