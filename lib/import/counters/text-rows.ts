import Papa from "papaparse";
import { InputError } from "@/lib/common/input-error";
import { formatCount } from "@/lib/narrative/format";
import { RowView } from "./row-view";

export interface TextLayout {
  delimiter: string;
  newline: string;
  /** The cells in a row. */
  width: number;
  firstRow: number;
}

const LONGEST_LINE = 1e6;
const MOST_LINES_IN_CELL = 100;
const CARRIAGE_RETURN = 13;

/** Visits the rows of delimited text as it comes. A quotation mark that would swallow other rows is refused. */
export async function forEachTextRow(
  texts: AsyncIterable<string>,
  { delimiter, newline, width, firstRow }: TextLayout,
  visit: (row: RowView) => void,
): Promise<void> {
  const [view, parser] = [new RowView(), new Papa.Parser({ delimiter, newline: "\n" })];
  const delimiterCode = delimiter.charCodeAt(0);
  let number = 1;
  /** The lines so far of a row whose quoted cell has line breaks. */
  let open: string[] = [];

  const unclosed = (): InputError =>
    new InputError(`Row ${number} has a quotation mark that is not closed where its cell ends.`);
  const holdsRows = (cell: string): boolean => cell.includes("\n") && cell.split(delimiter).length >= width;
  const isQuotedRowWhole = (line: string): boolean => {
    const { data, errors } = parser.parse([...open, line].join("\n"), 0, false) as Papa.ParseResult<string[]>;
    if (errors.length === 0) {
      if (open.length > 0 && data[0].some(holdsRows)) throw unclosed();
      open = [];
      view.setCells(data[0], number);
    } else if (errors.some(({ code }) => code !== "MissingQuotes") || open.push(line) > MOST_LINES_IN_CELL) {
      throw unclosed();
    }
    return errors.length === 0;
  };
  /** Gives what is left after the last line break. */
  const readLines = (text: string): string => {
    let from = 0;
    for (let end; (end = text.indexOf(newline, from)) >= 0; from = end + 1) {
      const to = end > from && text.charCodeAt(end - 1) === CARRIAGE_RETURN ? end - 1 : end;
      const isPlain = open.length === 0 && view.setLine(text, from, to, delimiterCode, number);
      if ((isPlain || isQuotedRowWhole(text.slice(from, to))) && number++ >= firstRow) visit(view);
    }
    return text.slice(from);
  };

  let rest = "";
  for await (const text of texts) {
    // Joining makes one flat string, which is quicker to scan than a sum of two.
    rest = readLines([rest, text].join(""));
    if (rest.length > LONGEST_LINE)
      throw new InputError(`Row ${number} is longer than the limit of ${formatCount(LONGEST_LINE)} characters.`);
  }
  readLines(rest + newline);
  if (open.length > 0) throw unclosed();
}
