// One layer's features, sheet by sheet.

import type { Geometry } from 'geojson';
import type { NoteOptions } from '../../errors.js';
import { notify } from '../../errors.js';
import type { FeatureStore } from '../../formats/features/store.js';
import type { Batch } from '../../formats/reader.js';
import type { Cell } from '../../formats/table/fields.js';
import type { PointNames } from '../../geometry/flat.js';
import { partsOf } from '../../geometry/rings.js';
import { holdsSize } from '../../layers/attributes.js';
import type { Layer } from '../../layers/layer.js';
import type { createSheetCutter } from '../../layers/on-sheets.js';
import type { createLayerWriter } from '../../layers/write/keep-layer.js';
import type { Sheet } from '../../sheets/lattice.js';
import { sheetCode } from '../../sheets/systems.js';
import type { Wording } from '../../wording.js';
import { opt, someOf } from '../../wording.js';

export interface CutChoices extends NoteOptions {
  whole?: boolean;
  outlines?: boolean;
  /** Each feature gets its sheet's code, as the first of our own fields. */
  oneFile?: boolean;
  /** What lies on any other sheet is left out. */
  wants?(sheet: Sheet): boolean;
}

/** Vertices and features, over all the sheets, that may wait in memory. */
const MAX_WAITING = 500_000;

/** Features that a note names. */
const MAX_NAMED = 13;

function outlinesOf(geometry: Geometry | null): Geometry | null {
  const { points, lines, polygons } = partsOf(geometry);
  if (polygons.length === 0) return geometry;
  const paths: Geometry = { type: 'MultiLineString', coordinates: [...lines, ...polygons.flat()] };
  if (points.length === 0) return paths;
  return { type: 'GeometryCollection', geometries: [{ type: 'MultiPoint', coordinates: points }, paths] };
}

/** From the north-west, row by row. */
export async function cutLayer(
  layer: Layer,
  { cut, sheetOfBox }: ReturnType<typeof createSheetCutter>,
  writer: ReturnType<typeof createLayerWriter>,
  options: CutChoices,
): Promise<[Sheet, FeatureStore][]> {
  const sheets = new Map<Sheet, { store: FeatureStore; cells: Cell[] }>();
  const [crossing, empty]: [number[], number[]] = [[], []];
  let [isCut, number, waiting] = [false, 0, 0];

  function add(
    sheet: Sheet,
    batch: Batch,
    index: number,
    geometry?: Geometry,
    names?: PointNames,
    isCut?: boolean,
  ): void {
    if (!sheets.has(sheet)) {
      if (options.wants?.(sheet) === false) return;
      sheets.set(sheet, { store: writer.newStore(), cells: options.oneFile ? [sheetCode(sheet)] : [] });
    }
    const { store, cells } = sheets.get(sheet)!;
    writer.add(store, batch, index, { geometry, names, cells, isCut });
    waiting += 10 + batch.geometry.startOf(index + 1) - batch.geometry.startOf(index);
    if (waiting < MAX_WAITING) return;
    for (const own of sheets.values()) own.store.flush();
    waiting = 0;
  }

  function cutFeature(batch: Batch, index: number): void {
    const { geometry: flat } = batch;
    const box = flat.box(index);
    const holder = box[0] <= box[2] && !options.outlines && sheetOfBox(box);
    if (holder) {
      add(holder, batch, index);
      return;
    }
    const names = flat.names && new Map();
    const own = flat.get(index, names);
    const given = options.outlines ? outlinesOf(own) : own;
    const pieces = cut(given);
    for (const { sheet, geometry } of pieces)
      add(
        sheet,
        batch,
        index,
        options.whole || geometry === own ? undefined : geometry,
        names,
        pieces.length > 1 && !options.whole,
      );
    if (pieces.length === 0 && empty.length < MAX_NAMED) empty.push(number);
    if (pieces.length < 2 || options.whole) return;
    isCut = true;
    if (crossing.length < MAX_NAMED && !options.outlines && flat.crossesItself(index)) crossing.push(number);
  }

  for await (const batch of layer.batches()) {
    for (let index = 0; index < batch.rows.length; index++) {
      number++;
      cutFeature(batch, index);
    }
  }

  const { name, fields } = layer;
  const tell = (items: unknown[], wording: (list: Wording) => Wording) => {
    if (items.length > 0) notify(options, wording(someOf(items.map(String))));
  };
  tell(empty, ([en, zh]) => [
    `These features of ${name} have no geometry, and are on no sheet: ${en}.`,
    `${name} 的这些要素没有图形，未归入任何图幅：${zh}。`,
  ]);
  tell(crossing, ([en, zh]) => [
    `These features of ${name} cross themselves, so their parts may be wrong: ${en}.`,
    `${name} 的这些要素自相交，裁切结果可能有误：${zh}。`,
  ]);
  const sizes = fields.map((field) => field.name).filter((field) => isCut && holdsSize(field));
  tell(sizes, ([en, zh]) => [
    `The values of ${en} are those of whole features, and not of their parts. Use ${opt('job', 'area')} to measure the parts.`,
    `${zh} 是整个要素的值，不是裁切后各部分的值。各部分的面积可用 ${opt('job', 'area')} 计算。`,
  ]);
  return Array.from(sheets, ([sheet, { store }]): [Sheet, FeatureStore] => [sheet, store]).sort(
    ([a], [b]) => b.row - a.row || a.column - b.column,
  );
}
