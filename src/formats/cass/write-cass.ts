import { inGbk, plainField } from '../../codecs/text/code-pages.js';
import { formatFixed } from '../../codecs/text/format-number.js';
import { type NoteOptions, notify } from '../../errors.js';
import type { Batches, OutputFile } from '../table/fields.js';

/** A point for `writeCass`. */
export interface CassPoint {
  name: string;
  /** The CASS feature code, which is often empty. */
  code: string;
  northing: number;
  easting: number;
  /** The height as text, so that its digits are kept. */
  height: string;
}

/**
 * Writes points as a CASS .dat file in GBK, with a name, code, easting, northing and height on each line. `decimals`
 * defaults to 3. A missing height is written as 0, with a note.
 */
export function writeCass(
  batches: Batches<CassPoint>,
  options: NoteOptions & { decimals?: number } = {},
): OutputFile[] {
  const { decimals = 3 } = options;
  let withoutHeight = 0;
  function line({ name, code, northing, easting, height }: CassPoint): string {
    const level = plainField(height.normalize('NFKC').replace(',', '.'));
    if (!level) withoutHeight++;
    return `${plainField(name)},${plainField(code)},${formatFixed(easting, decimals)},${formatFixed(northing, decimals)},${level || 0}\r\n`;
  }
  async function* chunks() {
    const lost = new Set<string>();
    for await (const batch of batches) yield inGbk(batch.map(line).join(''), lost);
    if (withoutHeight > 0)
      notify(options, [
        `CASS needs heights. Points with no height, written with a height of 0: ${withoutHeight}.`,
        `CASS 文件需要高程。${withoutHeight} 个点没有高程，已记为 0。`,
      ]);
    const examples = [...lost].slice(0, 10).join(' ');
    if (examples)
      notify(options, [
        `A CASS file uses the GBK encoding, which lacks ${examples}. Each is written as a question mark.`,
        `CASS 文件采用 GBK 编码，其中没有 ${examples}，已写为问号。`,
      ]);
  }
  return [{ extension: 'dat', chunks: chunks() }];
}
