import { validateStyleMin, type StyleSpecification } from "@maplibre/maplibre-gl-style-spec";

type Fields = Record<string, unknown>;

/**
 * As much of a style as MapLibre accepts, since it draws nothing of one that has a single fault.
 * An unknown property is left out. Any other fault costs the layer, source or setting that has it.
 */
export function usableStyle(json: unknown): { style?: StyleSpecification; isWhole: boolean } {
  if (!isObject(json) || json.version !== 8 || !Array.isArray(json.layers)) return { isWhole: false };
  if (faultsOf(json).length === 0) return { style: json as StyleSpecification, isWhole: true };

  const { sources: givenSources, layers: givenLayers, ...settings } = json;
  const sources: Fields = {};
  const style: Fields = { version: 8, sources, layers: [] };
  for (const [id, given] of Object.entries(isObject(givenSources) ? givenSources : {})) {
    const source = usablePart(given, (part) => ({ ...style, sources: { [id]: part } }));
    if (source) sources[id] = source;
  }
  for (const [name, setting] of Object.entries(settings))
    if (faultsOf({ ...style, [name]: setting }).length === 0) style[name] = setting;
  const layers = new Map<unknown, Fields>();
  for (const given of givenLayers) {
    const layer = usablePart(given, (part) => ({ ...style, layers: [part] }));
    if (layer && !layers.has(layer.id)) layers.set(layer.id, layer);
  }
  return { style: { ...style, layers: [...layers.values()] } as StyleSpecification, isWhole: false };
}

/** A layer or a source without its unknown properties, unless it has another fault. */
function usablePart(given: unknown, styleWith: (part: Fields) => Fields): Fields | undefined {
  if (!isObject(given)) return undefined;
  const unknown = faultsOf(styleWith(given)).map((fault) => /unknown property "(.*)"/.exec(fault)?.[1]);
  const known = (fields: Fields): Fields =>
    Object.fromEntries(Object.entries(fields).filter(([name]) => !unknown.includes(name)));
  const part = known(given);
  for (const group of ["paint", "layout"]) if (isObject(part[group])) part[group] = known(part[group]);
  return faultsOf(styleWith(part)).length === 0 ? part : undefined;
}

function faultsOf(style: Fields): string[] {
  const { terrain, sources } = style;
  // The validator lets this pass, and MapLibre then stops loading without a word.
  if (isObject(terrain) && isObject(sources) && !Object.hasOwn(sources, String(terrain.source)))
    return ["terrain: source not found"];
  try {
    return validateStyleMin(style as StyleSpecification)
      .filter(({ severity }) => severity !== "warning")
      .map(({ message }) => message);
  } catch (error) {
    // The validator itself fails on some shapes, such as a layer that is null.
    return [String(error)];
  }
}

function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
