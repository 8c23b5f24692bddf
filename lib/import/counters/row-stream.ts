import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import iconv from "iconv-lite";
import Papa from "papaparse";
import { InputError, isInputError } from "@/lib/common/input-error";
import { LIMITS } from "@/lib/common/limits";
import { countWork } from "@/lib/common/meter";
import type { ImportChoices } from "@/lib/import/choices";
import { decodeText } from "@/lib/import/file/decode";
import type { Cell } from "@/lib/import/file/grid";
import { checkFile, isOldOffice, isZip } from "@/lib/import/file/signature";
import type { Findings } from "@/lib/import/findings";
import type { Columns } from "@/lib/import/table/columns";
import { openTable, type SheetChoice } from "@/lib/import/table/open";
import { formatCount } from "@/lib/narrative/format";
import { COUNTER_FIELDS } from "./counter-fields";

/** A file that may be too large to hold. */
export interface Source {
  name: string;
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export interface RowStream {
  /** Of the file's first rows. */
  columns: Columns;
  forEachRow(visit: (cells: readonly Cell[], number: number) => void): Promise<void>;
}

const HEAD_BYTES = 200_000;
const LONGEST_LINE = 1e6;
const MOST_UNZIPPED_BYTES = 2 * LIMITS.counterBytes;

/** The start of a stream, and a stream of all of it. */
async function peek(
  chunks: Source["chunks"],
  bytes: number,
): Promise<{ head: Buffer; isAll: boolean; all: AsyncIterable<Uint8Array> }> {
  const iterator = (async function* () {
    yield* chunks;
  })();
  const taken: Uint8Array[] = [];
  let isAll = false;
  for (let size = 0; size < bytes && !isAll;) {
    const next = await iterator.next();
    if (next.done) isAll = true;
    else size += taken[taken.push(next.value) - 1].length;
  }
  return {
    head: Buffer.concat(taken),
    isAll,
    all: (async function* () {
      yield* taken;
      yield* iterator;
    })(),
  };
}

async function* gunzipped(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let size = 0;
  try {
    for await (const chunk of pipeline(Readable.from(chunks), createGunzip({ chunkSize: 1 << 18 }), () => {})) {
      if ((size += chunk.length) > MOST_UNZIPPED_BYTES)
        throw new InputError(`The file unzips to more than the limit of ${MOST_UNZIPPED_BYTES / 1e9} GB.`, 413);
      yield chunk;
    }
  } catch (error) {
    throw isInputError(error) ? error : new InputError("The gzipped file is damaged or cut short.");
  }
}

/** Text is read as it comes, gzipped or not. A workbook is read whole, and so has the limits of any other. */
export async function openRows(
  { chunks }: Source,
  choices: ImportChoices,
  result: Findings & SheetChoice,
): Promise<RowStream> {
  const raw = await peek(chunks, HEAD_BYTES);
  const { head, isAll, all } =
    raw.head[0] === 0x1f && raw.head[1] === 0x8b ? await peek(gunzipped(raw.all), HEAD_BYTES) : raw;
  const shape = { fields: COUNTER_FIELDS, mostRows: LIMITS.rows };
  const hasCounters = async (columns: Columns): Promise<boolean> => columns.has("cell") && columns.has("volume");
  if (isZip(head) || isOldOffice(head)) {
    const { head: whole } = await peek(all, LIMITS.bytes + 1);
    checkFile(whole);
    const columns = await openTable(whole, shape, choices, result, result, hasCounters);
    return {
      columns,
      forEachRow: async (visit) => columns.table.rows.forEach(({ cells, number }) => visit(cells, number)),
    };
  }
  // Old Macs, and Excel's "CSV (Macintosh)", end a line with a bare carriage return.
  const newline = head.includes("\r") && !head.includes("\n") ? "\r" : "\n";
  const lineEnd = head.lastIndexOf(newline, HEAD_BYTES);
  const start =
    isAll || lineEnd < 0 ? head : head.subarray(0, lineEnd + (head[lineEnd + 1] === 0 && lineEnd % 2 === 0 ? 2 : 1));
  checkFile(start);
  // The filter and the faults of rows are the stream's to apply.
  const columns = await openTable(start, shape, { ...choices, where: undefined }, result, result);
  const { delimiter, rows, headerRow } = columns.table;
  if (delimiter === undefined) throw new InputError("The file is a map, not a table of counters.");
  result.badRows = result.badRows.filter(({ reason }) => !reason.includes("cells where the table has"));
  const decoder = iconv.getDecoder(decodeText(start, choices.encoding).encoding as "utf8");
  const firstRow = Math.max(headerRow + 1, rows[0].number);
  return {
    columns,
    async forEachRow(visit) {
      let [number, rest] = [0, ""];
      const parse = (text: string): void => {
        for (const cells of Papa.parse<string[]>(text, { delimiter, newline }).data)
          if (++number >= firstRow) visit(cells, number);
      };
      for await (const chunk of all) {
        const text = rest + decoder.write(Buffer.from(chunk));
        const end = text.lastIndexOf(newline);
        if (end >= 0) parse(text.slice(0, end).replace(/\r(?=\n|$)/g, "") || " ");
        rest = text.slice(end + 1);
        if (rest.length > LONGEST_LINE)
          throw new InputError(
            `Row ${number + 1} is longer than the limit of ${formatCount(LONGEST_LINE)} characters.`,
          );
      }
      parse(rest + (decoder.end() ?? ""));
    },
  };
}

const SLICE_BYTES = 1 << 18;

/** Bytes that are already in memory. Each slice counts as work, which gives the progress. */
export function sourceOf(name: string, bytes: Uint8Array): Source {
  function* slices(): Iterable<Uint8Array> {
    for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
      countWork(3 * Math.min(SLICE_BYTES, bytes.length - at));
      yield bytes.subarray(at, at + SLICE_BYTES);
    }
  }
  return { name, chunks: slices() };
}
