// The points that rectangular sheets are asked for. They may lie on a plane that is tied to nothing.

import { peek, readWhole } from '../../codecs/byte-source.js';
import { type Datum, DEFAULT_DATUM, getDatum } from '../../crs/datums.js';
import { isTied } from '../../crs/planes/plane.js';
import { statedZone } from '../../crs/stated-zone.js';
import { PREFIX_UNIT } from '../../crs/zones.js';
import { NeatlineError, notify } from '../../errors.js';
import { isNumber, parseLength } from '../../geodesy/parse-number.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import type { FilePoint } from '../../layers/points/point-file.js';
import { readCoordinates } from '../../layers/transformations/read-coordinates.js';
import type { Sheet } from '../../sheets/lattice.js';
import { type LatticeOptions, locate } from '../../sheets/locate.js';
import { opt } from '../../wording.js';
import { failIn, isFile, type JobFile, type JobInput, listeners, nameOf, readerOf, streamFile } from '../core/files.js';
import type { Context } from '../core/job.js';
import type { PointInputOptions } from '../input/point-file.js';
import { type PointInput, readPointInput } from '../input/points.js';

/** Its longitude and latitude are NaN. */
export type LocalPoint = FilePoint & { metres: PlanePoint };

const isLocal = ({ plane }: PointInputOptions) => plane !== undefined && !isTied(plane);

const localPoint = (row: Pick<FilePoint, 'line' | 'cells' | 'name'>, metres: PlanePoint, datum: Datum): LocalPoint => ({
  ...{ line: row.line, cells: row.cells, name: row.name, datum, metres },
  ...{ lon: Number.NaN, lat: Number.NaN, grid: undefined },
});

export const noteLocalPlane = (context: Context) =>
  notify(context, [
    `The coordinates name no zone, so they are taken as metres on a local plane. To place the sheets on the earth, give ${opt('zone')}, ${opt('centralMeridian')} or ${opt('plane')}.`,
    `坐标没有带号，按独立坐标系（米）处理。如需图幅的经纬度，请指定 ${opt('zone')}、${opt('centralMeridian')} 或 ${opt('plane')}。`,
  ]);

/** Whether two bare numbers are metres with no zone's number. As degrees they would have to lie by the plane, or in China. */
function areBareMetres([first, second]: number[], options: PointInputOptions): boolean {
  if (isLocal(options)) return true;
  const meridian = statedZone(options)?.centralMeridian;
  if (Math.max(Math.abs(first!), Math.abs(second!)) > 360)
    return meridian === undefined && Math.max(first!, second!) < 13 * PREFIX_UNIT;
  if (meridian !== undefined) return Math.abs(first! - meridian) > 10 && Math.abs(second! - meridian) > 10;
  const isChinese = (lon: number, lat: number) => lon >= 70 && lon <= 138 && lat >= 3 && lat <= 56;
  return getDatum(options.datum ?? DEFAULT_DATUM).chinese && !isChinese(first!, second!) && !isChinese(second!, first!);
}

/** A table of points as they stand. */
export async function readLocalPoints(
  file: JobFile,
  options: PointInputOptions,
  context: Context,
): Promise<PointInput> {
  const settings = { ...options, ...listeners(file.name, context), fileName: file.name };
  const { batches, ...layout } = await readCoordinates(streamFile(file, context), { isLocal: true }, settings).catch(
    (error) => failIn(file.name, error),
  );
  async function* points() {
    for await (const rows of batches)
      yield rows.map((row) => localPoint(row, row.point as PlanePoint, options.datum ?? DEFAULT_DATUM));
  }
  return { ...layout, kind: 'grid', batches: points(), file: file.name };
}

export async function readRectPoints(
  inputs: JobInput[],
  options: PointInputOptions,
  context: Context,
): Promise<PointInput> {
  const typed = inputs.some(isFile)
    ? []
    : inputs
        .map(nameOf)
        .join(' ')
        .trim()
        .split(/\s*[,，;]\s*|\s+/);
  const values = typed.map((text) => text.replace(/^[xy]\s*[=:]/i, ''));
  if (values.length === 2 && values.every(isNumber)) {
    const numbers = values.map((text) => parseLength(text, '.'));
    const [northing, easting] = (/^y/i.test(typed[0]!) ? numbers.toReversed() : numbers) as [number, number];
    if (areBareMetres(numbers, options)) {
      if (!options.plane && !statedZone(options)) noteLocalPlane(context);
      const point = localPoint(
        { line: 0, cells: [], name: null },
        { northing, easting },
        options.datum ?? DEFAULT_DATUM,
      );
      // On a zone, the sheet's longitudes rest on the datum.
      point.datumAssumed = !options.datum && !isLocal(options) && statedZone(options) !== undefined;
      const noColumns = { columns: [], coordinateColumns: [], nameColumn: -1, heightColumn: -1, codeColumn: -1 };
      return { kind: 'grid', ...noColumns, batches: [[point]], file: undefined };
    }
  }
  // Labelled numbers, such as X=3353250 Y=520750, are read as one line.
  if (typed.join() !== values.join()) return readPointInput([typed.join(' ')], options, context);
  const source = inputs[0] ?? context.piped;
  if (inputs.length > 1 || !isFile(source)) return readPointInput(inputs, options, context);
  if (isLocal(options)) return readLocalPoints(source, options, context);
  // Whether a file has a zone shows in its first rows, and it is then read again.
  const file = readerOf(source).range ? source : { ...source, bytes: await readWhole(streamFile(source, context)) };
  try {
    const input = await readPointInput([file], options, context);
    async function* batches() {
      yield* input.batches;
    }
    return { ...input, batches: (await peek(batches(), (taken) => taken.length > 0)).all };
  } catch (error) {
    if (!(error instanceof NeatlineError) || error.code !== 'missing-zone') throw error;
    noteLocalPlane(context);
    return readLocalPoints(file, options, context);
  }
}

/** A point's sheet is cut on the plane that the point is on, unless the options name one. */
export function locateRect(point: FilePoint | LocalPoint, options: LatticeOptions): Sheet {
  if ('metres' in point) return locate(point.metres, options);
  const { lon, lat, datum, grid } = point;
  const { number, width, centralMeridian, plane } = grid?.zone ?? {};
  const own = plane ? { plane } : grid && { zone: number ?? undefined, zoneWidth: width ?? undefined, centralMeridian };
  return locate({ lon, lat }, { ...options, ...own, datum });
}
