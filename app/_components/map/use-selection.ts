import { createParser } from "nuqs";
import { useQueryState } from "@/app/_client/use-query-state";
import type { Place } from "./scene";

const parseAsPlace = createParser<Place>({
  parse(text) {
    const [, kind, position] = /^(areas|sites)\.(\d{1,7})$/.exec(text) ?? [];
    return kind ? { kind: kind as Place["kind"], position: Number(position) } : null;
  },
  serialize: ({ kind, position }) => `${kind}.${position}`,
  eq: (first, second) => first.kind === second.kind && first.position === second.position,
});

/** The one selection of a table and its map, kept in the URL. */
export function useSelection(): [Place | undefined, (place?: Place) => void] {
  const [selected, select] = useQueryState("selected", parseAsPlace);
  return [selected ?? undefined, (place) => void select(place ?? null)];
}
