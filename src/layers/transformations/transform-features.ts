// A layer of a map file through a transformation, vertex by vertex, with its attributes as they are.

import type { Geometry, Position } from 'geojson';
import { type Datum, getDatum, isGeocentric } from '../../crs/datums.js';
import type { AnyZone } from '../../crs/eastings.js';
import { zoneEpsg } from '../../crs/epsg.js';
import { hasPrefix, namesZone, zoneOfPlane, zonePlane } from '../../crs/fit/sides.js';
import type { TransformedPoint, Transformer } from '../../crs/fit/transform.js';
import { isProjected } from '../../crs/labels/source-crs.js';
import { crsWkt, hasWkt, planeLine } from '../../crs/labels/write-wkt.js';
import type { Plane } from '../../crs/planes/plane.js';
import { PREFIX_UNIT } from '../../crs/zones.js';
import { badOption, NeatlineError, notify } from '../../errors.js';
import type { FileCrs } from '../../formats/features/feature.js';
import type { AreaFileOptions, FeatureLayer } from '../../formats/reader.js';
import { opt } from '../../wording.js';
import { groundOf, sampleInMetres } from '../ground.js';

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

/** What carries a position of the layer. Heights take no part, so that a vertex that two features share stays shared. */
export async function positionTransformer(
  layer: FeatureLayer,
  transformer: Transformer,
  options: AreaFileOptions & { isLocal: boolean },
): Promise<{ inMetres: boolean; carry(position: Position): TransformedPoint }> {
  const { crs, format } = layer;
  const { source, apply } = transformer;
  // These formats say WGS 84 of whatever is put in them.
  const isNominal = crs?.datum === 'wgs84' && /json|kml|gpx/.test(format) && !isProjected(crs);
  const flat = ([easting, northing]: Position, plane?: Plane) =>
    apply({ northing: northing!, easting: easting! }, { plane });
  if (options.isLocal && (!crs || crs.local || (isNominal && format === 'geojson' && !source.datum))) {
    checkSourceDatum(isNominal ? undefined : crs?.datum, transformer);
    if (isNominal)
      notify(options, [
        'The coordinates are under 360, but are read as metres on the local plane.',
        '坐标都小于 360，但仍按独立坐标系的米读取。',
      ]);
    return { inMetres: true, carry: (position) => flat(position) };
  }
  const isRelabelled = isNominal && source.datum && !isGeocentric(source.datum);
  if (!isRelabelled) checkSourceDatum(crs?.datum, transformer);
  if (source.datum && (isRelabelled || (crs && !crs.datum && !crs.namesNoDatum))) {
    const { title, titleZh } = getDatum(source.datum);
    notify(options, [
      `The file is labelled ${crs!.name}, but its coordinates are taken as ${title}, where the transformation starts. For the other direction, see ${opt('inverse')}.`,
      `文件标注为 ${crs!.name}，但其坐标按该转换的起点${titleZh}处理。如需反向转换，参见 ${opt('inverse')}。`,
    ]);
  }
  const inMetres = sampleInMetres(layer, options) !== undefined;
  if (inMetres && (!isProjected(crs) || namesZone(options)) && !crs?.zone && !crs?.zoneWidth)
    return { inMetres, carry: (position) => flat(position) };
  const datum = source.datum ?? crs?.datum ?? 'cgcs2000';
  const ground = await groundOf({ ...layer, crs: crs && { ...crs, datum } }, datum, { ...options, shift: 'none' });
  const planes = new Map<string, Plane>();
  const planeOf = ({ zone, offset }: { zone: AnyZone; offset: number }) => {
    const key = `${zone.centralMeridian} ${offset}`;
    return planes.get(key) ?? planes.set(key, zonePlane(zone, datum, offset >= PREFIX_UNIT)).get(key)!;
  };
  const { zoneAt, toPlace } = ground;
  return {
    inMetres,
    carry:
      zoneAt && !crs?.mapOffset
        ? (position) => flat(position, planeOf(zoneAt(position)))
        : (position) => apply(toPlace(position)),
  };
}

export function mapPositions(geometry: Geometry, convert: (position: Position) => Position): Geometry {
  if (geometry.type === 'GeometryCollection')
    return { type: geometry.type, geometries: geometry.geometries.map((part) => mapPositions(part, convert)) };
  const each = (nested: unknown[]): unknown =>
    typeof nested[0] === 'number' ? convert(nested as Position) : nested.map((part) => each(part as unknown[]));
  return { type: geometry.type, coordinates: each(geometry.coordinates) } as Geometry;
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
            `The result is on no plane. Give ${opt('toZone')} or ${opt('toCentralMeridian')}.`,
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
      if (
        point.plane === plane ||
        (point.plane?.centralMeridian === plane?.centralMeridian && point.plane?.falseEasting === plane?.falseEasting)
      )
        return [point.easting!, point.northing!];
      throw new NeatlineError('mixed-zones', [
        `One file cannot hold several zones. Give ${opt('toZone')}.`,
        `一个文件不能包含多个投影带。请指定 ${opt('toZone')}。`,
      ]);
    },
  };
}
