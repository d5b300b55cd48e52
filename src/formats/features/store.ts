import { ByteList } from '../../codecs/byte-list.js';
import type { Scratch } from '../../codecs/scratch.js';
import { IN_MEMORY } from '../../codecs/scratch.js';
import { type NoteOptions, notify } from '../../errors.js';
import type { FlatGeometry } from '../../geometry/flat.js';
import { checkLimit, FILE_LIMITS } from '../../limits.js';
import { createTurns } from '../../take-turns.js';
import type { OutputFile } from '../table/fields.js';
import { type Cell, inBatches } from '../table/fields.js';
import type { WriteFeatureOptions, Writer } from '../writer.js';
import type { FeatureRow, WrittenTable } from './feature.js';
import { PackedRows } from './packed-rows.js';
import { StoredGeometries } from './stored-geometries.js';

export const checkStoredCount = (count: number) =>
  checkLimit(
    count,
    FILE_LIMITS.features,
    ['features in this format', '个要素（此格式）'],
    ['Write GeoJSON, or split the area.', '请改用 GeoJSON，或分区域导出。'],
  );

/**
 * Features, packed. A Shapefile, a GeoPackage and a DXF begin with the extent of all their features, so those wait here.
 * It can stand for the `batches` of a table. Each of its lists can be read without unpacking the others.
 */
export class FeatureStore {
  count = 0;
  geometries: StoredGeometries;
  readonly cells: PackedRows;
  /** In place of `cells`, where the table has `dbf`. */
  readonly records: ByteList;
  readonly layers = new Set<string>();
  readonly scratch: Scratch;
  private readonly drawing: PackedRows;

  constructor(scratch = IN_MEMORY) {
    this.scratch = scratch;
    this.geometries = new StoredGeometries(scratch);
    this.cells = new PackedRows(scratch);
    this.records = new ByteList(scratch);
    this.drawing = new PackedRows(scratch);
  }

  add(row: FeatureRow): void {
    this.geometries.add(row.geometry, row.pointNames);
    this.addAttributes(row);
  }

  /** Completes a feature whose geometry has been added to `geometries`. */
  addAttributes(row: Omit<FeatureRow, 'geometry'> | Uint8Array): void {
    if (++this.count > FILE_LIMITS.features) checkStoredCount(this.count);
    if (row instanceof Uint8Array) {
      this.records.buffer.addBytes(row);
      this.records.endItem();
      return;
    }
    const { cells, label, layer, scale, textSize, textAngle, part, isCut } = row;
    this.cells.add(cells);
    this.drawing.add([
      label ?? null,
      layer ?? null,
      scale ?? null,
      textSize ?? null,
      textAngle ?? null,
      part ?? null,
      isCut ? 1 : null,
    ]);
    if (layer) this.layers.add(layer);
  }

  /** Hands all that it holds in memory to the scratch store. */
  flush(): void {
    for (const list of [this.geometries, this.cells.bytes, this.records, this.drawing.bytes]) list.flush();
  }

  /** Gives every vertex other coordinates. */
  move(convert: Parameters<FlatGeometry['moved']>[0]): void {
    const blocks = this.geometries.blocks();
    this.geometries = new StoredGeometries(this.scratch);
    for (const block of blocks) {
      const moved = block.moved(convert);
      for (let i = 0; i < moved.count; i++) this.geometries.addFrom(moved, i);
    }
  }

  *rows(): Generator<FeatureRow> {
    const [cells, drawing] = [this.cells[Symbol.iterator](), this.drawing[Symbol.iterator]()];
    for (const block of this.geometries.blocks()) {
      const pointNames = block.names && new Map();
      for (let i = 0; i < block.count; i++) {
        const [label, layer, scale, textSize, textAngle, part, isCut] = (drawing.next().value as Cell[]).map(
          (cell) => cell ?? undefined,
        );
        const geometry = block.get(i, pointNames);
        yield {
          cells: cells.next().value,
          geometry,
          pointNames,
          label,
          layer,
          scale,
          textSize,
          textAngle,
          part,
          isCut: isCut === 1 || undefined,
        } as FeatureRow;
      }
    }
  }

  [Symbol.iterator](): Generator<FeatureRow[]> {
    return inBatches(this.rows(), (row) => [row]);
  }
}

export function noteHeightGaps({ geometries }: FeatureStore, options: NoteOptions): void {
  if (!geometries.hasGaps) return;
  notify(options, [
    'Some features have heights at only some of their vertices. The other vertices are written with a height of 0.',
    '有些要素只有部分顶点带高程，其余顶点的高程写为 0。',
  ]);
}

/** For a format in which all the features have heights, or none has. */
export function noteMixedHeights({ geometries }: FeatureStore, options: NoteOptions): void {
  if (geometries.axes.size < 2) return;
  notify(options, [
    'Only some of the features have heights. In this format the others get a height of 0.',
    '只有部分要素带高程。在这种格式中，其余要素的高程写为 0。',
  ]);
}

export interface StoredTable extends WrittenTable {
  batches: FeatureStore;
}

/** The table, with all its features in a store. */
export async function storedTable(table: WrittenTable, options: WriteFeatureOptions): Promise<StoredTable> {
  const { batches, leastRows = 0 } = table;
  if (batches instanceof FeatureStore) return { ...table, batches };
  checkStoredCount(leastRows);
  const store = new FeatureStore(options.scratch);
  const giveTurn = createTurns();
  for await (const batch of batches) {
    for (const row of batch) store.add(row);
    await giveTurn();
  }
  noteHeightGaps(store, options);
  return { ...table, batches: store };
}

/** A writer for a format that needs all the features before it can begin. */
export const storedWriter =
  (write: (table: StoredTable, options: WriteFeatureOptions) => OutputFile[]): Writer =>
  async (table, options) =>
    write(await storedTable(table, options), options);
