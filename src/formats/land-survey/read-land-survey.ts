// Land-survey boundary text (勘测定界界址点坐标交换格式): a header of key=value lines, then each parcel's line and points.

import type { Position } from 'geojson';
import { DEFAULT_DATUM } from '../../crs/datums.js';
import { findMapOffset } from '../../crs/declared-offset.js';
import { impliedWidth } from '../../crs/eastings.js';
import { crsOfName, crsOfZone, datumNamed, type SourceCrs } from '../../crs/labels/source-crs.js';
import { statedZone, zoneWithMeridian } from '../../crs/stated-zone.js';
import { PREFIX_UNIT } from '../../crs/zones.js';
import { badFile, notify } from '../../errors.js';
import { isAlsoPacked, parseAngle } from '../../geodesy/parse-angle.js';
import { isMetres, partsOf, polygonArea, samePlace } from '../../geometry/rings.js';
import { about, opt } from '../../wording.js';
import { checkFeatureCount, feature, type MapFeature, type ReadOptions } from '../reader.js';
import type { ReadLayer } from '../whole-file.js';
import { type BoundaryPoint, parcelGeometry } from './boundary-points.js';
import { LAND_SURVEY_FIELDS } from './fields.js';

interface Parcel {
  line: number;
  cells: string[];
  points: BoundaryPoint[];
}

/** Files are often joined end to end, each with its own header. */
interface Part {
  header: Map<string, string>;
  parcels: Parcel[];
}

const KINDS = { 面: 'polygon', 线: 'line', 点: 'points' } as const;
const NUMBER = /^[-+]?\d+(\.\d*)?$/;
const isKind = (cell: string) => /^[面线点]状?$/.test(cell);

/** Whichever way round they are given: an easting has six digits or eight, and a longitude is the one past 90°. */
function eastFirst(a: number, b: number): Position {
  const isNorthing = (value: number) => value >= PREFIX_UNIT && value < 10 * PREFIX_UNIT;
  const isSwapped = isMetres([a, b])
    ? !isNorthing(a) && (isNorthing(b) || a >= PREFIX_UNIT)
    : Math.abs(a) > Math.abs(b);
  return isSwapped ? [a, b] : [b, a];
}

function partsIn(text: string): Part[] {
  const parts: Part[] = [];
  let inHeader = true;
  for (const [i, raw] of text.split(/\r*\n|\r/).entries()) {
    const row = raw.replace(/[０-９．－＝＠]/g, (wide) => wide.normalize('NFKC')).trim();
    if (/^[,，\p{Cc}]*$/u.test(row)) continue;
    const section = /^[[【［]([^\]】］]*)[\]】］][,，]*$/.exec(row)?.[1];
    const opensHeader = section !== undefined && !section.includes('地块坐标');
    if (parts.length === 0 || (opensHeader && !inHeader)) parts.push({ header: new Map(), parcels: [] });
    const { header, parcels } = parts.at(-1)!;
    const cells = row.split(/[,，]/.test(row) ? /[,，]/ : /\s+/).map((cell) => cell.trim());
    const isParcel = row.includes('@') || cells.slice(2).some(isKind);
    if (section !== undefined) inHeader = opensHeader;
    else if (inHeader) {
      const [, key, value] = /^([^=:：]+)[=:：](.*)$/.exec(row) ?? [];
      if (key) header.set(key.replace(/\s/g, ''), value!.trim());
      else if (isParcel)
        throw badFile(['This parcel is outside the section [地块坐标].', '这个地块不在 [地块坐标] 一节中。'], i + 1);
    } else if (isParcel) checkFeatureCount(parcels.push({ line: i + 1, cells, points: [] }));
    else {
      while (cells.at(-1) === '') cells.pop();
      // With three fields, the ring's number is left out.
      const [name, ring, a, b] =
        cells.length === 3 && !/^\d{1,4}$/.test(cells[1]!) ? cells.toSpliced(1, 0, '1') : cells;
      if (![a, b].every((cell) => NUMBER.test(cell ?? '')) || Math.abs(Number(ring)) > 99_999 || parcels.length === 0) {
        const given = row.slice(0, 60);
        throw badFile(
          [
            `${given}: in land-survey text a point is name,ring,x,y, below a parcel’s line that ends in @.`,
            `${given}：界址点应写作“点号,圈号,x,y”，并位于以 @ 结尾的地块行之后。`,
          ],
          i + 1,
        );
      }
      parcels.at(-1)!.points.push({ name: name!, ring: ring!, position: eastFirst(Number(a), Number(b)), line: i + 1 });
    }
  }
  return parts;
}

function meridianOf(given: string, options: ReadOptions): number | undefined {
  const text = given.replace(/[(（].*|[,，\s]+$/g, '');
  if (!/[1-9]/.test(text)) return undefined;
  const degrees = parseAngle(text, { axis: 'lon' });
  // 111.5 is taken at its word: it is how a half degree is written.
  if (isAlsoPacked(text) && !Number.isInteger(degrees) && !text.endsWith('.5')) {
    notify(options, [
      `The central meridian ${text} is read as decimal degrees. If it is DD.MM, write it as 116°20′ or 116:20.`,
      `中央子午线 ${text} 按十进制度读取；若为“度.分”，请写成 116°20′ 的形式。`,
    ]);
  }
  return degrees;
}

function crsOf({ header, parcels }: Part, options: ReadOptions): SourceCrs {
  const value = (key: RegExp) => [...header].find(([own, text]) => key.test(own) && text)?.[1] ?? '';
  const [name, first] = [value(/^坐标系/), parcels[0]!.points[0]!.position];
  const datum = datumNamed(name);
  const crs = { name, datum, ...(!name && { namesNoDatum: true }) };
  if (
    value(/^转换参数/)
      .split(/[,，]/)
      .some((term) => ![0, 1].includes(Number(term) || 0))
  ) {
    notify(options, ['The file’s transformation parameters (转换参数) are not applied.', '未使用文件中的转换参数。']);
  }
  if (!isMetres(first)) return findMapOffset(name) ? crsOfName(name) : crs;
  for (const [key, usual] of [
    [/^投影(类型|方式)/, /高斯|gauss|^$/i],
    [/^计量单位/, /^(米|m|公顷|平方米|)$/i],
  ] as const) {
    if (usual.test(value(key))) continue;
    throw badFile([
      `${value(key)}: land-survey text must be in Gauss-Krüger metres, or in degrees.`,
      `${value(key)}：界址点坐标应为高斯投影的米，或经纬度。`,
    ]);
  }
  const zoneText = value(/^(投影)?带号/)
    .replace('三', '3')
    .replace('六', '6');
  // The width may stand with the number, as in 3度带37带.
  const [widthWords = ''] = /(?<!\d)[36]\s*[°度]/.exec(zoneText) ?? [];
  const given = value(/分带/).replace('三', '3').replace('六', '6') || widthWords;
  const zoneWidth = options.zoneWidth ?? ([3, 6] as const).find((width) => Number.parseFloat(given) === width);
  const zone = Number(/\d+/.exec(zoneText.replace(widthWords, ''))?.[0]) || undefined;
  const centralMeridian = meridianOf(value(/^中央(子午线|经线)/), options);
  const implied = zone && impliedWidth(zone, datum ?? DEFAULT_DATUM);
  if (!options.zoneWidth && implied && zoneWidth && implied !== zoneWidth && datum !== 'pulkovo1942') {
    throw badFile([
      `The file has ${zoneWidth}° zones, but in China zone ${zone} is a ${implied}° zone. Specify which with ${opt('zoneWidth')}.`,
      `文件写的是 ${zoneWidth}° 分带，但在我国第 ${zone} 带是 ${implied}° 带。请指定 ${opt('zoneWidth')}。`,
    ]);
  }
  if (zone && centralMeridian && !zoneWithMeridian(zone, centralMeridian)) {
    throw badFile([
      `The header gives zone ${zone} and the central meridian ${centralMeridian}°, which do not agree. Remove the wrong one.`,
      `文件头中的带号 ${zone} 与中央子午线 ${centralMeridian}° 不符，请删去有误的一项。`,
    ]);
  }
  const stated = statedZone({
    zone,
    centralMeridian,
    zoneWidth: zone ? (zoneWidth ?? (implied || undefined)) : undefined,
  });
  return stated
    ? { ...crs, ...crsOfZone(datum, stated, first[0]! >= PREFIX_UNIT), ...(!datum && { name }) }
    : { ...crs, zoneWidth };
}

/** A slip in one figure shows here. The area may be in hectares, m² or 亩, on the plane or on the ellipsoid. */
function checkArea({ geometry }: MapFeature, stated: string, line: number, options: ReadOptions): void {
  const { polygons } = partsOf(geometry);
  const [figure = '', decimals = ''] = /\d+(?:\.(\d+))?/.exec(stated) ?? [];
  if (!Number(figure) || !polygons[0] || !isMetres(polygons[0][0]![0]!)) return;
  const area = polygons.reduce((sum, rings) => sum + polygonArea(rings), 0);
  const fits = (unit: number) =>
    Math.abs(area / unit - Number(figure)) <= 10 ** -decimals.length + Number(figure) / 200;
  if ([1e4, 1, 1e4 / 15].some(fits)) return;
  const hectares = (area / 1e4).toFixed(4);
  notify(
    options,
    about(
      [`Line ${line}`, `第 ${line} 行`],
      [
        `the parcel’s area is given as ${stated}, but its points enclose ${hectares} ha.`,
        `地块面积写的是 ${stated}，而界址点围成的面积是 ${hectares} 公顷。`,
      ],
    ),
  );
}

/** A file that is cut short ends on fewer points than its last parcel states, or on a ring that alone is left open. */
function checkEnd(parcels: Parcel[], options: ReadOptions): void {
  const { line, cells, points } = parcels.at(-1)!;
  const rings = parcels
    .filter((parcel) => !parcel.cells.slice(2).some((cell) => /^[线点]状?$/.test(cell)))
    .flatMap((parcel) =>
      parcel.points
        .filter(({ ring }, i, all) => ring !== all[i + 1]?.ring)
        .map((last) => {
          const isClosed = parcel.points.some((point) => point !== last && samePlace(point.position, last.position));
          return { last, isClosed };
        }),
    );
  const isOpen = rings.length > 1 && rings.every(({ last, isClosed }) => isClosed !== (last === points.at(-1)));
  const lacks = ({ cells, points }: Parcel) => Number(cells[0]) > points.length;
  const isShort = lacks(parcels.at(-1)!) && !parcels.slice(0, -1).some(lacks);
  if (!isShort && !(isOpen && rings.at(-1)!.last === points.at(-1))) return;
  const [en, zh] = isShort
    ? [`states ${cells[0]} points and has ${points.length}`, `写明有 ${cells[0]} 个点，实际只有 ${points.length} 个`]
    : ['ends on an open ring, while all the other rings close', '的最后一个环未闭合，而其他各环都闭合'];
  notify(options, [
    `The last parcel, on line ${line}, ${en}. The file may be truncated, and that parcel’s shape and area wrong.`,
    `最后一个地块（第 ${line} 行）${zh}。文件可能不完整，该地块的图形和面积可能有误。`,
  ]);
}

export function readLandSurvey(text: string, options: ReadOptions): ReadLayer[] {
  return partsIn(text)
    .filter(({ parcels }) => parcels.length > 0)
    .map((part) => {
      const pointNames = new Map<Position, string>();
      const features = part.parcels.map(({ line, cells, points }) => {
        if (points.length === 0) throw badFile(['This parcel has no points.', '这个地块没有界址点。'], line);
        const own = cells.map((cell) => cell.replace(/@$/, ''));
        // Where the kind stands early, fields before it were left out: first the area.
        const at = own.findIndex((cell, i) => i > 1 && isKind(cell));
        const values = (at === 3 ? own.toSpliced(1, 0, '') : at === 2 ? own.toSpliced(1, 0, '', '') : own).slice(1);
        const properties = Object.fromEntries(LAND_SURVEY_FIELDS.map((name, i) => [name, values[i] ?? '']));
        for (const [i, value] of values.entries())
          if (value && i >= LAND_SURVEY_FIELDS.length) properties[`字段${i + 2}`] = value;
        const kind = KINDS[(own[at]?.[0] ?? '面') as keyof typeof KINDS];
        const made = feature(parcelGeometry(points, kind, pointNames, options), properties);
        checkArea(made, values[0] ?? '', line, options);
        return made;
      });
      checkEnd(part.parcels, options);
      return { format: 'land-survey', features, pointNames, crs: crsOf(part, options) };
    });
}
