// Results move in small batches, which keeps millions of rows quick and out of memory.
import type { Batches } from '../../formats/table/fields.js';

export async function* mapBatches<Item, Row>(
  batches: Batches<Item>,
  rowsOf: (item: Item) => Row[],
): AsyncGenerator<Row[]> {
  for await (const batch of batches) yield batch.flatMap(rowsOf);
}

/** For a job that needs them all at once. */
export async function listOf<Item>(batches: Batches<Item>): Promise<Item[]> {
  const items: Item[] = [];
  for await (const batch of batches) for (const item of batch) items.push(item);
  return items;
}

/** Reads the first batch now, so that what is wrong with it is known before anything is written. Undefined if there is none. */
export async function started<Batch>(batches: AsyncIterable<Batch>): Promise<AsyncIterable<Batch> | undefined> {
  const iterator = batches[Symbol.asyncIterator]();
  const first = await iterator.next();
  async function* all() {
    yield first.value as Batch;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return first.done ? undefined : all();
}
