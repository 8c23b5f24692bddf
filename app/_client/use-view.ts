import { hashKey, useQuery } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useState } from "react";
import { areaCount } from "@/lib/scenario/draft";
import type { CallName, InputOf, OutputOf } from "@/lib/server/dashboard/calls";
import { callInBatch } from "./batch";
import { useDraft } from "./editor";

export interface View<Data> {
  /** The newest answer. It stays while the next is on its way, and if that one fails. */
  data?: Data;
  error: Error | null;
  isStale: boolean;
  retry(): void;
}

/** A request that is out of date is given this long to finish. Stopping it costs the server a thread and its caches. */
const PATIENCE_MS = 2000;

/** Follows a changing input with one request at a time, so that a dragged slider never builds a queue. */
export function useCall<Name extends CallName>(
  name: Name,
  input: InputOf<Name>,
  isWanted: boolean = true,
): View<OutputOf<Name>> {
  const key = hashKey([name, input, isWanted]);
  const [asked, setAsked] = useState({ key, input, isWanted });
  const query = useQuery({
    queryKey: ["call", name, asked.input],
    queryFn: ({ signal }) => callInBatch(name, asked.input, signal),
    enabled: asked.isWanted,
    staleTime: Infinity,
  });
  if (asked.key !== key && !query.isFetching) setAsked({ key, input, isWanted });
  const moveOn = useEffectEvent(() => setAsked({ key, input, isWanted }));
  const isOutdated = asked.key !== key;
  useEffect(() => {
    const timer = isOutdated ? setTimeout(moveOn, PATIENCE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [isOutdated, asked.key]);
  const view = useLastAnswer(query);
  return { ...view, isStale: view.isStale || isOutdated };
}

export function useLastAnswer<Data>(query: {
  data: Data | undefined;
  error: Error | null;
  isFetching: boolean;
  refetch(): unknown;
}): View<Data> {
  const [last, setLast] = useState(query.data);
  if (query.data !== undefined && query.data !== last) setLast(query.data);
  return { data: query.data ?? last, error: query.error, isStale: query.isFetching, retry: () => void query.refetch() };
}

type Params<Name extends CallName> = Omit<InputOf<Name>, "draft">;

/** A call about the scenario being edited. */
export function useView<Name extends CallName>(name: Name, params: Params<Name>): View<OutputOf<Name>> {
  return useCall(name, { ...params, draft: useDraft() } as InputOf<Name>);
}

const MANY_AREAS = 500;

/** For costly extras: with many areas they wait for the hand to rest, so that they do not delay the main result. */
export function useRestingView<Name extends CallName>(name: Name, params: Params<Name>): View<OutputOf<Name>> {
  const draft = useDraft();
  const isCostly = areaCount(draft) > MANY_AREAS;
  const rested = useRested(draft, isCostly ? 300 : undefined);
  const view = useCall(name, { ...params, draft: isCostly ? rested : draft } as InputOf<Name>);
  return { ...view, isStale: view.isStale || (isCostly && rested !== draft) };
}

/** The value once it has stopped changing for so long. With no time given, it stays as it was. */
function useRested<Value>(value: Value, ms: number | undefined): Value {
  const [rested, setRested] = useState(value);
  useEffect(() => {
    if (ms === undefined) return undefined;
    const timer = setTimeout(() => setRested(value), ms);
    return () => clearTimeout(timer);
  }, [value, ms]);
  return rested;
}
