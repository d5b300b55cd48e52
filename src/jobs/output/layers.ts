// How features are written in the coordinates that they came in.
import type { FeatureLayer, MapFeature } from '../../formats/areas/source.js';
import { uniqueNames } from '../../formats/table/header.js';
import type { FeatureRow } from '../../formats/write/features/feature.js';
import { fieldsOf, rowMaker } from '../../formats/write/features/feature-table.js';
import type { Field } from '../../formats/write/fields.js';

/** Without the marks that a file's name cannot have. */
const safeName = (name: string) => name.replace(/[\\/:*?"<>|\p{Cc}]/gu, '_').slice(0, 80);

/** What tells each layer's files from the others'. */
export const layerSuffixes = (layers: FeatureLayer[]) =>
  layers.length === 1 ? [''] : uniqueNames(layers.map(({ name }) => safeName(name))).map((name) => `_${name}`);

/** A layer's fields, to stand beside `own`, and its rows. One that has the name of one of ours gets `source_` in front. */
export function layerTable({ fields, features, format, pointNames }: FeatureLayer, own: Field[] = []) {
  const hasIds =
    format === 'geojson' &&
    features.some(({ id }) => id !== undefined) &&
    !fields.some(({ name }) => /^id$/i.test(name));
  const withId = (feature: MapFeature) =>
    hasIds ? { ...feature, properties: { id: feature.id, ...feature.properties } } : feature;
  const all: Field[] = hasIds ? fieldsOf(features.map(withId)) : fields;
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
