// Coordinates as people type and paste them: with labels, commas, point names and line breaks.
import { type NoteOptions, notify } from '../errors.js';

const NORTH = String.raw`(?:北坐标|纵坐标|northing)(?:\s*\(?[xn]\)?)?`;
const EAST = String.raw`(?:东坐标|横坐标|easting)(?:\s*\(?[ye]\)?)?`;
const NUMBER = String.raw`\s*[=:]?\s*[-+]?\d[\d.,]*?(?:\s*(?:m|米))?`;
const AXIS = `(?:${NORTH}|${EAST}|[xy]|[ne](?=\\s*[=:]))${NUMBER}`;
const HEIGHT = String.raw`(?:[hz]|高程\s*[hz]?|height)${NUMBER}`;

/** A name or a prompt, two labelled figures, and a labelled height. The first and the last are optional. */
const LABELLED = new RegExp(
  String.raw`^(?:[^\s=:,]+[\s:,]+)??(${AXIS})[\s,;]*(${AXIS})(?:[\s,;]*(${HEIGHT}))?[\s,;]*$`,
  'i',
);

const plainMarks = (text: string) => text.replace(/[！-～]/g, (mark) => mark.normalize('NFKC')).trim();

const labelledParts = (text: string) => (text.length > 200 ? null : LABELLED.exec(plainMarks(text)));

/** Whether a text, perhaps of several lines, is one point such as `X = 1 Y = 2 Z = 3` or `北坐标1 东坐标2`. */
export const isLabelledPoint = (text: string) => labelledParts(text) !== null;

/** A labelled point as `X=1 Y=2` or `N=1 E=2`, with a note on its height. Any other text is returned as it is. */
export function plainPoint(text: string, options: NoteOptions): string {
  const [, first, second, height] = labelledParts(text) ?? [];
  if (!first || !second) return text;
  if (height) notify(options, [`The height (${height}) is not used.`, `高程（${height}）不参与计算。`]);
  const plain = (axis: string) =>
    axis
      .replace(new RegExp(NORTH, 'i'), 'N')
      .replace(new RegExp(EAST, 'i'), 'E')
      .replace(/^(\w)\s*[=:]?\s*/, '$1=')
      .replace(/[\s,m米]+$/i, '');
  return `${plain(first)} ${plain(second)}`;
}

/** A comma between digits parts two values, unless it marks thousands or is a decimal comma. */
function splitAtCommas(word: string, isAlone: boolean): string[] {
  const isOneNumber = /^[-+]?(\d{1,3}(,\d{3})+(\.\d+)?|\d+,\d{1,3}|\d{1,3},\d+)$/.test(word);
  return isOneNumber && !isAlone ? [word] : word.split(',');
}

const axisOf = (label = '') =>
  /^([xn]\w?\d*|北坐标|纵坐标)$/i.test(label)
    ? 'north'
    : /^([ye]\w?\d*|东坐标|横坐标)$/i.test(label)
      ? 'east'
      : undefined;

/**
 * The values in a text, whatever stands between them. Labels such as `XA=` and names such as `P1` are left out, and a
 * pair that is labelled east first is turned round.
 */
export function typedValues(text: string): string[] {
  const words = plainMarks(text)
    .replace(/(?<=\p{L}\d*)\s*[=:]\s*|(?<=坐标)(?=[-+\d])/gu, '= ')
    .replace(/,(?=\s|\p{L})|[;、()]/gu, ' ')
    .trim()
    .split(/\s+/)
    .flatMap((word, _, all) => splitAtCommas(word, all.length === 1))
    .filter(Boolean);
  // N39.5 and E116°15′ are angles with their hemispheres.
  const isWord = (word: string) =>
    /^\p{L}[\p{L}\d_]*=?$/u.test(word) && !/^([NSEW]\d{2,}|[东西]经\d.*|[南北]纬\d.*)$/.test(word);
  const values = words.flatMap((word, i) =>
    isWord(word) ? [] : [{ word, axis: axisOf(words[i - 1]?.replace('=', '')) }],
  );
  for (let i = 0; i + 1 < values.length; i++) {
    const [a, b] = [values[i]!, values[i + 1]!];
    if (!a.axis || !b.axis || a.axis === b.axis) continue;
    if (a.axis === 'east') values.splice(i, 2, b, a);
    i++;
  }
  return values.map(({ word }) => word);
}
