import { type NoteOptions, notify } from '../../errors.js';
import { encodeGbk, isInGbk } from './code-pages.js';
import type { Batches, OutputFile } from './fields.js';
import { formatFixed } from './format-number.js';

export interface CassPoint {
  name: string;
  /** CASS's code of the feature; often empty. */
  code: string;
  northing: number;
  easting: number;
  /** As text, so that it passes through untouched. */
  height: string;
}

/** A character that GBK lacks becomes a question mark, and is added to `lost`. */
function inGbk(text: string, lost: Set<string>): Uint8Array {
  return encodeGbk(
    text.normalize().replace(/\P{ASCII}/gu, (character) => {
      if (isInGbk(character)) return character;
      lost.add(character);
      return '?';
    }),
  );
}

/** The format has no quotes, so a comma in a name becomes a full-width one. */
const plain = (text: string) =>
  text
    .replaceAll(',', '，')
    .replace(/\p{Cc}+/gu, ' ')
    .trim();

/** A CASS .dat file: name, code, east, north and height on each line, in GBK, which is what CASS reads. */
export function writeCass(
  batches: Batches<CassPoint>,
  options: NoteOptions & { decimals?: number } = {},
): OutputFile[] {
  const { decimals = 3 } = options;
  let withoutHeight = 0;
  function line({ name, code, northing, easting, height }: CassPoint): string {
    const level = plain(height.normalize('NFKC').replace(',', '.'));
    if (!level) withoutHeight++;
    return `${plain(name)},${plain(code)},${formatFixed(easting, decimals)},${formatFixed(northing, decimals)},${level || 0}\r\n`;
  }
  async function* chunks() {
    const lost = new Set<string>();
    for await (const batch of batches) yield inGbk(batch.map(line).join(''), lost);
    if (withoutHeight > 0)
      notify(options, [
        `CASS needs heights. Points that had none, and get 0: ${withoutHeight}.`,
        `CASS 文件需要高程。${withoutHeight} 个点没有高程，已记为 0。`,
      ]);
    const examples = [...lost].slice(0, 10).join(' ');
    if (examples)
      notify(options, [
        `A CASS file is GBK, which lacks ${examples}. Each is written as a question mark.`,
        `CASS 文件采用 GBK 编码，其中没有 ${examples}，已写为问号。`,
      ]);
  }
  return [{ extension: 'dat', chunks: chunks() }];
}
