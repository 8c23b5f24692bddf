import iconv from "iconv-lite";
import { SaxesParser } from "saxes";
import { InputError } from "@/lib/common/input-error";
import type { ImportChoices } from "@/lib/import/choices";
import type { Findings } from "@/lib/import/findings";
import { shorten } from "@/lib/narrative/format";
import type { Account } from "./account";
import { partsOfObject } from "./cell-names";
import { parseMoment } from "./moments";
import { Pivot, type RowStream } from "./pivot";

const LABEL_HEADERS = ["Site", "Cell", "Time", "Period in minutes", "Suspect"];
const LONGEST_TEXT = 1e7;
const MOST_DEPTH = 100;
const MOST_VALUES_OF_OBJECT = 100_000;

/** The older files of TS 32.401 have the same structure under shorter names. */
const OLDER_NAMES = new Map([
  ["md", "measData"],
  ["mi", "measInfo"],
  ["mt", "measType"],
  ["mv", "measValue"],
  ["sf", "suspect"],
]);

function tagOf(name: string): string {
  const local = name.slice(name.indexOf(":") + 1);
  return OLDER_NAMES.get(local) ?? local;
}

/** The encoding of a file that is 3GPP's measurement XML, and undefined for any other. */
export function xmlEncoding(head: Buffer, chosen?: string): string | undefined {
  const marked = { fffe: "utf-16le", feff: "utf-16be" }[head.toString("hex", 0, 2)];
  const start = iconv.decode(head.subarray(0, 20_000), marked ?? "utf-8");
  if (!/^\s*</.test(start) || !/<(\w{1,20}:)?(measCollecFile|measDataFile|mdc)[\s>]/.test(start)) return undefined;
  const encoding = chosen ?? marked ?? /^<\?xml[^>]*encoding=["']((?!utf-16)[^"']+)/i.exec(start)?.[1] ?? "utf-8";
  if (iconv.encodingExists(encoding)) return encoding;
  throw new InputError(`"${shorten(encoding, 40)}" is not a known encoding. Try utf-8, utf-16le or windows-1252.`);
}

/** A period's start and its minutes, from its end and a duration such as PT900S. */
function periodOf({ endTime = "", duration = "" }: Record<string, string>): string[] {
  const [, days = 0, hours = 0, minutes = 0, seconds = 0] =
    /^P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?)?$/.exec(duration.trim()) ?? [];
  const length = 1440 * Number(days) + 60 * Number(hours) + Number(minutes) + Number(seconds) / 60;
  const start = new Date(6e4 * (parseMoment(endTime.trim())[0] - length));
  if (length === 0 || Number.isNaN(start.getTime()))
    throw new InputError(
      `A period of "${shorten(duration, 20)}" that ends at "${shorten(endTime, 40)}" cannot be read.`,
    );
  return [start.toISOString().slice(0, 16).replace("T", " "), String(length)];
}

/**
 * Reads the measurement files of 3GPP TS 32.435 and 32.401 as they come. Each value counts as a row, numbered by its line.
 * The parser reads no DTD, so it resolves no entity but XML's own five, and refuses a file that uses another.
 */
export async function readMeasurementXml(
  texts: AsyncIterable<string>,
  choices: ImportChoices,
  findings: Findings,
  account: Account,
): Promise<RowStream> {
  const [parser, pivot] = [new SaxesParser(), new Pivot(LABEL_HEADERS, choices, account, 0)];
  const names = new Map<string, string>();
  let [element, object, endTime, suspect, text] = ["", "", "", "", ""];
  let [depth, valuesSeen, sinceTag] = [0, 0, 0];
  let period: string[] | undefined;
  /** An object's values wait for its end, since the mark of a suspect one comes after them. */
  let waiting: { name: string; value: string; line: number }[] = [];

  const placeOf = (): [number, number] => {
    if (!period) throw new InputError(`The values in line ${parser.line} have no granPeriod.`);
    const { site, cell } = partsOfObject(object);
    return [pivot.label([element || site, cell]), pivot.label([...period, suspect])];
  };
  const endObject = (): void => {
    let place: [number, number] | undefined;
    for (const { name, value, line } of waiting) pivot.add(name, value, line, () => (place ??= placeOf()));
    waiting = [];
  };
  const addValue = (value: string, position: string = String(valuesSeen + 1)): void => {
    const name = names.get(position);
    if (++valuesSeen > MOST_VALUES_OF_OBJECT)
      throw new InputError(`Line ${parser.line} of the XML has too many values for one object.`);
    if (name !== undefined) return void waiting.push({ name, value, line: parser.line });
    account.read++;
    account.reject(findings, { row: parser.line, reason: `value ${shorten(position, 10)} has no measType` }, 1);
  };
  const addName = (name: string, position: string = String(names.size + 1)): unknown => names.set(position, name);
  const listed = (): string[] => text.match(/\S+/g) ?? [];

  parser.on("error", ({ message }) => {
    throw new InputError(`The XML is damaged or cut short, or uses an entity of its own: ${shorten(message, 100)}`);
  });
  parser.on("text", (more) => (text += more));
  parser.on("cdata", (more) => (text += more));
  parser.on("opentag", ({ name, attributes }) => {
    [text, sinceTag] = ["", 0];
    if (++depth > MOST_DEPTH) throw new InputError("The XML is nested too deeply to be a file of measurements.");
    switch (tagOf(name)) {
      case "measData":
        element = "";
        break;
      case "managedElement":
      case "measEntity":
        element = elementName(attributes);
        break;
      case "measInfo":
        names.clear();
        period = undefined;
        break;
      case "granPeriod":
        period = periodOf(attributes);
        break;
      case "measValue":
        [object, suspect, valuesSeen] = [attributes.measObjLdn ?? "", "", 0];
    }
  });
  parser.on("closetag", ({ name, attributes }) => {
    depth--;
    const tag = tagOf(name);
    if (tag === "r") addValue(text.trim(), attributes.p);
    else if (tag === "measType") addName(text.trim(), attributes.p);
    else if (tag === "measResults") for (const value of listed()) addValue(value);
    else if (tag === "measTypes") for (const each of listed()) addName(each);
    else if (tag === "suspect") suspect = /^\s*(true|1)\s*$/i.test(text) ? "true" : "";
    else if (tag === "measValue") endObject();
    // The older files have elements for what the newer have attributes.
    else if (tag === "neun") element = text.trim();
    else if (tag === "nedn") element = elementName({ localDn: text.trim(), userLabel: element });
    else if (tag === "mts") endTime = text;
    else if (tag === "gp") period = periodOf({ endTime, duration: `PT${text.trim()}S` });
    else if (tag === "moid") object = text.trim();
    text = "";
  });
  for await (const more of texts) {
    if (sinceTag > LONGEST_TEXT) throw new InputError(`Line ${parser.line} of the XML has a text that is too long.`);
    sinceTag += more.length;
    parser.write(more);
  }
  parser.close();
  endObject();
  return pivot.stream(choices, findings);
}

/** Ericsson's nodes are all `ManagedElement=1`, which is no name. */
function elementName({ localDn = "", userLabel = "" }: Record<string, string>): string {
  return partsOfObject(localDn).site || userLabel || (localDn.includes("=") ? "" : localDn);
}
