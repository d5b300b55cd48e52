// Points that were typed, or a table of them, through a transformation.

import { peek } from '../../codecs/byte-source.js';
import { isOnEarth } from '../../crs/fit/similarity.js';
import type { TransformedPoint } from '../../crs/fit/transform.js';
import type { Coordinates } from '../../crs/fit/transformation.js';
import { badOption, NeatlineError, notify } from '../../errors.js';
import { writeCass } from '../../formats/cass/write-cass.js';
import type { FileFormat } from '../../formats/file-formats.js';
import { isTableFormat } from '../../formats/table/write-table.js';
import { writeFeatures } from '../../formats/write-features.js';
import { mayBePacked } from '../../geodesy/may-be-packed.js';
import { parseAngle } from '../../geodesy/parse-angle.js';
import { isNumber, parseLength } from '../../geodesy/parse-number.js';
import { type CoordinateTable, readCoordinates } from '../../layers/transformations/read-coordinates.js';
import { checkSourceDatum, placingOf } from '../../layers/transformations/transform-features.js';
import { type Language, opt } from '../../wording.js';
import { failIn, type JobFile, listeners, placed, streamFile } from '../core/files.js';
import type { Output } from '../core/job.js';
import { isBareNumber, MAY_BE_PACKED } from '../options/values.js';
import { notePointColumns } from '../output/cass.js';
import { jsonResult, oneFile, writerSettings } from '../output/result.js';
import { angleText, datumText, fixed, zoneText } from '../text/numbers.js';
import { rowsText } from '../text/point.js';
import { textTable } from '../text/table.js';
import { wordsIn } from '../text/words.js';
import { type Moved, movedColumns, movedJson, zoneOf } from './point-table.js';
import { type Request, wantsDegrees } from './request.js';

export function typedTable(values: string[], { isLocal, options, context }: Request): CoordinateTable {
  const parts = values.length === 1 ? values[0]!.trim().split(/[\s,，;]+/) : values;
  const [first = '', second = '', third] = parts;
  if (parts.length < 2 || parts.length > 3) {
    throw badOption([
      'Give two coordinates and an optional height, X Y Z, sheet codes, or a file.',
      '请给出两个坐标值（可带高程）、X Y Z、图幅号或一个文件。',
    ]);
  }
  const z = third === undefined ? undefined : parseLength(third);
  let point: Coordinates;
  if (isLocal || [first, second].some((text) => isNumber(text) && Math.abs(parseLength(text)) > 360)) {
    const [x, y] = [parseLength(first), parseLength(second)];
    point = z && Math.abs(z) > 9000 && isOnEarth({ x, y, z }) ? { x, y, z } : { northing: x, easting: y, height: z };
  } else {
    const { angles } = options;
    point = {
      lon: parseAngle(first, { axis: 'lon', angles }),
      lat: parseAngle(second, { axis: 'lat', angles }),
      height: z,
    };
    if (!angles && [first, second].every((text) => isBareNumber(text) && mayBePacked(text, { seconds: true })))
      notify(context, MAY_BE_PACKED);
  }
  return {
    columns: [],
    coordinateColumns: [],
    nameColumn: -1,
    heightColumn: -1,
    codeColumn: -1,
    batches: [[{ line: 0, cells: [], name: null, point }]],
  };
}

export function readTableFile(
  file: JobFile,
  { transformer, isLocal, options, context }: Request,
): Promise<CoordinateTable> {
  const settings = { ...options, ...listeners(file.name, context), fileName: file.name };
  const end = options.inverse ? 'to' : 'from';
  return readCoordinates(streamFile(file, context), { ...transformer.source, isLocal, end }, settings).catch((error) =>
    failIn(file.name, error),
  );
}

async function* movedRows(
  table: CoordinateTable,
  file: string | undefined,
  { transformer, context }: Request,
): AsyncGenerator<Moved[]> {
  for await (const batch of table.batches) {
    const rows: Moved[] = [];
    for (const row of batch) {
      try {
        checkSourceDatum(row.datum, transformer);
        rows.push({ ...row, result: transformer.apply(row.point, { name: row.name ?? undefined, plane: row.plane }) });
      } catch (error) {
        if (!(error instanceof NeatlineError) || /invalid-option|missing-zone/.test(error.code) || !file) throw error;
        context.reject(placed(error, file, row.line));
      }
    }
    if (rows.length > 0) yield rows;
  }
  transformer.tell();
}

function resultText(result: TransformedPoint, isSpatial: boolean, decimals: number, lang: Language): string {
  const t = wordsIn(lang);
  const { datum, plane, northing, easting, lon, lat, height, x, y, z } = result;
  const length = (label: string, value?: number) => (value === undefined ? [] : [[label, fixed(value, decimals), 'm']]);
  const angle = (label: string, axis: 'lon' | 'lat', value?: number) =>
    value === undefined ? [] : [[label, angleText(value, axis, decimals), `${fixed(value, 9)}°`]];
  const rows = [
    ...(isSpatial ? [length('X', x), length('Y', y), length('Z', z)] : []),
    length(t('x (north)', '纵坐标 x'), northing),
    length(t('y (east)', '横坐标 y'), easting),
    angle(t('Longitude', '经度'), 'lon', lon),
    angle(t('Latitude', '纬度'), 'lat', lat),
    length(t('Height', '大地高'), height),
  ];
  const frame = [datum && datumText(datum, lang), plane && zoneText(zoneOf(plane), plane.epsg ?? null, lang)].filter(
    Boolean,
  );
  return `${frame.join(t(', ', '，')) || t('Transformed', '转换结果')}\n${textTable(rows.flat(), { align: 'lrl', indent: '  ' })}`;
}

/** `file` is undefined for a point that was typed. */
export const transformTable = (table: CoordinateTable, file: string | undefined, request: Request) =>
  writeMoved(table, movedRows(table, file, request), file !== undefined, request);

export async function writeMoved(
  table: CoordinateTable,
  rows: AsyncGenerator<Moved[]>,
  isList: boolean,
  { options, context }: Request,
): Promise<Output> {
  const { format = isList ? 'csv' : 'text', textLang } = context;
  if (format === 'land-survey')
    throw badOption(['Land-survey text holds parcels, not a point.', '界址点坐标文件保存的是地块，不能只写一个点。']);
  const { head, all } = await peek(rows, (taken) => taken.length > 0);
  const first = head[0]?.[0];
  if (!first)
    throw new NeatlineError('invalid-file', [
      'No point could be transformed, so nothing is written.',
      '没有能够转换的点，因此不输出结果。',
    ]);
  if (first.result.height !== undefined && !('x' in first.point)) {
    notify(context, [
      `Heights are treated as ellipsoidal heights, and are transformed too. If they are above sea level, add ${opt('keepHeights')}.`,
      `高程按大地高处理，并随之转换。如果是正常高，请指定 ${opt('keepHeights')}。`,
    ]);
  }
  async function* each<Row>(make: (moved: Moved) => Row) {
    for await (const batch of all) {
      if (context.watched && first!.result.lon !== undefined) {
        context.found({
          kind: 'points',
          points: batch.map(({ name, result: { lon, lat, datum } }) => ({ name, lon: lon!, lat: lat!, datum: datum! })),
        });
      }
      yield batch.map(make);
    }
  }
  if (format === 'json') return jsonResult(each((moved) => movedJson(table, moved)));
  const decimals = options.decimals ?? (format === 'text' || format === 'cass' ? 3 : 4);
  if (format === 'text' && !isList) {
    const texts: string[] = [];
    for await (const batch of each(({ point, result }) => resultText(result, 'x' in point, decimals, textLang)))
      texts.push(...batch);
    return oneFile(format, texts);
  }
  const heightOf = ({ result, cells }: Moved) =>
    result.height === undefined ? (cells[table.heightColumn] ?? '') : fixed(result.height, decimals);
  if (format === 'cass') {
    const { position } = placingOf(first.result, false);
    const { columns, nameColumn, codeColumn, heightColumn, coordinateColumns } = table;
    const dropped = columns.filter((_, i) => ![nameColumn, codeColumn, heightColumn, ...coordinateColumns].includes(i));
    if (dropped.length > 0) notePointColumns(table, context);
    if (dropped.length > 0)
      notify(context, [
        `A CASS file cannot store these columns: ${dropped.join(', ')}.`,
        `CASS 文件无法保存这些列：${dropped.join('、')}。`,
      ]);
    let serial = 0;
    const points = each((moved) => {
      const [easting, northing] = position(moved.result) as [number, number];
      return {
        name: moved.name || String(++serial),
        code: moved.cells[codeColumn] ?? '',
        northing,
        easting,
        height: heightOf(moved),
      };
    });
    return { format, files: writeCass(points, { decimals, onNote: context.onNote }) };
  }
  const { fields, cells } = movedColumns(table, first, decimals);
  if (format === 'text')
    return oneFile(format, rowsText({ fields, batches: each((moved) => ({ cells: cells(moved) })) }, textLang));
  const usual = first.result.northing === undefined || (format === 'geojson' && first.result.lon !== undefined);
  const placing = isTableFormat(format as FileFormat)
    ? undefined
    : placingOf(first.result, wantsDegrees(format, first.result, usual, options));
  const batches = each((moved) => {
    const height = format === 'dxf' && isNumber(heightOf(moved)) ? [parseLength(heightOf(moved), '.')] : [];
    const geometry = placing
      ? { type: 'Point' as const, coordinates: [...placing.position(moved.result), ...height] }
      : null;
    return { cells: cells(moved), geometry, label: moved.name ?? undefined, layer: 'POINTS' };
  });
  const settings = { ...writerSettings(options, context), format: format as FileFormat };
  return { format, files: await writeFeatures({ name: 'points', fields, crs: placing?.crs, batches }, settings) };
}
