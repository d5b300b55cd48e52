import { NeatlineError } from '../../errors.js';
import { checkLimit, FILE_LIMITS } from '../../limits.js';
import { concatBytes } from '../concat-bytes.js';
import { checkMethod, crcOf, readZipDirectory } from './zip-directory.js';

export const isZip = (bytes: Uint8Array) => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2]! < 8;

/** Windows writes names in GBK, and macOS in UTF-8 with no flag to say so. The unzipper takes both for Latin-1. */
function trueName(name: string): string {
  if (!/[\x80-\xff]/.test(name) || /[\u0100-\uffff]/.test(name)) return name;
  const bytes = Uint8Array.from(name, (character) => character.charCodeAt(0));
  const readings = ['utf-8', 'gb18030'].map((encoding) => new TextDecoder(encoding).decode(bytes));
  return readings.find((text) => !text.includes('\ufffd')) ?? name;
}

/** The entries whose names match. The sizes that the archive states are checked first, and none unpacks past its own. */
export async function unzip(bytes: Uint8Array, wanted: Pick<RegExp, 'test'>): Promise<Record<string, Uint8Array>> {
  const { unzipSync } = await import('fflate');
  let total = 0;
  try {
    unzipSync(bytes, {
      filter({ originalSize }) {
        total += originalSize;
        return false;
      },
    });
    checkLimit(
      total,
      FILE_LIMITS.unzippedBytes,
      ['MB unzipped', 'MB（解压后）'],
      ['Split it, or save a table as CSV.', '请拆分，或将表格另存为 CSV。'],
    );
    const listed = readZipDirectory(
      (start, end) => new DataView(concatBytes([bytes.subarray(start, end)]).buffer),
      bytes.length,
    );
    const crcs = new Map<string, number | undefined>();
    let place = 0;
    const entries = unzipSync(bytes, {
      filter({ name }) {
        const entry = listed[place++];
        crcs.set(name, entry?.crc);
        const isWanted = !name.startsWith('__MACOSX/') && wanted.test(trueName(name));
        if (isWanted && entry) checkMethod(entry);
        return isWanted;
      },
    });
    const changed = Object.keys(entries).find((name) => crcOf(entries[name]!) !== crcs.get(name));
    if (changed !== undefined) throw new Error(`The CRC of ${changed} differs.`);
    return Object.fromEntries(Object.entries(entries).map(([name, content]) => [trueName(name), content]));
  } catch (cause) {
    if (cause instanceof NeatlineError) throw cause;
    throw new NeatlineError(
      'invalid-file',
      ['This zipped file is damaged, truncated or locked with a password.', '压缩文件已损坏、不完整或设有密码。'],
      {
        cause,
      },
    );
  }
}
