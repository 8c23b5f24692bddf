import { usePathname, useSearchParams } from "next/navigation";
import {
  createLoader,
  createSerializer,
  parseAsString,
  type inferParserType,
  type Nullable,
  type ParserMap,
} from "nuqs";
import { useCallback, useMemo, useSyncExternalStore } from "react";
import { currentSearch, setSearch, watchAddress } from "./address";

/** The choices, and the function that changes some of them. Null takes one out of the address, or all of them. */
export type QueryStates<Parsers extends ParserMap> = [
  choices: inferParserType<Parsers>,
  choose: (changes: Partial<Nullable<inferParserType<Parsers>>> | null) => void,
];

/**
 * A page's choices, kept in the address. Each is written in the event that makes it.
 * The parsers are those of nuqs. Its hooks are not used, as they write from a timer and through Next's router.
 */
export function useQueryStates<Parsers extends ParserMap>(parsers: Parsers): QueryStates<Parsers> {
  const pathname = usePathname();
  const search = useSearchOf(Object.keys(parsers));
  const choices = useMemo(() => createLoader(parsers)(search), [parsers, search]);
  const choose = useCallback<QueryStates<Parsers>[1]>(
    (changes) => {
      // Work that ends after its page was left must not write into the address of the next one.
      if (location.pathname === pathname) setSearch(createSerializer(parsers)(currentSearch(), changes));
    },
    [parsers, pathname],
  );
  return [choices, choose];
}

/** One choice. It is text unless a parser is given. */
export function useQueryState<Parser extends ParserMap[string] = typeof parseAsString>(
  key: string,
  parser?: Parser,
): [choice: inferParserType<Parser>, choose: (choice: inferParserType<Parser> | null) => void] {
  const parsers = useMemo<ParserMap>(() => ({ [key]: parser ?? parseAsString }), [key, parser]);
  const [choices, choose] = useQueryStates(parsers);
  return [choices[key], useCallback((choice) => choose({ [key]: choice }), [choose, key])];
}

/** The part of the query string that has these keys, so that other choices cause no render. */
function useSearchOf(keys: string[]): string {
  const pathname = usePathname();
  const onArrival = useSearchParams().toString();
  const part = (search: string): string =>
    String(new URLSearchParams([...new URLSearchParams(search)].filter(([key]) => keys.includes(key))));
  return useSyncExternalStore(
    useCallback((onChange) => watchAddress(() => location.pathname === pathname && onChange()), [pathname]),
    // A page is first rendered while the address is still that of the page before it.
    () => part(location.pathname === pathname ? currentSearch() : onArrival),
    () => part(onArrival),
  );
}
