import { InputError } from "@/lib/common/input-error";
import { sumOf } from "@/lib/models/math/statistics";
import { inBatches } from "./batches";
import type { Database } from "./database";

/** Every table, each after those that it refers to, with the columns that order it. */
const KEYS = {
  areaChunk: ["id"],
  scenario: ["id"],
  revision: ["scenarioId", "number"],
  share: ["token"],
  job: ["id"],
  jobPart: ["jobId", "number"],
  user: ["id"],
  account: ["id"],
  session: ["id"],
  verification: ["id"],
  secret: ["id"],
};

export type TableName = keyof typeof KEYS;
export const TABLE_NAMES = Object.keys(KEYS) as TableName[];

export interface TableRow {
  table: TableName;
  row: object;
}

/** What all of Prisma's models have in common. */
interface Table {
  fields: Record<string, { modelName: string; name: string; typeName: string }>;
  findMany(query: { orderBy: object[]; skip: number; take: number }): Promise<object[]>;
  createMany(query: { data: object[] }): Promise<unknown>;
  count(): Promise<number>;
}

type Tables = Record<TableName, Table> & Pick<Database, "$queryRawUnsafe">;

const SIZES_AT_ONCE = 10_000;
const WHOLE_DATABASE = { isolationLevel: "Serializable", timeout: 3_600_000 } as const;

/** Gives every row as of one moment, whatever is being saved meanwhile. */
export function readAllRows<Result>(
  database: Database,
  work: (rows: AsyncIterable<TableRow>) => Promise<Result>,
): Promise<Result> {
  return database.$transaction((transaction) => work(rowsIn(transaction as unknown as Tables)), WHOLE_DATABASE);
}

async function* rowsIn(tables: Tables): AsyncIterable<TableRow> {
  for (const table of TABLE_NAMES) {
    const orderBy = KEYS[table].map((column) => ({ [column]: "asc" }));
    let skip = 0;
    for await (const { length: take } of inBatches(storedRowBytes(tables, table), (bytes) => bytes)) {
      for (const row of await tables[table].findMany({ orderBy, skip, take })) yield { table, row };
      skip += take;
    }
  }
}

/** The bytes of text in each of a table's rows, in order. Both databases know them without reading the text. */
async function* storedRowBytes(tables: Tables, table: TableName): AsyncIterable<number> {
  const texts = Object.values(tables[table].fields).filter(({ typeName }) => typeName === "String");
  const sum = texts.map(({ name }) => `coalesce(octet_length("${name}"), 0)`).join(" + ");
  const order = KEYS[table].map((column) => `"${column}"`).join(", ");
  for (let skip = 0; ; skip += SIZES_AT_ONCE) {
    const rows = await tables.$queryRawUnsafe<{ bytes: number | bigint }[]>(
      `SELECT ${sum} AS bytes FROM "${texts[0].modelName}" ORDER BY ${order} LIMIT ${SIZES_AT_ONCE} OFFSET ${skip}`,
    );
    for (const { bytes } of rows) yield Number(bytes);
    if (rows.length < SIZES_AT_ONCE) return;
  }
}

function rowBytes({ row }: TableRow): number {
  return sumOf(Object.values(row), (value) => (typeof value === "string" ? Buffer.byteLength(value) : 0));
}

/** Fills an empty database, wholly or not at all. */
export function writeAllRows(database: Database, rows: AsyncIterable<TableRow>): Promise<void> {
  return database.$transaction(async (transaction) => {
    const tables = transaction as unknown as Tables;
    for (const table of TABLE_NAMES) {
      if ((await tables[table].count()) > 0)
        throw new InputError("This database is not empty. Restore into a new one, so that nothing is overwritten.");
    }
    for await (const batch of inBatches(rows, rowBytes, (first, next) => first.table === next.table))
      await tables[batch[0].table].createMany({ data: batch.map(({ row }) => row) });
  }, WHOLE_DATABASE);
}
