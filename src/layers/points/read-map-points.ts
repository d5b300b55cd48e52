// The points of layers, as `readPoints` gives those of a table.

import type { Position } from 'geojson';
import { placesOn } from '../../crs/convert.js';
import type { CrsZone } from '../../crs/crs.js';
import { zoneOfCrs } from '../../crs/crs.js';
import type { Datum } from '../../crs/datums.js';
import { getDatum } from '../../crs/datums.js';
import { conventionalEasting } from '../../crs/eastings.js';
import type { ZonedPoint } from '../../crs/project.js';
import { project, projectInto } from '../../crs/project.js';
import { LOCAL_GRID_NOTE } from '../../crs/resolve.js';
import { badFile, NeatlineError, notify, notingOnce } from '../../errors.js';
import type { Batch, ReadOptions } from '../../formats/reader.js';
import { ownName } from '../../formats/table/column-names.js';
import { inBatches } from '../../formats/table/fields.js';
import { findHeading, uniqueNames } from '../../formats/table/header.js';
import type { LonLat } from '../../geodesy/degrees.js';
import { type FlatGeometry, ROLE } from '../../geometry/flat.js';
import { opt } from '../../wording.js';
import type { PointKind } from '../detect/axis-order.js';
import { HEIGHT_HEADING } from '../detect/headings.js';
import { findPointColumns } from '../detect/point-columns.js';
import { textOf } from '../fields.js';
import type { Layer, SourceLayer } from '../layer.js';
import { failInFile, inFile, isNumericField, resolveLayers } from '../layer.js';
import type { FilePoint, PointFile } from './point-file.js';
import { localPoint } from './point-file.js';

type Options = ReadOptions & { kind?: PointKind };

/** Grid coordinates stay on their own datum. */
export function checkGridDatum({ crs }: Layer, options: ReadOptions): void {
  if (!crs.datum || !options.datum || crs.datum === options.datum) return;
  const [own, other] = [getDatum(crs.datum), getDatum(options.datum)];
  throw new NeatlineError('ambiguous-input', [
    `The file is on ${own.title}, not ${other.title}, and points are not transformed between datums here. Leave out ${opt('datum')}, or use ${opt('job', 'transform')}.`,
    `文件属于${own.titleZh}，而不是${other.titleZh}，这里不做基准转换。请去掉 ${opt('datum')}，或改用 ${opt('job', 'transform')}。`,
  ]);
}

/** The file's own figures, which a projection there and back would blur in the last digit. */
function gridPointAt(place: LonLat, [x, y]: Position, { zone, offset }: CrsZone, datum: Datum): ZonedPoint {
  const naturalEasting = Number((x! - offset).toFixed(8));
  return {
    ...projectInto(place, zone, datum),
    northing: y!,
    naturalEasting,
    easting: conventionalEasting(naturalEasting, zone),
  };
}

/** The layers that have points or named boundary points. Where none has, every vertex counts as a point. */
function chooseLayers(all: readonly SourceLayer[], options: Options): { sources: SourceLayer[]; allVertices: boolean } {
  const sources = all.filter(({ summary }) => summary.withPoints > 0 || summary.hasNames);
  if (sources.length === 0) {
    notify(options, [
      'There are no points, so each vertex of the lines and polygons is read as a point.',
      '其中没有点，已将线和面的每个顶点作为一个点。',
    ]);
    return { sources: [...all], allVertices: true };
  }
  const others = all.reduce(
    (sum, { summary }) => sum + (summary.hasNames ? 0 : summary.withLines + summary.withPolygons),
    0,
  );
  if (others > 0)
    notify(options, [
      `Only points are read. Lines and polygons left out: ${others}.`,
      `已略去 ${others} 个线、面要素，只读取点。`,
    ]);
  return { sources, allVertices: false };
}

/** Each vertex once, with the number of its line or ring in the feature. Points have 0. */
export function* verticesOf(
  flat: FlatGeometry,
  index: number,
  withPaths: boolean,
): Generator<[vertex: number, ring: number]> {
  for (let path = flat.featureStarts[index]!, ring = 0; path < flat.featureStarts[index + 1]!; path++) {
    const [role, start, end] = [flat.roleOf(path), flat.pathStarts[path]!, flat.pathStarts[path + 1]!];
    if (role !== ROLE.points && !withPaths) continue;
    if (role !== ROLE.points) ring++;
    const isClosed = role >= ROLE.outer && flat.xs[start] === flat.xs[end - 1] && flat.ys[start] === flat.ys[end - 1];
    for (let vertex = start; vertex < (isClosed ? end - 1 : end); vertex++)
      yield [vertex, role === ROLE.points ? 0 : ring];
  }
}

/** A parcel of land-survey text gives its boundary points. */
export async function pointsOfLayers(all: readonly SourceLayer[], given: Options = {}): Promise<PointFile> {
  const options = notingOnce(given);
  const { sources, allVertices } = chooseLayers(all, options);
  const { layers, ...chosen } = await resolveLayers(sources, options);
  const inMetres = layers.every(({ crs }) => crs.kind === 'projected' || crs.kind === 'local');
  const kind = given.kind ?? (inMetres ? 'grid' : 'geographic');
  if (kind === 'grid' && layers.some(({ crs }) => crs.kind === 'geographic'))
    throw badFile([
      `The input has no grid coordinates. Use ${opt('job', 'project')}.`,
      `其中不是高斯平面坐标。请改用 ${opt('job', 'project')}。`,
    ]);

  const fields = [...new Set(layers.flatMap((layer) => layer.fields.map(({ name }) => name)))];
  const hasNames = layers.some(({ summary }) => summary.hasNames);
  const hasHeights = findHeading(fields, HEIGHT_HEADING) < 0 && layers.some(({ summary }) => summary.hasHeights);
  // Without it, a hole would be joined into the outline when the table is read as parcels.
  const hasRings = layers.some(({ summary }) => summary.hasParts && (summary.hasNames || allVertices));
  const zones = layers.flatMap(({ crs, summary }) =>
    summary.byPrefix.map((first) => (kind === 'grid' ? zoneOfCrs(crs, first) : undefined)),
  );
  const axes = inMetres ? ['northing', 'easting'] : ['lon', 'lat'];
  const columns = uniqueNames([
    ...(hasNames ? ['name'] : []),
    // An attribute may hold an earlier position.
    ...fields.map((field) => ([...axes, 'natural_easting'].includes(ownName(field)) ? `source_${field}` : field)),
    ...(zones.every((own) => own?.offset === 0 && !own.zone.plane) ? ['northing', 'natural_easting'] : axes),
    ...(hasHeights ? ['height'] : []),
    ...(hasRings ? ['ring'] : []),
  ]);
  const first = fields.length + Number(hasNames);
  const found = findPointColumns(columns, [first, first + 1], options);

  function placerOf(layer: Layer): (position: Position) => Omit<FilePoint, 'line' | 'cells' | 'name'> {
    const { crs } = layer;
    const datum = (kind === 'grid' && crs.datum) || chosen.datum;
    if (crs.kind === 'local' && options.acceptsLocal) {
      if (crs.origin.plane === 'prefix') notify(options, LOCAL_GRID_NOTE);
      return ([easting, northing]) => localPoint({ northing: northing!, easting: easting! }, datum);
    }
    if (kind === 'grid') checkGridDatum(layer, options);
    const [toPlace, datumAssumed] = [placesOn(crs, datum, options), chosen.datumAssumed && datum !== crs.label?.datum];
    return (position) => {
      const place = toPlace(position);
      const own = kind === 'grid' ? zoneOfCrs(crs, position) : undefined;
      const grid = own
        ? gridPointAt(place, position, own, datum)
        : kind === 'grid'
          ? project(place, { datum })
          : undefined;
      return { ...place, datum, datumAssumed, grid };
    };
  }
  const placers = await Promise.all(layers.map((layer) => inFile(layer.file, () => placerOf(layer))));

  let line = 0;
  function* pointsOf({ geometry, rows }: Batch, place: (typeof placers)[number]): Generator<FilePoint> {
    for (const [i, row] of rows.entries()) {
      let attributes: string[] | undefined;
      for (const [vertex, ring] of verticesOf(geometry, i, allVertices || geometry.names !== undefined)) {
        const [x, y, z] = [geometry.xs[vertex]!, geometry.ys[vertex]!, geometry.zs?.[vertex]];
        const point = place([x, y]);
        attributes ??= fields.map((field) => textOf(row.properties[field]));
        const figures = [
          ...(inMetres ? [y, x] : [point.lon, point.lat]),
          ...(hasHeights ? [Number.isNaN(z) ? '' : z] : []),
        ];
        const cells = [
          ...(hasNames ? [geometry.names?.[vertex]] : []),
          ...attributes,
          ...figures,
          ...(hasRings ? [ring] : []),
        ].map(textOf);
        yield { line: ++line, cells, name: cells[found.nameColumn] ?? null, ...point };
      }
    }
  }
  async function* batches(): AsyncGenerator<FilePoint[]> {
    for (const [i, layer] of layers.entries()) {
      try {
        for await (const batch of layer.batches()) yield* inBatches(pointsOf(batch, placers[i]!), (point) => [point]);
      } catch (error) {
        failInFile(layer.file, error);
      }
    }
  }

  return {
    kind,
    columns,
    namesPlanes: zones.some((own) => own?.zone.plane) || undefined,
    coordinateColumns: [first, first + 1],
    numericColumns: [...columns.keys()].filter(
      (i) => i >= first || (i >= Number(hasNames) && isNumericField(layers, fields[i - Number(hasNames)]!)),
    ),
    ...found,
    batches: batches(),
  };
}
