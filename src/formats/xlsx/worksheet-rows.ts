import { attribute, createXmlScanner, plainText } from '../../codecs/xml/scan-xml.js';
import { isBlank, type TableRow } from '../table/rows.js';
import { plainNumber } from './shown-numbers.js';
import { createTextRuns, type Workbook, type Worksheet } from './workbook.js';
import { damagedWorkbook } from './zip-entries.js';

/** Excel's last column, XFD. */
const COLUMNS = 16_384;

/** From 0, for a reference such as C7. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) > 64; i++) column = column * 26 + (reference.charCodeAt(i) & 31);
  return column - 1;
}

/** The rows that are not empty, each as far as its last filled cell. A formula with no saved value stands for itself. */
export async function* worksheetRows(
  { zip, shows, sharedText }: Workbook,
  { path }: Worksheet,
  onFormula?: (line: number) => void,
): AsyncGenerator<TableRow[]> {
  if (!zip.entries.has(path)) throw damagedWorkbook();
  const runs = createTextRuns();
  let rows: TableRow[] = [];
  let cells: string[] = [];
  let [line, column] = [0, -1];
  let [attributes, value] = ['', ''];
  /** That of the cell, until its value is found. */
  let formula: string | undefined;

  function cellText(): string | undefined {
    const type = attribute(attributes, 't');
    const inline = runs.take();
    if (formula !== undefined && !inline) {
      onFormula?.(line);
      return `=${formula}`;
    }
    if (inline || !value) return inline;
    if (type === 's') return sharedText(Number(value));
    if (type === '' || type === 'n') return shows[Number(attribute(attributes, 's'))]?.(value) ?? plainNumber(value);
    if (type === 'd') return value.replace(/T00:00:00(\.0+)?Z?$/, '');
    return type === 'b' ? String(value === '1') : plainText(value);
  }

  function addCell(): void {
    const text = cellText();
    const reference = attribute(attributes, 'r');
    column = reference ? columnOf(reference) : column + 1;
    if (text === undefined || !(column >= 0 && column < COLUMNS)) throw damagedWorkbook();
    if (text === '') return;
    while (cells.length < column) cells.push('');
    cells[column] = text;
  }

  const take = createXmlScanner({
    open(name, rest) {
      if (name === 'c') {
        attributes = rest;
        value = '';
        formula = undefined;
      } else if (name === 'row') {
        line = Number(attribute(rest, 'r')) || line + 1;
        column = -1;
        cells = [];
      } else runs.open(name);
    },
    close(name, text) {
      // Only a formula that gives text can have an empty value.
      if (name === 'v') [value, formula] = [text, text || attribute(attributes, 't') === 'str' ? undefined : formula];
      else if (name === 'f') formula = text;
      else if (name === 'c') addCell();
      else if (name !== 'row') runs.close(name, text);
      else if (!cells.every(isBlank)) rows.push({ line, cells });
    },
  });
  for await (const piece of zip.text(path)) {
    take(piece);
    if (rows.length > 0) yield rows;
    rows = [];
  }
}
