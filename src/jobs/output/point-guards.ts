// What keeps converted points from being written in a way that would mislead.

import { type AnyZone, prefixMisleads, zoneWording } from '../../crs/eastings.js';
import type { ZonedPoint } from '../../crs/project.js';
import { badOption, NeatlineError, notify } from '../../errors.js';
import type { WriteOptions } from '../../layers/write/write-layer.js';
import { opt } from '../../wording.js';
import type { Context } from '../core/job.js';
import { ONE_ZONE } from './cass.js';
import { IN_WGS84, ONE_CRS } from './formats.js';
import type { Result } from './point-columns.js';
import { onlyForOneCrs } from './sheets.js';

/** Throws for options that the format would ignore. */
export function checkPointOptions(
  options: Pick<WriteOptions, 'crs' | 'toCrs' | 'shift'>,
  format: string,
  result: Result,
): void {
  const { crs, toCrs, shift } = options;
  // A table of longitudes and latitudes is on the points' own datum, which is all that such a `toCrs` says.
  if (toCrs && crs === 'geographic' && result !== 'grid' && !toCrs.ownDatum && shift === undefined) return;
  if (toCrs && !ONE_CRS.includes(format) && !(crs === 'wgs84' && IN_WGS84.includes(format)))
    throw onlyForOneCrs('toCrs', format);
  if (IN_WGS84.includes(format)) return;
  if (crs && !ONE_CRS.includes(format)) throw onlyForOneCrs('crs', format);
  if (shift === undefined || crs === 'wgs84') return;
  throw unusedShift();
}

export function unusedShift(): NeatlineError {
  return badOption([
    `${opt('shift')} applies only to geojson, kml and ${opt('crs', 'wgs84')}. For another datum, use ${opt('job', 'transform')}.`,
    `${opt('shift')} 只用于 geojson、kml 和 ${opt('crs', 'wgs84')}。转换到其他坐标系请用 ${opt('job', 'transform')}。`,
  ]);
}

/** A prefix that would read back as a zone of the other width is refused where the file cannot state the width. */
export function checkPrefix({ zone, datum }: ZonedPoint, format: string, context: Context): void {
  if (!prefixMisleads(zone, datum)) return;
  const name = zoneWording(zone);
  const en = `On ${datum}, the prefix of ${name[0]} would be read as a zone of the other width`;
  const zh = `在 ${datum} 中，${name[1]}的带号会被当作另一种分带的带号`;
  if (format === 'cass') {
    const remedy = opt('eastings', 'unprefixed');
    throw new NeatlineError('invalid-zone', [`${en}. Add ${remedy}.`, `${zh}。请指定 ${remedy}。`]);
  }
  const width = opt('zoneWidth', zone.width!);
  notify(context, [`${en}. To read it back, give ${width}.`, `${zh}。读回时请指定 ${width}。`]);
}

/** A projected GIS or CAD file has one zone. */
export async function* inOneZone<Row extends { point: ZonedPoint }>(batches: AsyncIterable<Row[]>) {
  let first: AnyZone | undefined;
  for await (const batch of batches) {
    if (batch.length === 0) continue;
    first ??= batch[0]!.point.zone;
    const { centralMeridian, width, hemisphere } = first;
    const other = batch.find(
      ({ point: { zone } }) =>
        zone.centralMeridian !== centralMeridian || zone.width !== width || zone.hemisphere !== hemisphere,
    );
    if (other) {
      const [a, b, degrees] = [zoneWording(first), zoneWording(other.point.zone), opt('crs', 'geographic')];
      throw new NeatlineError('mixed-zones', [
        `One file cannot hold several zones (${a[0]}, ${b[0]}). ${ONE_ZONE[0]}, or add ${degrees}.`,
        `一个文件不能包含多个投影带（${a[1]}、${b[1]}）。${ONE_ZONE[1]}，或指定 ${degrees}。`,
      ]);
    }
    yield batch;
  }
}
