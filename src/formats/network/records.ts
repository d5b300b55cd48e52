// What the network files share: rows of any length, comments, and the reading of their numbers and angles.

import type { ByteSource } from '../../codecs/byte-source.js';
import { NeatlineError } from '../../errors.js';
import { type ParseAngleOptions, parseAngle } from '../../geodesy/parse-angle.js';
import { decimalMarkOf, parseLength } from '../../geodesy/parse-number.js';
import { checkLimit } from '../../limits.js';
import type { Wording } from '../../wording.js';
import { readTable } from '../table/read-table.js';
import { reportRow, type TableOptions, type TableRow } from '../table/rows.js';

export interface Records {
  /** Cells are trimmed, and the empty ones at the end of a row are gone. */
  rows: TableRow[];
  /** What joins the pieces of a text that was split at the file's separator. */
  glue: string;
  /** Reads a number with the file's decimal mark. */
  number(text: string): number;
  /** Reads every row. If some are bad, it reports them and throws the last: half a network is of no use. */
  each(rows: readonly TableRow[], read: (row: TableRow) => void): void;
}

const MAX_ROWS = 1_000_000;
const MAX_ERRORS = 20;

export const badLine = (message: Wording, line?: number) => new NeatlineError('invalid-file', message, { line });

/** A row as it may be shown in a message. */
export function quoteRow({ cells }: TableRow): string {
  const text = cells.join(',');
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

/** What a spreadsheet puts in a cell that it cannot compute. */
export const isErrorCell = (cell: string) => /^#(N\/A|[A-Z/0]+[!?])$/.test(cell);

/** #3 is a point's name. */
export const isComment = (cell: string) => /^(#(?!\d)|\/\/)/.test(cell) && !isErrorCell(cell);

/** A word of the format, in whatever case and width it was typed. */
export const keyword = (cell = '') =>
  cell
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_]+/g, '-');

export function readAngle(text: string, angles: ParseAngleOptions['angles']): number {
  // As a latitude or a longitude, 45°S would be read as −45°.
  if (/^[NSEW东南西北]|[NEW东南西北]$|[^\d]S$|[°′'].*S$/i.test(text.trim())) {
    throw new NeatlineError(
      'invalid-angle',
      [
        `${text}: write an angle clockwise, from 0° to 360°, with no quadrant.`,
        `${text}：角度应按顺时针写成 0° 至 360°，不用象限角。`,
      ],
      { value: text },
    );
  }
  const degrees = parseAngle(text, { angles });
  if (Math.abs(degrees) <= 360) return degrees;
  throw new NeatlineError(
    'invalid-angle',
    [`${text}: an angle must be at most 360°.`, `${text}：角度不能超过 360°。`],
    {
      value: text,
    },
  );
}

/** The standard deviation of a distance in metres, from millimetres and parts per million. */
export const distanceSigma = (metres: number, constant: number, ppm: number) =>
  Math.hypot(constant / 1e3, (ppm * metres) / 1e6);

export async function readRecords(source: ByteSource, options: TableOptions): Promise<Records> {
  const { delimiter, batches } = await readTable(source, options);
  // These files are typed by hand, and a Chinese keyboard gives a comma of either width.
  const stray = delimiter === '，' ? ',' : '，';
  const rows: TableRow[] = [];
  for await (const batch of batches) {
    for (const { line, cells: given } of batch) {
      const split = /^\W*title$/i.test(given[0]!.trim()) ? given : given.flatMap((cell) => cell.split(stray));
      const cells = split.map((cell) =>
        cell
          .replace(/\p{Cf}/gu, '')
          .trim()
          .normalize('NFC'),
      );
      const filled = cells.findLastIndex(Boolean) + 1;
      if (filled > 0) rows.push({ line, cells: cells.slice(0, filled) });
    }
    checkLimit(
      rows.length,
      MAX_ROWS,
      ['lines in a network', '行（控制网文件）'],
      ['Adjust it in parts.', '请分区平差。'],
    );
  }
  const marks = new Set(rows.flatMap(({ cells }) => cells.slice(1).flatMap((cell) => decimalMarkOf(cell) ?? [])));
  const mark = marks.size === 1 ? [...marks][0] : undefined;

  return {
    rows,
    glue: delimiter && /[,;]/.test(delimiter) ? `${delimiter} ` : ' ',
    number: (text) => parseLength(text, mark),
    each: (chosen, read) => readEveryRow(chosen, options, read),
  };
}

export function readEveryRow(rows: readonly TableRow[], options: TableOptions, read: (row: TableRow) => void): void {
  const errors = new Map<string, NeatlineError>();
  const onError = (error: NeatlineError) => errors.set(error.message, errors.get(error.message) ?? error);
  for (const row of rows) {
    try {
      if (errors.size < MAX_ERRORS) read(row);
    } catch (error) {
      // A bad word in a file is bad input, whatever it would be as an option.
      const misplaced = error instanceof NeatlineError && error.code === 'invalid-option';
      reportRow(misplaced ? badLine(error.wording) : error, row.line, { onError });
    }
  }
  for (const [i, error] of [...errors.values()].entries()) {
    if (!options.onError || i === errors.size - 1) throw error;
    options.onError(error);
  }
}
