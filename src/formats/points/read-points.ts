import { NeatlineError, notify } from '../../errors.js';
import type { Datum } from '../../geodesy/datums.js';
import type { LonLat } from '../../geodesy/degrees.js';
import { type MapOffset, removeMapOffset } from '../../geodesy/map-offset.js';
import { decimalMarkOf, parseLength } from '../../geodesy/parse-number.js';
import { unproject, type ZonedPoint } from '../../geodesy/project.js';
import type { ByteSource } from '../byte-source.js';
import { datumsIn } from '../table/datum-cells.js';
import { findHeading, isRemark, isTotal, uniqueNames } from '../table/header.js';
import { readTable } from '../table/read-table.js';
import { checkWidth, isBlank, onLine, reportRow, type Table, type TableRow } from '../table/rows.js';
import { createAngleReader } from './angles.js';
import type { PointKind } from './axis-order.js';
import { checkWords, createOffsetWatch, createPlaceWatch, createRemarkWatch } from './doubts.js';
import { findLayout } from './find-layout.js';
import { FEATURE_CODE_HEADING, HEIGHT_HEADING, NAME_HEADINGS } from './headings.js';
import { AXIS_NAMES, AXIS_NAMES_ZH, type Layout, type PointFileOptions, spanPairs, spanText } from './layout.js';
import type { LineShape } from './plain-lines.js';
import { readReferences, referenceSpan } from './references.js';
import { createFrameReader, type RowFrame } from './row-frame.js';
import { checkRowsAbove, createRowSorter, declaredOffset, subTitle, wordsAbove } from './titles.js';
import { unfold } from './unfold.js';

/** One row of a point file. `cells` are all its cells, in the order of the file's `columns`. */
export interface FilePoint extends TableRow, LonLat {
  name: string | null;
  datum: Datum;
  /** True where neither the options nor the file gave the datum, so that a default stands in. */
  datumAssumed?: boolean;
  /** Present if the file holds grid coordinates. */
  grid: ZonedPoint | undefined;
  /** Goes up from 0 at a sub-title, and where titles or the header come again. Absent means 0. */
  part?: number;
  /** The sub-title that the point stands under. */
  partName?: string;
}

/** How a table was understood, for a user to check. The `columns`, `angles` and `mapOffset` options correct it. */
export interface PointReading extends Pick<Layout, 'axes' | 'evidence'> {
  /** How bare numbers read. Undefined for grid coordinates. */
  angles: 'decimal' | 'packed' | undefined;
  /** What is taken off the places, as the options or the headings say. */
  mapOffset: MapOffset | undefined;
  /** Up to ten rows from below the header, good or bad. */
  firstRows: TableRow[];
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
  /** True where the rows themselves name UTM zones or planes. */
  namesPlanes?: boolean;
  /** Absent where the points come from no table. */
  reading?: PointReading;
  /** For our own jobs: present where one may take a short cut through plain lines. */
  plainLines?: LineShape & { frame: RowFrame; offer: NonNullable<Table['offer']> };
  /** The points, as they are read. It can be gone through once. */
  batches: AsyncIterable<FilePoint[]>;
}

function nameColumnOf({ headings, axes }: Layout): number {
  const named = findHeading(headings, ...NAME_HEADINGS);
  return named >= 0 && !axes.flat().includes(named) ? named : -1;
}

function createPointReader({ head, delimiter, offer }: Table, layout: Layout, options: PointFileOptions) {
  const { kind, axes, header, firstLine, evidence } = layout;
  const rows = head.filter(({ line }) => line >= firstLine);
  const sample = spanPairs(rows, axes).flat();
  const marks = new Set(sample.map(decimalMarkOf).filter(Boolean));
  const mark = marks.size === 1 ? [...marks][0] : undefined;
  const angles = kind === 'geographic' ? createAngleReader(layout, sample, options) : undefined;
  const nameColumn = nameColumnOf(layout);
  const { frameOf, isFixed, mapOffset, namesPlane, hasDatumColumn } = createFrameReader(
    layout,
    rows,
    angles && declaredOffset(head, layout),
    options,
  );
  // Under a header, a surplus cell means a wrong split. Without one, rows may end in remarks of any length.
  const loose = !header && delimiter !== ',';
  const width = loose ? Math.max(...head.map(({ cells }) => cells.length)) : layout.headings.length;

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
    if (isTotal(row)) throw new NeatlineError('invalid-number', ['A total is no point.', '合计行不是点。']);
    const frame = frameOf(row);
    const { datum, datumAssumed, offset } = frame;
    const name = nameColumn < 0 ? null : (cells[nameColumn]?.trim() ?? null);
    if (!angles) {
      const grid = unproject({ northing: parseLength(first, mark), easting: parseLength(second, mark) }, frame);
      return { line, cells, name, lon: grid.lon, lat: grid.lat, datum, datumAssumed, grid };
    }
    const place = angles.read(first, second, line);
    const { lon, lat } = offset ? removeMapOffset(place, offset) : place;
    return { line, cells, name, lon, lat, datum, datumAssumed, grid: undefined };
  }

  const notation = angles && (angles.angles ?? 'decimal');
  const reading: PointReading = { axes, evidence, angles: notation, mapOffset, firstRows: rows.slice(0, 10) };
  const [[northingAt], [eastingAt]] = axes as [[number], [number]];
  const isPlain = offer && isFixed && kind === 'grid' && mark !== ',';
  const plainLines = isPlain ? { width, northingAt, eastingAt, frame: frameOf(head[0]!), offer } : undefined;
  return {
    readRow,
    plainLines,
    width,
    nameColumn,
    reading,
    namesPlanes: rows.some(namesPlane),
    hasDatumColumn,
    tell: () => angles?.tell(),
  };
}

/** Whether no row of the head can be read. */
function allFail({ head }: Table, layout: Layout, options: PointFileOptions): boolean {
  const { readRow } = createPointReader({ head, delimiter: null, batches: [] }, layout, {
    ...options,
    onNote: undefined,
  });
  return !head.some((row) => {
    try {
      return row.line >= layout.firstLine && readRow(row);
    } catch {
      return false;
    }
  });
}

function hasOtherLayout(table: Table, options: PointFileOptions): boolean {
  try {
    return Boolean(findLayout(table, { ...options, onNote: undefined }));
  } catch {
    return false;
  }
}

/** Reads a file of points as people save it: text, xlsx, CASS or JSON, with or without a header. */
export async function readPoints(source: ByteSource, options: PointFileOptions = {}): Promise<PointFile> {
  return pointsOfTable(await unfold(await readTable(source, options), options), options);
}

export async function pointsOfTable(whole: Table, options: PointFileOptions): Promise<PointFile> {
  const references = options.columns || options.kind === 'geographic' ? undefined : referenceSpan(whole);
  // Columns of coordinates are finer than a reference beside them, unless they are parts of it.
  if (references && (references.length > 1 || !hasOtherLayout(whole, options)))
    return readReferences(whole, references, options);
  const { table, layout } = findLayout(whole, options);
  const { readRow, plainLines, width, nameColumn, reading, namesPlanes, hasDatumColumn, tell } = createPointReader(
    table,
    layout,
    options,
  );
  const sort = createRowSorter(table.head, layout);
  checkRowsAbove(table.head, layout, options);

  async function* batches(): AsyncGenerator<FilePoint[]> {
    const watch = createPlaceWatch(options);
    const { headings, titles } = wordsAbove(table.head, layout);
    const isSettled = layout.kind === 'grid' || reading.mapOffset || hasDatumColumn || datumsIn(headings).length > 0;
    const hints = isSettled ? undefined : createOffsetWatch([headings, titles], options);
    const remarks = hasDatumColumn ? undefined : createRemarkWatch(layout.headings, options);
    /** Words that wait for the next point, to be checked against it. */
    let words = [headings, titles];
    let last: FilePoint | undefined;
    let partName: string | undefined;
    let [part, lastPart] = [0, 0];
    for await (const rows of table.batches) {
      const points: FilePoint[] = [];
      for (const row of rows) {
        if (row.line < layout.firstLine) continue;
        hints?.(row.cells);
        try {
          last = readRow(row);
        } catch (error) {
          const title = sort(row) === 'bad' ? subTitle(row) : undefined;
          const role = title ? 'title' : sort(row);
          if (title)
            notify(options, onLine(row.line, [`${title} is taken for a sub-title.`, `“${title}”按小标题处理。`]));
          partName = title ?? partName;
          if (role === 'title' && last) part = lastPart + 1;
          if (role !== 'bad' && words.length < 100) words.push(row.cells.join(' '));
          if (role !== 'bad') continue;
          // A whole file with no zone needs one message, not one for each row.
          if (!last && (error as NeatlineError).code === 'missing-zone' && allFail(table, layout, options)) throw error;
          reportRow(error, row.line, options);
          continue;
        }
        if (part > 0) last.part = lastPart = part;
        if (partName) last.partName = partName;
        points.push(last);
        remarks?.(last);
        if (words.length === 0) continue;
        checkWords(words, last, options);
        words = [];
      }
      watch.see(points);
      yield points;
    }
    if (last) checkWords(words, last, options);
    watch.tell();
    tell();
  }

  return {
    kind: layout.kind,
    columns: uniqueNames(Array.from({ length: width }, (_, i) => layout.headings[i] ?? '')),
    coordinateColumns: layout.axes.flat(),
    nameColumn,
    heightColumn: findHeading(layout.headings, HEIGHT_HEADING),
    codeColumn: findHeading(layout.headings, FEATURE_CODE_HEADING),
    namesPlanes: namesPlanes || undefined,
    reading,
    plainLines,
    batches: batches(),
  };
}
