import { ByteBuffer } from '../byte-buffer.js';
import { formatFixed } from './format-number.js';
import { FIXED_BYTES, fitsFixed, putFixed } from './put-fixed.js';

const SPACE = 32;
const QUOTE = 34;
const COMMA = 44;
const POINT = 46;
const SEMICOLON = 59;
const EQUALS = 61;
const AT = 64;
const TILDE = 126;
const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true });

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
    if (fitsFixed(value, decimals)) {
      this.reserve(FIXED_BYTES);
      this.length = putFixed(this.view, this.length, value, decimals);
    } else this.addText(formatFixed(value, decimals));
  }

  /** All that has been added since the last call. */
  take(): string {
    const text = decoder.decode(this.held());
    this.length = 0;
    return text;
  }
}
