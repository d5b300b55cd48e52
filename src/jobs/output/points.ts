// How project, unproject and rezone convert their points and write them.

import { eastingInForm } from '../../crs/eastings.js';
import { zoneEpsg } from '../../crs/epsg.js';
import type { OverlapOptions } from '../../crs/overlap.js';
import type { ZonedPoint } from '../../crs/project.js';
import { adjacentPoints } from '../../crs/rezone.js';
import { checkTargetDatum } from '../../crs/stated-crs.js';
import { badOption, notify } from '../../errors.js';
import { FILE_FORMATS, type FileFormat } from '../../formats/file-formats.js';
import { isTableFormat, writeTable } from '../../formats/table/write-table.js';
import { parseLength } from '../../geodesy/parse-number.js';
import type { FilePoint } from '../../layers/points/point-file.js';
import type { WriteOptions } from '../../layers/write/write-layer.js';
import { listOf } from '../core/batches.js';
import type { JobInput } from '../core/files.js';
import { isFile } from '../core/files.js';
import type { Context, Output } from '../core/job.js';
import { textOption } from '../core/option.js';
import type { DatumOptions } from '../input/datum.js';
import { firstBytesOf, isGisFile, withParts } from '../input/gis-files.js';
import { type PointInput, pointRows } from '../input/points.js';
import { adjacent, overlapOptions, shift, toCrs } from '../options/coordinates.js';
import { toCount } from '../options/values.js';
import { crs, eastings, headings } from '../options/writing.js';
import { pointText, rowsText } from '../text/point.js';
import { cassFiles, notePointColumns } from './cass.js';
import type { Conversion, ConvertedOptions } from './converted-layers.js';
import { IN_WGS84, ONE_CRS } from './formats.js';
import { withPlainLines } from './plain-lines/with-plain-lines.js';
import { attributesOf, type ColumnOptions, pointColumns, type Result } from './point-columns.js';
import { checkPointOptions, checkPrefix, inOneZone, unusedShift } from './point-guards.js';
import { jsonResult, oneFile, writerSettings } from './result.js';

export const POINT_FORMATS = ['text', 'json', ...FILE_FORMATS, 'cass'];

export const pointOutputOptions = {
  adjacent: { ...adjacent, default: 'never' },
  ...overlapOptions,
  eastings,
  decimals: textOption(
    {
      group: 'output',
      value: 'count',
      label: ['Decimals', '小数位数'],
      help: [
        'the number of decimals in metres (default: 3 in text and CASS, 4 in tables)',
        '以米为单位的小数位数：文本和 CASS 默认 3 位，表格默认 4 位',
      ],
    },
    (text) => {
      if (toCount(text) > 9) throw badOption([`${text} is more than 9.`, `${text} 超过了 9。`]);
      return toCount(text);
    },
  ),
  headings,
  crs,
  toCrs,
  shift: { ...shift, formats: [...IN_WGS84, ...ONE_CRS] },
};

type Options = OverlapOptions &
  DatumOptions &
  ColumnOptions &
  Pick<WriteOptions, 'crs' | 'toCrs' | 'shift' | 'headings'>;
type Make<Row> = (point: ZonedPoint, source: FilePoint, role: string) => Row;

/** JSON and text state the zone and the natural easting, so there an easting that would mislead is just left out. */
function inForm(point: ZonedPoint, { eastings }: Options, context: Context): ZonedPoint {
  const { zone, datum } = point;
  if (point.easting === null) {
    notify(context, [
      'Past 500 km from the central meridian, only the natural easting is given.',
      '距中央子午线超过 500 km，只给出横坐标自然值。',
    ]);
  }
  if (!eastings || eastings === 'prefixed') return point;
  const epsg = eastings === 'natural' ? null : zoneEpsg(datum, zone, { prefix: false });
  const easting = point.easting === null && eastings !== 'natural' ? null : eastingInForm(point, eastings);
  return { ...point, epsg, easting };
}

function heightOf(cell: string | undefined, context: Context): number | undefined {
  try {
    return cell?.trim() ? parseLength(cell) : undefined;
  } catch {
    notify(context, ['A height that is not a number is drawn as 0.', '不是数字的高程按 0 绘出。']);
    return undefined;
  }
}

export async function outputPoints(
  input: PointInput,
  { convert, result }: { convert: (point: FilePoint) => ZonedPoint; result: Result },
  options: Options,
  context: Context,
): Promise<Output> {
  const { format = input.file ? 'csv' : 'text', textLang } = context;
  checkPointOptions(options, format, result);
  const hasPrefixes = result === 'grid' && (options.eastings ?? 'prefixed') === 'prefixed';
  const listsOthers = (options.adjacent ?? 'never') !== 'never';
  /** Each point, and the same in its other zones. */
  const all = <Row>(make: Make<Row>) =>
    pointRows<Row>(input, { ...options, needsDatum: true }, context, (source, rows) => {
      const point = convert(source);
      checkTargetDatum(options.toCrs, point.datum, context);
      if (hasPrefixes) checkPrefix(point, format, context);
      rows.push(make(point, source, 'primary'));
      if (listsOthers) for (const other of adjacentPoints(point, options)) rows.push(make(other, source, 'adjacent'));
    });

  if (format === 'json') {
    return jsonResult(
      all((point, source, role) => ({
        name: source.name ?? undefined,
        ...inForm(point, options, context),
        role,
        attributes: attributesOf(input, source),
      })),
    );
  }
  if (format === 'text' && !input.file) {
    const { decimals } = options;
    const blocks = all((point, _, role) => pointText(inForm(point, options, context), { decimals, role }, textLang));
    return oneFile(format, await listOf(blocks));
  }
  if (format === 'cass') return { format, files: cassFiles(input, all, options, context) };
  const isUnsure =
    input.heightColumn < 0 && input.columns.length > input.coordinateColumns.length + (input.nameColumn < 0 ? 0 : 1);
  if (format === 'dxf' && isUnsure) notePointColumns(input, context);
  const decimals = options.decimals ?? (format === 'text' ? 3 : 4);
  const { fields, cells } = pointColumns(input, input.file ? result : 'both', { ...options, decimals });
  const rows = all((point, source, role) => ({
    cells: cells(source.cells, point, role),
    name: source.name,
    height: format === 'dxf' ? heightOf(source.cells[input.heightColumn], context) : undefined,
    point,
  }));
  if (format === 'text') return oneFile(format, rowsText({ fields, batches: rows }, textLang));
  // A GIS file of projected points is projected, unless `crs` says otherwise.
  const crs =
    options.crs ??
    (options.toCrs ? 'geographic' : undefined) ??
    (ONE_CRS.includes(format) && result === 'grid' ? 'projected' : undefined);
  const isProjected = crs === 'projected' || (!crs && format === 'dxf');
  const table = { name: 'points', fields, batches: isProjected ? inOneZone(rows) : rows };
  const placing = {
    crs,
    toCrs: options.toCrs,
    eastings: isProjected ? options.eastings : undefined,
    shift: options.shift,
  };
  const writing = { ...writerSettings(options, context), ...placing };
  const files = isTableFormat(format)
    ? writeTable(table, { ...writing, format })
    : await (await import('./writers.js')).writePoints(table, { ...writing, format: format as FileFormat });
  // A person or a map that follows the points gets each of them.
  if (format !== 'csv' || !input.plainLines || context.live || context.watched) return { format, files };
  function convertGrid(grid: ZonedPoint): ZonedPoint {
    const point = convert({ line: 0, cells: [], name: null, lon: grid.lon, lat: grid.lat, datum: grid.datum, grid });
    if (hasPrefixes) checkPrefix(point, format, context);
    return point;
  }
  const settings = {
    fields,
    convert: convertGrid,
    eastings: options.eastings,
    excel: context.excel,
    headings: writing.headings,
  };
  return oneFile(format, withPlainLines(files[0]!.chunks, input, settings));
}

/** The same job on a file of lines or polygons, if that is what the input is and the format can hold them. */
export async function outputLayers(
  inputs: JobInput[],
  conversion: Conversion,
  options: ConvertedOptions,
  context: Context,
) {
  const [first] = withParts(inputs);
  // A preview is of the layers, and not of a table of all their vertices.
  const isGis = context.host.isPreview || [...ONE_CRS, ...IN_WGS84].includes(context.format ?? '');
  if (
    !isGis ||
    options.columns ||
    typeof first !== 'object' ||
    (isFile(first) && !isGisFile(first.name, await firstBytesOf(first)))
  )
    return undefined;
  if (options.shift !== undefined && options.crs !== 'wgs84' && conversion.zoneFor) throw unusedShift();
  return (await import('./converted-layers.js')).convertLayers(inputs, conversion, options, context);
}
