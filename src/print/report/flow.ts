// Sets a report on A4 pages, from the top down.
import type { Font } from '../font.js';
import { portrait } from '../layouts/paper.js';
import { type Page, type Shape, segment, text } from '../page.js';
import { table } from '../table.js';
import { fitText, wrapText } from '../text.js';
import type { ReportContent, ReportTable } from './tables.js';
import type { Words } from './words.js';

const A4 = portrait('A4');
/** Millimetres. */
export const MARGIN = 17;
const [BODY, LEADING, ROW] = [3, 4.8, 4.6];
export const WIDTH = A4.width - 2 * MARGIN;
export const BOTTOM = A4.height - MARGIN - 4;
const TABLE_TEXT = 2.7;

/** A page whose shapes are made only when it is drawn, so that the pages can be counted first. */
interface Draft extends Omit<Page, 'shapes'> {
  parts: (() => Shape[])[];
}

export class Flow {
  readonly drafts: Draft[] = [];
  /** The top of what comes next. */
  y = Infinity;

  constructor(
    readonly font: Font,
    readonly words: Words,
  ) {}

  /** Starts a page unless this much room is left. */
  need(height: number): void {
    if (this.y + height <= BOTTOM) return;
    this.drafts.push({ width: A4.width, height: A4.height, parts: [] });
    this.y = MARGIN;
  }

  add(height: number, draw: (top: number) => Shape[]): void {
    this.need(height);
    const top = this.y;
    this.drafts.at(-1)!.parts.push(() => draw(top));
    this.y += height;
  }

  paragraph(content: string, size: number, { indent = 0, bold = false } = {}): void {
    for (const one of wrapText(content, size, WIDTH - indent, this.font)) {
      this.add((size * LEADING) / BODY, (top) => [text(one, MARGIN + indent, top, { size, bold, level: 'top' })]);
    }
  }

  /** With room for `below` under it on the same page. The first of a page is that page's bookmark. */
  heading(title: string, below: number, bookmark = true): void {
    this.y += 6;
    this.need(6 + below);
    if (bookmark) this.drafts.at(-1)!.title ??= title;
    this.paragraph(title, 3.6, { bold: true });
  }
}

export function setSummary(flow: Flow, { title, summary, notes }: ReportContent): void {
  flow.paragraph(title, 5, { bold: true });
  flow.drafts[0]!.title = title;
  flow.add(4, (top) => [segment(MARGIN, top, MARGIN + WIDTH, top, { width: 0.4 })]);
  const indent = Math.max(...summary.map(([label]) => flow.font.measure(label, BODY))) + 5;
  for (const [label, value] of summary) {
    flow.need(LEADING);
    flow.add(0, (top) => [text(label, MARGIN, top, { size: BODY, level: 'top', color: '#505050' })]);
    flow.paragraph(value, BODY, { indent });
  }
  if (notes.length > 0) flow.heading(flow.words.notes, LEADING);
  for (const note of notes) flow.paragraph(note, BODY);
}

/** A narrow table runs in several columns side by side, and one that is too wide is set smaller. */
export function setTable(flow: Flow, { title, key, columns, rows }: ReportTable): void {
  const { font } = flow;
  const cells = rows.map((row) =>
    row.map((cell, i) => (columns[i]!.align === 'right' ? cell.replace(/^-(?=\d)/, '−') : cell)),
  );
  const ems = columns.map(({ heading }, i) =>
    Math.min(
      18,
      cells.reduce((widest, row) => Math.max(widest, font.measure(row[i]!, 1)), font.measure(heading, 1)),
    ),
  );
  const [padding, gutter] = [3.05, 8];
  const allEms = ems.reduce((total, em) => total + em, 0);
  const size = Math.max(1.8, Math.min(TABLE_TEXT, (WIDTH - padding * ems.length) / allEms));
  const natural = allEms * size + padding * ems.length;
  const most = Math.max(1, Math.floor((WIDTH + gutter) / (natural + gutter)));
  const across = Math.min(most, Math.ceil(rows.length / 4));
  const width = Math.min(1.5 * natural, (WIDTH + gutter) / across - gutter);
  const layout = {
    width,
    size,
    rowHeight: ROW,
    columns: columns.map((column, i) => ({ ...column, weight: ems[i]! * size + padding })),
  };

  for (let start = 0; start < cells.length; ) {
    const left = Math.ceil((cells.length - start) / across);
    flow.heading(start === 0 ? title : flow.words.continued(title), (Math.min(left, 5) + 3) * ROW, start === 0);
    for (const note of start === 0 ? key : []) flow.paragraph(note, 2.5);
    const down = Math.min(left, Math.floor((BOTTOM - flow.y) / ROW) - 1);
    const blocks = Array.from({ length: across }, (_, i) => cells.slice(start + i * down, start + (i + 1) * down));
    flow.add((down + 1) * ROW, (top) =>
      blocks.flatMap((block, i) =>
        block.length > 0 ? table(block, { ...layout, top, left: MARGIN + i * (width + gutter) }, font) : [],
      ),
    );
    start += down * across;
  }
}

export function setSignatures(flow: Flow): void {
  const { signatures } = flow.words.terms;
  const step = WIDTH / signatures.length;
  flow.add(16, (top) =>
    signatures.flatMap((label, i) => {
      const [x, y] = [MARGIN + i * step, top + 14];
      return [
        text(label, x, y, { size: BODY }),
        segment(x + flow.font.measure(label, BODY) + 2, y + 0.5, x + step - 6, y + 0.5),
      ];
    }),
  );
}

/** The pages, each with the `running` title and its number at the foot. */
export function* finishPages({ font, words, drafts }: Flow, running: string): Generator<Page> {
  for (const [i, { parts, ...page }] of drafts.entries()) {
    const [y, style] = [page.height - 11, { size: 2.4, color: '#505050' } as const];
    const footer = [
      fitText(text(running, MARGIN, y, style), WIDTH - 35, font, 2),
      text(words.page(i + 1, drafts.length), page.width - MARGIN, y, { ...style, align: 'right' }),
    ];
    yield { ...page, shapes: [...parts.flatMap((draw) => draw()), ...footer] };
  }
}
