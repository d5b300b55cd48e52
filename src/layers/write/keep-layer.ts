// Writes features that came from a file, with the attributes that they had there.

import type { Geometry, Position } from 'geojson';
import type { Converter } from '../../crs/convert.js';
import type { FileCrs } from '../../crs/labels/file-crs.js';
import { notify } from '../../errors.js';
import type { FeatureTable, WrittenTable } from '../../formats/features/feature.js';
import { rowMaker } from '../../formats/features/feature-table.js';
import { FeatureStore, noteHeightGaps } from '../../formats/features/store.js';
import type { Batch } from '../../formats/reader.js';
import type { Cell, Field, OutputFile } from '../../formats/table/fields.js';
import { uniqueNames } from '../../formats/table/header.js';
import { writeFeatures } from '../../formats/write-features.js';
import type { WriteFeatureOptions } from '../../formats/writer.js';
import { RADIANS } from '../../geodesy/degrees.js';
import type { PointNames } from '../../geometry/flat.js';
import { isMetres } from '../../geometry/rings.js';
import type { SourceLayer } from '../layer.js';

/** Without the marks that a file's name cannot have. */
export const safeName = (name: string) => name.replace(/[\\/:*?"<>|\p{Cc}]/gu, '_').slice(0, 80);

/** The lines among the polygons of Road go to the Shapefile Road_lines, so a layer of that name gets a number. */
function apartFromKinds(name: string, mixed: readonly string[]): string {
  const stem = /^(.*)_(lines|points)$/i.exec(name)?.[1]?.toLowerCase();
  return mixed.some((other) => other.toLowerCase() === stem) ? `${name}_2` : name;
}

/** What tells each layer's files from the others'. Layers of one name are told apart by their folders. */
export function layerSuffixes(layers: readonly SourceLayer[]): string[] {
  if (layers.length === 1) return [''];
  const folderOf = ({ file = '' }: SourceLayer) => /([^/\\]+)[/\\][^/\\]*$/.exec(file)?.[1];
  const names = layers.map((layer) => {
    const isShared = layers.some((other) => other.name === layer.name && folderOf(other) !== folderOf(layer));
    return safeName(isShared && folderOf(layer) ? `${folderOf(layer)}_${layer.name}` : layer.name);
  });
  const mixed = names.filter((_, i) => {
    const { withPoints, withLines, withPolygons } = layers[i]!.summary;
    return [withPoints, withLines, withPolygons].filter(Boolean).length > 1;
  });
  return uniqueNames(names.map((name) => apartFromKinds(name, mixed))).map((name) => `_${name}`);
}

/** The field that keeps the features' ids, if others may be joined to them. A GeoPackage's bare row count is not worth one. */
function idField({ fields, summary, format, idName = 'id' }: SourceLayer): Field | undefined {
  const isTaken = fields.some(({ name }) => name.toLowerCase() === idName.toLowerCase());
  const isCount = format === 'gpkg' && idName === 'fid' && summary.idsCountRows;
  return summary.idType && !isTaken && !isCount && /^(geojson|gpkg)$/.test(format)
    ? { name: idName, type: summary.idType }
    : undefined;
}

export interface KeepOptions extends WriteFeatureOptions {
  /** Our own fields, to stand before and after the layer's. One of the layer's with such a name gets `source_` in front. */
  before?: Field[];
  after?: Field[];
  /** Gives the layer's fields other names. */
  rename?(fields: Field[]): Field[];
  /** Multiplies the size of a drawing's texts. */
  textScale?: number;
  /** What was done to every vertex, if anything. A drawing's entities and texts follow it. */
  move?(position: Position): Position;
}

/** Fills stores with a layer's features, and writes each store as a table. */
export function createLayerWriter(layer: SourceLayer, options: KeepOptions) {
  const { format, before = [], after = [], rename = (fields) => fields, textScale = 1, move } = options;
  if (layer.hasMeasures) notify(options, ['Measures (M) are not kept.', 'M 值（里程等度量值）不予保留。']);
  const id = idField(layer);
  const given = [
    ...(id ? [id] : []),
    ...layer.fields.map(
      (field): Field => (layer.summary.longFields.has(field.name) ? { ...field, type: 'text' } : field),
    ),
  ];
  const ours = [...before, ...after].map(({ name }) => name);
  const names = uniqueNames([
    ...ours,
    ...given.map(({ name }) => (ours.includes(name.toLowerCase()) ? `source_${name}` : name)),
  ]);
  const fields = [
    ...before,
    ...rename(given.map((field, i) => ({ ...field, name: names[ours.length + i]! }))),
    ...after,
  ];
  const isUnchanged = fields.length === given.length && fields.every(({ name }, i) => name === given[i]!.name);
  const dbf = format === 'shp' && isUnchanged ? layer.dbf : undefined;
  // A Shapefile that is written from another keeps its encoding.
  const encoding = layer.format === 'shp' ? layer.encoding.replace('gb18030', 'gbk') : undefined;
  const drawing = format === 'dxf' && layer.drawing ? { ...layer.drawing, move } : undefined;
  const rowOf = rowMaker(given);
  let hasGaps = false;
  const table = (batches: FeatureTable['batches'], crs: FileCrs | undefined): WrittenTable => ({
    name: layer.name,
    fields,
    crs,
    batches,
    dbf,
    drawing,
  });

  return {
    newStore: () => new FeatureStore(options.scratch),

    /** Adds a feature of a batch, perhaps with a `geometry` in place of its own, and with the cells of our own fields. */
    add(
      store: FeatureStore,
      batch: Batch,
      index: number,
      changes: {
        geometry?: Geometry;
        names?: PointNames;
        cells?: Cell[];
        isCut?: boolean;
        textTurn?: (angle: number) => number;
      } = {},
    ): void {
      const { geometry, names, cells = [] } = changes;
      if (geometry) store.geometries.add(geometry, names);
      else store.geometries.addFrom(batch.geometry, index);
      if (store.geometries.hasGaps && !hasGaps) {
        hasGaps = true;
        noteHeightGaps(store, options);
      }
      const source = batch.rows[index]!;
      if (dbf) {
        store.addAttributes(source.record!);
        return;
      }
      const row = rowOf({
        properties: id ? { [id.name]: source.id, ...source.properties } : source.properties,
        geometry: null,
      });
      if (cells.length > 0) row.cells = [...cells.slice(0, before.length), ...row.cells, ...cells.slice(before.length)];
      if (row.textSize) {
        row.textSize *= textScale;
        row.textAngle = changes.textTurn?.(row.textAngle!) ?? row.textAngle;
      }
      if (drawing) [row.part, row.isCut] = [source.part, changes.isCut];
      store.addAttributes(row);
    },

    table,

    write: (batches: FeatureTable['batches'], crs: FileCrs | undefined) =>
      writeFeatures(table(batches, crs), { ...options, encoding }),
  };
}

/** The angle, in degrees, that a direction at a position has after a move. */
function turnedAngle([x, y]: Position, angle: number, move: (position: Position) => Position): number {
  const step = isMetres([x!, y!]) ? 1 : 1e-5;
  const [from, to] = [
    move([x!, y!]),
    move([x! + step * Math.cos(angle * RADIANS), y! + step * Math.sin(angle * RADIANS)]),
  ];
  return Number((Math.atan2(to[1]! - from[1]!, to[0]! - from[0]!) / RADIANS).toFixed(4));
}

/** The conversion of arrays, for one position. */
export const moverOf =
  (convert: Converter['many']) =>
  ([x, y, ...height]: Position): Position => {
    const [xs, ys] = convert(Float64Array.of(x!), Float64Array.of(y!));
    return [xs[0]!, ys[0]!, ...height];
  };

/** Writes all of a layer, with every vertex converted. */
export async function writeMovedLayer(
  layer: SourceLayer,
  convert: Converter['many'],
  crs: FileCrs | undefined,
  options: KeepOptions,
): Promise<OutputFile[]> {
  const move = moverOf(convert);
  const writer = createLayerWriter(layer, { ...options, move });
  const turnsTexts = options.format === 'dxf' && !layer.drawing;
  const store = writer.newStore();
  for await (const { geometry, rows } of layer.batches()) {
    const moved = { rows, geometry: geometry.moved(convert) };
    for (let i = 0; i < rows.length; i++) {
      const at = turnsTexts && geometry.firstPosition(i);
      writer.add(store, moved, i, at ? { textTurn: (angle) => turnedAngle(at, angle, move) } : undefined);
    }
  }
  return writer.write(store, crs);
}
