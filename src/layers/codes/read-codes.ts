import { type ByteSource, peek } from '../../codecs/byte-source.js';
import { notify } from '../../errors.js';
import { readTable } from '../../formats/table/read-table.js';
import { emptyTable, isBlank, onLine } from '../../formats/table/rows.js';
import { checkLimit, FILE_LIMITS } from '../../limits.js';
import type { SheetEntry, SheetList } from '../../sheets/sheet-entry.js';
import { sheetCode } from '../../sheets/systems.js';
import { type CodeLayout, findCodeLayout } from './code-column.js';
import type { CodeFileOptions, CodeRow } from './code-row.js';
import { rejoiner } from './rejoin.js';
import { createRowReader } from './row-reader.js';

/** The result of `streamCodes`. */
export interface CodeFile {
  /** The headings of the entries' `attributes`, in order. */
  columns: string[];
  /** The headings of the rows' `cells`, made non-empty and unique. */
  headings: string[];
  /** An index into `headings`. */
  codeColumn: number;
  /** Valid and invalid codes in file order, including duplicates. It can be iterated only once. */
  batches: AsyncIterable<CodeRow[]>;
}

/** Rows that a stream reads ahead, to see which columns are in use. */
const LOOK_AHEAD = 10_000;

/** The columns worth keeping: not ours, not empty, and not the codes just as we would spell them. */
function keptColumns({ headings, header, column, isDerived }: CodeLayout, rows: readonly CodeRow[]): number[] {
  const isRespelt = ({ entry, cells }: CodeRow) => entry && cells[column]!.trim() !== sheetCode(entry);
  return [...headings.keys()].filter((i) => {
    if (isDerived(i)) return false;
    if (i === column) return !/^(code|input)$/i.test(headings[i]!) || rows.some(isRespelt);
    return !isBlank(header?.cells[i]) || rows.some(({ entry, cells }) => entry && !isBlank(cells[i]));
  });
}

async function openCodes(source: ByteSource, options: CodeFileOptions, lookAhead: number): Promise<CodeFile> {
  const table = await readTable(source, options);
  const rejoin = rejoiner(table, options);
  if (table.head.length === 0) throw emptyTable();
  const layout = findCodeLayout(table.head.map(rejoin), options);
  const { headings, column } = layout;
  const readRow = createRowReader(layout, options);
  let count = 0;

  async function* codeRows(): AsyncGenerator<CodeRow[]> {
    for await (const batch of table.batches) {
      const rows: CodeRow[] = [];
      for (const row of batch) readRow(rejoin(row), rows);
      count += rows.length;
      yield rows;
    }
  }

  const ahead = await peek(codeRows(), () => count > lookAhead);
  const kept = keptColumns(layout, ahead.head.flat());
  const isUnkept = (i: number) => i !== column && !kept.includes(i) && !layout.isDerived(i);
  let hasTold = false;

  function addAttributes({ line, cells, entry }: CodeRow): void {
    if (!entry) return;
    if (kept.length > 0) entry.attributes = Object.fromEntries(kept.map((i) => [headings[i], cells[i] ?? '']));
    const lost = hasTold || cells.length === 1 ? undefined : cells.find((cell, i) => !isBlank(cell) && isUnkept(i));
    if (lost === undefined) return;
    hasTold = true;
    notify(
      options,
      onLine(line, [
        `${lost} is in a column with no heading, which is left out.`,
        `${lost} 所在的列没有表头，该列未保留。`,
      ]),
    );
  }

  async function* batches(): AsyncGenerator<CodeRow[]> {
    for await (const rows of ahead.all) {
      rows.forEach(addAttributes);
      if (rows.length > 0) yield rows;
    }
    if (count === 0) notify(options, ['There are no codes below the header.', '表头下面没有图幅号。']);
  }

  return { columns: kept.map((i) => headings[i]!), headings, codeColumn: column, batches: batches() };
}

/** Reads a list of sheet codes of any length, in batches. A bad row has an `error`, and skips `onError`. */
export const streamCodes = (source: ByteSource, options: CodeFileOptions = {}): Promise<CodeFile> =>
  openCodes(source, options, LOOK_AHEAD);

/**
 * Reads a list of sheet codes: one per line, or a column of a text table, an xlsx workbook or JSON. Bad rows go to
 * `onError`, and without it the first one is thrown.
 */
export async function readCodes(source: ByteSource, options: CodeFileOptions = {}): Promise<SheetList> {
  const { columns, batches } = await openCodes(source, options, FILE_LIMITS.codeRows);
  const entries: SheetEntry[] = [];
  for await (const batch of batches) {
    for (const { entry, error } of batch) {
      if (entry) entries.push(entry);
      else if (options.onError) options.onError(error);
      else throw error;
    }
    checkLimit(entries.length, FILE_LIMITS.codeRows, ['codes in a list', '个图幅号'], ['Split it.', '请拆分。']);
  }
  return { columns, entries };
}
