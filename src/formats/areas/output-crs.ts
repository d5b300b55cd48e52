import type { Position } from 'geojson';
import { getDatum } from '../../geodesy/datums.js';
import { falseEasting } from '../../geodesy/eastings.js';
import { zoneEpsg } from '../../geodesy/epsg.js';
import { firstPosition } from '../../sheets/clip/rings.js';
import type { FileCrs } from '../write/features/feature.js';
import { crsWkt, hasWkt } from '../write/wkt.js';
import type { Ground } from './ground.js';
import type { AreaFileOptions, FeatureLayer } from './source.js';

/**
 * What a file written in a layer's own coordinates declares: the layer's own label, else what the options and the
 * eastings tell. A datum that was only assumed is not declared.
 */
export function outputCrs(
  { crs, features }: FeatureLayer,
  ground: Ground | undefined,
  isAssumed: boolean,
  options: AreaFileOptions,
): FileCrs | undefined {
  const isOverridden = crs?.plane && (options.zone ?? options.centralMeridian) !== undefined;
  if ((crs?.wkt ?? crs?.epsg) && !isOverridden && !(crs!.local && ground)) {
    return { wkt: crs!.wkt, epsg: crs!.epsg, ...(crs!.wkt && { name: crs!.name }) };
  }
  if (!ground) return undefined;
  const { datum, zoneAt } = ground;
  const isKnown = crs?.datum !== undefined || !isAssumed;
  if (!ground.inMetres) return isKnown ? { epsg: getDatum(datum).epsg } : { geographic: true };
  const firsts = features.map(({ geometry }) => firstPosition(geometry)).filter((first): first is Position => !!first);
  const own = firsts[0] && zoneAt?.(firsts[0]);
  if (!isKnown || !own || !hasWkt(own.zone.plane) || firsts.some((first) => zoneAt!(first).offset !== own.offset))
    return undefined;
  const { zone, offset } = own;
  const form = offset === 0 && !zone.plane ? 'natural' : offset === falseEasting(zone) ? 'prefixed' : 'unprefixed';
  const epsg = form === 'natural' ? null : zoneEpsg(datum, zone, { prefix: form === 'prefixed' });
  return epsg ? { epsg } : { wkt: crsWkt({ datum, plane: { zone, form }, epsg }, 'ogc') };
}
