import { LRUCache } from "lru-cache";
import { CACHE_BYTES } from "@/lib/common/cache-size";
import { sumOf } from "@/lib/models/math/statistics";
import { indexAreas } from "@/lib/scenario/area-index";
import type { Scenario } from "@/lib/scenario/scenario";
import { listHeapBytes } from "@/lib/store/packed";

const results = new LRUCache<string, object>({ maxSize: CACHE_BYTES });
const listNumbers = new WeakMap<readonly object[], number>();
let numbersGiven = 0;

/** A plan's columns and its links' figures, for one area and protocol. */
const BYTES_PER_AREA = 20;
const BYTES_PER_LINK = 250;

function numberOf(list: readonly object[]): number {
  if (!listNumbers.has(list)) listNumbers.set(list, numbersGiven++);
  return listNumbers.get(list)!;
}

/** Keeps recent results for stored areas, so that scrolling through a table does not work all of it out again. */
export function memoize<Input, Result extends object>(
  compute: (scenario: Scenario, input: Input) => Result,
  moreBytes: (result: Result) => number = () => 0,
): (scenario: Scenario, input: Input) => Result {
  const memo = numbersGiven++;
  return (scenario, input) => {
    const { areas, sites, boundaries, tiles, ...settings } = scenario;
    const lists = settings.ground ? [sites, boundaries, tiles] : [sites];
    // A few areas come with each request, and are then named by their contents.
    const [areaBytes = 0, listBytes] = [
      listHeapBytes(areas),
      sumOf(lists, (list) => (list && listHeapBytes(list)) ?? 0),
    ];
    if (areaBytes + listBytes === 0) return compute(scenario, input);
    const numbers = lists.map((list) => list && numberOf(list));
    const key = JSON.stringify([memo, areaBytes ? numberOf(areas) : areas, numbers, settings, input]);
    const known = results.get(key) as Result | undefined;
    if (known) return known;
    const result = compute(scenario, input);
    const columns = BYTES_PER_AREA * areas.length + BYTES_PER_LINK * indexAreas(areas).links.length;
    // A result keeps its areas alive, so they count too.
    results.set(key, result, {
      size: areaBytes + listBytes + 4 * key.length + settings.protocols.length * columns + moreBytes(result),
    });
    return result;
  };
}
