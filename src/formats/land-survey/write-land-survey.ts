// Land-survey boundary text (勘测定界界址点坐标交换格式), in GBK with CRLF.

import type { Position } from 'geojson';
import { inGbk, plainField } from '../../codecs/text/code-pages.js';
import { formatFixed } from '../../codecs/text/format-number.js';
import { type Datum, getDatum } from '../../crs/datums.js';
import { type AnyZone, falseEasting } from '../../crs/eastings.js';
import type { FileCrs } from '../../crs/labels/file-crs.js';
import { labelledZones } from '../../crs/labels/labelled-zones.js';
import { crsOfWkt } from '../../crs/labels/read-wkt.js';
import { findEpsg } from '../../crs/labels/source-crs.js';
import { zoneProjection } from '../../crs/planes/projection.js';
import { zoneAt } from '../../crs/zones.js';
import { badOption, type NoteOptions, notify } from '../../errors.js';
import { type Corner, fromNorthWest } from '../../geometry/boundary-corners.js';
import { firstPosition, partsOf, polygonArea } from '../../geometry/rings.js';
import { opt } from '../../wording.js';
import type { FeatureRow, WrittenTable } from '../features/feature.js';
import type { OutputFile } from '../table/fields.js';
import { findHeading } from '../table/header.js';
import { LAND_SURVEY_FIELDS } from './fields.js';

/** Headings that can stand for the format's own, by their place in a parcel's line. */
const LIKE: Partial<Record<(typeof LAND_SURVEY_FIELDS)[number], RegExp>> = {
  地块编号: /^(dkbh|宗地(代码|编?号)|图斑编号|tbbh|编号|id)$/,
  地块名称: /^(dkmc|name|名称|地块)$/,
  图幅号: /^(code|图号|tfh)$/,
  地块用途: /^(dkyt|用途)$/,
  地类编码: /^(dlbm|地类)$/,
};

/** Brings positions to prefixed Gauss-Krüger metres. Degrees go into the 3° zone of the first. */
function planeOf(
  given: FileCrs | undefined,
  first: Position,
): { datum: Datum; zone: AnyZone; move(position: Position): Position } {
  const crs = findEpsg(given?.epsg ?? 0) ?? (given?.wkt ? crsOfWkt(given.wkt) : undefined);
  const datum = crs?.datum;
  const own = datum && crs.plane && labelledZones(crs, datum, first)(first);
  if (own && !own.zone.plane) {
    return { datum, zone: own.zone, move: ([x, y]) => [x! - own.offset + falseEasting(own.zone), y!] };
  }
  if (!datum || own || crs.webMercator || crs.otherProjection) {
    throw badOption([
      `Land-survey text must be in a Gauss-Krüger zone on a known datum, and these features are not. Use ${opt('job', 'transform')} first, or write another format.`,
      `界址点坐标交换格式须采用已知坐标系的高斯投影带，而这些要素不是。请先用 ${opt('job', 'transform')} 转换，或改用其他格式。`,
    ]);
  }
  const zone = zoneAt(first[0]!, 3);
  const { forward } = zoneProjection(zone, datum);
  const move = ([lon, lat]: Position) => {
    const { northing, easting } = forward({ lon: lon!, lat: lat! });
    return [easting + falseEasting(zone), northing];
  };
  return { datum, zone, move };
}

function header(datum: Datum, { width, number, centralMeridian }: AnyZone): string[] {
  const keys = {
    格式版本号: '1.01版本',
    数据产生单位: '',
    数据产生日期: '',
    坐标系: getDatum(datum).titleZh.replaceAll(' ', ''),
    几度分带: width ?? '',
    投影类型: '高斯克吕格',
    计量单位: '米',
    带号: number ?? '',
    ...(number === null && { 中央子午线: centralMeridian }),
    精度: '0.001',
    转换参数: '0,0,0,0,0,0,0',
  };
  return ['[属性描述]', ...Object.entries(keys).map(([key, value]) => `${key}=${value}`), '[地块坐标]'];
}

/** A line for each kind of shape that a row has, followed by its points. */
function* parcelLines({ geometry, pointNames }: FeatureRow, values: string[], move: (position: Position) => Position) {
  const { points, lines, polygons } = partsOf(geometry);
  // To the millimetre first, so that the area is that of the figures as they are written.
  const corners = (path: Position[]) =>
    path.map(
      (given): Corner => ({
        position: move(given).map((value) => Math.round(value * 1000) / 1000),
        name: pointNames?.get(given),
      }),
    );
  const shells = polygons.map((rings) => rings.map((ring, i) => fromNorthWest(corners(ring), i > 0)));
  const area = shells.reduce(
    (sum, rings) => sum + polygonArea(rings.map((ring) => ring.map(({ position }) => position))),
    0,
  );
  const kinds = { 面: shells.flat(), 线: lines.map(corners), 点: points.length > 0 ? [corners(points)] : [] };
  for (const [kind, paths] of Object.entries(kinds)) {
    const all = paths.flat();
    if (all.length === 0) continue;
    const serials = new Map([...new Set(all)].map((corner, i) => [corner, `J${i + 1}`]));
    const isNamed = all.every(({ name }) => name);
    yield [all.length, kind === '面' ? formatFixed(area / 1e4, 4) : '', ...values.with(2, kind), '@'].join(',');
    for (const [ring, path] of paths.entries()) {
      for (const corner of path) {
        const [x, y] = corner.position.map((value) => formatFixed(value, 3));
        yield `${isNamed ? plainField(corner.name!) : serials.get(corner)},${ring + 1},${y},${x}`;
      }
    }
  }
}

export function writeLandSurvey(
  { fields, crs, batches, ownGeometry }: WrittenTable,
  options: NoteOptions,
): OutputFile[] {
  const names = fields.map(({ name }) => name);
  const columns = LAND_SURVEY_FIELDS.map((own) =>
    names.includes(own) ? names.indexOf(own) : findHeading(names, LIKE[own] ?? /$./),
  );
  async function* chunks() {
    const lost = new Set<string>();
    let plane: ReturnType<typeof planeOf> | undefined;
    let serial = 0;
    for await (const batch of batches) {
      let text = '';
      for (const row of batch) {
        const first = firstPosition(row.geometry);
        if (!first) continue;
        if (!plane) {
          plane = planeOf(crs, first);
          text += `${header(plane.datum, plane.zone).join('\r\n')}\r\n`;
        }
        const values = columns
          .slice(1)
          .map((column) => plainField(String(row.cells[column] ?? '')).replaceAll('@', '＠'));
        serial++;
        for (const line of parcelLines(row, values.with(0, values[0] || String(serial)), plane.move))
          text += `${line}\r\n`;
      }
      yield inGbk(text, lost);
    }
    const dropped = names.filter((_, i) => !columns.includes(i) && (!ownGeometry || fields[i]!.type === 'given'));
    if (dropped.length > 0) {
      notify(options, [
        `Land-survey text cannot store these fields: ${dropped.join(', ')}.`,
        `界址点坐标交换格式无法保存这些字段：${dropped.join('、')}。`,
      ]);
    }
    const examples = [...lost].slice(0, 10).join(' ');
    if (!examples) return;
    notify(options, [
      `Land-survey text uses the GBK encoding, which lacks ${examples}. Each is written as a question mark.`,
      `界址点坐标交换格式采用 GBK 编码，其中没有 ${examples}，已写为问号。`,
    ]);
  }
  return [{ extension: 'txt', chunks: chunks() }];
}
