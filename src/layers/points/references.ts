// Tables of places that carry their UTM zone: 50SMK3582409528, or 50N 435824 4409528 in one cell or several.

import { isGridReference, parseGridReference } from '../../crs/planes/parse-reference.js';
import type { PointFileOptions } from '../../formats/reader.js';
import { isRemark, uniqueNames } from '../../formats/table/header.js';
import { filledCells, reportRow, type Table } from '../../formats/table/rows.js';
import { most } from '../detect/axis-order.js';
import { type Span, spanText } from '../detect/layout.js';
import { findPointColumns } from '../detect/point-columns.js';
import type { FilePoint, PointFile } from './point-file.js';

const MAX_COLUMNS = 40;

/** A name such as 1GPS001 has the shape of a reference, but is none. */
function holds(text: string): boolean {
  try {
    return /\d{3}/.test(text) && isGridReference(text) && Boolean(parseGridReference(text, { hemisphere: 'north' }));
  } catch {
    return false;
  }
}

/** Whether a cell ends a reference, so that a number after it is something else, such as a height. */
function isWhole(cell = '', next = ''): boolean {
  const digits = /(?<!\d)(\d{4,})\s*(?:m?[NE])?$/i.exec(cell.slice(-30))?.[1];
  return digits !== undefined && !(/^\d{1,5}$/.test(next) && next.length === digits.length);
}

/** The columns that hold a reference in most rows: the widest run of them, so that no group of digits is left behind. */
export function referenceSpan({ head }: Table): Span | undefined {
  const rows = head.slice(head.length > 1 ? 1 : 0, 20);
  const width = Math.min(MAX_COLUMNS, Math.max(...rows.map(({ cells }) => cells.length)));
  for (let first = 0; first < width; first++) {
    for (const count of most(rows, ({ cells }) => isWhole(cells[first], cells[first + 1])) ? [1] : [5, 4, 3, 2]) {
      const span = Array.from({ length: count }, (_, i) => first + i);
      if (first + count <= width && most(rows, (row) => holds(spanText(row, span)))) return span;
    }
  }
  return undefined;
}

export function readReferences(table: Table, span: Span, options: PointFileOptions): PointFile {
  const { head } = table;
  // The header is the first full row above any that begins as a reference does. Rows between the two are bad rows.
  const start = head.findIndex(
    (row) => /^\s*(UTM|\d\d? ?\p{L})/iu.test(spanText(row, span)) && /\d{3}/.test(spanText(row, span)),
  );
  const above = head.slice(0, start).filter((row) => !isRemark(row));
  const fullest = Math.max(...above.map((row) => filledCells(row).length));
  const header = above.find((row) => filledCells(row).length === fullest);
  const width = Math.max(...head.map(({ cells }) => cells.length));
  const headings = Array.from(
    { length: width },
    (_, i) => header?.cells[i] ?? (span.includes(i) ? 'reference' : i ? '' : 'name'),
  );
  const { nameColumn, heightColumn } = findPointColumns(headings, span, options);

  async function* batches(): AsyncGenerator<FilePoint[]> {
    for await (const rows of table.batches) {
      const points: FilePoint[] = [];
      for (const row of rows) {
        if (row.line <= (header?.line ?? 0) || isRemark(row)) continue;
        try {
          const grid = parseGridReference(spanText(row, span), options);
          const name = row.cells[nameColumn]?.trim() ?? null;
          points.push({ ...row, name, lon: grid.lon, lat: grid.lat, datum: grid.datum, grid });
        } catch (error) {
          reportRow(error, row.line, options);
        }
      }
      yield points;
    }
  }
  return {
    kind: 'grid',
    columns: uniqueNames(headings),
    coordinateColumns: span,
    nameColumn,
    heightColumn,
    codeColumn: -1,
    namesPlanes: true,
    batches: batches(),
  };
}
