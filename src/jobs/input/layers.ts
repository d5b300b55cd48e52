// The layers that a job is given, in their own coordinates.
import type { Geometry } from 'geojson';
import { chosenMapOffset } from '../../crs/declared-offset.js';
import { WGS84 } from '../../crs/labels/source-crs.js';
import { badOption } from '../../errors.js';
import type { FeatureLayer, ReadOptions, SourceLayer } from '../../formats/reader.js';
import { createVertexBudget } from '../../geometry/arcs.js';
import { datumOfLayers, groundOf } from '../../layers/ground.js';
import { inFile, readFeatures } from '../../layers/read-features.js';
import { toLonLat } from '../../layers/to-lon-lat.js';
import type { System } from '../../sheets/lattice.js';
import { defaultDatum } from '../../sheets/systems.js';
import { failIn, type JobInput, listeners, nameOf } from '../core/files.js';
import type { Context } from '../core/job.js';
import { bringsDatum, type DatumOptions, fileDatum, withoutOddHabit } from './datum.js';
import { loadMapFiles } from './map-files.js';

/** No other format can declare an offset, so what is written from such a layer is on WGS 84. */
async function withoutOffset(layer: FeatureLayer, options: ReadOptions): Promise<FeatureLayer> {
  if (layer.format === 'table' || !chosenMapOffset(options, layer.crs?.mapOffset)) return layer;
  const [ground, spend] = [await groundOf(layer, 'wgs84', options), createVertexBudget()];
  const moved = (geometry: Geometry | null): Geometry | null => {
    const geometries = toLonLat(geometry, ground, spend);
    return geometries.length > 1 ? { type: 'GeometryCollection', geometries } : (geometries[0] ?? null);
  };
  return {
    ...layer,
    crs: WGS84,
    features: layer.features.map((feature) => ({ ...feature, geometry: moved(feature.geometry) })),
  };
}

/** With the datum of their sheets, the options for whatever places them, and a way to name their file in an error. */
export async function readLayerInput<Options extends ReadOptions & DatumOptions & { system?: System }>(
  inputs: JobInput[],
  given: Options,
  context: Context,
) {
  const sources = inputs.length === 0 && context.piped ? [context.piped] : inputs;
  if (sources.length === 0) throw badOption(['Give a map file.', '请给出图形文件。']);
  const name = sources.map(nameOf).join(', ');
  const { datum, defaultDatum: habit } = fileDatum(withoutOddHabit(given, given.system));
  const reading = { ...given, datum, defaultDatum: habit ?? defaultDatum(given.system), ...listeners(name, context) };
  const named = (error: unknown): never => {
    if (sources.length > 1) throw error;
    return failIn(name, error);
  };
  const within = <T>(layer: FeatureLayer, step: () => Promise<T>) => inFile(layer.file, step).catch(named);
  const layers: FeatureLayer[] = [];
  for (const layer of await readFeatures(await loadMapFiles(sources, context), reading).catch(named)) {
    layers.push(await within(layer, () => withoutOffset(layer, reading)));
  }
  const chosen = datumOfLayers(layers, reading);
  const datumAssumed = chosen.datumAssumed && !habit && !bringsDatum(given.system);
  return { layers, datum: chosen.datum, datumAssumed, options: { ...reading, mapOffset: 'none' as const }, within };
}

/** Tells how far a job has come through its features, and lets it be cancelled. */
export function featureProgress(layers: SourceLayer[], context: Context): () => void {
  const total = layers.reduce((sum, { features, stored }) => sum + (stored?.indices ?? features).length, 0);
  let done = 0;
  return () => {
    if (++done % 2000 !== 0) return;
    context.signal?.throwIfAborted();
    context.progress({ done, total, unit: ['features', '个要素'] });
  };
}
