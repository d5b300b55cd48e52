// A layer of a GIS file through a transformation, with its attributes as they are.

import type { Position } from 'geojson';
import type { XyArrays } from '../../crs/convert.js';
import { createConverter } from '../../crs/convert.js';
import { type CrsZone, geographicCrs } from '../../crs/crs.js';
import { type Datum, getDatum, isGeocentric } from '../../crs/datums.js';
import { zoneEpsg } from '../../crs/epsg.js';
import { hasPrefix, namesZone, zoneOfPlane, zonePlane } from '../../crs/fit/sides.js';
import { isOnePlane, type TransformedPoint, type Transformer } from '../../crs/fit/transform.js';
import type { FileCrs } from '../../crs/labels/file-crs.js';
import type { SourceCrs } from '../../crs/labels/source-crs.js';
import { isProjected } from '../../crs/labels/source-crs.js';
import { crsWkt, hasWkt, planeLine } from '../../crs/labels/write-wkt.js';
import type { Plane } from '../../crs/planes/plane.js';
import { overriddenNote } from '../../crs/resolve.js';
import { statedCrs } from '../../crs/stated-crs.js';
import { PREFIX_UNIT } from '../../crs/zones.js';
import { badOption, NeatlineError, notify } from '../../errors.js';
import type { ReadOptions } from '../../formats/reader.js';
import { extremes } from '../../geodesy/many-points.js';
import { opt } from '../../wording.js';
import type { SourceLayer } from '../layer.js';
import { resolveLayer } from '../layer.js';
import { noteOtherStart } from './read-coordinates.js';

/** Throws unless coordinates that are said to be on `datum` can enter the transformation. */
export function checkSourceDatum(datum: Datum | undefined, { source, target }: Transformer): void {
  if (
    !datum ||
    !source.datum ||
    datum === source.datum ||
    (isGeocentric(datum) && isGeocentric(source.datum) && datum !== target.datum)
  )
    return;
  const [own, other] = [getDatum(datum), getDatum(source.datum)];
  const [en, zh] = datum === target.datum ? [` Check ${opt('inverse')}.`, `请检查 ${opt('inverse')}。`] : ['', ''];
  throw new NeatlineError('ambiguous-input', [
    `These coordinates are on ${own.title}, and the transformation starts from ${other.title}.${en}`,
    `这些坐标属于${own.titleZh}，而该转换的起点是${other.titleZh}。${zh}`,
  ]);
}

interface Carrier {
  inMetres: boolean;
  carry(position: Position): TransformedPoint;
  carryMany(points: XyArrays, wanted: 'degrees' | 'metres'): ReturnType<Transformer['applyMany']>;
}

/** For coordinates on a plane. `planeAt` gives that plane, where the file names it. */
const onPlane = ({ apply, applyMany }: Transformer, planeAt?: (position: Position) => Plane): Carrier => ({
  inMetres: true,
  carry: (position) => apply({ northing: position[1]!, easting: position[0]! }, { plane: planeAt?.(position) }),
  carryMany([xs, ys], wanted) {
    const [plane, other] = planeAt ? extremes(xs).map((i) => planeAt([xs[i]!, ys[i]!])) : [];
    return plane === other ? applyMany([xs, ys], { inMetres: true, plane }, wanted) : undefined;
  },
});

/** What carries a position of the layer. Heights take no part, so that a vertex that two features share stays shared. */
export async function positionTransformer(
  layer: SourceLayer,
  transformer: Transformer,
  options: ReadOptions & { isLocal: boolean },
): Promise<Carrier> {
  const { source, apply, applyMany } = transformer;
  const { format } = layer;
  const label = statedCrs(options) ?? layer.label;
  // These formats say WGS 84 of whatever is put in them.
  const isNominal = !options.fromCrs && label?.datum === 'wgs84' && /json|kml|gpx/.test(format) && !isProjected(label);
  if (options.isLocal && (!label || label.local || (isNominal && format === 'geojson' && !source.datum))) {
    if (label?.datum && source.datum && label.datum !== source.datum)
      noteOtherStart(label.datum, source.datum, options);
    if (isNominal)
      notify(options, [
        'The coordinates are under 360, but are read as metres on the local plane.',
        '坐标都小于 360，但仍按独立坐标系的米读取。',
      ]);
    return onPlane(transformer);
  }
  // A datum that is known only by its own shift gives way to the transformation, which starts from it.
  const isUnnamed = label?.ownDatum !== undefined || (label && !label.datum && !label.namesNoDatum);
  const isRelabelled = isNominal && source.datum && !isGeocentric(source.datum);
  if (!isRelabelled && !isUnnamed) checkSourceDatum(label?.datum, transformer);
  if (source.datum && (isRelabelled || isUnnamed)) {
    const { title, titleZh } = getDatum(source.datum);
    notify(options, [
      `The file is labelled ${label!.name}, but its coordinates are treated as ${title}, where the transformation starts. For the other direction, see ${opt('inverse')}.`,
      `文件标注为 ${label!.name}，但其坐标按该转换的起点${titleZh}处理。如需反向转换，参见 ${opt('inverse')}。`,
    ]);
  }
  // Where the file names no plane, the transformer finds it from the options, the prefixes or the common points.
  const isOpen = !label?.zone && !label?.zoneWidth && (!isProjected(label) || (namesZone(options) && !options.fromCrs));
  if (isOpen && isProjected(label)) notify(options, overriddenNote(label!));
  if (isOpen && layer.summary.large && !layer.summary.small) return onPlane(transformer);
  const datum = source.datum ?? label?.datum ?? 'cgcs2000';
  const onSource = (own: SourceCrs | undefined) => own && { ...own, datum, ownDatum: undefined };
  const reading = { ...options, fromCrs: onSource(options.fromCrs) };
  const { crs } = await resolveLayer({ ...layer, label: onSource(layer.label) }, datum, reading);
  if (crs.kind === 'local' || (isOpen && crs.kind === 'projected')) return onPlane(transformer);
  if (crs.kind !== 'projected' || crs.correction) {
    const { forward, many } = createConverter(crs, geographicCrs(datum), { ...options, shift: 'none' });
    return {
      inMetres: crs.kind !== 'geographic',
      carry(position) {
        const [lon, lat] = forward(position) as [number, number];
        return apply({ lon, lat });
      },
      carryMany: (points, wanted) => applyMany(many(...points), { inMetres: false }, wanted),
    };
  }
  const planes = new Map<number, Plane>();
  const planeOf = ({ zone, offset }: CrsZone) =>
    planes.get(offset) ?? planes.set(offset, zonePlane(zone, datum, offset >= PREFIX_UNIT)).get(offset)!;
  return onPlane(transformer, (position) => planeOf(crs.zoneAt(position)));
}

/** How transformed points are put in a file: in degrees or metres, and under which label. All must share the first one's plane. */
export function placingOf(
  first: TransformedPoint,
  inDegrees: boolean,
): { crs: FileCrs | undefined; position(point: TransformedPoint): Position } {
  const { datum, plane } = first;
  if (inDegrees ? first.lon === undefined : first.northing === undefined) {
    throw badOption(
      inDegrees
        ? [
            'The result has no longitudes and latitudes, as its zone or its datum is not known. Write dxf, shp or gpkg.',
            '结果的投影带或坐标系未知，没有经纬度。请改写 dxf、shp 或 gpkg。',
          ]
        : [
            `The result has no projection. Give ${opt('toZone')} or ${opt('toCentralMeridian')}.`,
            `结果没有平面坐标。请指定 ${opt('toZone')} 或 ${opt('toCentralMeridian')}。`,
          ],
    );
  }
  if (inDegrees)
    return { crs: { epsg: getDatum(datum!).epsg, geographic: true }, position: ({ lon, lat }) => [lon!, lat!] };
  let crs: FileCrs | undefined;
  if (datum && plane && hasWkt(plane)) {
    const [zone, prefix] = [zoneOfPlane(plane), hasPrefix(plane)];
    const epsg = zoneEpsg(datum, zone, { prefix });
    const own = { datum, epsg, plane: { zone, form: prefix || zone.plane ? 'prefixed' : 'unprefixed' } } as const;
    crs = { epsg, wkt: crsWkt(own, 'esri'), description: planeLine(own) };
  }
  return {
    crs,
    position(point) {
      if (isOnePlane(point.plane, plane)) return [point.easting!, point.northing!];
      throw new NeatlineError('mixed-zones', [
        `One file cannot hold several zones. Give ${opt('toZone')}.`,
        `一个文件不能包含多个投影带。请指定 ${opt('toZone')}。`,
      ]);
    },
  };
}
