// A layer is what every job on features works with: a header, a summary from a first pass, and batches on demand.

import type { Position } from 'geojson';
import type { ResolvedCrs } from '../crs/crs.js';
import type { Datum } from '../crs/datums.js';
import { warnOfOffset } from '../crs/declared-offset.js';
import { chooseDatum, resolveCrs } from '../crs/resolve.js';
import { NO_ZONE } from '../crs/stated-crs.js';
import { NeatlineError, notify } from '../errors.js';
import type { Batch, FeatureField, FeatureLayer, LayerHeader, MapFeature, ReadOptions } from '../formats/reader.js';
import { checkFeatureCount, feature } from '../formats/reader.js';
import { about, opt } from '../wording.js';
import { checkPlausible } from './plausibility.js';
import type { Summary } from './summary.js';

/** A layer before its coordinate system is resolved. */
export interface SourceLayer extends LayerHeader {
  name: string;
  fields: FeatureField[];
  encoding: string;
  /** The file that holds it, where there are several. */
  file?: string;
  summary: Summary;
  /** Each call is another pass. A batch may be shared between passes, and must not be changed. */
  batches(): AsyncIterable<Batch>;
}

export interface Layer extends SourceLayer {
  crs: ResolvedCrs;
}

/** Throws an error again, with the name of the file among several that it is about. */
export function failInFile(name: string | undefined, error: unknown): never {
  if (!name || !(error instanceof NeatlineError)) throw error;
  const { code, wording, line, value, cause } = error;
  throw new NeatlineError(code, about(line ? [`${name}, line ${line}`, `${name} 第 ${line} 行`] : name, wording), {
    value,
    cause,
  });
}

export async function inFile<T>(name: string | undefined, step: () => T | Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    return failInFile(name, error);
  }
}

/** The fields of the outlines that Amap's DataV atlas hands out. */
const DATAV_FIELDS = ['adcode', 'childrenNum', 'level'];

/** Degrees on WGS 84 may be so by their format alone, while the name or the attributes tell of an offset map. */
function noteOffsetHints({ name, summary }: SourceLayer, options: ReadOptions): void {
  const sample = summary.sample.map(({ properties }) => properties);
  const texts = sample.flatMap(Object.values).filter((value) => typeof value === 'string');
  if (warnOfOffset([name, ...texts].join(' '), options) || options.mapOffset) return;
  if (!DATAV_FIELDS.every((field) => field in (sample[0] ?? {}))) return;
  const add = opt('mapOffset', 'gcj02');
  notify(options, [
    `The fields match DataV’s outlines, which come from Amap. Unless they have been converted, add ${add}.`,
    `从字段看，这是 DataV 的行政区边界，来自高德地图。若尚未纠偏，请指定 ${add}。`,
  ]);
}

/** `usual` is the datum of a layer that names none. */
export async function resolveLayer(source: SourceLayer, usual: Datum, options: ReadOptions): Promise<Layer> {
  const { label, summary, format } = source;
  // A table's reader has applied these options row by row.
  const own =
    format === 'table'
      ? {
          ...options,
          ...(options.fromCrs && NO_ZONE),
          fromCrs: undefined,
          acceptsLocal: false,
          mapOffset: 'none' as const,
        }
      : options;
  const crs = await resolveCrs({ ...summary, label, isDrawing: format === 'dxf' }, usual, own);
  const isOnWebMap = crs.kind === 'geographic' || (crs.kind === 'other' && crs.label?.webMercator);
  if (isOnWebMap && !crs.correction && format !== 'table') noteOffsetHints(source, options);
  // A table's reader has checked each point, and a datum that was only assumed says nothing of where a layer may lie.
  const isChecked = format === 'table' || (crs.kind === 'geographic' && crs.origin.datum === 'default');
  checkPlausible(source.name, crs, { strays: summary.strays, first: isChecked ? undefined : summary.first }, options);
  return { ...source, crs };
}

/** Gives layers their coordinate systems, and chooses the datum of the result. */
export async function resolveLayers(sources: readonly SourceLayer[], options: ReadOptions) {
  const filled = sources.filter(({ summary }) => summary.first);
  const chosen = chooseDatum(
    filled.map(({ label }) => label),
    options,
  );
  const layers: Layer[] = [];
  for (const source of filled)
    layers.push(await inFile(source.file, () => resolveLayer(source, chosen.datum, options)));
  return { layers, ...chosen };
}

/** All of a layer in memory, as GeoJSON features. */
export async function featuresOf(layer: SourceLayer): Promise<FeatureLayer> {
  const { label, summary, batches, dbf, drawing, ...header } = layer;
  const pointNames = summary.hasNames ? new Map<Position, string>() : undefined;
  const features: MapFeature[] = [];
  for await (const { geometry, rows } of batches()) {
    for (const [i, { id, properties }] of rows.entries())
      checkFeatureCount(
        features.push({ ...feature(geometry.get(i, pointNames), properties), ...(id !== undefined && { id }) }),
      );
  }
  return { ...header, crs: label, features, ...(pointNames && { pointNames }) };
}

/** Whether an attribute is a number in each of the layers that has it. */
export const isNumericField = (layers: readonly SourceLayer[], name: string) =>
  layers.every(({ fields }) =>
    fields.every((field) => field.name !== name || field.type === 'integer' || field.type === 'real'),
  );
