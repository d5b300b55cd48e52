// Spelling a code takes longer than drawing its sheet. But a code is a head, which names a block of sheets, and a tail,
// which names a place in any block. So the system spells each head and each tail once, and the rest are joined.

import { modulo } from '../../sheets/lattice.js';
import type { Scale } from '../../sheets/scales.js';
import type { CodeSplit } from '../../sheets/series/parts/million.js';
import type { Series } from '../../sheets/series/series.js';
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

/** Spells the sheets of one scale, of which so many go round the world. It is quickest when they come row by row. */
export function createSpeller(series: Series, scale: Scale, worldColumns: number) {
  const [rows, columns, splitAt] = series.split?.(scale) ?? UNSPLIT;
  /** By row of the block, hemisphere and span, then by column of the block. */
  const allTails = new Map<number, Words[]>();
  /** Of the blocks lately drawn. */
  const heads = new Map<number, Words>();
  let tails: Words[] = [];
  /** That of `head`, while the row lasts. */
  let lastBlock = -1;
  /** The key in `heads` of this row's first block. */
  let firstBlock = 0;
  let [row, span] = [0, 1];

  /** Has the series spell one code, and keeps both parts. Returns the head. */
  function learn(column: number, block: number, place: number): Words {
    const code = series.write({ scale, row, column, span });
    const at = splitAt(code);
    const head = utf8(code.slice(0, at));
    heads.set(firstBlock + block, head);
    tails[place] ??= utf8(code.slice(at));
    return head;
  }

  return {
    /** The code last spelt, in two parts. */
    head: [] as Words,
    tail: [] as Words,
    startRow(nextRow: number, nextSpan: number): void {
      row = nextRow;
      span = nextSpan;
      if (heads.size > MAX_HEADS) heads.clear();
      firstBlock = Math.floor(row / rows) * Math.ceil(worldColumns / columns);
      const key = (modulo(row, rows) * 2 + Number(row < 0)) * 8 + span;
      tails = allTails.get(key) ?? allTails.set(key, new Array(columns)).get(key)!;
      lastBlock = -1;
    },
    spell(column: number): void {
      const block = (column / columns) | 0;
      const place = column - block * columns;
      this.head = (block === lastBlock ? this.head : heads.get(firstBlock + block)) ?? learn(column, block, place);
      if (!tails[place]) learn(column, block, place);
      this.tail = tails[place]!;
      lastBlock = block;
    },
  };
}
