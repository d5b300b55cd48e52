import { ByteBuffer } from './byte-buffer.js';
import { formatFixed, POWERS } from './format-number.js';

const SPACE = 32;
const QUOTE = 34;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const SEMICOLON = 59;
const EQUALS = 61;
const AT = 64;
const TILDE = 126;
const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true });

/** Writes a whole number with leading zeros, two digits at a time, and returns where it ends. */
function putDigits(bytes: Uint8Array, start: number, value: number, width: number): number {
  let rest = value;
  for (let i = start + width - 1; i > start; i -= 2) {
    const hundredth = (rest / 100) | 0;
    const pair = rest - 100 * hundredth;
    const tens = (pair / 10) | 0;
    bytes[i - 1] = ZERO + tens;
    bytes[i] = ZERO + pair - 10 * tens;
    rest = hundredth;
  }
  if (width & 1) bytes[start] = ZERO + rest;
  return start + width;
}

/** Gathers text as UTF-8. A million rows built from little strings spend most of their time on those strings. */
export class TextBuffer extends ByteBuffer {
  /** Adds a text only if it is digits, letters and such marks as mean nothing to a CSV reader or a spreadsheet. */
  addIfPlain(text: string): boolean {
    const bytes = this.reserve(text.length);
    const start = this.length;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      // Most marks mean something only at the start, or after a semicolon.
      const isHarmless =
        code < POINT
          ? i > 0 && code >= SPACE && code !== QUOTE && code !== COMMA
          : code <= TILDE && code !== SEMICOLON && code !== EQUALS && code !== AT;
      if (!isHarmless) return false;
      bytes[start + i] = code;
    }
    this.length += text.length;
    return true;
  }

  /** The digits of `formatFixed`. */
  addFixed(value: number, decimals: number): void {
    const power = POWERS[decimals]!;
    const scaled = Math.round(Math.abs(value) * power);
    if (!(scaled < Number.MAX_SAFE_INTEGER && Math.abs(value) < 1e8 && decimals <= 9)) {
      this.addText(formatFixed(value, decimals));
      return;
    }
    const whole = Math.floor(scaled / power) | 0;
    const bytes = this.reserve(20);
    let end = this.length;
    if (value < 0 && scaled > 0) bytes[end++] = MINUS;
    let width = 1;
    for (let limit = 10; whole >= limit; limit *= 10) width++;
    end = putDigits(bytes, end, whole, width);
    if (decimals > 0) {
      bytes[end] = POINT;
      end = putDigits(bytes, end + 1, (scaled - whole * power) | 0, decimals);
    }
    this.length = end;
  }

  /** All that has been added since the last call. */
  take(): string {
    const text = decoder.decode(this.held());
    this.length = 0;
    return text;
  }
}
