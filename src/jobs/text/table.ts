/** Users' text may hold escape sequences, which a terminal would obey. */
export const printable = (text: string) => text.replace(/\p{Cc}+/gu, ' ');

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe4f\uff00-\uff60\uffe0-\uffe6]/g;

/** Terminal columns: a Chinese character takes two. */
export const displayWidth = (text: string) => text.length + (text.match(WIDE)?.length ?? 0);

export interface TableLayout {
  /** A letter for each column, `l` or `r`. The last one stands for any further columns. */
  align: string;
  indent?: string;
  /** The least width of each column. It grows, so one array keeps a streamed table's batches in line. */
  widths?: number[];
}

/** Rows as aligned columns, each line ending in a newline. */
export function textTable(
  rows: readonly (readonly string[])[],
  { align, indent = '', widths = [] }: TableLayout,
): string {
  const clean = rows.map((row) => row.map(printable));
  for (const row of clean) {
    for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, displayWidth(cell));
  }
  const pad = (cell: string, i: number) => {
    const space = ' '.repeat(widths[i]! - displayWidth(cell));
    return (align[i] ?? align.at(-1)) === 'r' ? space + cell : cell + space;
  };
  return clean.map((row) => `${(indent + row.map(pad).join('  ')).trimEnd()}\n`).join('');
}
