import { inGbk, plainField } from '../../codecs/text/code-pages.js';
import { formatFixed } from '../../codecs/text/format-number.js';
import { type NoteOptions, notify } from '../../errors.js';
import type { Batches, OutputFile } from '../table/fields.js';

export interface CassPoint {
  name: string;
  /** CASS's code of the feature; often empty. */
  code: string;
  northing: number;
  easting: number;
  /** As text, so that it passes through untouched. */
  height: string;
}

/** A CASS .dat file: name, code, east, north and height on each line, in GBK, which is what CASS reads. */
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
