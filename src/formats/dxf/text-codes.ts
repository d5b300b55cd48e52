// A text as CAD shows it, without the codes for its symbols, fonts and paragraphs.
import { type DxfRecord, textOf, unescapeText } from './records.js';

/** Those that switch a line over, under or through the text show nothing. */
const SYMBOLS: Record<string, string> = { p: '±', d: '°', c: 'Ø', '%': '%', o: '', u: '', k: '' };

/** A number past ASCII stands for whatever the font has there, so it is left as it is. */
const withSymbols = (text: string) =>
  text
    .replace(/%%(?:([pdcouk%])|(\d{3}))/gi, (whole, letter: string | undefined, code) =>
      letter ? SYMBOLS[letter.toLowerCase()]! : +code >= 32 && +code < 127 ? String.fromCharCode(+code) : whole,
    )
    .replace(/\^([ IJM])/g, (_, mark) => (mark === ' ' ? '^' : ' '));

const FORMAT = /\\([\\{}])|\\S((?:\\.|[^;\\])*);|(\\[PNX~])|\\[ACFHQTWcfp][^;\\]*;|\\[LOKlok]|[{}]/g;

/** A stacked fraction is written with a slash. A superscript or a subscript has only one of the two parts. */
const unstacked = (stack: string) =>
  stack
    .split(/(?<!\\)(?:\^ ?|[/#])/)
    .filter((part) => part.trim())
    .join('/')
    .replace(/\\(.)/g, '$1');

export function labelOf(record: DxfRecord): string {
  if (record.type !== 'MTEXT') return withSymbols(textOf(record, 1));
  const text = unescapeText(record.values.filter((_, i) => [1, 3].includes(record.codes[i]!)).join(''));
  const plain = text.replace(
    FORMAT,
    (_, literal, stack, gap) => literal ?? (stack ? unstacked(stack) : gap ? ' ' : ''),
  );
  return withSymbols(plain).trim();
}
