import type { Position } from 'geojson';
import { notify } from '../../errors.js';
import { getDatum } from '../../geodesy/datums.js';
import { falseEasting } from '../../geodesy/eastings.js';
import { zoneEpsg } from '../../geodesy/epsg.js';
import { PREFIX_UNIT } from '../../geodesy/zones.js';
import { firstPosition } from '../../sheets/clip/rings.js';
import type { FileCrs } from '../write/features/feature.js';
import { crsWkt, hasWkt } from '../write/wkt.js';
import type { Ground } from './ground.js';
import type { AreaFileOptions, FeatureLayer } from './source.js';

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
  return epsg ? { epsg } : { wkt: crsWkt({ datum, plane: { zone, form }, epsg }, 'ogc') };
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
  const { wkt, epsg, name, plane } = crs!;
  const zoneAt = ground?.zoneAt;
  const isOff = (first: Position) => Math.abs(zoneAt!(first).offset - plane!.falseEasting) > PREFIX_UNIT / 2;
  if (!plane || !zoneAt || !firsts.some(isOff)) return { wkt, epsg, ...(wkt && { name }) };
  const suiting = told();
  const [done, doneZh] = suiting
    ? ['The result is labelled to suit the eastings.', '成果按实际横坐标标注。']
    : ['The result has no label.', '成果未标注坐标系。'];
  notify(options, [
    `The eastings and the file’s ${name} disagree on the zone’s prefix. ${done}`,
    `横坐标与文件标注的 ${name} 在是否加带号上不一致。${doneZh}`,
  ]);
  return suiting;
}
