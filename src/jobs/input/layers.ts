// The layers that a job is given.

import type { Geometry } from 'geojson';
import { geographicCrs } from '../../crs/crs.js';
import type { Datum } from '../../crs/datums.js';
import type { NoteOptions } from '../../errors.js';
import { badOption } from '../../errors.js';
import type { RangeFile, ReadOptions } from '../../formats/reader.js';
import { isSidecar } from '../../formats/registry.js';
import { collectShapes } from '../../geometry/collect-shapes.js';
import { FlatGeometry } from '../../geometry/flat.js';
import { closeRing } from '../../geometry/rings.js';
import { convertLayer, cornersOf } from '../../layers/convert-layer.js';
import type { Layer, SourceLayer } from '../../layers/layer.js';
import { failInFile, resolveLayers } from '../../layers/layer.js';
import { openLayers } from '../../layers/open.js';
import { shapesIn } from '../../layers/read-area.js';
import { defaultDatum } from '../../sheets/systems.js';
import type { System } from '../../system-names.js';
import type { JobInput } from '../core/files.js';
import { failIn, listeners, nameOf } from '../core/files.js';
import type { Context } from '../core/job.js';
import type { DatumOptions } from './datum.js';
import { bringsDatum, fileDatum, withoutUnsuitableDefault } from './datum.js';
import { findGisFiles } from './gis-files.js';

export type LayerOptions = ReadOptions & DatumOptions & { system?: System };

/** Opens the inputs. `within` runs a step on a layer, and names the file in its errors, as `fail` does. */
export async function openLayerInput(
  inputs: readonly JobInput[],
  given: ReadOptions,
  context: Context,
  files?: RangeFile[],
) {
  const sources = inputs.length === 0 && context.piped ? [context.piped] : inputs;
  if (sources.length === 0) throw badOption(['Give a GIS file.', '请给出图形文件。']);
  const found = files ?? (await findGisFiles(sources, context));
  const name = found.length === 1 ? found[0]!.name : sources.map(nameOf).join(', ');
  const options = { ...given, ...listeners(name, context) };
  const isSeveral = sources.length > 1 && found.filter((file) => !isSidecar(file.name)).length > 1;
  const fail = (error: unknown, layer?: SourceLayer): never => {
    try {
      return failInFile(layer?.file, error);
    } catch (named) {
      if (isSeveral) throw named;
      return failIn(name, named);
    }
  };
  const within = async <T>(layer: SourceLayer | undefined, step: () => T | Promise<T>): Promise<T> => {
    try {
      return await step();
    } catch (error) {
      return fail(error, layer);
    }
  };
  return { sources: await within(undefined, () => openLayers(found, options)), options, within, fail };
}

/** The layers with their coordinate systems, and the datum of their sheets. */
export async function readLayerInput<Options extends LayerOptions>(
  inputs: readonly JobInput[],
  given: Options,
  context: Context,
) {
  const { datum, defaultDatum: preferred } = fileDatum(withoutUnsuitableDefault(given, given.system));
  const reading = { ...given, datum, defaultDatum: preferred ?? defaultDatum(given.system) };
  const { sources, within, fail, ...input } = await openLayerInput(inputs, reading, context);
  const options = { ...reading, ...input.options } as typeof reading & NoteOptions;
  const { layers, ...chosen } = await within(undefined, () => resolveLayers(sources, options));
  return {
    // No other format can declare a map offset, so what is written from such a layer is on WGS 84.
    layers: layers.map((layer) => (hasMapOffset(layer) ? convertLayer(layer, geographicCrs('wgs84'), options) : layer)),
    datum: chosen.datum,
    datumAssumed: chosen.datumAssumed && !preferred && !bringsDatum(given.system),
    options,
    within,
    fail,
  };
}

const hasMapOffset = ({ crs }: Layer) => crs.kind !== 'local' && crs.correction && !crs.label?.ownDatum;

/** A map is shown no more vertices than this. */
export const MAX_SHOWN = 300_000;

/** Shows layers on the map of whoever watches the job. Very large ones are shown by their boxes. */
export async function showLayers(
  layers: readonly Layer[],
  datum: Datum,
  context: Context,
  more: Geometry[] = [],
): Promise<void> {
  const placed = layers.filter(({ crs }) => crs.kind !== 'local');
  if (!context.watched || placed.length + more.length === 0) return;
  const isLarge = placed.reduce((sum, { summary }) => sum + summary.vertices, 0) > MAX_SHOWN;
  const boxOf = (layer: Layer): Layer => ({
    ...layer,
    async *batches() {
      const corners = cornersOf(layer.summary.extent);
      yield { rows: [], geometry: FlatGeometry.of([{ type: 'Polygon', coordinates: [closeRing(corners)] }]) };
    },
  });
  const { geometries } = await collectShapes(shapesIn(isLarge ? placed.map(boxOf) : placed, geographicCrs(datum), {}));
  context.found({
    kind: 'area',
    area: { geometry: { type: 'GeometryCollection', geometries: [...geometries, ...more] }, datum },
  });
}
