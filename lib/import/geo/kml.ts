import { kml } from "@tmcw/togeojson";
import { DOMParser } from "@xmldom/xmldom";
import type { Feature, Geometry } from "geojson";
import { InputError } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { orDamaged } from "@/lib/import/file/damaged";
import type { Grid } from "@/lib/import/file/grid";
import type { Wanted } from "@/lib/import/file/wanted";
import { formatCount } from "@/lib/narrative/format";
import { featureGrid } from "./features";
import { withDecimalPoints } from "./kml-commas";

const MOST_DEPTH = 100;
const STYLE = /^(style|stroke|fill|icon|label-|visibility|description$)/;
const TABLE_ROW = /<t[dh][^<>]{0,200}>([^<>]{1,200})<\/t[dh]>\s{0,100}<td[^<>]{0,200}>([^<>]{0,1000})<\/td>/gi;

export function readKml(text: string, { mostRows, notes }: Wanted): Grid {
  if (!/<(\w+:)?kml[\s>]/.test(text.slice(0, 5000)))
    throw new InputError("The file is a web page, or XML that is not KML.");
  if (/<!(DOCTYPE|ENTITY)/.test(text.replace(/<!DOCTYPE html[^[>]{0,200}>/gi, "")))
    throw new InputError("The KML declares a document type or entities, which are never resolved. Remove them.");
  checkElements(text);
  const mended = withDecimalPoints(text);
  if (mended) notes.push("The KML's coordinates have decimal commas, which are read as points.");
  if (/<(\w+:)?NetworkLink[\s>]/.test(text)) notes.push("The KML links to other files, which are not followed.");
  const features = orDamaged("KML", () => {
    const parser = new DOMParser({
      onError(level, message) {
        if (level === "fatalError") throw new Error(message);
      },
    });
    return kml(parser.parseFromString((mended ?? text).trimStart(), "text/xml")).features;
  });
  return featureGrid(features.map(withPlainProperties), mostRows);
}

/** Counted in the raw text, as the parser would hold every element and visit each once for each level above it. */
function checkElements(text: string): void {
  let [elements, depth] = [0, 0];
  for (let at = 0; (at = text.indexOf("<", at)) >= 0; at++) {
    const end = text.startsWith("<![CDATA[", at) ? "]]>" : text.startsWith("<!--", at) ? "-->" : ">";
    const first = text[at + 1];
    if ((at = text.indexOf(end, at)) < 0) return;
    if (first === "/") depth--;
    else if (++elements > LIMITS.xmlElements)
      throw new InputError(`The KML has more than the limit of ${formatCount(LIMITS.xmlElements)} elements.`);
    else if (first !== "!" && first !== "?" && text[at - 1] !== "/" && ++depth > MOST_DEPTH)
      throw new InputError(`The KML is nested deeper than the limit of ${MOST_DEPTH} levels.`);
  }
}

/** Without styles, and with the attributes that ArcGIS writes as a table in the description. */
function withPlainProperties({ geometry, properties }: Feature<Geometry | null>): object {
  const description: unknown = properties?.description?.value ?? properties?.description;
  const described = [...String(description ?? "").matchAll(TABLE_ROW)].map(([, header, value]) => [
    header.trim(),
    value,
  ]);
  const own = Object.entries(properties ?? {}).filter(([header]) => !STYLE.test(header));
  return { geometry, properties: Object.fromEntries([...own, ...described]) };
}
