import { NeatlineError } from '../errors.js';
import { checkNesting } from './limits.js';

function checkDepth(text: string): void {
  let depth = 0;
  let quoted = false;
  for (let i = 0; i < text.length; i++) {
    const mark = text[i];
    if (mark === '\\') i++;
    else if (mark === '"') quoted = !quoted;
    else if (quoted) continue;
    else if (mark === '[' || mark === '{') checkNesting(++depth);
    else if (mark === ']' || mark === '}') depth--;
  }
}

export const looksLikeJson = (text: string) => /^\s*(?:\[\s*[{\]"]|\{\s*["}])/.test(text);

/** One JSON value, or an array of the values of a file that has one on each line. */
export function parseJson(text: string): unknown {
  checkDepth(text);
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
