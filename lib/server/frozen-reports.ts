import { LRUCache } from "lru-cache";
import { CACHE_BYTES } from "@/lib/common/cache-size";
import { toPayload } from "@/lib/common/payload";
import { originOfRevision, type ReportFormat } from "@/lib/report/description";
import { reportFile } from "@/lib/report/file";
import { buildReport } from "@/lib/report/report";
import { unpackScenario } from "@/lib/store/packed";
import { readScenario, type StoredScenario } from "@/lib/store/scenarios";
import type { SharedRevision } from "@/lib/store/shares";
import { requestTask, type Computing } from "./request-tasks";
import type { Services } from "./services";

/** `slides` is the JSON that a read-only link's page draws. */
export type FrozenFormat = ReportFormat | "slides";

const renderReport = requestTask(
  "report",
  async ({ scenario: packed, revision, createdAt }: StoredScenario, format: FrozenFormat, includesSites: boolean) => {
    const scenario = unpackScenario(packed);
    const origin = originOfRevision(revision);
    // Its years must not move on with the calendar.
    const options = { thisYear: new Date(createdAt).getUTCFullYear(), includesSites };
    const content =
      format === "slides"
        ? JSON.stringify(buildReport(scenario, origin, options))
        : await reportFile(scenario, origin, format, options);
    return { name: scenario.name, content: toPayload(content) };
  },
);

export type FrozenReport = Awaited<ReturnType<typeof renderReport>>;

interface Making {
  report: Promise<FrozenReport>;
  controller: AbortController;
  callers: Set<Computing>;
  progress?: Float32Array;
}

const kept = new LRUCache<string, FrozenReport>({
  maxSize: CACHE_BYTES,
  sizeCalculation: ({ content }) => 2 * content.length,
});
const underWay = new Map<string, Making>();

/**
 * A revision never changes, so its report is made once and kept. Those who ask meanwhile share the work, which stops
 * when the last of them has gone.
 */
export async function frozenReport(
  request: Computing & Pick<Services, "database">,
  { id, revision, includesSites }: SharedRevision,
  format: FrozenFormat,
): Promise<FrozenReport> {
  const key = `${id} ${revision} ${format} ${includesSites}`;
  const known = kept.get(key);
  if (known) return known;
  const make = (): Making => {
    const controller = new AbortController();
    const onThread = (progress: Float32Array): void => {
      making.progress = progress;
      for (const caller of making.callers) caller.onThread?.(progress);
    };
    const report = readScenario(request.database, id, revision).then((stored) =>
      renderReport({ lanes: request.lanes, signal: controller.signal, onThread }, stored, format, includesSites),
    );
    report.then(
      (made) => kept.set(key, made),
      () => {},
    ); // Its callers hear of a failure.
    return { report, controller, callers: new Set() };
  };
  request.signal?.throwIfAborted();
  const making: Making = underWay.get(key) ?? make();
  underWay.set(key, making);
  making.callers.add(request);
  if (making.progress) request.onThread?.(making.progress);
  const leave = (): void => {
    if (!making.callers.delete(request) || making.callers.size > 0) return;
    making.controller.abort();
    underWay.delete(key);
  };
  request.signal?.addEventListener("abort", leave);
  return making.report.finally(leave);
}
