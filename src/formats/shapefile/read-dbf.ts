// The attributes of a Shapefile: a dBASE III table.

import { FileWindow } from '../../codecs/file-window.js';
import { chooseEncoding, encodingNamed, isContradicted, lenientDecoder } from '../../codecs/text/declared-encoding.js';
import type { EncodingOptions } from '../../codecs/text/decode-text.js';
import type { FeatureField, RangeFile, Row } from '../reader.js';
import { uniqueNames } from '../table/header.js';

/** Code pages by the language byte. 0x57 and 0x03 are left out: programs write them whatever the text is in. */
const LANGUAGES: Record<number, string> = {
  19: '932',
  38: '866',
  77: '936',
  78: '949',
  79: '950',
  80: '874',
  88: '1252',
  89: '1252',
  101: '866',
  120: '950',
  121: '949',
  122: '936',
  123: '932',
  124: '874',
  125: '1255',
  126: '1256',
  200: '1250',
  201: '1251',
  202: '1254',
  203: '1253',
  204: '1257',
};
const [DELETED, END_OF_FIELDS, SPACE] = [0x2a, 0x0d, 0x20];

interface Column {
  name: Uint8Array;
  letter: string;
  offset: number;
  width: number;
  decimals: number;
}

const numberOf = (text: string) => {
  const value = Number(text.replace(',', '.'));
  return text && Number.isFinite(value) ? value : null;
};

const VALUES: Record<FeatureField['type'], (text: string) => unknown> = {
  text: (text) => text,
  integer: numberOf,
  real: numberOf,
  date: (text) => (/^[1-9]\d{7}$/.test(text) ? text.replace(/(....)(..)/, '$1-$2-') : null),
  boolean: (text) => (/^[ty]/i.test(text) ? true : /^[fn]/i.test(text) ? false : null),
};

function typeOf({ letter, decimals }: Column): FeatureField['type'] {
  if (letter === 'N' || letter === 'F') return decimals > 0 || letter === 'F' ? 'real' : 'integer';
  return letter === 'D' ? 'date' : letter === 'L' ? 'boolean' : 'text';
}

/** Without its padding. */
function cellAt(dbf: Uint8Array, start: number, width: number): Uint8Array {
  let end = start + width;
  while (end > start && dbf[end - 1]! <= SPACE) end--;
  return dbf.subarray(start, end);
}

/** A declared encoding is checked against so many. */
const CHECKED_ROWS = 2000;

/** A file that declares none is searched for text in so many bytes. */
const SEARCHED_BYTES = 1 << 28;

/** Names and cells outside ASCII, a line each. A full one is left out if it can be, as it may end in half a character. */
async function textSample(rows: DbfRows, columns: Column[], count: number): Promise<Uint8Array> {
  const [whole, full]: [number[], number[]] = [[], []];
  const add = (cell: Uint8Array, isFull: boolean) => {
    const sample = isFull ? full : whole;
    if (sample.length < 20_000 && cell.some((byte) => byte > 127)) sample.push(...cell, 10);
  };
  for (const { name } of columns) add(name, name.length >= 10);
  const texts = columns.filter(({ letter }) => letter === 'C');
  for (let i = 0; i < count && whole.length < 20_000; i++) {
    if (!rows.holds(i)) await rows.move(i);
    const record = rows.record(i);
    if (isAscii(record)) continue;
    for (const { offset, width } of texts) {
      const cell = cellAt(record, offset, width);
      add(cell, cell.length === width);
    }
  }
  return Uint8Array.from(whole.length > 0 ? whole : full);
}

function isAscii(bytes: Uint8Array): boolean {
  for (let i = 0; i < bytes.length; i++) if (bytes[i]! > 127) return false;
  return true;
}

type DbfRows = ReturnType<typeof rowsOf>;

function rowsOf(window: FileWindow, header: number, size: number) {
  const startOf = (index: number) => header + index * size;
  return {
    holds: (index: number) => window.holds(startOf(index), startOf(index + 1)),
    move: (index: number) => window.move(startOf(index), startOf(index + 1)),
    record: (index: number) => window.bytes.subarray(startOf(index) - window.start, startOf(index + 1) - window.start),
  };
}

function columnsOf(header: Uint8Array, size: number): Column[] {
  const columns: Column[] = [];
  let offset = 1;
  for (let at = 32; at + 32 <= header.length && header[at] !== END_OF_FIELDS; at += 32) {
    const [letter, width, decimals] = [String.fromCharCode(header[at + 11]!), header[at + 16]!, header[at + 17]!];
    const name = header.subarray(at, at + 11);
    if (width > 0)
      columns.push({
        name: name.subarray(0, name.includes(0) ? name.indexOf(0) : 11),
        letter,
        offset,
        width,
        decimals,
      });
    offset += width;
  }
  if (offset > size) throw new RangeError('The fields overrun a row.');
  return columns;
}

/** A row that is decoded only if its values are asked for. */
class DbfRow implements Row {
  readonly record: Uint8Array;
  private readonly decode: (record: Uint8Array) => Record<string, unknown>;
  private decoded: Record<string, unknown> | undefined;

  constructor(record: Uint8Array, decode: DbfRow['decode']) {
    this.record = record;
    this.decode = decode;
  }

  get properties(): Record<string, unknown> {
    this.decoded ??= this.decode(this.record);
    return this.decoded;
  }
}

export async function openDbf(file: RangeFile, cpg: Uint8Array | undefined, options: EncodingOptions) {
  const window = new FileWindow(file);
  await window.move(0, 32);
  const { view } = window;
  const [count, headerSize, size] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  if (headerSize + count * size > file.size) throw new RangeError('The rows overrun the file.');
  await window.move(0, headerSize);
  const header = window.bytes.slice(0, headerSize);
  const [columns, rows] = [columnsOf(header, size), rowsOf(window, headerSize, size)];

  const named = encodingNamed(new TextDecoder().decode(cpg)) ?? encodingNamed(LANGUAGES[header[29]!] ?? '');
  const sample = await textSample(rows, columns, Math.min(count, named ? CHECKED_ROWS : SEARCHED_BYTES / size));
  const declared = named && !options.encoding && isContradicted(named, sample, options) ? undefined : named;
  const encoding = chooseEncoding(sample, declared, options);
  const decoder = lenientDecoder(encoding);
  const textOf = (bytes: Uint8Array) => decoder.decode(bytes).replace(/\ufffd$/, '');
  const names = uniqueNames(columns.map(({ name }) => textOf(name)));
  const fields = columns.map((column, i): FeatureField => {
    const [type, { width, decimals }] = [typeOf(column), column];
    return { name: names[i]!, type, width, ...(type === 'real' && { decimals }) };
  });

  /** Most cells are short and in ASCII, for which a decoder costs five times as much. */
  function cellText(record: Uint8Array, start: number, width: number): string {
    let [from, end, text] = [start, start + width, ''];
    while (end > from && record[end - 1]! <= SPACE) end--;
    for (; from < end && record[from]! < 128; from++) text += String.fromCharCode(record[from]!);
    return from === end ? text : textOf(record.subarray(start, end));
  }

  function decode(record: Uint8Array): Record<string, unknown> {
    const row: Record<string, unknown> = {};
    for (let i = 0; i < columns.length; i++) {
      const field = fields[i]!;
      const text = cellText(record, columns[i]!.offset, columns[i]!.width);
      const value = VALUES[field.type](field.type === 'text' ? text : text.trim());
      // A parcel number of 19 digits would lose its last ones as a double.
      const isLong = field.type === 'integer' && value !== null && Math.abs(value as number) > Number.MAX_SAFE_INTEGER;
      row[field.name] = isLong ? text.trim() : value;
    }
    return row;
  }

  const isDeclared = declared !== undefined && !options.encoding;
  return {
    ...rows,
    count,
    fields,
    encoding,
    layout: { header, cpg: isDeclared ? cpg : encoding.replace('gb18030', 'gbk').toUpperCase() },
    /** One that the window holds. Undefined if it is marked as deleted. */
    row(index: number): Row | undefined {
      const record = rows.record(index);
      return record[0] === DELETED ? undefined : new DbfRow(record, decode);
    },
  };
}
