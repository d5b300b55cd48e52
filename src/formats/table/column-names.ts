// The Chinese heading of every column that we write. A table with these headings reads back like one in English.
import { oneOf } from '../../errors.js';
import type { Language } from '../../wording.js';

/** By the column's English name. No two share a heading. */
const HEADINGS: Record<string, string> = {
  // Sheets
  code: '图幅号',
  input: '输入',
  file: '文件名',
  result: '结果',
  warnings: '提示',
  rms_pixels: '残差（像素）',
  nw_pixel_x: '西北角列号',
  nw_pixel_y: '西北角行号',
  ne_pixel_x: '东北角列号',
  ne_pixel_y: '东北角行号',
  se_pixel_x: '东南角列号',
  se_pixel_y: '东南角行号',
  sw_pixel_x: '西南角列号',
  sw_pixel_y: '西南角行号',

  system: '编号体系',
  also: '对应图号',
  scale: '比例尺',
  cn_old: '旧图幅号',
  cn_new: '新图幅号',
  soviet: '苏联图幅号',
  west: '西图廓经度',
  south: '南图廓纬度',
  east: '东图廓经度',
  north: '北图廓纬度',
  area_m2: '面积(m²)',
  area_km2: '面积(km²)',
  remark: '转换说明',
  share: '覆盖比例',
  mean_convergence: '平均子午线收敛角',
  north_cm: '北图廓长(cm)',
  south_cm: '南图廓长(cm)',
  west_cm: '西图廓长(cm)',
  east_cm: '东图廓长(cm)',
  diagonal_cm: '对角线长(cm)',
  // Rectangular sheets
  sheet_size: '图幅尺寸',
  grid_west: '西图廓东坐标',
  grid_south: '南图廓北坐标',
  grid_east: '东图廓东坐标',
  grid_north: '北图廓北坐标',
  // The list of series
  series: '体系名称',
  example: '示例图幅号',
  scales: '可用比例尺',
  other_datums: '其他坐标系',
  usual_grid: '常用格网',
  extent: '适用范围',
  // Areas, and what a split made
  parcel: '地块',
  parcels: '地块数',
  area_ha: '面积(公顷)',
  area_mu: '面积(亩)',
  plane_m2: '平面面积(m²)',
  sheet_m2: '图幅理论面积(m²)',
  outside_m2: '界外面积(m²)',
  features: '要素数',
  // Inspections and templates
  severity: '严重程度',
  layer: '图层',
  message: '问题描述',
  neighbour: '相邻图幅',
  neighbour_n: '北邻图幅',
  neighbour_ne: '东北邻图幅',
  neighbour_e: '东邻图幅',
  neighbour_se: '东南邻图幅',
  neighbour_s: '南邻图幅',
  neighbour_sw: '西南邻图幅',
  neighbour_w: '西邻图幅',
  neighbour_nw: '西北邻图幅',
  west_dms: '西图廓经度(度分秒)',
  south_dms: '南图廓纬度(度分秒)',
  east_dms: '东图廓经度(度分秒)',
  north_dms: '北图廓纬度(度分秒)',
  // Points and zones
  name: '点名',
  lon: '经度',
  lat: '纬度',
  lon_dms: '经度(度分秒)',
  lat_dms: '纬度(度分秒)',
  northing: '北坐标',
  easting: '东坐标',
  natural_easting: '东坐标自然值',
  datum: '坐标系',
  zone: '带号',
  zone_width: '分带',
  central_meridian: '中央子午线',
  epsg: 'EPSG代码',
  plane: '投影平面',
  mgrs: 'MGRS坐标',
  role: '本带或邻带',
  convergence: '子午线收敛角',
  scale_factor: '长度比',
  kind: '类型',
  // Rasters: the centres of the corner pixels
  extent_west: '栅格最小东坐标',
  extent_south: '栅格最小北坐标',
  extent_east: '栅格最大东坐标',
  extent_north: '栅格最大北坐标',
  pixel_columns: '像元列数',
  pixel_rows: '像元行数',
  // Grid lines
  axis: '坐标轴',
  value: '坐标值',
  natural_value: '坐标自然值',
  label: '注记',
  // Reduced lines
  line: '边',
  geodesic_distance: '大地线长',
  grid_distance: '平面边长',
  geodetic_azimuth: '大地方位角',
  grid_bearing: '坐标方位角',
  arc_to_chord_12: '正向方向改化(″)',
  arc_to_chord_21: '反向方向改化(″)',
  // Classical tables, whose other columns are the handbooks' symbols
  ellipsoid: '椭球',
  offset: '经差',
  distortion_ppm: '长度变形(ppm)',
  a_south: '南图廓a',
  a_north: '北图廓a',
  // Transformations
  height: '大地高',
  use: '用途',
  residual: '点位残差',
  residual_northing: '北坐标残差',
  residual_easting: '东坐标残差',
  residual_height: '高程残差',
  residual_x: 'X残差',
  residual_y: 'Y残差',
  residual_z: 'Z残差',
  residual_without: '剔除后的偏差',
  suspect: '是否可疑',
  x: '空间直角坐标X',
  y: '空间直角坐标Y',
  z: '空间直角坐标Z',
  corner: '图廓点',
  offset_northing: '北坐标改正量',
  offset_easting: '东坐标改正量',
  displacement_northing: '图廓北移量',
  displacement_easting: '图廓东移量',
  overlaps: '涉及的新图幅',
  // Adjusted points
  status: '点的性质',
  sheet: '所在图幅',
  sigma_northing: '北坐标中误差',
  sigma_easting: '东坐标中误差',
  sigma_position: '点位中误差',
  semi_major: '误差椭圆长半轴',
  semi_minor: '误差椭圆短半轴',
  major_bearing: '长半轴方位角',
};

/** What may stand before a name above, as in `adjacent_nw_northing`. */
const PREFIXES: Record<string, string> = {
  adjacent: '邻带',
  // A merged Soviet sheet can span nine zones of 3°.
  ...Object.fromEntries([...'二三四五六七八九十'].map((number, i) => [`adjacent${i + 2}`, `第${number}邻带`])),
  nominal: '标称',
  nw: '西北角',
  ne: '东北角',
  sw: '西南角',
  se: '东南角',
  start: '起点',
  end: '终点',
  from: '源',
  to: '目标',
};

const NAMES = new Map(Object.entries(HEADINGS).map(([name, heading]) => [heading, name]));

/** Undefined for a name that is not ours. */
export function chineseHeading(name: string): string | undefined {
  if (Object.hasOwn(HEADINGS, name)) return HEADINGS[name];
  const [, prefix = '', rest = ''] = /^([^_]+)_(.+)$/.exec(name) ?? [];
  const heading = Object.hasOwn(PREFIXES, prefix) ? chineseHeading(rest) : undefined;
  return heading && PREFIXES[prefix] + heading;
}

function englishName(heading: string, depth = 0): string | undefined {
  if (NAMES.has(heading) || depth > 2) return NAMES.get(heading);
  const [prefix, word] = Object.entries(PREFIXES).find(([, start]) => heading.startsWith(start)) ?? [];
  const rest = word && englishName(heading.slice(word.length), depth + 1);
  return rest && `${prefix}_${rest}`;
}

/** f′ or δx, which is the same in any language. */
const SYMBOL = /^(?:(?:[a-zA-Z]\d?)(?:_km|_prime)?|(?:delta|epsilon|sigma)_(?:[a-z]|gamma)(?:_km)?)$/;

/** Whether a column of ours can be written under Chinese headings. */
export const hasChineseHeading = (name: string) => SYMBOL.test(name) || chineseHeading(name) !== undefined;

/** The fields under the headings of a language. A user's column keeps its own, with 原 before one that would pass for ours. */
export function headedFields<Field extends { name: string; type: string }>(
  fields: readonly Field[],
  headings: Language = 'en',
): readonly Field[] {
  if (oneOf(['the language of the headings', '表头语言'], headings, ['en', 'zh']) === 'en') return fields;
  const ours = fields.map(({ name, type }) => (type === 'given' ? undefined : chineseHeading(name)));
  const taken = new Set(ours);
  return fields.map((field, i) => {
    // A user's `code` may be a point's feature code, and their x and y are seldom geocentric.
    const source = (rest: string) => `原${(!/^(code|[xyz])$/.test(rest) && chineseHeading(rest)) || rest}`;
    // The last two are what we call the columns of a table that has no header.
    let name =
      ours[i] ??
      field.name
        .replace(/^source_(.*)/s, (_, rest) => source(rest))
        .replace(/column_(\d+)$/, '第$1列')
        .replace(/^height$/, '高程');
    while (!ours[i] && taken.has(name)) name = `原${name}`;
    taken.add(name);
    return { ...field, name };
  });
}

/** The name that a heading has among our own columns, in whichever language or letter case it stands. */
export const ownName = (heading: string) => englishName(heading.trim()) ?? heading.trim().toLowerCase();

/** Whether a header has all these columns of ours. */
export function hasOwnColumns(headings: readonly string[], ...names: string[]): boolean {
  const own = headings.map(ownName);
  return names.every((name) => own.includes(name));
}

/** A column's name before a later job moved it aside. */
export const firstName = (heading: string) => ownName(heading.trim().replace(/^(?:source_|原)+(.+?)(?:_\d)?$/s, '$1'));

/** Our columns that say which zone or plane some coordinates are in. */
export const FRAME = /^(zone|zone_width|central_meridian|plane)$/;

const OF_POSITION =
  /^(epsg|(natural_)?easting|northing|(lon|lat)(_dms)?|convergence|scale_factor|datum|带号|中央经线|[xy](坐标)?|[北东纵横]坐标)$/i;

/** Whether a column holds or describes coordinates, and would pass for the new ones once the points have moved. */
export const isOfPosition = (heading: string) => FRAME.test(ownName(heading)) || OF_POSITION.test(ownName(heading));
