// The dBASE III table of a Shapefile.

import { ByteBuffer, CHUNK } from '../../codecs/byte-buffer.js';
import { formatFixed } from '../../codecs/text/format-number.js';
import { type NoteOptions, notify } from '../../errors.js';
import { checkLimit } from '../../limits.js';
import { type Column, isVoid, surveyColumns } from '../features/columns.js';
import type { DbfLayout } from '../features/feature.js';
import type { FeatureStore, StoredTable } from '../features/store.js';
import { type Cell, type Field, integerField, type OutputFile } from '../table/fields.js';
import type { WriteFeatureOptions } from '../writer.js';
import { type DbfEncoding, dbfEncoding, fitted, isAscii, shortNames } from './dbf-text.js';
import { checkPartSize } from './part-size.js';

export type DbfOptions = Pick<WriteFeatureOptions, 'encoding' | 'onNote'>;

const MAX_TEXT = 254;
/** Of a number as JavaScript spells it. */
const MAX_NUMBER = 25;
const [SPACE, END_OF_TABLE] = [0x20, 0x1a];

interface DbfColumn {
  kind: 'C' | 'N' | 'D' | 'L';
  width: number;
  decimals: number;
  /** Whether some text is too long for it. */
  cut?: boolean;
  spell(cell: string | number): string;
}

/** `longest` is in bytes. A width that the field brings is kept where the values fit it. */
function dbfColumn({ type, largest }: Column, field: Field, longest: number): DbfColumn {
  if (type === 'date') return { kind: 'D', width: 8, decimals: 0, spell: (cell) => `${cell}`.replaceAll('-', '') };
  if (type === 'boolean') return { kind: 'L', width: 1, decimals: 0, spell: (cell) => (cell ? 'T' : 'F') };
  if (type === 'text') {
    const width = Math.min(MAX_TEXT, Math.max(longest, field.width ?? 1, largest > 0 ? MAX_NUMBER : 1));
    return { kind: 'C', width, decimals: 0, cut: longest > width, spell: String };
  }
  const decimals = type === 'integer' ? 0 : field.type === 'real' ? field.decimals : undefined;
  if (decimals === undefined || decimals > 20 || largest >= 1e21) {
    return { kind: 'N', width: MAX_NUMBER, decimals: 15, spell: (cell) => `${cell}`.padStart(MAX_NUMBER) };
  }
  const width = Math.max(field.width ?? (type === 'integer' ? 9 : 19), formatFixed(-largest, decimals).length);
  return { kind: 'N', width, decimals, spell: (cell) => formatFixed(cell as number, decimals).padStart(width) };
}

/** Undefined if the encoding lacks a character. */
function planColumns(fields: readonly Field[], rows: Iterable<Cell[]>, encoding: DbfEncoding, options: NoteOptions) {
  const longest = fields.map(() => 0);
  let lacking = fields.map(({ name }) => name).find((name) => !encoding.encode(name));
  const columns = surveyColumns(fields, rows, (cell, i) => {
    if (typeof cell !== 'string') return;
    const length = isAscii(cell) ? cell.length : encoding.encode(cell)?.length;
    if (length === undefined) lacking ??= cell;
    else longest[i] = Math.max(longest[i]!, length);
  });
  if (lacking !== undefined) {
    const character = [...lacking].find((each) => !encoding.encode(each));
    notify(options, [
      `${encoding.name} lacks ${character}, so the Shapefile is in UTF-8.`,
      `${encoding.name} 编码中没有“${character}”，Shapefile 已改用 UTF-8。`,
    ]);
    return undefined;
  }
  return columns.map((column, i) => dbfColumn(column, fields[i]!, longest[i]!));
}

function headerOf(
  names: readonly string[],
  columns: readonly DbfColumn[],
  count: number,
  recordLength: number,
  encoding: DbfEncoding,
): Uint8Array {
  const header = new Uint8Array(33 + 32 * columns.length);
  const view = new DataView(header.buffer);
  const today = new Date();
  header.set([3, today.getFullYear() - 1900, today.getMonth() + 1, today.getDate()]);
  view.setUint32(4, count, true);
  view.setUint16(8, header.length, true);
  view.setUint16(10, recordLength, true);
  header[29] = encoding.language;
  for (const [i, { kind, width, decimals }] of columns.entries()) {
    header.set(encoding.encode(names[i]!)!, 32 + 32 * i);
    header.set([kind.charCodeAt(0), 0, 0, 0, 0, width, decimals], 43 + 32 * i);
  }
  header[header.length - 1] = 0x0d;
  return header;
}

function putText(record: Uint8Array, offset: number, width: number, text: string, encoding: DbfEncoding): void {
  for (let k = 0; k < width; k++) {
    const code = k < text.length ? text.charCodeAt(k) : SPACE;
    if (code < 128) record[offset + k] = code;
    else {
      const bytes = encoding.encode(text)!;
      record.fill(SPACE, offset, offset + width);
      record.set(bytes.length > width ? encoding.encode(fitted(text, width, encoding))! : bytes, offset);
      return;
    }
  }
}

/** The .dbf and its .cpg. */
export function writeDbf(table: StoredTable, options: DbfOptions): [dbf: OutputFile, cpg: OutputFile] {
  const { cells: rows, count } = table.batches;
  // A table must have a field.
  const fields = table.fields.length > 0 ? table.fields : [integerField('id')];
  checkLimit(
    fields.length,
    255,
    ['fields in a Shapefile', '个 Shapefile 字段'],
    ['Write a GeoPackage.', '请改用 GeoPackage。'],
  );
  const encoding = dbfEncoding(options.encoding);
  const columns = planColumns(fields, rows, encoding, options);
  if (!columns) return writeDbf(table, { ...options, encoding: 'utf-8' });
  const names = shortNames(fields, encoding, ({ type }) => type === 'given' || !table.ownGeometry, options);
  for (const { name } of fields.filter((_, i) => columns[i]!.cut)) {
    notify(options, [
      `A Shapefile truncates ${name} to ${MAX_TEXT} bytes. A GeoPackage keeps it whole.`,
      `Shapefile 只保留 ${name} 的前 ${MAX_TEXT} 个字节。GeoPackage 可完整保存。`,
    ]);
  }
  const recordLength = columns.reduce((sum, { width }) => sum + width, 1);
  const header = headerOf(names, columns, count, recordLength, encoding);
  checkPartSize(header.length + count * recordLength + 1, 'dbf');

  function* chunks(): Generator<Uint8Array> {
    const buffer = new ByteBuffer();
    buffer.addBytes(header);
    // Most cells repeat the one above, and are left in the record as they are.
    const record = new Uint8Array(recordLength).fill(SPACE);
    let above: Cell[] = [];
    for (const cells of rows) {
      for (let i = 0, offset = 1; i < fields.length; offset += columns![i++]!.width) {
        const cell = cells[i] ?? null;
        const { width, spell } = columns![i]!;
        if (cell !== above[i]) putText(record, offset, width, isVoid(cell) ? '' : spell(cell!), encoding);
      }
      above = cells;
      buffer.addBytes(record);
      if (buffer.length >= CHUNK) yield buffer.takeBytes();
    }
    buffer.addByte(END_OF_TABLE);
    yield buffer.takeBytes();
  }
  return [
    { extension: 'dbf', chunks: { [Symbol.iterator]: chunks } },
    { extension: 'cpg', chunks: [encoding.cpg] },
  ];
}

/** The same from rows that are copied from another .dbf, byte for byte. */
export function copyDbf({ header, cpg }: DbfLayout, { records, count }: FeatureStore): OutputFile[] {
  const counted = header.slice();
  const view = new DataView(counted.buffer);
  view.setUint32(4, count, true);
  checkPartSize(header.length + count * view.getUint16(10, true) + 1, 'dbf');
  function* chunks(): Generator<Uint8Array> {
    yield counted;
    yield* records;
    yield Uint8Array.of(END_OF_TABLE);
  }
  return [
    { extension: 'dbf', chunks: { [Symbol.iterator]: chunks } },
    ...(cpg ? [{ extension: 'cpg', chunks: [cpg] }] : []),
  ];
}
