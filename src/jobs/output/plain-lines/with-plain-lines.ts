// A fast path for a long CSV file that goes to CSV with new grid coordinates. Its lines stay bytes and never become rows.
// A piece of the file with anything odd in it takes the general path, and the result is the same to the byte.

import { ByteBuffer } from '../../../codecs/byte-buffer.js';
import { FIXED_BYTES, putFixed } from '../../../codecs/text/put-fixed.js';
import { lineEnd } from '../../../formats/csv/write-csv.js';
import { cellTranslator } from '../../../formats/table/chinese-values.js';
import type { Cell, Field, OutputFile } from '../../../formats/table/fields.js';
import type { PlainLines } from '../../../layers/points/plain-lines.js';
import type { Language } from '../../../wording.js';
import { LineScanner } from './line-scanner.js';
import { createManyRezone, type ManyRezoneSettings, type Rezoned } from './many-rezone.js';

/** The columns that the short cut writes after the file's own. */
const COLUMNS = /^northing,(natural_)?easting,zone,zone_width,central_meridian,datum,convergence,scale_factor$/;
const COMMA = 44;
/** With more, the arrays' last digit would too often be uncertain. */
const MOST_DECIMALS = 6;

interface Settings extends Pick<ManyRezoneSettings, 'convert' | 'eastings'> {
  fields: readonly Field[];
  excel: boolean;
  headings?: Language;
}

/** Copies by fours, so both views must go on for three bytes more. Returns where the copy ends. */
function putRange(target: DataView, at: number, source: DataView, start: number, end: number): number {
  for (let i = start; i < end; i += 4) target.setInt32(at + i - start, source.getInt32(i, true), true);
  return at + end - start;
}

const between = new ByteBuffer();

/** Adds each line with its results. */
function addLines(
  out: ByteBuffer,
  lines: LineScanner,
  { zone, columns }: Rezoned,
  datum: Cell,
  decimals: number[],
  end: string,
) {
  const { starts, view: source } = lines;
  const count = columns[0]!.length;
  between.length = 0;
  // Where what follows each figure begins and ends.
  const bounds = ['', ',', ['', zone.number, zone.width, zone.centralMeridian, datum, ''].join(), ',', end].map(
    (text) => {
      between.addText(text);
      return between.length;
    },
  );
  between.reserve(3);
  const bytes = out.reserve(starts[count]! + count * (between.length + columns.length * FIXED_BYTES) + 3);
  const [target, texts] = [out.view, between.view];
  let at = out.length;
  for (let i = 0; i < count; i++) {
    at = putRange(target, at, source, starts[i]!, starts[i + 1]!);
    bytes[at - 1] = COMMA;
    for (let k = 0; k < columns.length; k++) {
      at = putFixed(target, at, columns[k]![i]!, decimals[k]!);
      at = putRange(target, at, texts, bounds[k]!, bounds[k + 1]!);
    }
  }
  out.length = at;
}

/** `chunks` are those of the CSV writer. The plain lines, which no longer reach it, come between them in their place. */
export async function* withPlainLines(
  chunks: OutputFile['chunks'],
  { plainLines, columns }: PlainLines & { columns: string[] },
  settings: Settings,
): AsyncGenerator<string | Uint8Array> {
  const own = settings.fields.slice(columns.length);
  const decimals = own.flatMap((field) => field.decimals ?? []);
  const suits = COLUMNS.test(own.map(({ name }) => name).join()) && decimals[0]! <= MOST_DECIMALS;
  if (!plainLines || !suits) return yield* chunks;
  const rezoneMany = createManyRezone({ ...settings, frame: plainLines.frame, decimals });
  const lines = new LineScanner(plainLines);
  const out = new ByteBuffer();
  const translate = cellTranslator(
    own.filter(({ name }) => name === 'datum'),
    settings.headings,
  );
  const end = lineEnd(settings.excel);

  /** Takes all the lines of a piece or none, and returns how many. */
  function take(text: string): number {
    const count = lines.scan(text);
    let result: Rezoned | undefined;
    try {
      if (count > 0) result = rezoneMany(lines.northings.subarray(0, count), lines.eastings.subarray(0, count));
    } catch {
      // The general path meets the same error, and knows its line.
    }
    if (!result) return 0;
    for (const remark of lines.newRemarks(count)) {
      const cells = Object.assign([], { [plainLines!.remarkAt]: remark });
      plainLines!.checkRemark?.({ cells, datum: result.datum });
    }
    addLines(out, lines, result, translate?.([result.datum])[0] ?? result.datum, decimals, end);
    return count;
  }

  for await (const chunk of chunks) {
    if (out.length > 0) yield out.takeBytes();
    if (chunk.length > 0) yield chunk;
    // Not before the header is out, and the first point has had its notes.
    plainLines.offer(take);
  }
  yield out.takeBytes();
}
