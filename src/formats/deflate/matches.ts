// LZ77. Greedy, with chains of the places that begin with the same three bytes.

/** A token is a byte, or a match: its length shifted by this, and its distance less one. */
export const LENGTH_SHIFT = 16;

const MIN_MATCH = 3;
const MAX_MATCH = 258;
const WINDOW = 1 << 15;
const HASH_BITS = 14;
/** Earlier places tried for each token. */
const TRIES = 16;
/** A match this long is taken without trying further. */
const LONG_ENOUGH = 32;

export class Matcher {
  tokens = new Int32Array(1024);
  /** For each hash, the latest place; for each place, the one before with its hash. */
  private readonly latest = new Int32Array(1 << HASH_BITS);
  private readonly earlier = new Int32Array(WINDOW);
  /** Places count on from one input to the next, so that the tables need no clearing. */
  private base = 1;

  /** Fills `tokens`, and returns their number. It reads, and ignores, up to four bytes past `length`. */
  find(input: DataView, length: number): number {
    const { latest, earlier } = this;
    if (this.tokens.length < length) this.tokens = new Int32Array(2 * length);
    if (this.base + length > 2 ** 30) {
      latest.fill(0);
      this.base = 1;
    }
    const { tokens, base } = this;
    this.base += length;
    let count = 0;
    for (let at = 0; at < length; ) {
      const word = input.getInt32(at, true);
      const room = Math.min(MAX_MATCH, length - at);
      let best = MIN_MATCH - 1;
      let distance = 0;
      if (room >= MIN_MATCH) {
        const hash = Math.imul(word << 8, 0x9e37_79b1) >>> (32 - HASH_BITS);
        let place = latest[hash]!;
        latest[hash] = base + at;
        earlier[at & (WINDOW - 1)] = place;
        const oldest = base + Math.max(0, at - WINDOW + 1);
        for (let tries = TRIES; tries > 0 && place >= oldest; tries--) {
          const from = place - base;
          let same = 0;
          let difference = word ^ input.getInt32(from, true);
          while (difference === 0 && same + 4 < room) {
            same += 4;
            difference = input.getInt32(at + same, true) ^ input.getInt32(from + same, true);
          }
          same = Math.min(room, same + (difference === 0 ? 4 : (31 - Math.clz32(difference & -difference)) >> 3));
          if (same > best) {
            best = same;
            distance = at - from;
            if (same >= LONG_ENOUGH) break;
          }
          place = earlier[from & (WINDOW - 1)]!;
        }
      }
      tokens[count++] = distance > 0 ? (best << LENGTH_SHIFT) | (distance - 1) : word & 255;
      if (distance > 0)
        for (let i = at + 1; i < at + best; i++) {
          const hash = Math.imul(input.getInt32(i, true) << 8, 0x9e37_79b1) >>> (32 - HASH_BITS);
          earlier[i & (WINDOW - 1)] = latest[hash]!;
          latest[hash] = base + i;
        }
      at += distance > 0 ? best : 1;
    }
    return count;
  }

  /** As `find`, but it tries one place for each token and remembers none inside a match. */
  findQuickly(input: DataView, length: number): number {
    if (this.tokens.length < length) this.tokens = new Int32Array(length);
    const { tokens } = this;
    const latest = this.latest.fill(0);
    let count = 0;
    for (let at = 0; at < length; ) {
      const word = input.getInt32(at, true);
      const hash = Math.imul(word, 0x9e37_79b1) >>> (32 - HASH_BITS);
      const from = latest[hash]!;
      const room = Math.min(MAX_MATCH, length - at);
      latest[hash] = at;
      if (from >= at || at - from > WINDOW || room < 4 || input.getInt32(from, true) !== word) {
        tokens[count++] = word & 255;
        at++;
        continue;
      }
      let same = 4;
      while (same + 4 <= room && input.getInt32(at + same, true) === input.getInt32(from + same, true)) same += 4;
      while (same < room && input.getUint8(at + same) === input.getUint8(from + same)) same++;
      tokens[count++] = (same << LENGTH_SHIFT) | (at - from - 1);
      at += same;
    }
    return count;
  }
}
