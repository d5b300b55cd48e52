import { type ByteSource, bytePieces, peek } from '../../codecs/byte-source.js';
import { concatBytes } from '../../codecs/concat-bytes.js';
import { looksLikeJson } from '../../codecs/parse-json.js';
import { createTextDecoder } from '../../codecs/text/decode-text.js';
import { isZip } from '../../codecs/zip/unzip.js';
import { NeatlineError } from '../../errors.js';
import { checkFileSize } from '../../limits.js';
import { splitText } from '../csv/split-text.js';
import { readJsonTable } from './read-json.js';
import type { Table, TableOptions } from './rows.js';

/** The container of .xls files, and of workbooks with a password. */
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

async function* decode(pieces: AsyncIterable<Uint8Array>, options: TableOptions): AsyncGenerator<string> {
  const decoder = createTextDecoder(options);
  for await (const piece of pieces) yield decoder(piece);
  yield decoder();
}

/** The one reader of tables: delimited text in any usual encoding, xlsx or JSON, told apart by their contents. */
export async function readTable(source: ByteSource, options: TableOptions = {}): Promise<Table> {
  const bytes = await peek(bytePieces(source), (taken) => concatBytes(taken).length >= COMPOUND_FILE.length);
  const start = concatBytes(bytes.head);
  if (isZip(start)) return (await import('../xlsx/read-xlsx.js')).readXlsx(bytes.all, options);
  if (COMPOUND_FILE.every((byte, i) => start[i] === byte)) {
    throw new NeatlineError('invalid-file', [
      'This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV.',
      '这是旧版 .xls 或加密的工作簿，请另存为 .xlsx 或 CSV。',
    ]);
  }
  const encoding = typeof source === 'string' ? undefined : options.encoding;
  const text = await peek(decode(bytes.all, { ...options, encoding }), (taken) => taken.join('').length >= 1 << 12);
  const first = text.head.join('');
  if (!looksLikeJson(first)) {
    const table = await splitText(text.all, options);
    const lines = first.split(/\r*\n|\r/);
    return table.delimiter === ' ' ? { ...table, lines: first.length < 1 << 12 ? lines : lines.slice(0, -1) } : table;
  }
  let whole = '';
  for await (const piece of text.all) {
    whole += piece;
    checkFileSize(whole.length);
  }
  return readJsonTable(whole);
}
