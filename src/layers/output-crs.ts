import type { Position } from 'geojson';
import { getDatum } from '../crs/datums.js';
import { falseEasting } from '../crs/eastings.js';
import { zoneEpsg } from '../crs/epsg.js';
import { isGaussKruger } from '../crs/fit/sides.js';
import { isProjected, type SourceCrs } from '../crs/labels/source-crs.js';
import { crsWkt, hasWkt, planeLine, type WktCrs } from '../crs/labels/write-wkt.js';
import { PREFIX_UNIT } from '../crs/zones.js';
import { notify } from '../errors.js';
import type { FileCrs } from '../formats/features/feature.js';
import type { AreaFileOptions, FeatureLayer } from '../formats/reader.js';
import { firstPosition } from '../geometry/rings.js';
import type { Wording } from '../wording.js';
import type { Ground } from './ground.js';

/** A label with no false easting reads as a plane of its own, by whose name a drawing could not be read back. */
function asLocalZone(crs: WktCrs): WktCrs {
  const own = crs.plane!.zone.plane;
  if (own?.falseEasting !== 0 || !isGaussKruger({ ...own, falseEasting: undefined })) return crs;
  const zone = { width: null, number: null, centralMeridian: own.centralMeridian! };
  return { ...crs, plane: { zone, form: 'natural' } };
}

/** What the options and the eastings tell. A datum that was only assumed is not declared. */
function crsOfGround(ground: Ground, firsts: Position[], isKnown: boolean): FileCrs | undefined {
  const { datum, zoneAt } = ground;
  if (!ground.inMetres) return isKnown ? { epsg: getDatum(datum).epsg } : { geographic: true };
  const own = firsts[0] && zoneAt?.(firsts[0]);
  if (!isKnown || !own || !hasWkt(own.zone.plane) || firsts.some((first) => zoneAt!(first).offset !== own.offset))
    return undefined;
  const { zone, offset } = own;
  const form = offset === 0 && !zone.plane ? 'natural' : offset === falseEasting(zone) ? 'prefixed' : 'unprefixed';
  const epsg = form === 'natural' ? null : zoneEpsg(datum, zone, { prefix: form === 'prefixed' });
  const known = { datum, plane: { zone, form }, epsg } as const;
  return { ...(epsg ? { epsg } : { wkt: crsWkt(known, 'ogc') }), description: planeLine(asLocalZone(known)) };
}

/** How the coordinates contradict their label, if they do. */
function faultOf(crs: SourceCrs, { inMetres, zoneAt }: Ground, firsts: Position[]): Wording | undefined {
  const { name, plane } = crs;
  if (inMetres && !isProjected(crs))
    return [`The file is labelled ${name}, in degrees, but holds metres.`, `文件标注为经纬度（${name}），坐标却是米。`];
  if (!plane || !zoneAt) return undefined;
  if (!firsts.some((first) => Math.abs(zoneAt(first).offset - plane.falseEasting) > PREFIX_UNIT / 2)) return undefined;
  return [
    `The eastings and the file’s ${name} disagree on the zone’s prefix.`,
    `横坐标与文件标注的 ${name} 在是否加带号上不一致。`,
  ];
}

/** What a file written in a layer's own coordinates declares: the layer's own label, where that is true of them. */
export function outputCrs(
  { crs, features }: FeatureLayer,
  ground: Ground | undefined,
  isAssumed: boolean,
  options: AreaFileOptions,
): FileCrs | undefined {
  const firsts = features.map(({ geometry }) => firstPosition(geometry)).filter((first): first is Position => !!first);
  const told = () => ground && crsOfGround(ground, firsts, crs?.datum !== undefined || !isAssumed);
  const isOverridden = crs?.plane && (options.zone ?? options.centralMeridian) !== undefined;
  if (!(crs?.wkt ?? crs?.epsg) || isOverridden || (crs!.local && ground)) return told();
  const { wkt, epsg, name, datum, mapOffset } = crs!;
  const fault = ground && faultOf(crs!, ground, firsts);
  const suiting = fault || (datum && !mapOffset) ? told() : undefined;
  // Esri's .prj has no code, without which GeoJSON and DXF cannot name the system.
  if (!fault) return { description: suiting?.description, wkt, epsg: epsg ?? suiting?.epsg, ...(wkt && { name }) };
  const [done, doneZh] = suiting
    ? ['The result is labelled to suit the eastings.', '成果按实际横坐标标注。']
    : ['The result has no label.', '成果未标注坐标系。'];
  notify(options, [`${fault[0]} ${done}`, fault[1] + doneZh]);
  return suiting;
}
