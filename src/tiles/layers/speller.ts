// Spelling a code takes longer than drawing its sheet. But a code is a head, which names a block of sheets, and a tail,
// which names a place in any block. So the system spells each head and each tail once, and the rest are joined.
import { modulo } from '../../sheets/lattice.js';
import type { Scale } from '../../sheets/scales.js';
import type { CodeSplit, Series } from '../../sheets/series/series.js';
import { writeText } from '../protobuf.js';

/** For a series whose codes have no tail in common: each sheet is a block. */
const UNSPLIT: CodeSplit = [1, 1, (code) => code.length];

const scratch = /* @__PURE__ */ new Uint8Array(128);

/** A plain array, which is much quicker to make than a typed one. */
function utf8(text: string): number[] {
  const bytes: number[] = [];
  for (let i = 0, length = writeText(scratch, 0, text); i < length; i++) bytes.push(scratch[i]!);
  return bytes;
}

/** Spells the sheets of one scale. It is quickest when they come row by row. */
export class Speller {
  /** The code last spelt, in two parts, as UTF-8. */
  head: number[] = [];
  tail: number[] = [];

  private readonly split: CodeSplit;
  /** By row of the block, hemisphere and span, then by column of the block. */
  private readonly allTails = new Map<number, number[][]>();
  private tails: number[][] = [];
  /** Of one row of blocks. */
  private readonly heads = new Map<number, number[]>();
  private row = 0;
  private span = 1;

  constructor(
    private readonly series: Series,
    private readonly scale: Scale,
  ) {
    this.split = series.split?.(scale) ?? UNSPLIT;
  }

  startRow(row: number, span: number): void {
    const { heads, allTails } = this;
    const [rows, columns] = this.split;
    if (Math.floor(row / rows) !== Math.floor(this.row / rows) && heads.size > 0) heads.clear();
    const key = (modulo(row, rows) * 2 + Number(row < 0)) * 8 + span;
    if (!allTails.has(key)) allTails.set(key, new Array(columns));
    this.tails = allTails.get(key)!;
    this.row = row;
    this.span = span;
  }

  spell(column: number): void {
    const { scale, row, span, split } = this;
    const block = (column / split[1]) | 0;
    const place = column - block * split[1];
    const head = this.heads.get(block);
    const tail = this.tails[place];
    if (head && tail) {
      this.head = head;
      this.tail = tail;
      return;
    }
    const code = this.series.write({ scale, row, column, span });
    const at = split[2](code);
    this.head = head ?? utf8(code.slice(0, at));
    this.tail = tail ?? utf8(code.slice(at));
    this.heads.set(block, this.head);
    this.tails[place] = this.tail;
  }
}
