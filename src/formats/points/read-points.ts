import { NeatlineError, notify } from '../../errors.js';
import type { Datum } from '../../geodesy/datums.js';
import { checkLonLat, type LonLat } from '../../geodesy/degrees.js';
import { isAlsoPacked, parseAngle } from '../../geodesy/parse-angle.js';
import { decimalMarkOf, parseLength } from '../../geodesy/parse-number.js';
import { unproject, type ZonedPoint } from '../../geodesy/project.js';
import { opt } from '../../wording.js';
import type { ByteSource } from '../byte-source.js';
import { checkDatumWords } from '../table/datum-cells.js';
import { findHeading, isRemark, repeats, uniqueNames } from '../table/header.js';
import { readTable } from '../table/read-table.js';
import { checkWidth, isBlank, reportRow, type TableRow } from '../table/rows.js';
import type { PointKind } from './axis-order.js';
import { checkTitles, createPlaceWatch } from './doubts.js';
import { findLayout } from './find-layout.js';
import {
  DEGREES_MINUTES_HEADING,
  FEATURE_CODE_HEADING,
  HEIGHT_HEADING,
  NAME_HEADINGS,
  PACKED_HEADING,
} from './headings.js';
import { AXIS_NAMES, AXIS_NAMES_ZH, type Layout, type PointFileOptions, spanPairs, spanText } from './layout.js';
import { createFrameReader } from './row-frame.js';

/** One row of a point file. `cells` are all its cells, in the order of the file's `columns`. */
export interface FilePoint extends TableRow, LonLat {
  name: string | null;
  datum: Datum;
  /** Present if the file holds grid coordinates. */
  grid: ZonedPoint | undefined;
}

export interface PointFile {
  kind: PointKind;
  /** The headings, each filled in and unique. */
  columns: string[];
  /** Indices into `columns`. */
  coordinateColumns: number[];
  /** An index into `columns`, or −1. */
  nameColumn: number;
  /** The same, for the columns that CASS files have. */
  heightColumn: number;
  codeColumn: number;
  /** The points, as they are read. It can be gone through once. */
  batches: AsyncIterable<FilePoint[]>;
}

function nameColumnOf({ headings, axes }: Layout): number {
  const named = findHeading(headings, ...NAME_HEADINGS);
  return named >= 0 && !axes.flat().includes(named) ? named : -1;
}

/** How bare numbers read as angles: as the options say, else as the header says. */
function angleNotation({ headings, axes }: Layout, cells: string[], options: PointFileOptions) {
  const inMinutes = axes.map(([column]) => headings[column!]!).find((heading) => DEGREES_MINUTES_HEADING.test(heading));
  if (inMinutes && !options.angles && cells.some((cell) => /^\s*-?\d+\.\d+\s*$/.test(cell))) {
    throw new NeatlineError('ambiguous-input', [
      `Column ${inMinutes} has degrees and minutes as one number. Write them as 116°15.75′, or give ${opt('angles')}.`,
      `${inMinutes} 列把度和分写成了一个数。请写成 116°15.75′ 的形式，或指定 ${opt('angles')}。`,
    ]);
  }
  if (options.angles || !axes.every(([column]) => PACKED_HEADING.test(headings[column!]!))) return options.angles;
  if (!cells.some(isAlsoPacked)) return undefined;
  notify(options, [
    `Going by the header, the angles are read as DD.MMSS. For decimal degrees, add ${opt('angles', 'decimal')}.`,
    `根据表头，角度按“度.分秒”读取。若为十进制度，请指定 ${opt('angles', 'decimal')}。`,
  ]);
  return 'packed';
}

/** Reads a file of points as people save it: text, xlsx, CASS or JSON, with or without a header. */
export async function readPoints(source: ByteSource, options: PointFileOptions = {}): Promise<PointFile> {
  const table = await readTable(source, options);
  const layout = findLayout(table.head, options);
  const { kind, axes, header, firstLine } = layout;
  const sample = spanPairs(table.head, axes).flatMap((pair, i) => (table.head[i]!.line >= firstLine ? pair : []));
  const marks = new Set(sample.map(decimalMarkOf).filter(Boolean));
  const mark = marks.size === 1 ? [...marks][0] : undefined;
  const angles = kind === 'geographic' ? angleNotation(layout, sample, options) : undefined;
  const nameColumn = nameColumnOf(layout);
  const frameOf = createFrameReader(layout, options);
  // Under a header, a surplus cell means a wrong split. Without one, rows may end in remarks of any length.
  const loose = !header && table.delimiter !== ',';
  const width = loose ? Math.max(...table.head.map(({ cells }) => cells.length)) : layout.headings.length;
  let mayBePacked = kind === 'geographic' && !angles;
  let hasDecimals = false;

  function readRow(row: TableRow): FilePoint {
    const { line, cells } = row;
    const first = spanText(row, axes[0]);
    const second = spanText(row, axes[1]);
    if (isBlank(first) || isBlank(second)) {
      // The rows below may take this one's datum.
      if (!isRemark(row)) frameOf(row);
      const axis = isBlank(first) ? 0 : 1;
      throw new NeatlineError('invalid-number', [
        `The ${AXIS_NAMES[kind][axis]} is missing.`,
        `缺少${AXIS_NAMES_ZH[kind][axis]}。`,
      ]);
    }
    checkWidth(row, width);
    const frame = frameOf(row);
    const name = nameColumn < 0 ? null : (cells[nameColumn]?.trim() ?? null);
    if (kind === 'grid') {
      const grid = unproject({ northing: parseLength(first, mark), easting: parseLength(second, mark) }, frame);
      return { line, cells, name, lon: grid.lon, lat: grid.lat, datum: frame.datum, grid };
    }
    const lon = parseAngle(first, { axis: 'lon', angles });
    const lat = parseAngle(second, { axis: 'lat', angles });
    checkLonLat({ lon, lat });
    mayBePacked &&= isAlsoPacked(first) && isAlsoPacked(second);
    hasDecimals ||= !Number.isInteger(lon) || !Number.isInteger(lat);
    return { line, cells, name, lon, lat, datum: frame.datum, grid: undefined };
  }

  async function* batches(): AsyncGenerator<FilePoint[]> {
    const watch = createPlaceWatch(options);
    let datum: Datum | undefined;
    let count = 0;
    for await (const rows of table.batches) {
      const points: FilePoint[] = [];
      for (const row of rows) {
        if (row.line < firstLine) continue;
        try {
          points.push(readRow(row));
        } catch (error) {
          datum = points.at(-1)?.datum ?? datum;
          if (datum && isRemark(row)) checkDatumWords(row.cells.join(' '), datum, options);
          if (repeats(row, header) || isRemark(row)) continue;
          // A whole file with no zone needs one message, not one for each row.
          if (count + points.length === 0 && (error as NeatlineError).code === 'missing-zone' && lacksZone())
            throw error;
          reportRow(error, row.line, options);
        }
      }
      if (count === 0 && points[0]) checkTitles(table.head, layout, points[0], options);
      datum = points.at(-1)?.datum ?? datum;
      watch.see(points);
      count += points.length;
      yield points;
    }
    watch.tell();
    if (!mayBePacked || !hasDecimals) return;
    notify(options, [
      `The angles are read as decimal degrees, but each would also be valid as DD.MMSS. If they are that, add ${opt('angles', 'packed')}.`,
      `角度按十进制度读取，但每个值也可能是“度.分秒”格式。若是，请指定 ${opt('angles', 'packed')}。`,
    ]);
  }

  function lacksZone(): boolean {
    return !table.head.some((row) => {
      try {
        return row.line >= firstLine && readRow(row);
      } catch {
        return false;
      }
    });
  }

  const heightColumn = findHeading(layout.headings, HEIGHT_HEADING);
  const codeColumn = findHeading(layout.headings, FEATURE_CODE_HEADING);
  const columns = uniqueNames(Array.from({ length: width }, (_, i) => layout.headings[i] ?? ''));
  return { kind, columns, coordinateColumns: axes.flat(), nameColumn, heightColumn, codeColumn, batches: batches() };
}
