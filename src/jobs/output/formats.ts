import type { Wording } from '../../wording.js';

/** The label and file extension of an output format. */
export interface FormatInfo {
  label: Wording;
  /** The main file's extension, without the dot. If formats share an extension, it selects the first of them. */
  extension: string;
}

/** The label and file extension of every format that a job can write, by name. */
export const FORMATS: Readonly<Record<string, FormatInfo>> = {
  text: { label: ['Text', '文本'], extension: 'txt' },
  json: { label: ['JSON', 'JSON'], extension: 'json' },
  csv: { label: ['CSV', 'CSV 表格'], extension: 'csv' },
  xlsx: { label: ['Excel', 'Excel 表格'], extension: 'xlsx' },
  geojson: { label: ['GeoJSON', 'GeoJSON'], extension: 'geojson' },
  openindexmaps: { label: ['OpenIndexMaps', 'OpenIndexMaps 索引图'], extension: 'geojson' },
  kml: { label: ['KML', 'KML'], extension: 'kml' },
  gpkg: { label: ['GeoPackage', 'GeoPackage'], extension: 'gpkg' },
  shp: { label: ['Shapefile', 'Shapefile'], extension: 'shp' },
  dxf: { label: ['DXF', 'DXF（CAD）'], extension: 'dxf' },
  'land-survey': { label: ['Land-survey text', '界址点坐标交换格式'], extension: 'txt' },
  cass: { label: ['CASS points', 'CASS 坐标数据文件'], extension: 'dat' },
  prj: { label: ['.prj', '.prj 坐标系文件'], extension: 'prj' },
  tif: { label: ['GeoTIFF', 'GeoTIFF'], extension: 'tif' },
  pdf: { label: ['PDF', 'PDF'], extension: 'pdf' },
  svg: { label: ['SVG', 'SVG'], extension: 'svg' },
  png: { label: ['PNG', 'PNG 图片'], extension: 'png' },
  pmtiles: { label: ['PMTiles', 'PMTiles 瓦片包'], extension: 'pmtiles' },
  mbtiles: { label: ['MBTiles', 'MBTiles 瓦片包'], extension: 'mbtiles' },
};

/** The formats whose coordinate system can be chosen, and those that are always WGS 84. */
export const ONE_CRS: readonly string[] = ['gpkg', 'shp', 'dxf', 'land-survey'];
export const IN_WGS84: readonly string[] = ['geojson', 'kml', 'openindexmaps'];
