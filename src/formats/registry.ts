// The formats of features. A new format is a folder and a row. Readers and writers are loaded at first use.

import { badFile } from '../errors.js';
import type { Wording } from '../wording.js';
import type { TableFormat } from './file-formats.js';
import type { Reader } from './reader.js';
import type { Field } from './table/fields.js';
import type { FeatureFormat, Writer } from './writer.js';

export interface Format {
  /** Those that it is known by. The first is the one that is written. */
  extensions: string[];
  /** The endings of files that are read along with one of the same name. */
  sidecars?: string[];
  /** Tested on the start of the file's text, for a file of another name. */
  starts?: RegExp;
  /** It has layers of its own, and asks `wants` about them. */
  hasLayers?: boolean;
  /** Its reader holds one batch at a time, so a large file is read again for each pass. */
  streams?: boolean;
  reader?(): Promise<Reader>;
  writer?(): Promise<Writer>;
  /** Whether the format, or the programs that read it, give every layer a field of that name. */
  reserves?(field: Field): boolean;
}

const whole = () => import('./whole-file.js');

const tableWriter = (format: TableFormat) => async (): Promise<Writer> => {
  const { writeTable } = await import('./table/write-table.js');
  return (table, options) => writeTable(table, { ...options, format });
};

/** In the order in which their `starts` are tried. Tables have no reader here: see layers/points. */
export const FEATURE_FORMATS = {
  csv: { extensions: ['csv'], writer: tableWriter('csv') },
  xlsx: { extensions: ['xlsx'], writer: tableWriter('xlsx') },
  shp: {
    extensions: ['shp'],
    sidecars: ['.shx', '.dbf', '.prj', '.cpg'],
    streams: true,
    reader: async () => (await import('./shapefile/read-shapefile.js')).readShapefile,
    writer: async () => (await import('./shapefile/write-shapefile.js')).writeShapefile,
    reserves: ({ name }) => /^(fid|shape)$/i.test(name),
  },
  gpkg: {
    extensions: ['gpkg'],
    sidecars: ['.gpkg-wal', '.gpkg-journal'],
    streams: true,
    starts: /^SQLite format 3/,
    hasLayers: true,
    reader: async () => (await import('./geopackage/read-geopackage.js')).readGeoPackage,
    writer: async () => (await import('./geopackage/write-geopackage.js')).writeGeoPackage,
    reserves: ({ name }) => /^(fid|geom)$/i.test(name),
  },
  dxf: {
    extensions: ['dxf'],
    sidecars: ['.prj'],
    starts: /^\s*(999\s[\s\S]*\n *)?0\s+SECTION\b/,
    hasLayers: true,
    reader: async () => (await whole()).wholeReader((await import('./dxf/read-dxf.js')).readDxf),
    writer: async () => (await import('./dxf/write-dxf.js')).writeDxf,
  },
  gpx: {
    extensions: ['gpx'],
    starts: /^\s*(<\?[^>]*>\s*|<!--([^-]|-(?!->))*-->\s*|<!DOCTYPE[^>]*>\s*)*<(\w+:)?gpx[\s>]/,
    streams: true,
    reader: async () => (await import('./gpx/read-gpx.js')).readGpx,
  },
  kml: {
    extensions: ['kml', 'ovkml'],
    streams: true,
    // Where a long comment hides the root, the file's name has to tell.
    starts: /^(?!\s*(<\?[^>]*>\s*)?<!--(?![\s\S]*-->))\s*</,
    reader: async () => (await import('./kml/read-kml.js')).readKml,
    writer: async () => (await import('./kml/write-kml.js')).writeKml,
    // A feature's own name is its label too, so the two agree. A column that rides along may say something else.
    reserves: ({ name, type }) => type === 'given' && /^(name|description)$/i.test(name),
  },
  'land-survey': {
    extensions: [],
    starts: /^[ \t\u3000]*[[【［] *(地块坐标|属性描述|项目信息|扩展信息) *[\]】］]/m,
    reader: async () => (await whole()).textReader((await import('./land-survey/read-land-survey.js')).readLandSurvey),
    writer: async () => (await import('./land-survey/write-land-survey.js')).writeLandSurvey,
  },
  geojson: {
    extensions: ['geojson', 'geojsonl', 'geojsons'],
    starts:
      /^[^!-~]{0,9}\s*\{\s*"|(?<!")"(type"\s*:\s*"(Feature|Multi|Point"|LineString|Polygon|Geometry)|(coordinates|rings|paths)"\s*:\s*\[|spatialReference"\s*:)/,
    streams: true,
    reader: async () => (await import('./geojson/read-json.js')).readJson,
    writer: async () => (await import('./geojson/write-geojson.js')).writeGeoJson,
  },
} satisfies Record<FeatureFormat | 'gpx', Format>;

const refused = (extensions: string, advice: Wording, starts?: RegExp): Format => ({
  extensions: extensions.split(' '),
  starts,
  reader: () => Promise.reject(badFile(advice)),
});

const REFUSED = [
  refused(
    'dwg',
    ['DWG is not supported. In CAD, save the drawing as DXF.', '不支持 DWG。请在 CAD 中另存为 DXF。'],
    /^AC10\d\d\0/,
  ),
  refused(
    'dxb',
    [
      'Binary DXF is not supported. In CAD, save it as ASCII DXF.',
      '不支持二进制 DXF。请在 CAD 中另存为 ASCII 格式的 DXF。',
    ],
    /^AutoCAD Binary DXF/,
  ),
  refused('gdb gdbtable gdbtablx mdb', [
    'Geodatabases are not supported. In ArcGIS or QGIS, export the layer as a Shapefile or a GeoPackage.',
    '不支持地理数据库（gdb、mdb）。请在 ArcGIS 或 QGIS 中将图层导出为 Shapefile 或 GeoPackage。',
  ]),
  refused('rar 7z', [
    'This type of archive is not supported. Unpack it, or pack it as a zip.',
    '不支持这种压缩包。请先解压，或改用 zip。',
  ]),
  refused('tab mif gml fgb parquet e00 dgn wp wl ovobj pdf tif tiff jpg jpeg png', [
    'This format is not supported. Export it as a Shapefile, GeoJSON or KML.',
    '不支持这种格式，请导出为 Shapefile、GeoJSON 或 KML。',
  ]),
];

const READ = [...REFUSED, ...Object.values<Format>(FEATURE_FORMATS).filter(({ reader }) => reader)];

const extensionOf = (name: string) => /\.([^./\\]+)[/\\]?$/.exec(name)?.[1]?.toLowerCase() ?? '';

/** Bytes that are looked at to tell a file's format. */
export const HEAD_BYTES = 8192;

/** By what the file begins with, else by its name. Undefined for a table. */
export function findFormat(name: string, bytes: Uint8Array = new Uint8Array()): Format | undefined {
  const head = bytes.subarray(0, HEAD_BYTES);
  const encodings = ['utf-8', 'gb18030', ...(head.includes(0) ? ['utf-16le', 'utf-16be'] : [])];
  const texts = encodings.map((encoding) => new TextDecoder(encoding).decode(head));
  return (
    READ.find(({ starts }) => starts && texts.some((text) => starts.test(text))) ??
    READ.find(({ extensions }) => extensions.includes(extensionOf(name)))
  );
}

/** Indexes and metadata that other programs leave, and that are not read. */
const BY_PRODUCT = /\.(sbn|sbx|qix|qmd|qpj|shp\.xml|gpkg-shm)$/i;

const isPart = (name: string) => READ.some(({ sidecars }) => sidecars?.includes(`.${extensionOf(name)}`));

/** Whether a file belongs to another of its name. */
export const isSidecar = (name: string) => isPart(name) || BY_PRODUCT.test(name);

/** Whether a zip or a folder is searched for a file of this name. A .txt or .json then counts only if it holds features. */
export const isSearchedFor = (name: string) =>
  isPart(name) ||
  /\.((ov)?kmz|json[ls]?|txt)$/i.test(name) ||
  Object.values<Format>(FEATURE_FORMATS).some(
    ({ reader, extensions }) => reader && extensions.includes(extensionOf(name)),
  );
