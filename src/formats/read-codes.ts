import { NeatlineError, type Note, notify, wordingOf } from '../errors.js';
import type { Datum } from '../geodesy/datums.js';
import { type ParseSheetOptions, parseSheet } from '../sheets/codes/parse-sheet.js';
import type { Sheet, System } from '../sheets/lattice.js';
import { formatScale, parseScale, type Scale } from '../sheets/scales.js';
import { defaultDatum, SYSTEMS, sheetCode, sheetCodes, sheetOfCell } from '../sheets/systems.js';
import type { ByteSource } from './byte-source.js';
import { findCodeColumn, isCodeHeading, sameGround, trySheet } from './code-column.js';
import { checkLimit, FILE_LIMITS } from './limits.js';
import type { SheetEntry, SheetList } from './sheet-entry.js';
import { checkDatumWords, createDatumReader, DATUM_HEADING } from './table/datum-cells.js';
import { findHeading, isRemark, repeats, uniqueNames } from './table/header.js';
import { readTable } from './table/read-table.js';
import {
  checkWidth,
  emptyTable,
  isBlank,
  onLine,
  reportRow,
  type Table,
  type TableOptions,
  type TableRow,
} from './table/rows.js';

export interface CodeFileOptions extends TableOptions, ParseSheetOptions {
  /** The heading of the codes, or its number from 1. Default: the column that holds most codes. */
  column?: string;
  /** The same for the sheets' names. Default: a column headed name, title or 图名. */
  nameColumn?: string;
  /** Used in place of a `datum` column. */
  datum?: Datum;
  /** The datum that entries with none will be given. A title that names another gets a note. */
  defaultDatum?: Datum;
}

const NAME_HEADING = /^(?:(?:sheet|map)?(?:name|title)|图名|图幅名称?|名称|название)$/;
/** Columns of our own lists, which would only be written again. */
const DERIVED =
  /^(?:system|scale|datum|cn_old|cn_new|soviet|west|south|east|north|area_?(?:m2|M2|km2)|(?:adjacent\d?_)?(?:zone|zone_width|central_meridian|epsg|[ns][we]_(?:northing|(?:natural_)?easting|convergence)|mean_convergence)|\w+_cm)$/;

/** Undoes the splitting of a code at its own commas or blanks. */
function rejoiner({ delimiter, head }: Table, options: CodeFileOptions): (row: TableRow) => TableRow {
  const header = head.find(({ cells }) => cells.some((cell) => isCodeHeading(cell) || cell === options.column));
  if (delimiter === ' ' && (header?.cells.length ?? 1) === 1 && !options.delimiter) {
    return ({ line, cells }) => {
      const text = cells.join(' ');
      const whole = trySheet(text, options);
      if (whole && cells.length > 1 && sameGround(whole, trySheet(cells[0], options))) {
        return { line, cells: [cells[0]!, cells.slice(1).join(' ')] };
      }
      const parts = text.split(/[\s、]+/);
      return { line, cells: !whole && parts.every((part) => trySheet(part, options)) ? parts : [text] };
    };
  }
  if (delimiter !== ',' && delimiter !== '，') return (row) => row;
  // R-33,34 is one Soviet sheet. It is put together where it is a published sheet and the row has cells to spare.
  return ({ line, cells }) => {
    const spare = Math.min(3, cells.length - (header?.cells.length ?? 1));
    for (let extra = spare; extra > 0; extra--) {
      for (let i = 0; i + extra < cells.length; i++) {
        const text = cells.slice(i, i + extra + 1).join(',');
        const sheet = trySheet(cells[i], { system: 'soviet' }) && trySheet(text, { system: 'soviet' });
        if (sheet?.span !== extra + 1 || sheetOfCell('soviet', sheet.scale, sheet.row, 0).span < sheet.span) continue;
        return { line, cells: cells.toSpliced(i, extra + 1, text) };
      }
    }
    return { line, cells };
  };
}

function scaleOfCell(cell = ''): Scale | undefined {
  try {
    return isBlank(cell) ? undefined : parseScale(cell);
  } catch {
    return undefined;
  }
}

/** Reads a code in the system and at the scale that its row states, and answers in the system asked for. */
function readCode(text: string, stated: { system?: string; scale?: string }, options: ParseSheetOptions): Sheet {
  const system = SYSTEMS.find((name) => name === stated.system?.trim()) as System | undefined;
  const hint = scaleOfCell(stated.scale);
  const reading = { ...options, system: system ?? options.system };
  const scale = options.scale ?? (hint && trySheet(text, { ...reading, scale: hint }) ? hint : undefined);
  const sheet = parseSheet(text, { ...reading, scale });
  if (hint && hint !== sheet.scale) {
    const [is, says] = [formatScale(sheet.scale), formatScale(hint)];
    notify(options, [
      `${text} is a ${is} code, but its row says ${says}. The code is followed.`,
      `${text} 是 ${is} 的图幅号，而该行写的是 ${says}，以图幅号为准。`,
    ]);
  }
  if (!options.system || sheet.system === options.system) return sheet;
  if (sheetCodes(sheet)[options.system]) return { ...sheet, system: options.system };
  throw new NeatlineError(
    'invalid-code',
    [`${text}: ${options.system} has no such sheet.`, `${text}：${options.system} 中没有这幅图。`],
    { value: text },
  );
}

/** Reads a list of sheet codes: one to a line, or a column of a text table, an xlsx workbook or JSON. */
export async function readCodes(source: ByteSource, options: CodeFileOptions = {}): Promise<SheetList> {
  const table = await readTable(source, options);
  const rejoin = rejoiner(table, options);
  const head = table.head.map(rejoin);
  if (head.length === 0) throw emptyTable();
  const { column, header, firstLine } = findCodeColumn(head, options);
  const given = header?.cells ?? [];
  const width = header && given.length > 1 ? given.length : Math.max(...head.map(({ cells }) => cells.length));
  const headings = uniqueNames(Array.from({ length: width }, (_, i) => given[i] ?? (i === column ? 'input' : '')));
  const [systemAt, scaleAt, datumAt] = [/^system$/, /^(scale|比例尺)$/, DATUM_HEADING].map((name) =>
    findHeading(given, name),
  );
  const nameAt = options.nameColumn
    ? findCodeColumn(head, { column: options.nameColumn }).column
    : header
      ? findHeading(given, NAME_HEADING)
      : width === 2 &&
          column === 0 &&
          head.some(({ cells }) => /\p{L}{2}/u.test(cells[1] ?? '') && !trySheet(cells[1], {}))
        ? 1
        : -1;
  const ours = ['code', 'system', 'datum'].every((name) => given.includes(name));
  const rows: { sheet: Sheet; cells: string[]; datum: Datum | undefined }[] = [];
  const readDatum = createDatumReader(options);
  const remarks: string[] = [];

  for await (const batch of table.batches) {
    for (const row of batch.map(rejoin)) {
      const { line, cells } = row;
      if (repeats(row, header)) continue;
      if (line < firstLine || isRemark(row)) {
        remarks.push(cells.join(' '));
        continue;
      }
      checkLimit(rows.length + 1, FILE_LIMITS.codeRows, ['codes in a list', '个图幅号'], ['Split it.', '请拆分。']);
      const onNote = (note: Note) => notify(options, onLine(line, wordingOf(note)), note.suggestions);
      // With no header, a row of different codes is a list in itself.
      const listed = !header && !options.column && cells.length > 1 ? cells.filter((cell) => !isBlank(cell)) : [];
      const others = listed.map((cell) => trySheet(cell, options));
      const isList = others.some(
        (other) => other && others[0] && other.scale === others[0].scale && !sameGround(other, others[0]),
      );
      for (const text of isList ? listed : [cells[column] ?? '']) {
        try {
          if (header && given.length > 1) checkWidth(row, width);
          // Before the code, since the rows below a bad one may take its datum.
          const datum = options.datum ?? readDatum(cells[datumAt!]);
          const sheet = readCode(text, { system: cells[systemAt!], scale: cells[scaleAt!] }, { ...options, onNote });
          rows.push({ sheet, datum, cells: isList ? headings.map((_, i) => (i === column ? text : '')) : cells });
        } catch (error) {
          reportRow(error, line, options);
        }
      }
    }
  }

  const [first] = rows;
  if (first)
    checkDatumWords(
      remarks.join(' '),
      first.datum ?? options.defaultDatum ?? defaultDatum(first.sheet.system),
      options,
    );

  const isKept = (heading: string, i: number) => {
    if (ours && (heading === 'code' || DERIVED.test(heading))) return false;
    if (i !== column) return !isBlank(given[i]) || rows.some(({ cells }) => !isBlank(cells[i]));
    const rewritten = rows.some(({ sheet, cells }) => cells[i]!.trim() !== sheetCode(sheet));
    return rewritten || !/^(code|input)$/.test(heading);
  };
  const kept = [...headings.entries()].filter(([i, heading]) => isKept(heading, i));
  const entries = rows.map(({ sheet, cells, datum }) => {
    const entry: SheetEntry = { ...sheet };
    if (datum) entry.datum = datum;
    if (!isBlank(cells[nameAt]) && nameAt !== column) entry.name = cells[nameAt]!.trim();
    if (kept.length > 0) entry.attributes = Object.fromEntries(kept.map(([i, heading]) => [heading, cells[i] ?? '']));
    return entry;
  });
  return { columns: kept.map(([, heading]) => heading), entries };
}
