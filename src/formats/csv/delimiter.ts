/** Where two marks split a text equally well, the earlier is the separator: the later is more often part of a cell. */
const MARKS = ['\t', ';', '|', '；', ',', '，'];
const SAMPLE_LINES = 100;

/** Two numbers with decimal commas, apart by blanks: 4411292,692 39435798,838 */
const SPACED_DECIMALS = /(?:^|\s)-?\d+,\d+\s+-?\d+,\d+(?:\s|$)/;

/** The separator of a text table: a mark that most lines hold, else a space. */
export function sniffDelimiter(text: string): string {
  const all = text
    .replace(/(?<=^|[\t;|；,， ])"(?:[^"]|"")*"(?=$|[\t;|；,， ])/gm, 'q')
    .replace(/\b1:\d{1,3}(?:,000)+\b/g, '1:1')
    .split('\n', SAMPLE_LINES)
    .filter((line) => line.trim() && !line.startsWith('#'));
  // Titles and notes have no say, and they are the lines without digits, or else the first of them.
  const withDigits = all.filter((line) => /\d/.test(line));
  const lines = withDigits.length > 0 ? withDigits : all;
  const holding = (mark: string) => lines.filter((line) => (mark === '\t' ? line.trim() : line).includes(mark)).length;
  const most = Math.max(...MARKS.map(holding));
  const usual = MARKS.filter((candidate) => holding(candidate) > 0 && holding(candidate) >= most * 0.6);
  // Of marks that the rows share, the one that splits the header above them is the separator.
  const header = all[all.indexOf(lines[0]!) - 1] ?? '';
  const splitsHeader = (candidate: string) =>
    header.includes(candidate) && lines[0]!.split(candidate).length === header.split(candidate).length;
  const mark = usual.find(splitsHeader) ?? usual[0];
  if (!mark) return ' ';
  const spaced = lines.filter((line) => SPACED_DECIMALS.test(line)).length;
  if (mark === ',' && spaced * 2 >= most) return ' ';
  const blanks = lines.filter((line) => !line.includes(mark) && /\S\s+\S/.test(line.trim()) && /\d\s*$/.test(line));
  return blanks.length > most && !lines.at(-1)!.includes(mark) ? ' ' : mark;
}
