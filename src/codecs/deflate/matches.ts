// LZ77 for tiles and tables. Both are runs of records that differ in a few bytes, so the best match is nearly always the
// latest place that begins alike. Only that one is tried, and the depths of a long match are not remembered. What that
// misses is won back by growing each match backwards over the tokens before it.

/** A token is a byte, or a match: its length shifted by this, and its distance less one. */
export const LENGTH_SHIFT = 16;

const MIN_MATCH = 3;
const MAX_MATCH = 258;
const WINDOW = 1 << 15;
const HASH_BITS = 14;
/** Places at the start of a match that are remembered. With fewer, tiles come out larger than from zlib at level 4. */
const REMEMBERED = 16;

/** Of the first three of four bytes. */
const hashOf = (word: number) => Math.imul(word << 8, 0x9e37_79b1) >>> (32 - HASH_BITS);

/** How many bytes from `at` on, up to `most`, repeat those `distance` earlier. Four are compared at a step. */
function sameAhead(input: DataView, at: number, distance: number, most: number): number {
  for (let same = 0; same < most; same += 4) {
    const difference = input.getInt32(at + same, true) ^ input.getInt32(at + same - distance, true);
    if (difference !== 0) return Math.min(most, same + ((31 - Math.clz32(difference & -difference)) >> 3));
  }
  return most;
}

/** The same for the bytes before `at`. */
function sameBehind(input: DataView, at: number, distance: number, most: number): number {
  let same = 0;
  while (same < most && input.getUint8(at - same - 1) === input.getUint8(at - same - 1 - distance)) same++;
  return same;
}

export class Matcher {
  tokens = new Int32Array(1024);
  /** For each hash of three bytes, the latest place. */
  private readonly latest = new Int32Array(1 << HASH_BITS);
  /** Places count on from one input to the next, so that the table needs no clearing. */
  private base = 1;

  /** Fills `tokens`, and returns their number. It reads, and ignores, up to three bytes past `length`. */
  find(input: DataView, length: number): number {
    if (this.tokens.length < length) this.tokens = new Int32Array(2 * length);
    if (this.base + length > 2 ** 30) {
      this.latest.fill(0);
      this.base = 1;
    }
    const { tokens, latest, base } = this;
    this.base += length;
    let count = 0;
    for (let at = 0; at < length; ) {
      const word = input.getInt32(at, true);
      const hash = hashOf(word);
      const from = latest[hash]! - base;
      latest[hash] = base + at;
      const distance = at - from;
      // Any of these is negative where no match can be. One test costs fewer wrong guesses than four.
      const outside = (from | (WINDOW - distance) | (length - at - MIN_MATCH)) >> 31;
      if ((outside | ((word ^ input.getInt32(from & ~outside, true)) << 8)) !== 0) {
        tokens[count++] = word & 255;
        at++;
        continue;
      }
      const ahead = sameAhead(input, at, distance, Math.min(MAX_MATCH, length - at));
      // Tokens that the match covers whole are dropped. Of one that it covers but for a byte, that byte is kept.
      const earliest = at - sameBehind(input, at, distance, Math.min(from, MAX_MATCH - ahead));
      let start = at;
      while (start > earliest) {
        const before = start - (tokens[count - 1]! >> LENGTH_SHIFT || 1);
        if (before < earliest - 1) break;
        if (before < earliest) tokens[count - 1] = input.getUint8(before);
        else count--;
        start = Math.max(before, earliest);
      }
      const last = at + Math.min(ahead, REMEMBERED);
      for (let place = at + 1; place < last; place += 2) {
        const four = input.getInt32(place, true);
        latest[hashOf(four)] = base + place;
        if (place + 1 < last) latest[hashOf(four >> 8)] = base + place + 1;
      }
      at += ahead;
      tokens[count++] = ((at - start) << LENGTH_SHIFT) | (distance - 1);
    }
    return count;
  }
}
