// The points that a job is given: one that was typed, or a file of them.

import { isGridReference } from '../../crs/planes/parse-reference.js';
import { badOption, NeatlineError, notify } from '../../errors.js';
import type { Batches } from '../../formats/table/fields.js';
import type { PointKind } from '../../layers/detect/axis-order.js';
import type { PlainLines } from '../../layers/points/plain-lines.js';
import type { FilePoint, PointFile } from '../../layers/points/point-file.js';
import type { Wording } from '../../wording.js';
import { asFile, isFile, type JobInput, nameOf, placed } from '../core/files.js';
import type { Context, InputSlot } from '../core/job.js';
import { noteAssumedDatum } from './datum.js';
import { withParts } from './gis-files.js';
import { openPoints, type PointInputOptions } from './point-file.js';
import { typedPoint } from './typed-point.js';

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

export interface PointInput extends Omit<PointFile, 'batches'>, PlainLines {
  batches: Batches<FilePoint>;
  /** The name of the file. Undefined for a point that was typed. */
  file: string | undefined;
}

async function typedInput(
  values: string[],
  options: PointInputOptions,
  context: Context,
  kind?: PointKind,
): Promise<PointInput> {
  const point = await typedPoint(values, { ...options, onNote: context.onNote }, kind);
  const own = point.grid || point.metres ? 'grid' : 'geographic';
  if (kind && own !== kind) throw wanted(kind);
  const noColumns = { columns: [], coordinateColumns: [], nameColumn: -1, heightColumn: -1, codeColumn: -1 };
  const batches = [[{ line: 0, cells: [], name: null, ...point }]];
  return { kind: own, ...noColumns, namesPlanes: isGridReference(values.join(' ')), batches, file: undefined };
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
  return typedInput(values, options, context, kind);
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
