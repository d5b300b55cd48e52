// Our own layers are in degrees on their datum, and are placed as the options ask before they are written.

import { isProjected } from '../../crs/labels/source-crs.js';
import { badOption } from '../../errors.js';
import type { CsvOptions } from '../../formats/csv/write-csv.js';
import type { FileFormat } from '../../formats/file-formats.js';
import { layerQml } from '../../formats/qgis/layer-style.js';
import type { OutputFile } from '../../formats/table/fields.js';
import { isTableFormat, writeTable } from '../../formats/table/write-table.js';
import { checkFormat, writeFeatures } from '../../formats/write-features.js';
import { asksForPlane, type CrsOptions, placeLayer } from './place.js';
import type { ShapeLayer } from './shapes.js';
import { inWgs84 } from './to-wgs84.js';

/** The output format and coordinate system for writing points, sheets or grids. */
export interface WriteOptions extends CrsOptions, CsvOptions {
  format: FileFormat;
  /** The style of sheets and grids. Default: `qgis` for a GeoPackage, `none` for a Shapefile (`qgis` adds a .qml). */
  gisStyle?: 'qgis' | 'none';
}

export async function writeLayer(layer: ShapeLayer, options: WriteOptions): Promise<OutputFile[]> {
  const format = checkFormat(options.format);
  if (isTableFormat(format)) return writeTable(layer, { ...options, format });
  // Only these go on, since an `encoding` among a caller's options is that of its input.
  const settings = { format, onNote: options.onNote, scratch: options.scratch };
  if (format !== 'geojson' && format !== 'kml') {
    const table = await placeLayer(layer, options, format);
    const { gisStyle = format === 'gpkg' ? 'qgis' : 'none' } = options;
    table.qml = gisStyle === 'qgis' ? layerQml(table) : undefined;
    const files = await writeFeatures(table, settings);
    return format === 'shp' && table.qml ? [...files, { extension: 'qml', chunks: [table.qml] }] : files;
  }
  if ((options.crs ?? 'wgs84') === 'wgs84' && !asksForPlane(options) && !isProjected(options.toCrs))
    return writeFeatures(inWgs84(layer, options), settings);
  throw badOption([
    `${format} is always WGS 84. For another system, write gpkg, shp or dxf.`,
    `${format} 只能采用 WGS 84。如需其他坐标系，请导出 gpkg、shp 或 dxf。`,
  ]);
}
