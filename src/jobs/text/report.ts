import type { ReportContent } from '../../print/index.js';
import { printable, textTable } from './table.js';

/** A person who reads it as it comes has just seen the notes. A saved report must carry them. */
export function* reportText({ title, summary, notes, tables }: ReportContent, live: boolean): Generator<string> {
  yield `${printable(title)}\n\n${textTable(summary, { align: 'l' })}`;
  if (notes.length > 0 && !live) yield `\n${notes.map(printable).join('\n')}\n`;
  for (const { title: heading, key, columns, rows } of tables) {
    const align = columns.map((column) => column.align[0]).join('');
    yield `\n${[heading, ...key].map(printable).join('\n')}\n`;
    yield textTable([columns.map((column) => column.heading), ...rows], { align, indent: '  ' });
  }
}
