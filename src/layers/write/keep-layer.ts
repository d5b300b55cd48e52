// Writes features that came from a file, with the attributes that they had there.

import type { Geometry } from 'geojson';
import type { Converter } from '../../crs/convert.js';
import type { FileCrs } from '../../crs/labels/file-crs.js';
import { notify } from '../../errors.js';
import type { FeatureTable, WrittenTable } from '../../formats/features/feature.js';
import { rowMaker } from '../../formats/features/feature-table.js';
import { FeatureStore } from '../../formats/features/store.js';
import type { Batch } from '../../formats/reader.js';
import type { Cell, Field, OutputFile } from '../../formats/table/fields.js';
import { uniqueNames } from '../../formats/table/header.js';
import { writeFeatures } from '../../formats/write-features.js';
import type { WriteFeatureOptions } from '../../formats/writer.js';
import type { PointNames } from '../../geometry/flat.js';
import type { SourceLayer } from '../layer.js';

/** Without the marks that a file's name cannot have. */
const safeName = (name: string) => name.replace(/[\\/:*?"<>|\p{Cc}]/gu, '_').slice(0, 80);

/** What tells each layer's files from the others'. Layers of one name are told apart by their folders. */
export function layerSuffixes(layers: readonly SourceLayer[]): string[] {
  if (layers.length === 1) return [''];
  const folderOf = ({ file = '' }: SourceLayer) => /([^/\\]+)[/\\][^/\\]*$/.exec(file)?.[1];
  const names = layers.map((layer) => {
    const isShared = layers.some((other) => other.name === layer.name && folderOf(other) !== folderOf(layer));
    return safeName(isShared && folderOf(layer) ? `${folderOf(layer)}_${layer.name}` : layer.name);
  });
  return uniqueNames(names).map((name) => `_${name}`);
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
}

/** Fills stores with a layer's features, and writes each store as a table. */
export function createLayerWriter(layer: SourceLayer, options: KeepOptions) {
  const { format, before = [], after = [], rename = (fields) => fields, textScale = 1 } = options;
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
  const rowOf = rowMaker(given);

  return {
    newStore: () => new FeatureStore(options.scratch),

    /** Adds a feature of a batch, perhaps with a `geometry` in place of its own, and with the cells of our own fields. */
    add(
      store: FeatureStore,
      batch: Batch,
      index: number,
      changes: { geometry?: Geometry; names?: PointNames; cells?: Cell[] } = {},
    ): void {
      const { geometry, names, cells = [] } = changes;
      if (geometry) store.geometries.add(geometry, names);
      else store.geometries.addFrom(batch.geometry, index);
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
      if (row.textSize) row.textSize *= textScale;
      store.addAttributes(row);
    },

    write(batches: FeatureTable['batches'], crs: FileCrs | undefined): Promise<OutputFile[]> {
      const table: WrittenTable = { name: layer.name, fields, crs, batches, dbf };
      return writeFeatures(table, { ...options, encoding });
    },
  };
}

/** Writes all of a layer, with every vertex converted. */
export async function writeMovedLayer(
  layer: SourceLayer,
  convert: Converter['many'],
  crs: FileCrs | undefined,
  options: KeepOptions,
): Promise<OutputFile[]> {
  const writer = createLayerWriter(layer, options);
  const store = writer.newStore();
  for await (const { geometry, rows } of layer.batches()) {
    const moved = { rows, geometry: geometry.moved(convert) };
    for (let i = 0; i < rows.length; i++) writer.add(store, moved, i);
  }
  return writer.write(store, crs);
}
