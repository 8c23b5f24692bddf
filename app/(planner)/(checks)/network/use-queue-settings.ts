import { parseAsBoolean, parseAsFloat, parseAsStringLiteral } from "nuqs";
import { useQueryStates, type QueryStates } from "@/app/_client/use-query-state";
import { useView, type View } from "@/app/_client/use-view";
import type { StationLink } from "@/lib/analysis/congestion/station-link";
import { QUEUE_MODEL_IDS } from "@/lib/models/red/models";
import { queueFileSchema, type QueueFile } from "@/lib/scenario/queue-file";

/** What the planner has changed, kept in the URL. The rest follows the scenario, or Table I. */
const PARAMS = {
  tableOne: parseAsBoolean.withDefault(false),
  model: parseAsStringLiteral(QUEUE_MODEL_IDS),
  linkMbps: parseAsFloat,
  count: parseAsFloat,
  rttMs: parseAsFloat,
  minPackets: parseAsFloat,
  maxPackets: parseAsFloat,
  maxProbability: parseAsFloat,
  weight: parseAsFloat,
  seconds: parseAsFloat,
  targetDelayMs: parseAsFloat.withDefault(20),
};

export type QueueParams = QueryStates<typeof PARAMS>;

const TABLE_ONE = queueFileSchema.parse({ version: 1, seconds: 100 });

export function useQueueSettings(): { params: QueueParams; backhaulLink: View<StationLink>; queue?: QueueFile } {
  const params = useQueryStates(PARAMS);
  const [{ tableOne, model, linkMbps, count, rttMs, seconds, targetDelayMs, ...red }] = params;
  const backhaulLink = useView("backhaulLink", { linkMbps: linkMbps ?? undefined });
  const base = tableOne ? TABLE_ONE : backhaulLink.data?.queue;
  const queue = base && {
    ...base,
    model: model ?? undefined,
    linkMbps: linkMbps ?? base.linkMbps,
    senders: [{ count: count ?? base.senders[0].count, rttMs: rttMs ?? base.senders[0].rttMs }],
    red: { ...base.red, ...Object.fromEntries(Object.entries(red).filter(([, value]) => value !== null)) },
    seconds: seconds ?? base.seconds,
    targetDelayMs,
  };
  return { params, backhaulLink, queue };
}
