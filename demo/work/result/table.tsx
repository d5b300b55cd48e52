// A table of any length. Only the rows in sight are parsed and drawn.
import { useMemo, useState } from 'preact/hooks';
import { store } from '../../state/store.js';
import type { Table } from '../types.js';
import { t } from '../words.js';

/** Pixels, as in css/result.css. */
const ROW = 26;
/** Rows that are drawn beyond those in sight, and that are measured for the columns' widths. */
const [SPARE, MEASURED] = [8, 200];
const MAX_WIDTH = 70;

const CELL = /,(?:"((?:[^"]|"")*)"|([^,]*))/g;

function cellsOf({ csv, starts }: Table, row: number): string[] {
  const line = csv.slice(starts[row], starts[row + 1]).replace(/\r?\n$/, '');
  return [...`,${line}`.matchAll(CELL)].map(([, quoted, plain]) => quoted?.replaceAll('""', '"') ?? plain!);
}

const heldRows = ({ starts }: Table) => Math.max(0, starts.length - 2);

/** Tab-separated, for a spreadsheet. */
export const tableText = (table: Table) =>
  Array.from({ length: heldRows(table) + 1 }, (_, row) => {
    const cells = cellsOf(table, row).map((cell) => cell.replace(/[\t\r\n]+/g, ' '));
    return `${cells.join('\t')}\r\n`;
  }).join('');

const width = (text = '') => text.length + (text.match(/[\u2e80-\uffef]/g)?.length ?? 0);

function columnsOf(table: Table) {
  const [headings = [], ...rows] = Array.from({ length: Math.min(MEASURED, heldRows(table)) + 1 }, (_, row) =>
    cellsOf(table, row),
  );
  return headings.map((heading, i) => ({
    heading,
    width: Math.min(MAX_WIDTH, Math.max(width(heading), ...rows.map((row) => width(row[i])))) + 3,
    kind: rows.every((row) => /^-?[\d.]*$/.test(row[i] ?? '')) && rows.some((row) => row[i]) ? 'number' : undefined,
  }));
}

/** A click anywhere in a row comes here, and its number is a button for the keyboard. */
function showPlace({ places }: Table, row: number): void {
  const bounds = places?.get(row);
  if (bounds) store.set({ focus: { bounds }, dock: store.state.dock === 'full' ? 'half' : store.state.dock });
}

export function TableView({ table }: { table: Table }) {
  const [top, setTop] = useState(0);
  const columns = useMemo(() => columnsOf(table), [table]);
  const held = heldRows(table);
  const first = Math.min(held, Math.max(0, Math.floor(top / ROW) - SPARE));
  const rows = Array.from(
    { length: Math.min(held - first, Math.ceil(innerHeight / ROW) + 2 * SPARE) },
    (_, i) => first + i,
  );
  const numbers = `${held}`.length + 3;
  const total = columns.reduce((sum, column) => sum + column.width, numbers);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard scrolls it
    <div class="view" tabIndex={0} onScroll={({ currentTarget }) => setTop(currentTarget.scrollTop)}>
      <div style={{ height: `${(held + 1) * ROW}px`, paddingTop: `${first * ROW}px` }}>
        <table id="result-table" aria-label={t('table')} aria-rowcount={held + 1} style={{ width: `${total}ch` }}>
          <thead>
            <tr>
              <th style={{ width: `${numbers}ch` }}>#</th>
              {columns.map(({ heading, width, kind }) => (
                <th scope="col" class={kind} style={{ width: `${width}ch` }}>
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr key={row} class={table.marks.get(row)} aria-rowindex={row + 2} onClick={() => showPlace(table, row)}>
                <th scope="row">
                  {table.places?.has(row) ? (
                    <button type="button" class="place" title={t('showResult')}>
                      {row + 1}
                    </button>
                  ) : (
                    row + 1
                  )}
                </th>
                {cellsOf(table, row + 1).map((cell, i) => (
                  <td class={columns[i]?.kind} title={cell.length > 20 ? cell : undefined}>
                    {cell}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}
