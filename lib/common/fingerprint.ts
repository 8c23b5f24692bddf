const known = new WeakMap<object, string>();

/** A short text that differs whenever a value's JSON does. That of a list is kept, since lists are never changed in place. */
export function fingerprint(value: unknown): string {
  if (!Array.isArray(value)) return hashOfText(JSON.stringify(value) ?? "");
  if (!known.has(value))
    known.set(value, hashOfText(value.map((each) => hashOfText(JSON.stringify(each) ?? "")).join()));
  return known.get(value)!;
}

/** Two multiplicative hashes of 32 bits. It guards against chance, not against someone who wants two texts to collide. */
function hashOfText(text: string): string {
  let [first, second] = [0x811c9dc5, text.length];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    first = Math.imul(first ^ code, 0x01000193);
    second = Math.imul(second ^ (second >>> 15) ^ code, 0x9e3779b1);
  }
  return `${(first >>> 0).toString(36)}-${(second >>> 0).toString(36)}`;
}
