import { parseAsInteger, parseAsString } from "nuqs";
import { useQueryStates } from "@/app/_client/use-query-state";
import type { Place } from "@/app/_components/map/scene";
import { useSelection } from "@/app/_components/map/use-selection";

const PARAMS = { filter: parseAsString.withDefault(""), page: parseAsInteger };

export interface SiteListing {
  /** What to ask the server for. */
  query: { filter: string; page: number | null; selected?: number };
  selected?: Place;
  select(place?: Place): void;
  turnTo(page: number): void;
  setFilter(filter: string): void;
}

/** A choice turns the list to its page. */
export function useSiteListing(): SiteListing {
  const [params, setParams] = useQueryStates(PARAMS);
  const [selected, setSelected] = useSelection();
  return {
    query: { ...params, selected: selected?.kind === "sites" ? selected.position : undefined },
    selected,
    select(place) {
      setSelected(place);
      if (place?.kind === "sites") void setParams({ page: null });
    },
    turnTo: (page) => void setParams({ page }),
    setFilter: (filter) => void setParams({ filter, page: 0 }),
  };
}
