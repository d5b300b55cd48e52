// The dBASE III table of a Shapefile, in UTF-8.
import { type NoteOptions, notify } from '../../errors.js';
import { checkLimit } from '../limits.js';
import type { Cell, Field } from './fields.js';
import { formatFixed } from './format-number.js';

const MAX_NAME = 10;
const MAX_TEXT = 254;
const SHORT_NAMES: Record<string, string> = {
  central_meridian: 'meridian',
  natural_value: 'nat_value',
  natural_easting: 'nat_east',
  convergence: 'converg',
  scale_factor: 'scale_fact',
};

const encoder = new TextEncoder();
const isAscii = (text: string) => /^[ -~]*$/.test(text);
const byteLength = (text: string) => (isAscii(text) ? text.length : encoder.encode(text).length);
/** The most whole characters that fit. */
const fitted = (text: string, bytes: number) => text.slice(0, encoder.encodeInto(text, new Uint8Array(bytes)).read);

function shortNames(fields: readonly Field[], options: NoteOptions): string[] {
  const taken = new Set<string>();
  return fields.map(({ name, type }) => {
    const base = (Object.hasOwn(SHORT_NAMES, name) ? SHORT_NAMES[name]! : name).replace(/[^\p{L}\p{N}]+/gu, '_');
    let short = fitted(base, MAX_NAME);
    for (let copy = 2; taken.has(short.toLowerCase()); copy++) short = fitted(base, MAX_NAME - `${copy}`.length) + copy;
    taken.add(short.toLowerCase());
    if (type === 'given' && short !== name)
      notify(options, [
        `A Shapefile’s field names are short, so ${name} is ${short} there.`,
        `Shapefile 的字段名有限制，${name} 已改为 ${short}。`,
      ]);
    return short;
  });
}

export function* writeDbf(
  fields: readonly Field[],
  rows: readonly Cell[][],
  options: NoteOptions,
): Generator<Uint8Array> {
  checkLimit(
    fields.length,
    255,
    ['fields in a Shapefile', '个 Shapefile 字段'],
    ['Write a GeoPackage.', '请改用 GeoPackage。'],
  );
  const names = shortNames(fields, options);
  const columns = fields.map(({ name, type, decimals = 10 }, i) => {
    if (type === 'integer') return { kind: 'N', width: 9, decimals: 0 };
    if (type === 'real') return { kind: 'N', width: 19, decimals };
    const longest = rows.reduce((most, cells) => Math.max(most, byteLength(String(cells[i] ?? ''))), 1);
    if (longest > MAX_TEXT)
      notify(options, [
        `A Shapefile cuts ${name} at ${MAX_TEXT} bytes. A GeoPackage keeps it whole.`,
        `Shapefile 只保留 ${name} 的前 ${MAX_TEXT} 个字节。GeoPackage 可完整保存。`,
      ]);
    return { kind: 'C', width: Math.min(longest, MAX_TEXT), decimals: 0 };
  });
  const recordLength = columns.reduce((sum, { width }) => sum + width, 1);
  const header = new Uint8Array(33 + 32 * columns.length);
  const view = new DataView(header.buffer);
  const today = new Date();
  header.set([3, today.getFullYear() - 1900, today.getMonth() + 1, today.getDate()]);
  view.setUint32(4, rows.length, true);
  view.setUint16(8, header.length, true);
  view.setUint16(10, recordLength, true);
  for (const [i, { kind, width, decimals }] of columns.entries()) {
    header.set(encoder.encode(names[i]), 32 + 32 * i);
    header.set([kind.charCodeAt(0), 0, 0, 0, 0, width, decimals], 43 + 32 * i);
  }
  header[header.length - 1] = 0x0d;
  yield header;

  for (let start = 0; start < rows.length; start += 1000) {
    const batch = rows.slice(start, start + 1000);
    const bytes = new Uint8Array(batch.length * recordLength).fill(0x20);
    let offset = 0;
    for (const cells of batch) {
      offset++;
      for (const [i, { kind, width, decimals }] of columns.entries()) {
        const cell = cells[i] ?? '';
        const text =
          kind === 'N' && typeof cell === 'number' ? formatFixed(cell, decimals).padStart(width) : String(cell);
        if (!isAscii(text)) encoder.encodeInto(text, bytes.subarray(offset, offset + width));
        else for (let k = Math.min(text.length, width) - 1; k >= 0; k--) bytes[offset + k] = text.charCodeAt(k);
        offset += width;
      }
    }
    yield bytes;
  }
  yield Uint8Array.of(0x1a);
}
