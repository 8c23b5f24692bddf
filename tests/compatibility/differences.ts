/** One place where an answer is not what was recorded. */
export interface Difference {
  path: string;
  /**
   * A correction can account for a value that is `changed`, and for what is `added` to a list or `removed` from it.
   * None can for a `missing` name or a `retyped` value, since a program that reads them fails.
   */
  kind: "changed" | "added" | "removed" | "missing" | "retyped";
  was?: unknown;
  now?: unknown;
}

/** One new sentence moves all those after it, so each of these lists counts as one value. */
const SENTENCES = /\.(caveats|warnings|notes)$/;
/** In a schema, these lists are sets that may grow. */
const SETS = /\.(enum|required)$/;
/** These too may grow, at their end. */
const ALTERNATIVES = /\.(anyOf|oneOf|parameters)$/;

const isText = (value) => typeof value === "string";
const isObject = (value) => typeof value === "object" && value !== null;
const isSameNumber = (was, now) => Math.abs(now - was) <= 1e-9 * Math.abs(was) + 1e-12;

/**
 * Every way in which a whole answer differs from a recorded one. A new name is no difference, since it breaks nothing.
 *
 * @example differences({ stations: 7 }, { stations: 8 }) // [{ path: ".stations", kind: "changed", was: 7, now: 8 }]
 */
export function differences(was, now, path = "", mayBeLeftOut = (_: string) => false): Difference[] {
  if (now === undefined) return [{ path, kind: "missing", was }];
  if (was === null || now === null) return was === now ? [] : [{ path, kind: "changed", was, now }];
  const wasList = Array.isArray(was) || typeof was.length === "number";
  if (typeof was !== typeof now || (isObject(was) && wasList !== Array.isArray(now)))
    return [{ path, kind: "retyped", was, now }];
  if (!isObject(was)) {
    const isSame = typeof was === "number" ? isSameNumber(was, now) : was === now;
    return isSame ? [] : [{ path, kind: "changed", was, now }];
  }
  if (wasList) return listDifferences(was, now, path);
  return Object.entries(was).flatMap(([name, part]): Difference[] =>
    now[name] === undefined && mayBeLeftOut(name)
      ? [{ path: `${path}.${name}`, kind: "removed", was: part }]
      : differences(part, now[name], `${path}.${name}`),
  );
}

function listDifferences(was, now, path: string): Difference[] {
  if (SETS.test(path))
    return was.filter((name) => !now.includes(name)).map((name) => ({ path, kind: "missing", was: name }));
  if (ALTERNATIVES.test(path)) return was.flatMap((item, index) => differences(item, now[index], `${path}.${index}`));
  if (SENTENCES.test(path) && Array.isArray(was) && [...was, ...now].every(isText))
    return JSON.stringify(was) === JSON.stringify(now) ? [] : [{ path, kind: "changed", was, now }];

  // When items change places, one with a `site` may give way to one without. Programs already allow for such a name.
  const mayBeLeftOut = (name: string) =>
    Object.values(was).some((item) => isObject(item) && item[name] === undefined) ||
    now.some((item) => item?.[name] !== undefined);
  const ofRecordedItems = Object.entries(was).flatMap(([index, item]): Difference[] =>
    index in now
      ? differences(item, now[index], `${path}.${index}`, mayBeLeftOut)
      : [{ path: `${path}.${index}`, kind: "removed", was: item }],
  );
  // An abridged list has its `length` among its entries, which stands for whatever was added.
  const added = Array.isArray(was) ? now.slice(was.length) : [];
  return [
    ...ofRecordedItems,
    ...added.map((item, offset) => ({ path: `${path}.${was.length + offset}`, kind: "added", now: item })),
  ];
}
