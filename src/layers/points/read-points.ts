import type { ByteSource } from '../../codecs/byte-source.js';
import { namesZone } from '../../crs/fit/sides.js';
import { isUtm } from '../../crs/planes/grid-choice.js';
import { hasLonLat, notGeoreferenced } from '../../crs/planes/plane.js';
import { LOCAL_GRID_NOTE, noteFromCrs } from '../../crs/resolve.js';
import { asZoneOptions, statedPlacer } from '../../crs/stated-crs.js';
import { type NeatlineError, notify } from '../../errors.js';
import type { PointFileOptions } from '../../formats/reader.js';
import { firstName } from '../../formats/table/column-names.js';
import { datumsIn } from '../../formats/table/datum-cells.js';
import { isTotal, uniqueNames } from '../../formats/table/header.js';
import { readTable } from '../../formats/table/read-table.js';
import { filledCells, onLine, reportRow, type Table } from '../../formats/table/rows.js';
import { kindOf, lengthOf } from '../detect/axis-order.js';
import { findLayout } from '../detect/find-layout.js';
import { spanPairs } from '../detect/layout.js';
import { localLayout } from '../detect/local-layout.js';
import { checkRowsAbove, createRowSorter, subTitle, wordsAbove } from '../detect/titles.js';
import { unfold } from '../detect/unfold.js';
import { checkWords, createOffsetWatch, createPlaceWatch, createRemarkWatch } from '../detect/warnings.js';
import type { PlainLines } from './plain-lines.js';
import type { FilePoint, PointFile } from './point-file.js';
import type { RowOptions } from './point-reader.js';
import { createPointReader, lacksZone } from './point-reader.js';
import { readReferences, referenceSpan } from './references.js';

function hasOtherLayout(table: Table, options: PointFileOptions): boolean {
  try {
    return Boolean(findLayout(table, { ...options, onNote: undefined }));
  } catch {
    return false;
  }
}

/**
 * Reads a table of points from text, xlsx, CASS or JSON, with or without a header. The coordinate columns are detected,
 * and the result's `reading` says which were chosen and why.
 */
export async function readPoints(source: ByteSource, options: PointFileOptions = {}): Promise<PointFile> {
  return pointsOfTable(await unfold(await readTable(source, options), options), options);
}

/** Whether a table's coordinates are those of a local grid: the options say so, or they are metres that name no zone. */
function isOnLocalGrid(whole: Table, options: RowOptions): boolean {
  const { plane, fromCrs, acceptsLocal } = options;
  const isStated = plane !== undefined && !hasLonLat(plane);
  if (fromCrs || !acceptsLocal || (!isStated && (namesZone(options) || isUtm(options.grid))))
    return isStated && fromCrs !== undefined;
  const quiet = { ...options, plane: undefined, onNote: undefined };
  try {
    const { table, layout } = findLayout(whole, quiet);
    if (isStated) return layout.kind === 'grid' || layout.evidence !== 'headings';
    return lacksZone(table, layout, quiet);
  } catch (error) {
    // Nothing tells the axes of small coordinates apart.
    const hasMetres = whole.head.some(
      ({ cells }) => cells.filter((cell) => Math.abs(lengthOf(cell) ?? 0) > 360).length > 1,
    );
    return isStated || (hasMetres && (error as NeatlineError).code === 'ambiguous-input');
  }
}

export async function pointsOfTable(whole: Table, given: RowOptions): Promise<PointFile> {
  if (given.fromCrs) noteFromCrs(undefined, given);
  const options: RowOptions = { ...asZoneOptions(given), toPlace: await statedPlacer(given) };
  if (given.fromCrs?.local && !given.acceptsLocal) throw notGeoreferenced({});
  const references = options.columns || options.kind === 'geographic' ? undefined : referenceSpan(whole);
  // Columns of coordinates are finer than a reference beside them, unless they are parts of it.
  // Our own `UTM zone 50N` is that of the columns before it.
  const isSplit = references?.[1] !== undefined && firstName(whole.head[0]!.cells[references[0]!] ?? '') !== 'plane';
  if (references && (isSplit || !hasOtherLayout(whole, options))) return readReferences(whole, references, options);
  options.isLocal = isOnLocalGrid(whole, options);
  const { table, layout } = (options.isLocal ? localLayout : findLayout)(whole, options);
  const hasPlaces = !options.isLocal || options.toPlace !== undefined;
  if (!hasPlaces && !options.plane) notify(options, LOCAL_GRID_NOTE);
  const { readRow, plainLines, width, columns, reading, namesPlanes, hasDatumColumn, tell } = createPointReader(
    table,
    layout,
    options,
  );
  const sort = createRowSorter(table.head, layout);
  checkRowsAbove(table.head, layout, options);
  const remarks = hasDatumColumn ? undefined : createRemarkWatch(layout.headings, options);

  async function* batches(): AsyncGenerator<FilePoint[]> {
    const watch = createPlaceWatch(options);
    const { headings, titles } = wordsAbove(table.head, layout);
    const isSettled = layout.kind === 'grid' || reading.mapOffset || hasDatumColumn || datumsIn(headings).length > 0;
    const hints = isSettled ? undefined : createOffsetWatch([headings, titles], options);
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
            notify(
              options,
              onLine(row.line, [`${title} looks like a subheading, so it was skipped.`, `“${title}”按小标题处理。`]),
            );
          if (isTotal(row) && kindOf(spanPairs([row], layout.axes)) === layout.kind)
            notify(
              options,
              onLine(row.line, [
                'This row looks like a total, so it was not read as a point.',
                '按合计行处理，未作为点读取。',
              ]),
            );
          partName = title ?? partName;
          if (role === 'title' && last) part = lastPart + 1;
          // A lone text may be the title of another table, even where it is reported as a bad row.
          if ((role !== 'bad' || filledCells(row).length === 1) && words.length < 100) words.push(row.cells.join(' '));
          if (role !== 'bad') continue;
          // A whole file with no zone needs one message, not one for each row.
          if (!last && (error as NeatlineError).code === 'missing-zone' && lacksZone(table, layout, options))
            throw error;
          reportRow(error, row.line, options);
          continue;
        }
        if (part > 0) last.part = lastPart = part;
        if (partName) last.partName = partName;
        points.push(last);
        if (hasPlaces) remarks?.(last);
        if (words.length === 0 || !hasPlaces) continue;
        checkWords(words, last, options);
        words = [];
      }
      if (hasPlaces) watch.see(points);
      yield points;
    }
    if (last && hasPlaces) checkWords(words, last, options);
    watch.tell();
    tell();
  }

  const file: PointFile & PlainLines = {
    kind: layout.kind,
    columns: uniqueNames(Array.from({ length: width }, (_, i) => layout.headings[i] ?? '')),
    coordinateColumns: layout.axes.flat(),
    ...columns,
    namesPlanes: namesPlanes || undefined,
    reading,
    plainLines: plainLines && { ...plainLines, checkRemark: remarks },
    batches: batches(),
  };
  return file;
}
