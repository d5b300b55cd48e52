import { peek } from '../../codecs/byte-source.js';
import { checkLimit, FILE_LIMITS } from '../../limits.js';
import { HEAD_ROWS, isBlank, type Table, type TableOptions, type TableRow } from '../table/rows.js';
import { sniffDelimiter } from './delimiter.js';

type Papa = typeof import('papaparse');

/** A quote that stays open for this many characters was never meant to open a cell. */
const MAX_QUOTED = 100_000;

/** After so many pieces have been taken as lines, an empty batch gives their taker a turn to hand them on. */
const TAKEN_PER_TURN = 8;

/** Each piece holds whole lines, with \n between them. */
async function* wholeLines(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  // 0x1A ends a file written under DOS.
  const plain = (text: string) => (text.includes('\r') ? text.replace(/\r*\n|\r/g, '\n') : text).replace('\x1a', '');
  let held = '';
  for await (const piece of pieces) {
    // Only the new piece is searched, or a long row would be gone through again and again. A last \r may have its \n to come.
    const lastFeed = piece.lastIndexOf('\n');
    const end = (lastFeed >= 0 ? lastFeed : piece.search(/\r[^\r]+\r*$/)) + 1;
    if (end > 0) yield plain(held + piece.slice(0, end)).slice(0, -1);
    held = end > 0 ? piece.slice(end) : held + piece;
    checkLimit(
      held.length,
      FILE_LIMITS.rowLength,
      ['characters in a row', '个字符（每行）'],
      ['Check that the file is a table.', '这是表格文件吗？'],
    );
  }
  if (held) yield plain(held);
}

function splitAtBlanks(line: string): string[] {
  const cells = line.match(/"(?:[^"]|"")*"(?!\S)|\S+/g) ?? [];
  return cells.map((cell) => (/^".*"$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell));
}

/** The same mark in the other width, which a Chinese keyboard types by a slip. */
const OTHER_WIDTH: Record<string, string> = { ',': '，', '，': ',', ';': '；', '；': ';' };

/** Splits at both widths of the mark in a row that has too few cells without the other. */
function mendMixedMarks(rows: TableRow[], delimiter: string, width: number): void {
  const other = OTHER_WIDTH[delimiter]!;
  for (const row of rows) {
    if (row.cells.length >= width) continue;
    const cells = row.cells.flatMap((cell) => cell.split(other));
    if (cells.length <= width) row.cells = cells;
  }
}

/** The count of cells that the table has, if every mark of either width between two numbers is a separator. */
function intendedWidth(rows: TableRow[], delimiter: string): number {
  const between = new RegExp(`(?<=[\\d"″]\\s*)${OTHER_WIDTH[delimiter]}(?=\\s*-?\\d)`, 'g');
  const fullWidth = delimiter === '，';
  const widths = rows
    .slice(0, HEAD_ROWS)
    .map(({ cells }) => cells.length + (fullWidth ? 0 : (cells.join(' ').match(between)?.length ?? 0)));
  return widths.sort((a, b) => a - b)[widths.length >> 1] ?? 0;
}

async function* splitRows(
  pieces: AsyncIterable<string>,
  delimiter: string,
  papa: Papa | undefined,
  take: (lines: string) => number,
): AsyncGenerator<TableRow[]> {
  let line = 1;
  let width: number | undefined;

  /** Returns the text of a last row whose quote is still open. */
  function parse(text: string, rows: TableRow[], more: boolean): string | undefined {
    const add = (cells: string[], lines = 1) => {
      if (!cells.every(isBlank)) rows.push({ line, cells });
      line += lines;
    };
    if (!papa || !text) {
      for (const one of text.split('\n')) add(splitAtBlanks(one));
      return undefined;
    }
    const quoted = text.includes('"');
    // Its fast mode is the slower one for short cells.
    const { data, errors } = papa.parse<string[]>(text, { delimiter, newline: '\n', fastMode: false });
    const [error] = errors;
    const first = line;
    for (const cells of error ? data.slice(0, error.row) : data) {
      add(cells, quoted ? cells.join('').split('\n').length : 1);
    }
    if (!error) return undefined;
    const [bad = '', ...rest] = text.split('\n').slice(line - first);
    const open = [bad, ...rest].join('\n');
    if (more && error.code === 'MissingQuotes' && open.length < MAX_QUOTED) return open;
    // A stray quote would swallow the rows below it, so its line is split as if quotes meant nothing.
    add(bad.split(delimiter));
    return rest.length > 0 ? parse(rest.join('\n'), rows, more) : undefined;
  }

  let open: string | undefined;
  let takenPieces = 0;
  for await (const piece of pieces) {
    const taken = open === undefined ? take(piece) : 0;
    line += taken;
    if (taken > 0) {
      if (++takenPieces % TAKEN_PER_TURN === 0) yield [];
      continue;
    }
    const rows: TableRow[] = [];
    const text = open === undefined ? piece : `${open}\n${piece}`;
    open = parse(text, rows, true);
    if (delimiter in OTHER_WIDTH && rows.length > 0) {
      width ??= intendedWidth(rows, delimiter);
      if (text.includes(OTHER_WIDTH[delimiter]!)) mendMixedMarks(rows, delimiter, width);
    }
    yield rows;
  }
  const rows: TableRow[] = [];
  if (open !== undefined) parse(open, rows, false);
  yield rows;
}

/** Streams delimited text as rows. */
export async function splitText(pieces: AsyncIterable<string>, options: TableOptions): Promise<Table> {
  const text = await peek(wholeLines(pieces), (taken) => taken.join('').length >= 1 << 14);
  // Excel's own way to name the separator, on a line of its own.
  const [directive = '', declared] = /^"?sep=(.)"?(?=\n|$)/.exec(text.head[0] ?? '') ?? [];
  if (declared) text.head[0] = text.head[0]!.slice(directive.length);
  const delimiter = options.delimiter ?? declared ?? sniffDelimiter(text.head.join('\n'));
  const papa = delimiter === ' ' ? undefined : (await import('papaparse')).default;
  let take = (_: string) => 0;
  const offer = (taker: typeof take) => {
    take = taker;
  };
  const rows = await peek(
    splitRows(text.all, delimiter, papa, (lines) => take(lines)),
    (taken) => taken.flat().length >= HEAD_ROWS,
  );
  return {
    delimiter,
    head: rows.head.flat().slice(0, HEAD_ROWS),
    batches: rows.all,
    ...(delimiter === ',' && { offer }),
  };
}
