// Every word on a page. The Chinese follows the usage of topographic sheets and of 高斯投影图廓坐标表.

import { ALL_DATUMS, type Datum } from '../../crs/datums.js';
import { type AnyZone, falseEasting, zoneWording } from '../../crs/eastings.js';
import { ELLIPSOID_TITLES } from '../../geodesy/ellipsoids.js';
import { counted, type Language } from '../../wording.js';
import { meridianName } from './figures.js';

/** CGCS2000 has the axis and flattening of GRS 80, but its ellipsoid is filed under its own name (EPSG:1024). */
const ellipsoidName = (datum: Datum) =>
  datum === 'cgcs2000' ? (['CGCS2000', 'CGCS2000'] as const) : ELLIPSOID_TITLES[ALL_DATUMS[datum].ellipsoid];

const surfaceOf = ({ plane }: AnyZone) => plane?.surface?.height;

const en = {
  /** Between a label and its value, and between the items of a list. */
  colon: ': ',
  comma: ', ',
  semicolon: '; ',
  code: 'Code',
  systems: { 'cn-old': 'Old code', 'cn-new': 'New code', soviet: 'Soviet code' },
  corners: { nw: 'NW', ne: 'NE', sw: 'SW', se: 'SE' },
  sides: { north: 'north', south: 'south', west: 'west', east: 'east', diagonal: 'diagonal' },
  datumName: (datum: Datum) => ALL_DATUMS[datum].title,
  ellipsoidOf: (datum: Datum) => ellipsoidName(datum)[0],
  assumed: ' (assumed)',
  datumNote: (datum: string, ellipsoid: string) =>
    `${datum.replace(/( \(assumed\))?$/, ' datum$1')}, ${ellipsoid} ellipsoid`,
  zoneName: (zone: AnyZone) => zoneWording(zone)[0],
  zoneInFull: (zone: AnyZone) =>
    `${zoneWording(zone)[0]}, central meridian ${meridianName(zone.centralMeridian)}${surfaceOf(zone) ? `, surface at ${surfaceOf(zone)} m` : ''}`,
  scale: 'Scale',
  datum: 'Datum',
  ellipsoid: 'Ellipsoid',
  projection: 'Projection',
  projectionOf: ({ plane }: AnyZone): string =>
    (plane?.scaleFactor ?? 1) === 1 ? 'Gauss-Krüger' : 'Transverse Mercator',
  zone: 'Zone',
  adjacentZone: 'Adjacent zone',
  area: 'Area',
  hectares: 'ha',
  adjoining: 'Adjoining sheets',

  north: 'True and grid north',
  trueNorth: 'True north',
  gridNorth: 'Grid north',
  meanConvergence: 'Mean convergence',
  gridLies: { '+': ' (east)', '−': ' (west)' } as Record<string, string>,
  exaggerated: (zone: string) => `Drawn for ${zone}, not to scale`,

  cornersTitle: 'Sheet corner coordinates',
  sketch: 'Sketch, not to scale',
  cornerTable: 'Corners',
  corner: 'Corner',
  northing: 'Northing x',
  easting: 'Easting y',
  naturalEasting: 'Natural y',
  convergence: 'Convergence',
  plotX: 'Plot x',
  plotY: 'Plot y',
  cornersNote: (zone: AnyZone) =>
    (zone.plane?.tie
      ? ''
      : `Natural y is measured from the central meridian; the easting adds ${zone.plane ? `${falseEasting(zone) / 1000} km` : '500 km and the zone number'}. `) +
    'Plot x and y are x and natural y at the scale of the sheet. Lengths are chords between the corners, on paper.',
  noEasting: 'Beyond 500 km from the central meridian there is no easting (—), and y is the natural value.',
  nominalSize: 'Size with one edge on the central meridian, as in printed tables',
  signatures: ['Computed by', 'Checked by', 'Date'],

  extent: 'Extent',
  neatLine: 'Neat line',
  gridNote: (spacing: string) => `Grid lines every ${spacing}, numbered in kilometres`,
  borderNote: (step: string) => `border divided every ${step}`,
  byAxis: (lon: string, lat: string) => `${lon} of longitude and ${lat} of latitude`,
  adjacentNote: { ticks: 'Ticks outside the frame', lines: 'Coloured grid' },
  signedEastings: 'Eastings with a sign are kilometres from the central meridian',
  controlPoint: 'Control point',
  printerCheck: (paper: string) => `Printer check: this bar is 100 mm long on ${paper} at actual size`,
  metres: 'm',
  kilometres: 'km',

  indexTitle: 'Sheet index',
  listTitle: 'List of sheets',
  sheetCount: (count: number) => counted(count, 'sheet'),
  /** A scale that stood alone under the heading would be taken for the index map's own. */
  countAt: (count: string, scales: string) => `${count} at ${scales}`,
  sheet: 'Sheet',
  outline: 'Outline of the area',
  trueAt: (lat: string) => `North is up. East to west, the scale bar is true at ${lat}.`,
  labelledByNumber: 'Sheets are labelled with their numbers in the list.',
  labelledByParent: (scale: string) => `Heavy lines and codes are those of the ${scale} sheets.`,
  number: 'No.',
  name: 'Name',
  southWest: { lon: 'West edge', lat: 'South edge' },
  total: 'Total',
  areaNote: 'Areas are those of whole sheets, on the ellipsoid. The total is taken before rounding.',
  pageOf: (page: number, pages: number) => `Page ${page} of ${pages}`,
};

export type Terms = typeof en;

const zh: Terms = {
  colon: '：',
  comma: '，',
  semicolon: '；',
  code: '图幅号',
  systems: { 'cn-old': '旧图号', 'cn-new': '新图号', soviet: '苏联图号' },
  corners: { nw: '西北', ne: '东北', sw: '西南', se: '东南' },
  sides: { north: '北', south: '南', west: '西', east: '东', diagonal: '对角线' },
  datumName: (datum) => ALL_DATUMS[datum].titleZh,
  ellipsoidOf: (datum) => ellipsoidName(datum)[1].replace(/\w$/, '$& ').concat('椭球'),
  assumed: '（假定）',
  datumNote: (datum, ellipsoid) => `${datum}，${ellipsoid}`,
  zoneName: (zone) => zoneWording(zone)[1],
  zoneInFull: (zone) =>
    `${zoneWording(zone)[1]}，中央子午线 ${meridianName(zone.centralMeridian)}${surfaceOf(zone) ? `，投影面高程 ${surfaceOf(zone)} m` : ''}`,
  scale: '比例尺',
  datum: '坐标系',
  ellipsoid: '椭球',
  projection: '投影',
  projectionOf: ({ plane }) => ((plane?.scaleFactor ?? 1) === 1 ? '高斯-克吕格投影' : '横轴墨卡托投影'),
  zone: '投影带',
  adjacentZone: '邻带',
  area: '图幅面积',
  hectares: '公顷',
  adjoining: '接图表',

  north: '偏角图',
  trueNorth: '真子午线',
  gridNorth: '坐标纵线',
  meanConvergence: '平均子午线收敛角',
  gridLies: { '+': '（东偏）', '−': '（西偏）' },
  exaggerated: (zone) => `图示为${zone}，角度仅作示意`,

  cornersTitle: '图廓点坐标成果表',
  sketch: '图廓略图（不依比例）',
  cornerTable: '图廓点坐标',
  corner: '图廓点',
  northing: '纵坐标 x',
  easting: '通用横坐标 y',
  naturalEasting: '自然横坐标 y',
  convergence: '子午线收敛角',
  plotX: '展点 x',
  plotY: '展点 y',
  cornersNote: (zone) =>
    (zone.plane?.tie
      ? ''
      : `自然横坐标自中央子午线起算，加 ${zone.plane ? `${falseEasting(zone) / 1000} km ` : '500 km 并冠以带号'}即为通用横坐标。`) +
    '展点坐标由纵坐标和自然横坐标按比例尺换算。' +
    '图廓尺寸为图廓点间的直线距离。',
  noEasting: '距中央子午线 500 km 以外无通用横坐标（—），y 取自然值。',
  nominalSize: '一边位于中央子午线时的图廓尺寸（表列值）',
  signatures: ['计算者', '检查者', '日期'],

  extent: '图幅范围',
  neatLine: '内图廓尺寸',
  gridNote: (spacing) => `方里网间隔 ${spacing}，注记以千米为单位`,
  borderNote: (step) => `分度带每格 ${step}`,
  byAxis: (lon, lat) => `经差 ${lon}、纬差 ${lat}`,
  adjacentNote: { ticks: '外图廓外短线为邻带方里网', lines: '彩色线为邻带方里网' },
  signedEastings: '带正负号的横坐标自中央子午线起算',
  controlPoint: '控制点',
  printerCheck: (paper) => `打印检核尺：按实际大小打印于 ${paper} 纸，应长 100 mm`,
  metres: '米',
  kilometres: '千米',

  indexTitle: '图幅接合表',
  listTitle: '图幅清单',
  sheetCount: (count) => `共 ${count} 幅`,
  countAt: (count, scales) => `${scales} 图幅${count}`,
  sheet: '图幅',
  outline: '测区范围线',
  trueAt: (lat) => `上方为北，东西向比例尺以纬度 ${lat} 为准。`,
  labelledByNumber: '图内注记为图幅清单中的序号。',
  labelledByParent: (scale) => `粗线及图号为 ${scale} 图幅。`,
  number: '序号',
  name: '图名',
  southWest: { lon: '西图廓经度', lat: '南图廓纬度' },
  total: '合计',
  areaNote: '面积为整幅图的椭球面面积，合计按未经取舍的值计算。',
  pageOf: (page, pages) => `第 ${page} 页  共 ${pages} 页`,
};

export const TERMS: Record<Language, Terms> = { en, zh };

/** Terms that mark a datum as assumed wherever they name it. */
export const withAssumedDatum = (terms: Terms, assumed: Datum | undefined): Terms => ({
  ...terms,
  datumName: (datum) => terms.datumName(datum) + (datum === assumed ? terms.assumed : ''),
});
