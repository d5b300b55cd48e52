// Boundaries and vector files through a transformation.

import { oneByOne } from '../../crs/convert.js';
import { namesZone } from '../../crs/fit/sides.js';
import { AS_GIVEN } from '../../crs/stated-crs.js';
import { notify } from '../../errors.js';
import type { FeatureFormat } from '../../formats/writer.js';
import { METRES_PER_DEGREE } from '../../geometry/arcs.js';
import type { SourceLayer } from '../../layers/layer.js';
import { verticesOf } from '../../layers/points/read-map-points.js';
import { placingOf, positionTransformer } from '../../layers/transformations/transform-features.js';
import { writeMovedLayer } from '../../layers/write/keep-layer.js';
import { opt } from '../../wording.js';
import type { JobInput } from '../core/files.js';
import type { Output, ResultFile } from '../core/job.js';
import { openLayerInput } from '../input/layers.js';
import { filesOfLayers, noteDrawings, withOldPositions } from '../output/layers.js';
import { writerSettings } from '../output/result.js';
import type { Moved } from './point-table.js';
import { writeMoved } from './points.js';
import { type Request, wantsDegrees } from './request.js';

const OF_POINTS = ['text', 'json', 'csv', 'xlsx', 'cass'];

const carrierOf = (layer: SourceLayer, { transformer, isLocal, options, context }: Request) =>
  positionTransformer(layer, transformer, { ...options, isLocal, onNote: context.onNote });

/** A row for each vertex, with its feature's attributes. */
function vertexRows(layers: SourceLayer[], request: Request): Promise<Output> {
  const names = [...new Set(layers.flatMap(({ fields }) => fields.map(({ name }) => name)))];
  async function* rows(): AsyncGenerator<Moved[]> {
    for (const layer of layers) {
      const { carry, inMetres } = await carrierOf(layer, request);
      for await (const { geometry, rows } of layer.batches()) {
        const moved = rows.flatMap(({ properties }, index) => {
          const attributes = names.map((name) => String(properties[name] ?? ''));
          const own = geometry.types[index] === 0 && properties.name ? String(properties.name) : null;
          return Array.from(verticesOf(geometry, index, true), ([vertex]): Moved => {
            const [x, y, z = Number.NaN] = [geometry.xs[vertex]!, geometry.ys[vertex]!, geometry.zs?.[vertex]];
            const name = geometry.names?.[vertex] ?? own;
            const point = inMetres ? { northing: y, easting: x } : { lon: x, lat: y };
            return {
              line: 0,
              cells: [name ?? '', Number.isNaN(z) ? '' : String(z), ...attributes],
              name,
              point,
              result: carry([x, y]),
            };
          });
        });
        if (moved.length > 0) yield moved;
      }
    }
    request.transformer.tell();
  }
  const table = {
    columns: ['point', 'elevation', ...names],
    coordinateColumns: [],
    nameColumn: 0,
    heightColumn: 1,
    codeColumn: -1,
    batches: [],
  };
  return writeMoved(table, rows(), true, request);
}

async function layerFiles(layer: SourceLayer, format: string, request: Request): Promise<ResultFile[]> {
  const { options, context } = request;
  const { carry, carryMany, inMetres } = await carrierOf(layer, request);
  const sample = layer.summary.first;
  if (!sample) {
    notify(context, [`${layer.name} has no geometry, and is not written.`, `${layer.name} 中没有图形，未输出。`]);
    return [];
  }
  const first = carry(sample);
  const isRedirected =
    (options.toZone ?? options.toZoneWidth ?? options.toCentralMeridian ?? options.toPlane) !== undefined;
  const usual =
    first.northing === undefined ||
    (first.lon !== undefined && !inMetres && !isRedirected && !/dxf|land-survey/.test(format));
  const inDegrees = wantsDegrees(format, first, usual, options);
  const { crs, position } = placingOf(first, inDegrees);
  function convert(xs: Float64Array, ys: Float64Array) {
    try {
      const many = xs.length > 0 && carryMany([xs, ys], inDegrees ? 'degrees' : 'metres');
      // This throws if the batch is not on the plane of the first.
      if (many && position(many.sample)) return many.arrays;
    } catch {
      // One at a time, the error is that of the first position that causes one.
    }
    return oneByOne(xs, ys, (given) => position(carry(given)));
  }
  return writeMovedLayer(layer, convert, crs, {
    ...writerSettings(options, context),
    format: format as FeatureFormat,
    rename: (fields) => withOldPositions(fields, context),
    textScale: (inMetres ? 1 : METRES_PER_DEGREE) / (inDegrees ? METRES_PER_DEGREE : 1),
  });
}

export async function transformGisFiles(inputs: JobInput[], request: Request): Promise<Output> {
  const { options, context, transformer, isLocal } = request;
  // Points that name no zone are left for the transformation to place.
  const reading = {
    ...options,
    ...(isLocal && !options.fromCrs && !namesZone(options) && { plane: AS_GIVEN }),
    acceptsLocal: true,
  };
  const { sources: layers, within } = await openLayerInput(
    inputs,
    {
      ...reading,
      defaultDatum: transformer.source.datum,
      drawing: 'labels',
      toDrawing: (context.format ?? 'dxf') === 'dxf',
    },
    context,
  );
  const { format = /dxf|land-survey/.test(layers[0]!.format) ? layers[0]!.format : 'geojson' } = context;
  // A preview is a table of vertices, whatever will be downloaded.
  if (!context.host.isPreview) noteDrawings(layers, context, format);
  const statesCrs = context.host.isPreview ? layers[0]!.format !== 'dxf' : ![...OF_POINTS, 'dxf'].includes(format);
  if (statesCrs && !transformer.target.datum && layers.some(({ label }) => label?.datum)) {
    const remedy = opt(options.inverse ? 'fromDatum' : 'toDatum');
    notify(context, [
      `The transformation names no datum for the result, so the file states no coordinate system. Give ${remedy}.`,
      `转换参数未注明结果的坐标系，因此文件不带坐标系信息。请指定 ${remedy}。`,
    ]);
  }
  if (OF_POINTS.includes(format)) return within(undefined, () => vertexRows(layers, request));
  const suffixes = layers.map(({ name }, i) =>
    layers.length > 1 ? `_${i + 1}_${name.replace(/[^\p{L}\p{N}_-]+/gu, '_')}` : '',
  );
  const files = await filesOfLayers(
    layers,
    (layer) => within(layer, () => layerFiles(layer, format, request)),
    suffixes,
  );
  transformer.tell();
  return { format, files: files.map((file) => ({ ...file, suffix: file.suffix || undefined })) };
}
