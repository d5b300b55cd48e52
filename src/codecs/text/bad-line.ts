// Where a file stops being text of its encoding, as when two files were joined or a cell was cut short.
import { strictDecoder, tryDecode } from './strict-decoder.js';

const LINE_FEED = 10;

export function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/**
 * Of a piece that did not decode, the line at fault, counted from 0. Where the piece goes on from another it may begin
 * within a character, so its first line is blamed only if no other is bad. Not for UTF-16, whose lines end otherwise.
 */
export function badLine(piece: Uint8Array, encoding: string, goesOn: boolean): number {
  const decode = strictDecoder(encoding);
  for (let line = 0, start = 0; start < piece.length; line++) {
    const end = piece.indexOf(LINE_FEED, start) + 1 || piece.length;
    const isTried = line > 0 || !goesOn;
    if (isTried && tryDecode(decode, piece.subarray(start, end), piece[end - 1] !== LINE_FEED) === undefined)
      return line;
    start = end;
  }
  return 0;
}
