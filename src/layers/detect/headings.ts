// What people call the columns of a point file, in English, Chinese and Russian.
import { headingKey } from '../../formats/table/header.js';
import { withoutSheets } from './own-runs.js';

/** x and y say nothing of direction: x is north to a surveyor and east to a GIS. */
export type AxisName = 'lon' | 'lat' | 'northing' | 'easting' | 'naturalEasting' | 'x' | 'y';

const FRAME = '(?:gps|wgs84|wgs|cgcs2000|bj54|xa80|大地|地理|高斯|平面|测点|中心点?|point|pos|coord|gk|grid)?';
const UNIT = '(?:m|米|dd|deg|degrees?|d|度|dms|decimal|wgs84|cgcs2000)?';
/** Web maps, whose places are offset. Such columns are read only where there are no others. */
const OFFSET = '(?:gcj(?:0?2)?|bd0?9(?:ll)?|amap|gaode|baidu|(?:火星|国测局|高德|腾讯|百度)(?:地图|坐标系?)?)';
const offsetHeading = (names: string) => new RegExp(`^(?:${OFFSET}(?:${names})|(?:${names})${OFFSET})$`);
const heading = (names: string) => new RegExp(`^${FRAME}(?:${names})${UNIT}$`);

/** The surest names first. */
const AXES: [AxisName, RegExp][] = [
  ['lon', heading('lon|long|longitude|lng|[lex]?(?:经度|东经|西经|經度)[lex]?|jd|долгота')],
  ['lat', heading('lat|latitude|[bny]?(?:纬度|北纬|南纬|緯度)[bny]?|wd|широта')],
  [
    'northing',
    heading(
      '[xy]?(?:northing|north)[xy]?|[xyn]?(?:北|纵|縱|北向|纵向)(?:坐标|座标|坐標)[xyn]?|北|север|hoch(?:wert)?|nord(?:wert)?|norte',
    ),
  ],
  [
    'easting',
    heading(
      '[xy]?(?:easting|east)[xy]?|[xye]?(?:东|横|東|橫|东向|横向)(?:坐标|座标|坐標)[xye]?|东|восток|rechts(?:wert)?|ost(?:wert)?|l?este',
    ),
  ],
  ['naturalEasting', heading('naturaleasting|[东横]坐标自然值')],
  ['lon', offsetHeading('lon|long|longitude|lng|经度')],
  ['lat', offsetHeading('lat|latitude|纬度')],
  ['lon', heading('l|λ')],
  ['lat', heading('b|φ')],
  ['northing', heading('n|n坐标|坐标n')],
  ['easting', heading('e|e坐标|坐标e')],
  ['x', heading('(?:坐标)?[xх](?:坐标|座标|coord|coordinate|值)?')],
  ['y', heading('(?:坐标)?[yу](?:坐标|座标|coord|coordinate|值)?')],
];

/** For each axis, the columns that bear the surest name that any column has for it. */
export function axisColumns(headings: readonly string[]): Partial<Record<AxisName, number[]>> {
  // X(北) and y (east) carry their direction in the brackets.
  const keys = withoutSheets(headings).map((text) => {
    const [, north, east] = /^\s*[xy]\s*[(（]\s*(?:(北|n(?:orth)?)|(东|e(?:ast)?))\s*[)）]/i.exec(text) ?? [];
    return north ? 'northing' : east ? 'easting' : /[(（]\s*(分|秒|min|sec)/i.test(text) ? '' : headingKey(text);
  });
  const found: Partial<Record<AxisName, number[]>> = {};
  for (const [axis, pattern] of AXES) {
    const columns = keys.flatMap((key, i) => (pattern.test(key) ? [i] : []));
    if (columns.length > 0) found[axis] ??= columns;
  }
  return found;
}

export const NAME_HEADINGS = [
  /^(name|pointname|点名|点名称|名称|测站|站名|название)$/,
  /^(point|pointid|pointno|pt|station|点号|點號|点位|界址点号?|桩号|пункт)$/,
  /^\p{sc=Han}{1,6}点(名称?|编?号)$|^(punkt(nummer|nr|name)?|ponto|punto|(номер|имя)точки)$/u,
  /^(id|no|nr|编号|序号)$/,
];
export const ZONE_HEADING = /^(zone|带号|投影带号?|зона)$/;
export const ZONE_WIDTH_HEADING = /^(zonewidth|分带|带宽)$/;
export const MERIDIAN_HEADING = /^(centralmeridian|中央子午线|中央经线|l0)$/;
/** With its system before it, as in 85高程, but no difference, error or instrument's height. */
export const HEIGHT_HEADING =
  /^([hz]|[hz]?(坐标|值)[hz]|[hz](坐标|值)|(ellipsoidal|orthometric|normal)?(height|elevation|elev|alt(itude)?)|höhe|cota|высота|отметка|[hz]?(\d{2,4}年?|国家|黄海|吴淞|地面|水准|大地|正常|实测)*(高程|标高|海拔(高度?)?|(大地|正常?|地面)高)[hz]?)m?$/;
export const FEATURE_CODE_HEADING = /^(code|编码|地物编码)$/;

/** Tested on a whole heading, as its brackets may hold the unit. */
export const MINUTES_HEADING = /(?:^|[\s_(（]|[经纬]度|lat|lon)(?:分|min(?:utes?)?|m|[′'])[)）]?\s*$/i;
export const SECONDS_HEADING = /(?:^|[\s_(（]|[经纬]度|lat|lon)(?:秒|sec(?:onds?)?|s|[″"])[)）]?\s*$/i;
export const NEGATIVE_HEADINGS = {
  lon: /^(?!.*[东/]).*(?:西经|[(（°]\s*°?\s*(?:W|west)\s*[)）]?\s*$)/i,
  lat: /^(?!.*[北/]).*(?:南纬|[(（°]\s*°?\s*(?:S|[Ss]outh)\s*[)）]?\s*$)/,
};
export const PACKED_HEADING = /d\.?mm?ss?|度\.?分秒|°\s*[′']\s*[″"]/i;
export const DEGREES_MINUTES_HEADING = /[(（]\s*(?:度\.?分|d+\.?mm(?:\.m+)?)\s*[)）]/i;
export const OTHER_UNIT_HEADING = /(?:[(（[/_ ]\s*)(km|cm|mm|ft|feet|千米|公里|厘米|毫米|rad|弧度|gon)\s*[)）\]]?\s*$/i;
/** A cell of a second header row. */
export const UNIT_CELL =
  /^[\s(（[]*(?:[kcm]?m|米|м|deg(?:rees?)?|min|sec|[dms度分秒°′'″". —/-]*|met(?:er|re)s?)[\s)）\]]*$/i;
