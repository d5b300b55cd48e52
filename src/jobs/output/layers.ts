// How features are written in the coordinates that they came in.
import { type NoteOptions, notify } from '../../errors.js';
import type { FeatureRow } from '../../formats/features/feature.js';
import { fieldsOf, rowMaker } from '../../formats/features/feature-table.js';
import type { FeatureLayer, MapFeature } from '../../formats/reader.js';
import type { Field } from '../../formats/table/fields.js';
import { uniqueNames } from '../../formats/table/header.js';

/** Without the marks that a file's name cannot have. */
const safeName = (name: string) => name.replace(/[\\/:*?"<>|\p{Cc}]/gu, '_').slice(0, 80);

/** What tells each layer's files from the others'. */
export const layerSuffixes = (layers: FeatureLayer[]) =>
  layers.length === 1 ? [''] : uniqueNames(layers.map(({ name }) => safeName(name))).map((name) => `_${name}`);

/** The field that keeps the features' ids, if others may be joined to them. A GeoPackage's bare row count is not worth one. */
function idField({ fields, features, format, idName = 'id' }: FeatureLayer): Field | undefined {
  if (fields.some(({ name }) => name.toLowerCase() === idName.toLowerCase())) return undefined;
  const isCount = format === 'gpkg' && idName === 'fid' && features.every(({ id }, i) => id === i + 1);
  if (isCount || !/^(geojson|gpkg)$/.test(format) || features.every(({ id }) => id === undefined)) return undefined;
  return fieldsOf(features.map((feature) => ({ ...feature, properties: { [idName]: feature.id } })))[0];
}

/** A layer's fields, to stand beside `own`, and its rows. One that has the name of one of ours gets `source_` in front. */
export function layerTable(layer: FeatureLayer, own: Field[], options: NoteOptions) {
  const { fields, features, pointNames } = layer;
  if (layer.hasMeasures) notify(options, ['Measures (M) are not kept.', 'M 值（里程等度量值）不予保留。']);
  const id = idField(layer);
  const withId = (feature: MapFeature) =>
    id ? { ...feature, properties: { [id.name]: feature.id, ...feature.properties } } : feature;
  // The readers give an integer that is too long for a double as its digits.
  const isLong = ({ name, type }: Field) =>
    type === 'integer' && features.some(({ properties }) => typeof properties[name] === 'string');
  const all = [
    ...(id ? [id] : []),
    ...fields.map((field): Field => (isLong(field) ? { ...field, type: 'text' } : field)),
  ];
  const ours = own.map(({ name }) => name);
  const names = uniqueNames([
    ...ours,
    ...all.map(({ name }) => (ours.includes(name.toLowerCase()) ? `source_${name}` : name)),
  ]);
  const rowOf = rowMaker(all);
  return {
    fields: all.map((field, i) => ({ ...field, name: names[ours.length + i]! })),
    rowOf: (feature: MapFeature): FeatureRow =>
      pointNames ? { ...rowOf(withId(feature)), pointNames } : rowOf(withId(feature)),
  };
}

/** A Shapefile that is written from another keeps its encoding. */
export const keptEncoding = ({ format, encoding }: FeatureLayer) =>
  format === 'shp' ? encoding.replace('gb18030', 'gbk') : undefined;
