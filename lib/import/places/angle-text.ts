import { sumOf } from "@/lib/models/math/statistics";

export type Axis = "latitude" | "longitude";

const HEMISPHERES: Record<Axis, [positive: RegExp, negative: RegExp]> = {
  latitude: [/^(n|north|nord|norte|北纬?)$/i, /^(s|south|sud|sur|sul|南纬?)$/i],
  // O is left out: it is west in French and Spanish, and east in German.
  longitude: [/^(e|east|est|este|ost|东经?)$/i, /^(w|west|ouest|oeste|西经?)$/i],
};

/** 1 or −1. Undefined for anything but a hemisphere of this axis. */
export function hemisphereSign(text: string, axis: Axis): number | undefined {
  const [positive, negative] = HEMISPHERES[axis];
  return positive.test(text) ? 1 : negative.test(text) ? -1 : undefined;
}

/** Degrees, minutes and seconds with any marks between them, and the hemisphere before, among or after them. */
export function parseAngle(given: string, axis: Axis): number | undefined {
  if (given.length > 40) return undefined;
  // Accountants and SAP write the minus last.
  const text = given
    .replace(/^([^-−–]+)[-−–]$/, "-$1")
    .replace(/(\d\s*)d(.*\d\s*)m(?:(.*\d\s*)s(?=\s*[NSEW]?$))?/, "$1 $2 $3")
    .replace(/deg|min|sec|[°º˚'′’"″”:度分秒]/gi, " ")
    .replace(/(?<=\d\s*)[d-](?=\s*\d|\s*[NSEW]|$)/g, " ")
    .trim();
  const words = text.match(/\p{L}+/gu) ?? [];
  const sign = words.length === 0 ? 1 : hemisphereSign(words[0]!, axis);
  const isNegative = /^[-−]/.test(text);
  const parts = text
    .replace(/^[-−+]|\p{L}+/gu, " ")
    .trim()
    .replaceAll(",", ".")
    .split(/\s+/);
  if (sign === undefined || words.length > 1 || (isNegative && words.length > 0 && sign > 0)) return undefined;
  // Registers pack the digits: 483010N.
  const packed = parts.length === 1 && words.length === 1 && /^(\d{1,3})(\d\d)(\d\d(?:\.\d+)?)$/.exec(parts[0]);
  const degrees = sexagesimal(packed ? packed.slice(1) : parts);
  return degrees === undefined ? undefined : (isNegative ? -1 : sign) * degrees;
}

/** Only the last part may have a fraction, and minutes and seconds are under 60. */
function sexagesimal(parts: readonly string[]): number | undefined {
  const isSound = (part: string, place: number): boolean =>
    (place === parts.length - 1 ? /^\d+(\.\d*)?$/ : /^\d+(\.0*)?$/).test(part) && (place === 0 || Number(part) <= 60);
  return parts.length <= 3 && parts.every(isSound)
    ? sumOf(parts, (part, place) => Number(part) / 60 ** place)
    : undefined;
}

export interface Pair {
  x: number;
  y: number;
  /** Unset for two bare numbers, which are taken as latitude and longitude. */
  isOrderKnown: boolean;
}

const NUMBER = String.raw`([-+]?\d+(?:\.\d+)?(?:e[-+]?\d+)?)`;
const X_THEN_Y = new RegExp(String.raw`(?:point\s*z?\s*\(|coordinates["']?\s*:\s*\[)\s*${NUMBER}[\s,]+${NUMBER}`, "i");
const NAMED = ["(?:lon|lng|longitude)", "(?:lat|latitude)"].map(
  (name) => new RegExp(String.raw`\b${name}["']?\s*[:=]\s*["']?${NUMBER}`, "i"),
);
const BARE = /^[[(]?\s*([-+]?\d+\.\d+)\s*[,;/ ]\s*([-+]?\d+\.\d+)\s*[\])]?$|^([-+]?\d+,\d+)\s*[;/ ]\s*([-+]?\d+,\d+)$/;
const LETTERED = [/^([NS].*?)[\s,;/]*([EW].*)$/, /^(.*?[NS])[\s,;/]*(.*[EW])$/, /^(.*\d[NS]\d.*?)[\s,;/]+(\d+[EW].*)$/];

/** A position in one cell: WKT, GeoJSON, named numbers, two angles or two bare numbers. */
export function parsePair(text: string): Pair | undefined {
  if (text.length > 300) return undefined;
  const [x, y] = X_THEN_Y.exec(text)?.slice(1) ?? NAMED.map((pattern) => pattern.exec(text)?.[1]);
  if (x && y) return { x: Number(x), y: Number(y), isOrderKnown: true };
  const [first, second] = (BARE.exec(text)?.slice(1) ?? [])
    .filter(Boolean)
    .map((part) => Number(part.replace(",", ".")));
  if (second !== undefined) return { x: second, y: first, isOrderKnown: false };
  for (const pattern of LETTERED) {
    const [, north = "", east = ""] = pattern.exec(text) ?? [];
    const [latitude, longitude] = [parseAngle(north, "latitude"), parseAngle(east, "longitude")];
    if (latitude !== undefined && longitude !== undefined) return { x: longitude, y: latitude, isOrderKnown: true };
  }
  return undefined;
}
