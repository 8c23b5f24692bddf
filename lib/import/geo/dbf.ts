import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { declaredEncoding } from "@/lib/import/file/code-page";
import { tooManyRows } from "@/lib/import/file/grid";
import type { Wanted } from "@/lib/import/file/wanted";

/** The code pages that a header's language byte stands for. Those for Western Europe are defaults, and prove nothing. */
const LANGUAGES: Record<string, number[]> = {
  cp852: [0x1f, 0x22, 0x23, 0x40, 0x64, 0x87],
  cp857: [0x6b, 0x88],
  cp866: [0x26, 0x65],
  cp737: [0x6a, 0x86],
  cp850: [0x02],
  cp874: [0x50, 0x7c],
  cp932: [0x13, 0x7b],
  cp936: [0x4d, 0x7a],
  cp949: [0x4e, 0x79],
  cp950: [0x4f, 0x78],
  cp1250: [0xc8],
  cp1251: [0xc9],
  cp1253: [0xcb],
  cp1254: [0xca],
  cp1255: [0x7d],
  cp1256: [0x7e],
  cp1257: [0xcc],
};
const [FIELD_BYTES, END_OF_FIELDS, DELETED] = [32, 0x0d, 0x2a];

/** The rows of a shapefile's dBASE table, with undefined for one that is marked as deleted. */
export function readDbf(bytes: Uint8Array, cpg: string, wanted: Wanted): (object | undefined)[] {
  const dbf = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const [records, start, length] = [dbf.readUInt32LE(4), dbf.readUInt16LE(8), dbf.readUInt16LE(10)];
  const fields: { name: Buffer; type: string; from: number; to: number }[] = [];
  for (let at = FIELD_BYTES; at + FIELD_BYTES <= start && dbf[at] !== END_OF_FIELDS; at += FIELD_BYTES) {
    const [name, from] = [dbf.subarray(at, at + 11), fields.at(-1)?.to ?? 1];
    const type = String.fromCharCode(dbf[at + 11]);
    fields.push({ name: name.subarray(0, [...name, 0].indexOf(0)), type, from, to: from + dbf[at + 16] });
  }
  // A header may claim a billion records in an empty file.
  if (length < Math.max(1, fields.length) || start + records * length > dbf.length + 1)
    throw new RangeError("cut short");
  if (records > wanted.mostRows) throw tooManyRows(wanted.mostRows);

  const text = Buffer.concat([dbf.subarray(start), ...fields.flatMap(({ name }) => [Buffer.from(" "), name])]);
  const language = isUtf8(text) ? undefined : Object.keys(LANGUAGES).find((page) => LANGUAGES[page].includes(dbf[29]));
  const encoding = declaredEncoding(text, cpg || language, wanted);
  const decode = (part: Buffer): string =>
    (part.some((byte) => byte > 127) ? iconv.decode(part, encoding) : part.toString("latin1"))
      .replaceAll("\0", "")
      .trim();
  const headers = fields.map(({ name }) => decode(name));
  return Array.from({ length: records }, (_, row) => {
    const record = dbf.subarray(start + row * length, start + (row + 1) * length);
    if (record[0] === DELETED) return undefined;
    return Object.fromEntries(
      fields.map(({ type, from, to }, field) => [headers[field], valueOf(type, decode(record.subarray(from, to)))]),
    );
  });
}

function valueOf(type: string, text: string): unknown {
  if ("NFO".includes(type)) return parseFloat(text);
  if (type === "D") return /^[1-9]\d{7}$/.test(text) ? text.replace(/(....)(..)/, "$1-$2-") : "";
  return type === "L" ? /^[yt]$/i.test(text) : text;
}
