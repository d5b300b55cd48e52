import { isAlsoPacked } from './parse-angle.js';

/**
 * Whether a bare number is also valid as DD.MMSS, and is another angle that way.
 * With `seconds`, it must show its minutes and seconds in full: 116.25 is then unambiguous.
 */
export function mayBePacked(text: string, { seconds = false }: { seconds?: boolean } = {}): boolean {
  const decimals = /[.,](\d+)/.exec(text)?.[1] ?? '';
  return /[1-9]/.test(decimals) && decimals.length >= (seconds ? 4 : 1) && isAlsoPacked(text);
}
