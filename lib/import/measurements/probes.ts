import { z } from "zod";
import type { ImportChoices } from "@/lib/import/choices";
import type { Findings } from "@/lib/import/findings";
import { ANY_VALUE } from "@/lib/import/table/filter";
import { sumOf } from "@/lib/models/math/statistics";
import { formatCount } from "@/lib/narrative/format";
import { addUp, BOTH_WAYS, type Measurement, type Run } from "./measurement";

/** mtr and fping, which may each have probed several hosts. */

export interface HostRun extends Run {
  host: string;
}

const FPING_SUMMARY =
  /^(\S+) +: xmt\/rcv\/%\w+ = (\d{1,9})\/(\d{1,9})\/\d+%(?:.{0,30}min\/avg\/max = [\d.]+\/([\d.]+)\/)?/gm;
const FPING_TIMES = /^(\S+) +: ([\d. -]+)$/gm;

export function readFping(text: string): HostRun[] {
  const summaries = [...text.matchAll(FPING_SUMMARY)].map(([, host, sent, received, mean]) => ({
    host,
    packetsSent: Number(sent),
    packetsLost: Math.max(0, Number(sent) - Number(received)),
    rttMs: Number(mean),
  }));
  if (summaries.length > 0) return summaries;
  return [...text.matchAll(FPING_TIMES)].map(([, host, list]) => {
    const results = list.trim().split(/ +/);
    const times = results.map(Number).filter(Number.isFinite);
    return {
      host,
      packetsSent: results.length,
      packetsLost: results.length - times.length,
      rttMs: sumOf(times, (ms) => ms) / times.length,
    };
  });
}

function hop(host: string, lossPercent: number, sent: number, rttMs: number): HostRun[] {
  const isSound = Number.isInteger(sent) && sent >= 0 && sent < 1e12 && lossPercent >= 0 && lossPercent <= 100;
  return isSound ? [{ host, packetsSent: sent, packetsLost: Math.round((sent * lossPercent) / 100), rttMs }] : [];
}

/** Each report's last hop. Routers on the way drop probes that they would have passed on, so their loss says little. */
export function readMtr(text: string): HostRun[] {
  const [, ...reports] = text.split(/^.{0,200}?(?=\bLoss% )/m);
  return reports.flatMap((report) => {
    const [header, ...lines] = report.split("\n");
    const titles = header.trim().split(/\s+/);
    const cells = lines
      .findLast((line) => /^\s*\d+\.(\|--| )/.test(line) && line.trim().split(/\s+/).length > titles.length)
      ?.trim()
      .split(/\s+/);
    if (!cells) return [];
    const under = (title: string): number => parseFloat(cells.slice(-titles.length)[titles.indexOf(title)]);
    return hop(cells[cells.length - titles.length - 1], under("Loss%"), under("Snt"), under("Avg"));
  });
}

/** `mtr --csv`: a report starts again at each first hop. */
export function readMtrCsv(text: string): HostRun[] {
  if (!/^Mtr_Version[,;]/.test(text)) return [];
  const [titles, ...lines] = text.split("\n").map((line) => line.trim().split(/[,;]/));
  const under = (cells: readonly string[], title: string): number => parseFloat(cells[titles.indexOf(title)]);
  const hops = lines.filter((cells) => under(cells, "Hop") > 0);
  return hops
    .filter((cells, at) => at === hops.length - 1 || under(hops[at + 1], "Hop") <= under(cells, "Hop"))
    .flatMap((cells) =>
      hop(cells[titles.indexOf("Host")] ?? "", under(cells, "Loss%"), under(cells, "Snt"), under(cells, "Avg")),
    );
}

const mtrReportSchema = z.object({
  report: z.object({
    hubs: z.array(z.object({ host: z.string(), "Loss%": z.number(), Snt: z.number(), Avg: z.number() })).min(1),
  }),
});

export function readMtrJson(json: unknown): HostRun[] {
  const last = mtrReportSchema.safeParse(json).data?.report.hubs.at(-1);
  return last ? hop(last.host, last["Loss%"], last.Snt, last.Avg) : [];
}

/** Hosts are different links, so one must be chosen. */
export function ofOneHost(runs: readonly HostRun[], { where = [] }: ImportChoices, findings: Findings): Measurement {
  const hosts = [...new Set(runs.map(({ host }) => host))];
  const chosen = hosts.filter((host) => where.includes(`host=${host}`) || where.includes(`host=${ANY_VALUE}`));
  if (hosts.length > 1 && chosen.length === 0) {
    const options = [...hosts.slice(0, 12), ANY_VALUE].map((host) => ({
      value: `host=${host}`,
      label: host === ANY_VALUE ? "All, added up" : host,
    }));
    findings.questions.push({
      text: `The file measures ${formatCount(hosts.length)} hosts. Which is the link?`,
      choice: "where",
      options,
    });
  }
  const wanted = runs.filter(({ host }) => chosen.length === 0 || chosen.includes(host));
  return { ...addUp(wanted, BOTH_WAYS), otherRuns: { reason: "another host", count: runs.length - wanted.length } };
}
