// What a heading says in a table of common points: an axis, perhaps a side, perhaps a datum.
import type { Datum } from '../../crs/datums.js';
import { datumsIn } from '../../formats/table/datum-cells.js';
import { axisColumns } from '../detect/headings.js';

export type Axis = 'lon' | 'lat' | 'northing' | 'easting' | 'x' | 'y' | 'z' | 'height';

export interface Heading {
  axis: Axis | undefined;
  side: 'from' | 'to' | undefined;
  datum: Datum | undefined;
}

const SIDES = {
  from: /(?<![a-z])(from|source|src|old|before|orig(inal)?|in(put)?)(?![a-z])|转换前|变换前|原始|[源原旧老]/g,
  to: /(?<![a-z])(to|target|dst|dest(ination)?|new|after|out(put)?)(?![a-z])|转换后|变换后|目标|目的|新/g,
};
const LOCAL = /local|city|site|地方|独立|城市|工程|施工|假定|建筑/g;
const FRAME =
  /beijing|bj|xi'?an|xa|cgcs|wgs|pulkovo|sk|gps|gnss|北京|西安|国家|大地(?![高经纬])|空间直角|平面|高斯|坐标系统?|系|年|\d+|['′]/g;
const HEIGHT = /^(h|height|elev(ation)?|h?(高程|大地高|椭球高|正常高)h?|高)$/;
const YEARS: Record<string, Datum> = {
  54: 'beijing1954',
  1954: 'beijing1954',
  80: 'xian1980',
  1980: 'xian1980',
  2000: 'cgcs2000',
  84: 'wgs84',
};

function axisOf(text: string): Axis | undefined {
  const bare = text.replace(SIDES.from, '').replace(SIDES.to, '').replace(LOCAL, '').replace(FRAME, '');
  // The unit or the datum may stand in brackets, and so may the axis.
  for (const part of [bare, /\((.*)\)/.exec(bare)?.[1] ?? '']) {
    const key = part.replace(/\(.*\)|\/m$|坐标|[^\p{L}]/gu, '');
    const [axis] = Object.keys(axisColumns([part.replace(/^[^\p{L}]+/u, '')]));
    const found = key === 'z' ? 'z' : HEIGHT.test(key) ? 'height' : axis === 'naturalEasting' ? undefined : axis;
    if (found) return found as Axis;
  }
  return undefined;
}

/** `above` is a heading that spans this column and those beside it. */
export function readHeading(own: string, above = ''): Heading {
  const tidy = (text: string) =>
    text
      .slice(0, 100)
      .normalize('NFKC')
      .replace(/(?<=[a-z]{2})(?=[A-Z])/g, ' ')
      .toLowerCase()
      .trim();
  const [text, both] = [tidy(own), tidy(`${above} ${own}`)];
  const [from, to] = [both.match(SIDES.from), both.match(SIDES.to)];
  const named = datumsIn(both.replaceAll('_', ' '));
  const datum = named.length > 0 ? named[0] : YEARS[/\d+/.exec(both)?.[0] ?? ''];
  return {
    axis: axisOf(text || tidy(above)),
    side: from && !to ? 'from' : to && !from ? 'to' : undefined,
    datum: named.length > 1 || both.match(LOCAL) ? undefined : datum,
  };
}
