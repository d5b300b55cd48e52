import { pathsOf } from '../../geometry/parts.js';
import { checkLimit, FILE_LIMITS } from '../../limits.js';
import { createTurns } from '../../take-turns.js';
import { type Cell, inBatches } from '../table/fields.js';
import type { FeatureRow, FeatureTable, WrittenTable } from './feature.js';
import { PackedGeometries } from './packed-geometries.js';
import { PackedRows } from './packed-rows.js';

export const checkFeatureCount = (count: number) =>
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
  geometries = new PackedGeometries();
  readonly cells = new PackedRows();
  readonly layers = new Set<string>();
  private readonly drawing = new PackedRows();

  add({ cells, geometry, label, layer, scale, textSize, textAngle }: FeatureRow): void {
    if (++this.count > FILE_LIMITS.features) checkFeatureCount(this.count);
    this.geometries.add(geometry);
    this.cells.add(cells);
    this.drawing.add([label ?? null, layer ?? null, scale ?? null, textSize ?? null, textAngle ?? null]);
    if (layer) this.layers.add(layer);
  }

  /** Has `move` change each position where it lies. */
  movePositions(move: (position: number[]) => void): void {
    const moved = new PackedGeometries();
    for (const geometry of this.geometries) {
      for (const path of pathsOf(geometry)) for (const position of path) move(position);
      moved.add(geometry);
    }
    this.geometries = moved;
  }

  *rows(): Generator<FeatureRow> {
    const [cells, drawing] = [this.cells[Symbol.iterator](), this.drawing[Symbol.iterator]()];
    for (const geometry of this.geometries) {
      const [label, layer, scale, textSize, textAngle] = (drawing.next().value as Cell[]).map(
        (cell) => cell ?? undefined,
      );
      yield { cells: cells.next().value, geometry, label, layer, scale, textSize, textAngle } as FeatureRow;
    }
  }

  [Symbol.iterator](): Generator<FeatureRow[]> {
    return inBatches(this.rows(), (row) => [row]);
  }
}

export interface StoredTable extends WrittenTable {
  batches: FeatureStore;
}

export async function storeOf({
  batches,
  leastRows = 0,
}: Pick<FeatureTable, 'batches' | 'leastRows'>): Promise<FeatureStore> {
  if (batches instanceof FeatureStore) return batches;
  checkFeatureCount(leastRows);
  const store = new FeatureStore();
  const giveTurn = createTurns();
  for await (const batch of batches) {
    for (const row of batch) store.add(row);
    await giveTurn();
  }
  return store;
}
