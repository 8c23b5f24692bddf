import Papa from "papaparse";
import { InputError } from "@/lib/common/input-error";
import { DELIMITER_NAMES } from "@/lib/import/choices";
import { leastBy } from "@/lib/models/math/statistics";
import { looksNumeric, rowOf, SPARE_ROWS, tooManyRows, type Grid, type Row } from "./grid";

/** In order of preference when they fit equally well. Spaces separate only where nothing else does. */
const DELIMITERS = Object.values(DELIMITER_NAMES);
const SAMPLE_CHARACTERS = 30_000;
const MOST_LINES = 3e6;

/** Splits CSV or TSV. `fitOf` says how well a trial split of the first rows makes the table that is wanted. */
export function readDelimited(whole: string, mostRows: number, fitOf: (trial: Grid) => number, chosen?: string): Grid {
  if (/^\s*[{[]\s*["{[\]}]/.test(whole)) throw new InputError("The file is JSON, not a table.");
  checkLines(whole, mostRows);
  const declared = /^"?sep=(.)"?[,;\t]*\n/i.exec(whole);
  const text = declared ? `\n${whole.slice(declared[0].length)}` : whole;
  const delimiter = chosen ? namedDelimiter(chosen) : (declared?.[1] ?? guessDelimiter(sampleOf(text), fitOf));
  return { rows: split(text, delimiter, mostRows, false), delimiter };
}

function sampleOf(whole: string): string {
  // One outline can be longer than the sample, and its commas and spaces say nothing of the table.
  const text = whole
    .slice(0, 300 * SAMPLE_CHARACTERS)
    .replace(/[([]{2}[-+\d .,()[\]e]*/g, (run) => (run.length > 200 ? run.slice(-50).replace(/.*[)\]]/, "()") : run));
  return text.length > SAMPLE_CHARACTERS
    ? text.slice(0, Math.max(1000, text.lastIndexOf("\n", SAMPLE_CHARACTERS)))
    : text;
}

function namedDelimiter(name: string): string {
  const delimiter = new Map([...Object.entries(DELIMITER_NAMES), ["\\t", "\t"]]).get(name.toLowerCase()) ?? name;
  if (delimiter.length === 1 && !/["\r\n\ufeff]/.test(delimiter)) return delimiter;
  throw new InputError(
    `"${name}" is no delimiter. Give one character, or one of ${Object.keys(DELIMITER_NAMES).join(", ")}.`,
  );
}

function guessDelimiter(sample: string, fitOf: (trial: Grid) => number): string {
  const trials = DELIMITERS.map((delimiter) => ({ rows: split(sample, delimiter, Infinity, true), delimiter }));
  const isRegular = ({ rows }: Grid): boolean =>
    rows.length > 1 &&
    rows[0].width > 1 &&
    rows.filter(({ width }) => width === rows[0].width).length > 0.9 * rows.length;
  // Nobody has a tab inside a cell of every row, and spaces split the cells of any table into something.
  if (isRegular(trials[0])) return "\t";
  const isTable = (trial: Grid): boolean =>
    trial.delimiter !== " " && isRegular(trial) && !trial.rows[0].cells.some(looksNumeric);
  return leastBy(trials.some(isTable) ? trials.slice(0, -1) : trials, (trial) => -fitOf(trial))!.delimiter;
}

function checkLines(text: string, mostRows: number): void {
  let lines = 0;
  for (let at = 0, end; (end = text.indexOf("\n", at)) >= 0; at = end + 1)
    if (++lines > MOST_LINES) throw tooManyRows(mostRows);
}

function split(text: string, delimiter: string, mostRows: number, isTrial: boolean): Row[] {
  const rows: Row[] = [];
  let number = 0;
  const source = delimiter === " " ? text.replace(/[ \t]+/g, " ").replace(/^ /gm, "") : text;
  Papa.parse<string[]>(withoutSpaceBeforeQuotes(source, delimiter), {
    delimiter,
    newline: "\n",
    step({ data, errors }) {
      number++;
      if (errors.length > 0 && !isTrial)
        throw new InputError(`Row ${number} has a quotation mark that is not closed where its cell ends.`);
      const row = rowOf(
        number,
        (isTrial ? data.slice(0, 200) : data).map((cell) => cell.trim()),
      );
      if (row && rows.push(row) > mostRows + SPARE_ROWS) throw tooManyRows(mostRows);
    },
  });
  return rows;
}

/** People type `a, "b, c"`, and the parser takes a quote for one only at the very start of a cell. */
function withoutSpaceBeforeQuotes(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text;
  const escaped = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(new RegExp(`(^|${escaped}) {0,40}("[^"]*(?:""[^"]*)*")`, "gm"), "$1$2");
}
