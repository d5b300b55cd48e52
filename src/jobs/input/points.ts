// The points that a job is given: one that was typed, or a file of them.

import { chosenMapOffset, mapOffsetNote } from '../../crs/declared-offset.js';
import { usualDatum } from '../../crs/eastings.js';
import { type Place, parsePlace } from '../../crs/parse-place.js';
import { placeDoubt } from '../../crs/place-doubt.js';
import { isGridReference } from '../../crs/planes/parse-reference.js';
import { unproject } from '../../crs/project.js';
import { badOption, NeatlineError, notify } from '../../errors.js';
import type { Batches } from '../../formats/table/fields.js';
import { removeMapOffset } from '../../geodesy/map-offset.js';
import { mayBePacked } from '../../geodesy/may-be-packed.js';
import { parseAngle } from '../../geodesy/parse-angle.js';
import { parseLength } from '../../geodesy/parse-number.js';
import type { PointKind } from '../../layers/detect/axis-order.js';
import type { PlainLines } from '../../layers/points/plain-lines.js';
import type { FilePoint, PointFile } from '../../layers/points/point-file.js';
import type { Wording } from '../../wording.js';
import { asFile, isFile, type JobInput, nameOf, placed } from '../core/files.js';
import type { Context, InputSlot } from '../core/job.js';
import { isBareNumber, MAY_BE_PACKED } from '../options/values.js';
import { fileDatum, noteAssumedDatum } from './datum.js';
import { withParts } from './map-files.js';
import { openPoints, type PointInputOptions } from './point-file.js';

const COORDINATES: Record<PointKind | 'either', Wording> = {
  geographic: ['a longitude and a latitude', '经度和纬度'],
  grid: ['a northing and an easting', '纵坐标 x 和横坐标 y'],
  either: ['a longitude and a latitude, a northing and an easting', '经纬度、平面坐标'],
};

export function pointSlot(kind?: PointKind): InputSlot {
  const [en, zh] = COORDINATES[kind ?? 'either'];
  const help: Wording = [`${en}, or a file of points`, `${zh}，或一个坐标文件`];
  return { name: 'point', label: ['Points', '坐标'], help, takes: 'both', holds: kind, many: true };
}

const looksLikeMetres = (text: string) => /^[+-]?(\d{4}|\d{1,3}([ ,]\d{3}){2}|\d{3},\d{3}\.)/.test(text.trim());

/** Two values are read in the order that the help gives, unless a hemisphere says otherwise. */
function readPlace(values: string[], options: PointInputOptions, kind?: PointKind): Place {
  if (values.length !== 2 || isGridReference(values.join(' '))) {
    const place = parsePlace(values.join(' '), options);
    if (place.swapped) notify(options, ['The longitude is taken to come first.', '按经度在前读取。']);
    return place;
  }
  const [first, second] = values as [string, string];
  if (kind === 'grid' || (!kind && values.some(looksLikeMetres))) {
    const grid = unproject({ northing: parseLength(first), easting: parseLength(second) }, options);
    return { lon: grid.lon, lat: grid.lat, grid };
  }
  const { angles } = options;
  const read = (lon: string, lat: string) => ({
    lon: parseAngle(lon, { axis: 'lon', angles }),
    lat: parseAngle(lat, { axis: 'lat', angles }),
  });
  try {
    return read(first, second);
  } catch {
    // Only a hemisphere in the wrong place is mended by this; any other fault is thrown again.
    return read(second, first);
  }
}

export interface PointInput extends Omit<PointFile, 'batches'>, PlainLines {
  batches: Batches<FilePoint>;
  /** The name of the file. Undefined for a point that was typed. */
  file: string | undefined;
}

function typedPoint(values: string[], options: PointInputOptions, context: Context, kind?: PointKind): PointInput {
  const offset = chosenMapOffset(options);
  // MGRS and UTM that are written with their zone are on WGS 84, whatever an office is used to.
  const isReference = isGridReference(values.join(' '));
  const datum = isReference
    ? (fileDatum(options).datum ?? 'wgs84')
    : (options.datum ?? options.defaultDatum ?? usualDatum(options));
  const { grid, ...place } = readPlace(values, { ...options, datum, onNote: context.onNote }, kind);
  const { lon, lat } = offset && !grid ? removeMapOffset(place, offset) : place;
  if (offset && !grid) notify(context, mapOffsetNote(offset));
  if (kind && Boolean(grid) !== (kind === 'grid')) throw wanted(kind);
  const point = {
    line: 0,
    cells: [],
    name: null,
    lon,
    lat,
    datum,
    datumAssumed: options.datum || isReference ? undefined : (true as const),
    grid,
  };
  const doubt = placeDoubt(grid ?? point);
  if (doubt) context.onNote(doubt);
  const inDoubt = (value: string) => isBareNumber(value) && mayBePacked(value, { seconds: true });
  if (!grid && !options.angles && values.every(inDoubt)) notify(context, MAY_BE_PACKED);
  const noColumns = { columns: [], coordinateColumns: [], nameColumn: -1, heightColumn: -1, codeColumn: -1 };
  return {
    kind: grid ? 'grid' : 'geographic',
    ...noColumns,
    namesPlanes: isReference,
    batches: [[point]],
    file: undefined,
  };
}

function wanted(kind: PointKind | undefined): NeatlineError {
  const [en, zh] = kind ? COORDINATES[kind] : ['two coordinates', '两个坐标值'];
  return badOption([`Give ${en}, or one file of points.`, `请给出${zh}，或一个坐标文件。`]);
}

export async function readPointInput(
  inputs: JobInput[],
  options: PointInputOptions,
  context: Context,
  kind?: PointKind,
): Promise<PointInput> {
  const [first = context.piped, ...others] = withParts(inputs);
  if (first === undefined) throw wanted(kind);
  if (others.length === 0 && (typeof first !== 'string' || /\.[a-z]\w*$|^\D*$/i.test(first))) {
    return { ...(await openPoints(asFile(first), options, context, kind)), file: nameOf(first) };
  }
  const values = inputs.map(nameOf);
  const isPoint =
    others.length === 0
      ? isGridReference(values[0]!) || /\d\D*[\s,，;]\D*\d|[NSEW°度].*[NSEW°度]/i.test(values[0]!)
      : !inputs.some((input) => isFile(input) && /\.[a-z]/i.test(input.name));
  if (!isPoint) throw wanted(kind);
  return typedPoint(values, options, context, kind);
}

/**
 * The rows that `rowsOf` adds for each point. A file's bad point is rejected with its line, and the rest go on.
 * `needsDatum` is whether the rows would differ on another datum.
 */
export async function* pointRows<Row>(
  input: PointInput,
  { needsDatum, ...options }: PointInputOptions & { needsDatum: boolean },
  context: Context,
  rowsOf: (point: FilePoint, rows: Row[]) => void,
): AsyncGenerator<Row[]> {
  let watchesDatum = needsDatum && !options.datum;
  let count = 0;
  for await (const batch of input.batches) {
    const rows: Row[] = [];
    context.found({ kind: 'points', points: batch });
    for (const point of batch) {
      try {
        rowsOf(point, rows);
      } catch (error) {
        if (!(error instanceof NeatlineError) || error.code === 'invalid-option' || !input.file) throw error;
        context.reject(placed(error, input.file, point.line));
        continue;
      }
      if (!watchesDatum || !point.datumAssumed) continue;
      noteAssumedDatum(point.datum, context);
      watchesDatum = false;
    }
    count += rows.length;
    // A batch that came empty stands for plain lines, whose taker must get its turn to hand them on.
    if (rows.length > 0 || (batch.length === 0 && count > 0)) yield rows;
  }
  if (count > 0) return;
  // An older file of that name is worth more than an empty one.
  if (context.rejected > 0) {
    throw new NeatlineError('invalid-file', [
      'No row could be converted, so nothing is written.',
      '没有一行能够换算，因此不输出结果。',
    ]);
  }
  notify(context, ['There are no points below the header.', '表头下面没有坐标。']);
}
