import { type EastingForm, eastingInForm, zoneWording } from '../../crs/eastings.js';
import type { ZonedPoint } from '../../crs/project.js';
import { badOption, notify } from '../../errors.js';
import { type CassPoint, writeCass } from '../../formats/cass/write-cass.js';
import type { Batches, OutputFile } from '../../formats/table/fields.js';
import type { FilePoint, PointFile } from '../../layers/points/point-file.js';
import { opt, type Wording } from '../../wording.js';
import type { Context } from '../core/job.js';
import type { PointInput } from '../input/points.js';

export const ONE_ZONE: Wording = [
  `Name one zone (${opt('zone')} for project, ${opt('toZone')} for rezone)`,
  `请指定一个带（正算用 ${opt('zone')}，换带用 ${opt('toZone')}）`,
];

type Convert = (make: (point: ZonedPoint, source: FilePoint) => CassPoint) => Batches<CassPoint>;

/** A CASS file states no datum, and no zone but by a prefix, so points that it could not tell apart are refused. */
function checkAlike(first: ZonedPoint, point: ZonedPoint, eastings: EastingForm): void {
  if (point.datum !== first.datum) {
    throw badOption([
      `One CASS file cannot hold both ${first.datum} and ${point.datum}. Split the input.`,
      `一个 CASS 文件不能同时包含 ${first.datum} 和 ${point.datum} 的点，请拆分输入。`,
    ]);
  }
  const hasPrefixes =
    eastings === 'prefixed' && point.zone.number !== null && first.zone.number !== null && !point.zone.plane;
  if (
    hasPrefixes ||
    (point.zone.centralMeridian === first.zone.centralMeridian && point.zone.hemisphere === first.zone.hemisphere)
  )
    return;
  const [one, other] = [zoneWording(first.zone), zoneWording(point.zone)];
  throw badOption([
    `Without prefixes, one CASS file cannot hold both ${one[0]} and ${other[0]}. ${ONE_ZONE[0]}.`,
    `不加带号时，一个 CASS 文件不能同时包含${one[1]}和${other[1]}的点。${ONE_ZONE[1]}。`,
  ]);
}

/** Says where the names and the heights come from, for a format that keeps those and no other column. */
export function notePointColumns(
  { columns, nameColumn, heightColumn }: Pick<PointFile, 'columns' | 'nameColumn' | 'heightColumn'>,
  context: Context,
): void {
  const [name, height, choose] = [columns[nameColumn], columns[heightColumn], [opt('nameColumn'), opt('heightColumn')]];
  notify(context, [
    `The names are ${name ? `from column ${name}` : 'serial numbers'}, and the heights ${height ? `from column ${height}` : 'missing'}. Use ${choose.join(' and ')} to choose other columns.`,
    `点名${name ? `取自“${name}”列` : '按顺序编号'}，${height ? `高程取自“${height}”列` : '没有高程'}。可用 ${choose.join(' 和 ')} 另选。`,
  ]);
}

export function cassFiles(
  input: PointInput,
  convert: Convert,
  options: { eastings?: EastingForm; decimals?: number },
  context: Context,
): OutputFile[] {
  const { eastings = 'prefixed' } = options;
  let first: ZonedPoint | undefined;
  let serial = 0;
  const points = convert((point, { name, cells }) => {
    if (!first) {
      notify(context, [
        `A CASS file does not state its datum. This one is on ${point.datum}.`,
        `CASS 文件不记录坐标系。此文件的坐标系是 ${point.datum}。`,
      ]);
    }
    first ??= point;
    checkAlike(first, point, eastings);
    return {
      name: name || String(++serial),
      code: cells[input.codeColumn] ?? '',
      northing: point.northing,
      easting: eastingInForm(point, eastings),
      height: cells[input.heightColumn] ?? '',
    };
  });
  const placed = [input.nameColumn, input.codeColumn, input.heightColumn, ...input.coordinateColumns];
  const dropped = input.columns.filter((_, i) => !placed.includes(i));
  if (dropped.length > 0) notePointColumns(input, context);
  if (dropped.length > 0) {
    notify(context, [
      `A CASS file cannot store these columns: ${dropped.join(', ')}.`,
      `CASS 文件无法保存这些列：${dropped.join('、')}。`,
    ]);
  }
  return writeCass(points, { ...options, onNote: context.onNote });
}
