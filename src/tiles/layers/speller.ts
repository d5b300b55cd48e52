// Spelling a code takes longer than drawing its sheet. But a code is a head, which names a block of sheets, and a tail,
// which names a place in any block. So the system spells each head and each tail once, and the rest are joined.
import { modulo } from '../../sheets/lattice.js';
import type { Scale } from '../../sheets/scales.js';
import type { CodeSplit, Series } from '../../sheets/series/series.js';
import { Bytes, type Words, writeText } from '../protobuf.js';

/** For a series whose codes have no tail in common: each sheet is a block. */
const UNSPLIT: CodeSplit = [1, 1, (code) => code.length];

/** A live map comes back to the same blocks, and an archive's curve soon does. */
const MAX_HEADS = 4096;

const scratch = /* @__PURE__ */ new Bytes();

function utf8(text: string): Words {
  const words = [writeText(scratch.array, 0, text)];
  for (let at = 0; at < words[0]!; at += 4) words.push(scratch.view.getInt32(at, true));
  return words;
}

/** Spells the sheets of one scale. It is quickest when they come row by row. */
export class Speller {
  /** The code last spelt, in two parts. */
  head: Words = [];
  tail: Words = [];

  private readonly split: CodeSplit;
  /** By row of the block, hemisphere and span, then by column of the block. */
  private readonly allTails = new Map<number, Words[]>();
  private tails: Words[] = [];
  /** Of the blocks lately drawn. */
  private readonly heads = new Map<number, Words>();
  /** That of `head`, while the row lasts. */
  private block = -1;
  /** The key in `heads` of this row's first block. */
  private firstBlock = 0;
  private row = 0;
  private span = 1;

  constructor(
    private readonly series: Series,
    private readonly scale: Scale,
    /** Round the world. */
    private readonly columns: number,
  ) {
    this.split = series.split?.(scale) ?? UNSPLIT;
  }

  startRow(row: number, span: number): void {
    const { heads, allTails } = this;
    const [rows, columns] = this.split;
    if (heads.size > MAX_HEADS) heads.clear();
    this.firstBlock = Math.floor(row / rows) * Math.ceil(this.columns / columns);
    const key = (modulo(row, rows) * 2 + Number(row < 0)) * 8 + span;
    this.tails = allTails.get(key) ?? allTails.set(key, new Array(columns)).get(key)!;
    this.block = -1;
    this.row = row;
    this.span = span;
  }

  spell(column: number): void {
    const columns = this.split[1];
    const block = (column / columns) | 0;
    const place = column - block * columns;
    this.head =
      (block === this.block ? this.head : this.heads.get(this.firstBlock + block)) ?? this.learn(column, block, place);
    if (!this.tails[place]) this.learn(column, block, place);
    this.tail = this.tails[place]!;
    this.block = block;
  }

  /** Has the series spell one code, and keeps both parts. Returns the head. */
  private learn(column: number, block: number, place: number): Words {
    const { scale, row, span } = this;
    const code = this.series.write({ scale, row, column, span });
    const at = this.split[2](code);
    const head = utf8(code.slice(0, at));
    this.heads.set(this.firstBlock + block, head);
    this.tails[place] ??= utf8(code.slice(at));
    return head;
  }
}
