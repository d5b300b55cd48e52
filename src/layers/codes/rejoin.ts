import type { Table, TableRow } from '../../formats/table/rows.js';
import { ALL_SYSTEMS, sheetCode, sheetOfCell } from '../../sheets/systems.js';
import { isCodeHeading } from './code-column.js';
import type { CodeFileOptions } from './code-row.js';
import { quietly, sameGround, trySheet } from './try-sheet.js';

/** A line of plain text is one code with blanks in it, a code and a name, or several codes. */
function joinBlanks({ line, cells }: TableRow, options: CodeFileOptions): TableRow {
  const text = cells.join(' ');
  const whole = trySheet(text, options);
  if (whole && sameGround(whole, trySheet(cells[0], options))) {
    return { line, cells: [cells[0]!, cells.slice(1).join(' ')] };
  }
  return { line, cells: !whole && cells.every((cell) => trySheet(cell, options)) ? cells : [text] };
}

/** R-33,34 is one Soviet sheet. It is put together where it is a published sheet and the row has cells to spare. */
function joinCommas(row: TableRow, width: number): TableRow {
  const { line, cells } = row;
  for (let extra = Math.min(3, cells.length - width); extra > 0; extra--) {
    for (let i = 0; i + extra < cells.length; i++) {
      const text = cells.slice(i, i + extra + 1).join(',');
      const sheet = trySheet(cells[i], { system: 'soviet' }) && trySheet(text, { system: 'soviet' });
      if (sheet?.span !== extra + 1 || sheetOfCell('soviet', sheet.scale, sheet.row, 0).span < sheet.span) continue;
      return { line, cells: cells.toSpliced(i, extra + 1, text) };
    }
  }
  return row;
}

/** In aligned columns, a code such as 53 H/2 has fallen into two cells. */
function joinHalves(row: TableRow, width: number, at: number, options: CodeFileOptions): TableRow {
  const { line, cells } = row;
  if (cells.length <= width) return row;
  const text = cells.slice(at, at + 2).join(' ');
  const sheet = trySheet(text, { system: ALL_SYSTEMS.find((name) => cells.includes(name)) ?? options.system });
  return sheet && sheetCode(sheet) === text ? { line, cells: cells.toSpliced(at, 2, text) } : row;
}

/** Undoes the splitting of a code at its own commas or blanks. */
export function rejoiner({ delimiter, head }: Table, options: CodeFileOptions): (row: TableRow) => TableRow {
  const header = head.find(({ cells }) => cells.some((cell) => isCodeHeading(cell) || cell === options.column));
  const width = header?.cells.length ?? 1;
  const quiet = quietly(options);
  if (delimiter === ' ' && width === 1 && !options.delimiter) {
    return (row) => (row.cells.length > 1 ? joinBlanks(row, quiet) : row);
  }
  if (delimiter === ' ' && header) {
    const at = header.cells.findIndex((cell) => isCodeHeading(cell) || cell === options.column);
    return (row) => joinHalves(row, width, at, options);
  }
  return delimiter === ',' || delimiter === '，' ? (row) => joinCommas(row, width) : (row) => row;
}
