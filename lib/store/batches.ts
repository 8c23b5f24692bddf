/** Prisma and the driver each copy a batch, so it takes many times this much memory. */
const MOST_BYTES = 2e6;
const MOST_ROWS = 200;

/** Groups rows, in order, into batches that fit in memory. A row that is too large for any batch gets one to itself. */
export async function* inBatches<Row>(
  rows: AsyncIterable<Row>,
  bytesOf: (row: Row) => number,
  belongTogether: (first: Row, next: Row) => boolean = () => true,
): AsyncIterable<Row[]> {
  let batch: Row[] = [];
  let bytes = 0;
  for await (const row of rows) {
    const rowBytes = bytesOf(row);
    const isFull = batch.length === MOST_ROWS || bytes + rowBytes > MOST_BYTES;
    if (batch.length > 0 && (isFull || !belongTogether(batch[0], row))) {
      yield batch;
      batch = [];
      bytes = 0;
    }
    batch.push(row);
    bytes += rowBytes;
  }
  if (batch.length > 0) yield batch;
}
