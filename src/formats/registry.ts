// The readers of map files. A new format is a file and a row.

import { chooseEncoding, encodingNamed } from '../codecs/text/declared-encoding.js';
import { decodeText } from '../codecs/text/decode-text.js';
import type { Wording } from '../wording.js';
import { badFile, type MapFile, type ReadLayer, type ReadOptions } from './reader.js';

type Read<Input> = (input: Input, options: ReadOptions) => ReadLayer[] | Promise<ReadLayer[]>;

interface Reader {
  extensions: string[];
  /** Tested on the start of the file's text, for a file of another name. */
  starts?: RegExp;
  /** Whether it has layers of its own, and asks `wants` about them. */
  hasLayers?: boolean;
  load(): Promise<Read<MapFile>>;
}

const refused = (extensions: string, advice: Wording, starts?: RegExp): Reader => ({
  extensions: extensions.split(' '),
  starts,
  load: () => Promise.reject(badFile(advice)),
});

const ofText =
  (read: Read<string>): Read<MapFile> =>
  async ({ bytes }, options) => {
    const label = /^<\?xml[^>]*encoding=["']((?!utf|gb)[\w-]+)/i.exec(
      new TextDecoder().decode(bytes.subarray(0, 100)),
    )?.[1];
    const encoding = chooseEncoding(bytes, label && encodingNamed(label), options);
    return (await read(decodeText(bytes, { encoding }), options)).map((layer) => ({ ...layer, encoding }));
  };

const READERS: Reader[] = [
  refused(
    'dwg',
    ['DWG is not read. In CAD, save the drawing as DXF.', '不支持 DWG。请在 CAD 中另存为 DXF。'],
    /^AC10\d\d\0/,
  ),
  refused(
    'dxb',
    ['Binary DXF is not read. In CAD, save it as ASCII DXF.', '不支持二进制 DXF。请在 CAD 中另存为 ASCII 格式的 DXF。'],
    /^AutoCAD Binary DXF/,
  ),
  refused('gdb gdbtable gdbtablx mdb', [
    'Geodatabases are not read. In ArcGIS or QGIS, export the layer as a Shapefile or a GeoPackage.',
    '不支持地理数据库（gdb、mdb）。请在 ArcGIS 或 QGIS 中将图层导出为 Shapefile 或 GeoPackage。',
  ]),
  refused('rar 7z', [
    'This archive is not read. Unpack it, or pack it as a zip.',
    '不支持这种压缩包。请先解压，或改用 zip。',
  ]),
  refused('tab mif gml fgb parquet e00 dgn wp wl ovobj pdf tif tiff jpg jpeg png', [
    'This format is not read. Export it as a Shapefile, GeoJSON or KML.',
    '不支持这种格式，请导出为 Shapefile、GeoJSON 或 KML。',
  ]),
  { extensions: ['shp'], load: async () => (await import('./shapefile/read-shapefile.js')).readShapefile },
  {
    extensions: ['gpkg'],
    starts: /^SQLite format 3/,
    hasLayers: true,
    load: async () => (await import('./geopackage/read-geopackage.js')).readGeoPackage,
  },
  {
    extensions: ['dxf'],
    starts: /^\s*(999\s[\s\S]*\n *)?0\s+SECTION\b/,
    hasLayers: true,
    load: async () => (await import('./dxf/read-dxf.js')).readDxf,
  },
  {
    extensions: ['kml', 'ovkml', 'gpx'],
    starts: /^\s*</,
    load: async () => ofText((await import('./kml/read-xml.js')).readXml),
  },
  {
    extensions: [],
    starts: /^[ \t\u3000]*[[【［] *(地块坐标|属性描述|项目信息|扩展信息) *[\]】］]/m,
    load: async () => ofText((await import('./land-survey/read-land-survey.js')).readLandSurvey),
  },
  {
    extensions: ['geojson', 'geojsonl', 'geojsons'],
    starts:
      /^[^!-~]{0,9}\s*\{\s*"|(?<!")"(type"\s*:\s*"(Feature|Multi|Point"|LineString|Polygon|Geometry)|(coordinates|rings|paths)"\s*:\s*\[|spatialReference"\s*:)/,
    load: async () => ofText((await import('./geojson/read-json.js')).readJson),
  },
];

const extensionOf = (name: string) => /\.([^./\\]+)[/\\]?$/.exec(name)?.[1]?.toLowerCase() ?? '';

/** Bytes that are looked at to tell a file's format. */
export const HEAD_BYTES = 8192;

/** By what the file begins with, else by its name. Undefined for a table. */
export function findReader(name: string, bytes: Uint8Array): Reader | undefined {
  const head = bytes.subarray(0, HEAD_BYTES);
  const encodings = ['utf-8', 'gb18030', ...(head.includes(0) ? ['utf-16le', 'utf-16be'] : [])];
  const texts = encodings.map((encoding) => new TextDecoder(encoding).decode(head));
  return (
    READERS.find(({ starts }) => starts && texts.some((text) => starts.test(text))) ??
    READERS.find(({ extensions }) => extensions.includes(extensionOf(name)))
  );
}

const SIDECAR = /\.(shx|dbf|prj|cpg|sbn|sbx|qix|qmd|qpj|shp\.xml|gpkg-wal|gpkg-shm)$/i;

/** Whether a file is only read along with another of its name. */
export const isSidecar = (name: string) => SIDECAR.test(name);

/** The names of files that a zip or a folder is searched for. Among them, a .txt or .json counts only if it is a map. */
export const MAP_FILE_NAMES = /\.(shp|shx|dbf|prj|cpg|gpkg(-wal)?|dxf|(ov)?km[lz]|gpx|(geo)?json[ls]?|txt)$/i;
