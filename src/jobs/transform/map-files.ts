// Boundaries and vector files through a transformation.

import type { Position } from 'geojson';
import { notify } from '../../errors.js';
import type { FeatureLayer } from '../../formats/reader.js';
import { isOfPosition, ownName } from '../../formats/table/column-names.js';
import { type Field, inBatches } from '../../formats/table/fields.js';
import { uniqueNames } from '../../formats/table/header.js';
import { type FeatureFormat, writeFeatures } from '../../formats/write-features.js';
import { METRES_PER_DEGREE } from '../../geometry/arcs.js';
import { firstPosition, partsOf, samePlace } from '../../geometry/rings.js';
import { readFeatures } from '../../layers/read-features.js';
import { mapPositions, placingOf, positionTransformer } from '../../layers/transformations/transform-features.js';
import { opt } from '../../wording.js';
import { failIn, type JobInput, listeners, nameOf } from '../core/files.js';
import type { Context, Output, ResultFile } from '../core/job.js';
import { loadMapFiles } from '../input/map-files.js';
import { layerTable } from '../output/layers.js';
import { writerSettings } from '../output/result.js';
import type { Moved } from './point-table.js';
import { writeMoved } from './points.js';
import { type Request, wantsDegrees } from './request.js';

const OF_POINTS = ['text', 'json', 'csv', 'xlsx', 'cass'];

const carrierOf = (layer: FeatureLayer, { transformer, isLocal, options, context }: Request) =>
  positionTransformer(layer, transformer, { ...options, isLocal, onNote: context.onNote });

/** A row for each vertex, with its feature's attributes. */
function vertexRows(layers: FeatureLayer[], request: Request): Promise<Output> {
  const names = [...new Set(layers.flatMap(({ fields }) => fields.map(({ name }) => name)))];
  async function* rows(): AsyncGenerator<Moved[]> {
    for (const layer of layers) {
      const { carry, inMetres } = await carrierOf(layer, request);
      for (const { geometry, properties } of layer.features) {
        const { points, lines, polygons } = partsOf(geometry);
        const rings = polygons.flat().map((ring) => (samePlace(ring[0]!, ring.at(-1)!) ? ring.slice(0, -1) : ring));
        const attributes = names.map((name) => String(properties[name] ?? ''));
        const moved = [points, ...lines, ...rings].flat().map((position): Moved => {
          const [x, y, z] = position as [number, number, number?];
          const name =
            layer.pointNames?.get(position) ??
            (geometry?.type === 'Point' && properties.name ? String(properties.name) : null);
          const point = inMetres ? { northing: y, easting: x } : { lon: x, lat: y };
          return { line: 0, cells: [name ?? '', String(z ?? ''), ...attributes], name, point, result: carry(position) };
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

/** Attributes are not transformed. Beside a datum, as in our own files, coordinates would be read in place of the shapes. */
function withOldPositions(fields: Field[], context: Context): Field[] {
  const old = fields.map(({ name }) => name).filter(isOfPosition);
  // By themselves these words have other meanings.
  if (old.every((name) => /^(zone|datum|plane)$/i.test(name))) return fields;
  if (old.some((name) => ownName(name) === 'datum')) {
    const names = uniqueNames(fields.map(({ name }) => (old.includes(name) ? `source_${name}` : name)));
    return fields.map((field, i) => ({ ...field, name: names[i]! }));
  }
  notify(context, [
    `These attributes are not transformed, and describe the old positions: ${old.join(', ')}.`,
    `这些属性未作转换，仍是原来的值：${old.join('、')}。`,
  ]);
  return fields;
}

async function layerFiles(layer: FeatureLayer, format: string, request: Request): Promise<ResultFile[]> {
  const { options, context } = request;
  const { carry, inMetres } = await carrierOf(layer, request);
  const sample = layer.features.map(({ geometry }) => firstPosition(geometry)).find(Boolean);
  if (!sample) {
    notify(context, [`${layer.name} has no shapes, and is not written.`, `${layer.name} 中没有图形，未输出。`]);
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
  if (!first.datum && layer.crs?.datum && format !== 'dxf') {
    const remedy = opt(options.inverse ? 'fromDatum' : 'toDatum');
    notify(context, [
      `The transformation names no datum for the result, so the file states no coordinate system. Give ${remedy}.`,
      `转换参数未注明结果的坐标系，因此文件不带坐标系信息。请指定 ${remedy}。`,
    ]);
  }
  const pointNames = new Map<Position, string>();
  function convert(given: Position): Position {
    const moved = [...position(given === sample ? first : carry(given)), ...given.slice(2)];
    if (layer.pointNames?.has(given)) pointNames.set(moved, layer.pointNames.get(given)!);
    return moved;
  }
  const features = layer.features.map((feature) => {
    context.signal?.throwIfAborted();
    return { ...feature, geometry: feature.geometry && mapPositions(feature.geometry, convert) };
  });
  const encoding = /^gb/.test(layer.encoding) ? 'gbk' : undefined;
  const { fields: given, rowOf } = layerTable(layer, [], context);
  const fields = withOldPositions(given, context);
  const textScale = (inMetres ? 1 : METRES_PER_DEGREE) / (inDegrees ? METRES_PER_DEGREE : 1);
  const batches = inBatches(features, (feature) => {
    const row = rowOf(feature);
    return [{ ...row, pointNames, textSize: row.textSize && row.textSize * textScale }];
  });
  return writeFeatures(
    { name: layer.name, fields, crs, batches },
    { ...writerSettings(options, context), encoding, format: format as FeatureFormat },
  );
}

export async function transformMapFiles(inputs: JobInput[], request: Request): Promise<Output> {
  const { options, context, transformer } = request;
  const name = inputs.map(nameOf).join(', ');
  const given = await loadMapFiles(inputs, context);
  try {
    const layers = await readFeatures(given, {
      ...options,
      ...listeners(name, context),
      defaultDatum: transformer.source.datum,
      drawing: 'labels',
    });
    const { format = /dxf|land-survey/.test(layers[0]!.format) ? layers[0]!.format : 'geojson' } = context;
    if (layers.some((layer) => layer.format === 'dxf')) {
      notify(context, [
        'The drawing’s lines, points and texts are carried, on their layers. Blocks are exploded, arcs become short lines, and styles are not kept.',
        '图中的线、点和文字已按原图层转换。图块被分解，圆弧化为折线，样式不予保留。',
      ]);
    }
    if (OF_POINTS.includes(format)) return await vertexRows(layers, request);
    const files: ResultFile[] = [];
    for (const [i, layer] of layers.entries()) {
      const own = layers.length > 1 ? `_${i + 1}_${layer.name.replace(/[^\p{L}\p{N}_-]+/gu, '_')}` : '';
      for (const file of await layerFiles(layer, format, request))
        files.push({ ...file, suffix: own + (file.suffix ?? '') || undefined });
    }
    transformer.tell();
    return { format, files };
  } catch (error) {
    return failIn(name, error);
  }
}
