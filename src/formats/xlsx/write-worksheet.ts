// A worksheet's XML. Its text stands in the cells, since a table of shared strings would have to be held whole.

import { ByteBuffer, CHUNK } from '../../codecs/byte-buffer.js';
import { escapeXml } from '../../codecs/xml/escape-xml.js';
import { checkLimit } from '../../limits.js';
import type { Cell, Field, OutputTable } from '../table/fields.js';
import { DECLARATION, HEADING, MAIN, numberStyle, TEXT } from './styles.js';

/** Excel's own limits. One row is the heading. */
const [MAX_ROWS, MAX_COLUMNS, MAX_TEXT] = [1_048_575, 16_384, 32_767];
/** The rows that the widths of the columns are taken from. */
const SAMPLE = 200;
/** Up to the 15 digits that Excel keeps. Whole numbers stay text, as they are as likely to be identifiers. */
const PLAIN_DECIMAL = /^-?(?=.{3,16}$)(?:0|[1-9]\d*)\.\d+$/;
const WRITE_CSV = ['Write CSV.', '请改用 CSV。'] as const;

export const checkRows = (count: number) =>
  checkLimit(count, MAX_ROWS, ['rows in a workbook', '行（工作簿）'], WRITE_CSV);

const letters = (column: number): string =>
  (column < 26 ? '' : letters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

function shownWidth(cell: Cell, { decimals }: Field): number {
  if (typeof cell === 'number')
    return decimals === undefined ? Math.min(12, `${cell}`.length) : cell.toFixed(decimals).length;
  return cell?.replace(/[\u2e80-\uffff]/g, '..').length ?? 0;
}

function opening(fields: readonly Field[], sample: readonly Cell[][]): string {
  const columns = fields.map((field, i) => {
    const widths = [field.name, ...sample.slice(0, SAMPLE).map((cells) => cells[i] ?? null)].map((cell) =>
      shownWidth(cell, field),
    );
    return `<col min="${i + 1}" max="${i + 1}" width="${Math.min(50, Math.max(...widths) + 2)}" customWidth="1"/>`;
  });
  const frozen = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  const widths = columns.length > 0 ? `<cols>${columns.join('')}</cols>` : '';
  return `${DECLARATION}<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">${frozen}</sheetView></sheetViews>${widths}<sheetData>`;
}

/** What follows the address of a cell of text. Excel reads _x0041_ as A, unless the underscore is itself so escaped. */
function textCell(text: string, style: number): string {
  if (/^[\dA-Za-z().-]{1,999}$/.test(text)) return `" s="${style}" t="inlineStr"><is><t>${text}</t></is></c>`;
  checkLimit(text.length, MAX_TEXT, ['characters in a workbook’s cell', '个字符（单元格）'], WRITE_CSV);
  const escaped = escapeXml(text).replace(/_(?=x[\dA-Fa-f]{4}_)/g, '_x005F_');
  return `" s="${style}" t="inlineStr"><is><t xml:space="preserve">${escaped}</t></is></c>`;
}

/** A whole number of more than 15 digits would lose its last ones. */
const isKeptAsNumber = (text: string) => /^-?(\d{1,15}|\d+\.\d+|[\d.]+e[-+]\d+)$/.test(text);

function givenCell(text: string, { type, isNumeric }: Field): string {
  if (type === 'given' && isNumeric && !PLAIN_DECIMAL.test(text) && isKeptAsNumber(text))
    return `" s="${numberStyle(undefined)}"><v>${text}</v></c>`;
  if (type !== 'given' || !PLAIN_DECIMAL.test(text)) return textCell(text, TEXT);
  return `" s="${numberStyle(text.length - text.indexOf('.') - 1)}"><v>${text}</v></c>`;
}

/** Adds rows in turn. It adds each piece of a cell apart, as joining them first costs more than all the rest. */
function rowAdder(buffer: ByteBuffer, fields: readonly Field[]): (cells: readonly Cell[]) => void {
  const starts = fields.map((_, i) => `<c r="${letters(i)}`);
  const numberStarts = fields.map(({ decimals }) => `" s="${numberStyle(decimals)}"><v>`);
  let count = 0;
  return (cells) => {
    checkRows(count);
    const row = `${++count}`;
    buffer.addText(`<row r="${row}">`);
    for (let i = 0; i < fields.length; i++) {
      const cell = cells[i] ?? '';
      if (cell === '') continue;
      buffer.addText(starts[i]!);
      buffer.addText(row);
      if (typeof cell === 'number' && Number.isFinite(cell)) {
        buffer.addText(numberStarts[i]!);
        buffer.addText(`${cell}`);
        buffer.addText('</v></c>');
      } else buffer.addText(count === 1 ? textCell(`${cell}`, HEADING) : givenCell(`${cell}`, fields[i]!));
    }
    buffer.addText('</row>');
  };
}

export async function* worksheet({ fields, batches }: OutputTable): AsyncGenerator<Uint8Array> {
  checkLimit(fields.length, MAX_COLUMNS, ['columns in a workbook', '列（工作簿）'], WRITE_CSV);
  const buffer = new ByteBuffer();
  const addRow = rowAdder(buffer, fields);
  let sample: Cell[][] | undefined = [];
  function open(rows: readonly Cell[][]): undefined {
    buffer.addText(opening(fields, rows));
    for (const cells of [fields.map(({ name }) => name), ...rows]) addRow(cells);
  }
  for await (const batch of batches) {
    for (const { cells } of batch) {
      if (!sample) addRow(cells);
      else if (sample.push(cells) === SAMPLE) sample = open(sample);
      if (buffer.length >= CHUNK) yield buffer.takeBytes();
    }
  }
  if (sample) open(sample);
  buffer.addText('</sheetData></worksheet>');
  yield buffer.takeBytes();
}
