// Turns the rows of a list into codes, and tells of any code that it passes over.

import type { Datum } from '../../crs/datums.js';
import { NeatlineError, type Note, notify, wordingOf } from '../../errors.js';
import { checkDatumWords, createDatumReader } from '../../formats/table/datum-cells.js';
import { isRemark, repeats } from '../../formats/table/header.js';
import { checkWidth, filledCells, isBlank, onLine, rowError, type TableRow } from '../../formats/table/rows.js';
import { expandRange } from '../../sheets/codes/code-ranges.js';
import { splitCodes } from '../../sheets/codes/split-codes.js';
import type { Sheet } from '../../sheets/lattice.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { defaultDatum } from '../../sheets/systems.js';
import { opt } from '../../wording.js';
import { type CodeLayout, firstSheet } from './code-column.js';
import { type CodeFileOptions, type CodeRow, readCode } from './code-row.js';
import { createRectReader } from './rect-cells.js';
import { isSurelyCode, quietly, sameGround, trySheet } from './try-sheet.js';

/** Some registers keep each part of a code in a column of its own, headed by its scale. */
const REST_HEADING = /\d\s*[万k]|1\s*[:：/]\s*\d|[一五十]万|^(行号?|row|分幅号?|分号|小号)$/i;
const CODE_PART = /^[([]?(\d{1,3}|[A-DА-Г甲乙丙丁])[)\]]?$/i;

/** The reader adds a row's codes to `out`. Their entries have no attributes yet. */
export function createRowReader(layout: CodeLayout, options: CodeFileOptions): (row: TableRow, out: CodeRow[]) => void {
  const { column, header, firstLine, headings, systemAt, scaleAt, datumAt, nameAt } = layout;
  const readDatum = createDatumReader(options);
  const quiet = quietly(options);
  const readRect = createRectReader(headings, options);
  let line = 0;
  const onNote = (note: Note) => notify(options, onLine(line, wordingOf(note)), note.suggestions);
  const settings = { ...options, onNote };
  let own: CodeFileOptions = settings;
  let rivals = layout.rivals;
  let restAt = header && REST_HEADING.test(headings[column + 1] ?? '') ? column + 1 : -1;
  const isRowNumber = /行|row/i.test(headings[restAt] ?? '');
  let used: Datum | undefined;
  let remarks = '';
  let hasOverruled = false;

  function passOver(row: TableRow): void {
    if (line !== header?.line) remarks += ` ${row.cells.join(' ')}`;
    if (used) tellRemarks(used);
    const cell = row.cells.find((text) => isSurelyCode(firstSheet(text, options)));
    if (cell === undefined || /^\s*(#|\/\/)/.test(filledCells(row)[0]!)) return;
    const text = cell.trim().slice(0, 80);
    notify(settings, [
      `${text} looks like a title or a remark, so no sheet is read from it.`,
      `“${text}”按标题或备注处理，未从中读取图幅。`,
    ]);
  }

  function tellRemarks(datum: Datum): void {
    checkDatumWords(remarks, datum, options);
    remarks = '';
  }

  /** Says once that the next column looks like the rest of a code. */
  function watchRest(cells: readonly string[]): void {
    const [code, rest] = [column, restAt].map((i) => cells[i]?.normalize('NFKC').trim() ?? '') as [string, string];
    if (!CODE_PART.test(rest) || !(isRowNumber || trySheet(`${code}-${rest}`, quiet))) return;
    notify(options, [
      `Column ${headings[restAt]} may hold the rest of each code, as ${rest} after ${code}, and is not read. If it does, join the parts in one column.`,
      `${headings[restAt]} 列可能是图幅号的后续部分（如 ${code} 之后的 ${rest}），未读取。若是，请把各部分合并到一列。`,
    ]);
    restAt = -1;
  }

  /** Says once for each column that it holds another sheet than the one read. */
  function watchRivals(cells: readonly string[], sheet: Sheet | undefined): void {
    if (restAt >= 0) watchRest(cells);
    for (const rival of rivals) {
      const other = firstSheet(cells[rival], options);
      if (!isSurelyCode(other) || sameGround(other, sheet)) continue;
      rivals = rivals.filter((i) => i !== rival);
      const [read, unread] = [column, rival].map((i) => (header ? headings[i] : i + 1));
      notify(options, [
        `Several columns hold codes, and ${read} is read, not ${unread}. Use ${opt('column')} to choose another.`,
        `有多列图幅号，读取的是 ${read} 列，未读取 ${unread} 列。可用 ${opt('column')} 另选一列。`,
      ]);
    }
  }

  /** With no heading to say otherwise, a row of different codes is a list in itself. */
  function listedCodes(row: TableRow): string[] | undefined {
    if (row.cells.length < 2 || options.column || (header && header.cells.length > 1)) return undefined;
    const cells = filledCells(row);
    const sheets = cells.map((cell) => trySheet(cell, quiet));
    const first = sheets.find(isSurelyCode) ?? sheets[0];
    if (!first || !sheets.some((other) => other?.scale === first.scale && !sameGround(other, first))) return undefined;
    // Words before the codes name the row.
    return cells.filter((cell, i) => i >= sheets.indexOf(first) || /\p{L}.*\p{N}{2}/u.test(cell));
  }

  function rowDatum(cell: string | undefined): Datum | undefined {
    const named = readDatum(cell === '-' ? '' : cell);
    if (options.datum && named && named !== options.datum && !hasOverruled) {
      hasOverruled = true;
      notify(settings, [
        `the list names ${named}, but ${opt('datum', options.datum)} is used instead.`,
        `清单中写的是 ${named}，以 ${opt('datum', options.datum)} 为准。`,
      ]);
    }
    return options.datum ?? named;
  }

  function readEntry(text: string, cells: readonly string[], datum: Datum | undefined): SheetEntry {
    const rect = readRect(cells, datum);
    // Most lists have one reading for all their rows, and to merge it for each would double the time.
    if (rect.datum !== own.datum || 'sheetSize' in rect) own = { ...settings, ...rect };
    const entry: SheetEntry = readCode(text, { system: cells[systemAt], scale: cells[scaleAt] }, own);
    if (datum) entry.datum = datum;
    if (nameAt !== column && !isBlank(cells[nameAt])) entry.name = cells[nameAt]!.trim();
    if (!used) tellRemarks(datum ?? options.defaultDatum ?? defaultDatum(entry.system));
    used = datum ?? options.defaultDatum ?? defaultDatum(entry.system);
    return entry;
  }

  function readCell(text: string, cells: string[], datum: Datum | undefined, out: CodeRow[], isPart = false): void {
    try {
      const range = isPart ? undefined : expandRange(text, quiet);
      if (range) for (const code of range) readCell(code, cells, datum, out, true);
      else out.push({ line, text, cells, entry: readEntry(text, cells, datum) });
    } catch (error) {
      const parts = !isPart && error instanceof NeatlineError ? splitCodes(text.replace(/\s{2,}/g, ' '), quiet) : [];
      if (parts.length < 2) out.push({ line, text, cells, error: rowError(error, line) });
      else for (const part of parts) readCell(part, cells, datum, out, !/[～~至]/.test(part) || part === text);
    }
  }

  function read(row: TableRow, out: CodeRow[]): void {
    const { cells } = row;
    line = row.line;
    const isRepeat = line !== header?.line && repeats(row, header);
    if (isRepeat || line < firstLine || isRemark(row)) {
      if (line >= firstLine) options.onAside?.(row);
      if (!isRepeat) passOver(row);
      return;
    }
    let datum: Datum | undefined;
    try {
      if (header && header.cells.length > 1) checkWidth(row, headings.length);
      // Before the code, since the rows below a bad one may take its datum.
      datum = datumAt < 0 ? options.datum : rowDatum(cells[datumAt]);
    } catch (error) {
      out.push({ line, text: cells[column] ?? '', cells, error: rowError(error, line) });
      return;
    }
    const listed = listedCodes(row);
    if (listed) {
      for (const text of listed)
        readCell(
          text,
          headings.map((_, i) => (i === column ? text : '')),
          datum,
          out,
        );
      return;
    }
    const start = out.length;
    readCell(cells[column] ?? '', cells, datum, out);
    if (cells.length > 1) watchRivals(cells, out[start]!.entry);
  }

  return read;
}
