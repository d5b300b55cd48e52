import { NeatlineError } from '../errors.js';
import { checkNesting } from '../limits.js';

/** A member's value that has more digits than a double keeps, as a parcel's number may. */
const LONG_INTEGER = /:\s*(-?\d{16,40})(?=\s*[,}])/y;

/** The text with its long integers in quotes. It throws where the text is nested too deeply to parse. */
function prepared(text: string): string {
  let depth = 0;
  let quoted = false;
  let [done, from] = ['', 0];
  for (let i = 0; i < text.length; i++) {
    const mark = text[i];
    if (mark === '\\') i++;
    else if (mark === '"') quoted = !quoted;
    else if (quoted) continue;
    else if (mark === '[' || mark === '{') checkNesting(++depth);
    else if (mark === ']' || mark === '}') depth--;
    else if (mark === ':') {
      LONG_INTEGER.lastIndex = i;
      const digits = LONG_INTEGER.exec(text)?.[1];
      if (!digits || Number.isSafeInteger(Number(digits))) continue;
      done += `${text.slice(from, i)}:"${digits}"`;
      from = LONG_INTEGER.lastIndex;
    }
  }
  return done + text.slice(from);
}

export const looksLikeJson = (text: string) => /^\s*(?:\[\s*[{\]"]|\{\s*["}])/.test(text);

/** One JSON value, or an array of the values of a file that has one on each line. */
export function parseJson(given: string): unknown {
  const text = prepared(given);
  try {
    return JSON.parse(text);
  } catch (cause) {
    try {
      const lines = text.split('\n').filter((line) => line.trim());
      return lines.map((line) => JSON.parse(line));
    } catch {
      const { message } = cause as Error;
      throw new NeatlineError(
        'invalid-file',
        [`This is not valid JSON: ${message}.`, `这不是有效的 JSON：${message}。`],
        { cause },
      );
    }
  }
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
