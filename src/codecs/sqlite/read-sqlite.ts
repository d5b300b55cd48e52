// Reads the tables of an SQLite database page by page, after sqlite.org/fileformat2.html.
// Whatever does not fit the format throws a RangeError.
import { columnsOf, type SqlColumn } from './columns.js';
import type { SqlValue } from './record.js';

/** A value is undefined where it would take SQLite to work it out. */
export type SqlRow = (SqlValue | undefined)[];

export interface SqlTable {
  columns: SqlColumn[];
  /** The rows of one page at a time. */
  pages(): AsyncGenerator<SqlRow[]>;
}

const [INTERIOR, LEAF] = [5, 13];
/** Bytes of the serial types below 12. */
const SIZES = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0];
/** The file is read in blocks of this many bytes, which every page size divides, and the latest are kept. */
const [BLOCK, KEPT_BLOCKS] = [1 << 17, 32];

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export async function allRows(table: SqlTable): Promise<SqlRow[]> {
  const rows: SqlRow[] = [];
  for await (const page of table.pages()) rows.push(...page);
  return rows;
}

/** The tables by their names in lower case. Views, and tables without row ids, are not among them. */
export async function openSqlite(file: {
  size: number;
  range(start: number, end: number): Promise<Uint8Array>;
}): Promise<Map<string, SqlTable>> {
  const view = viewOf(await file.range(0, Math.min(file.size, 100)));
  const pageSize = view.getUint16(16) === 1 ? 65_536 : view.getUint16(16);
  const usable = pageSize - view.getUint8(20);
  if (usable < 480 || BLOCK % pageSize !== 0) throw new RangeError('The pages are too small.');
  const decoder = new TextDecoder(['utf-8', 'utf-8', 'utf-16le', 'utf-16be'][view.getUint32(56) % 4]);
  const blocks = new Map<number, Uint8Array>();
  let cursor = 0;

  async function readPage(page: number): Promise<Uint8Array> {
    if (!(page >= 1 && page * pageSize <= file.size)) throw new RangeError('A page is out of place.');
    const offset = ((page - 1) * pageSize) % BLOCK;
    const start = (page - 1) * pageSize - offset;
    const block = blocks.get(start) ?? (await file.range(start, Math.min(file.size, start + BLOCK)));
    blocks.delete(start);
    blocks.set(start, block);
    if (blocks.size > KEPT_BLOCKS) blocks.delete(blocks.keys().next().value!);
    if (offset + pageSize > block.length) throw new RangeError('The file ends early.');
    return new Uint8Array(block.buffer, block.byteOffset + offset, pageSize);
  }

  function varint(from: Uint8Array): number {
    for (let value = 0, i = 0; cursor < from.length; i++) {
      const byte = from[cursor++]!;
      // Nine bytes hold a negative id in two's complement.
      if (i === 8 && from[cursor - 9]! & 64)
        return from.subarray(cursor - 9, cursor - 1).reduce((sum, own) => sum * 128 + (own & 127), -1) * 256 + byte;
      if (i === 8) return value * 256 + byte;
      value = value * 128 + (byte & 127);
      if (byte < 128) return value;
    }
    throw new RangeError('A number overruns its record.');
  }

  function storedValue(type: number, cell: Uint8Array): SqlValue {
    if (type >= 12) return type % 2 ? decoder.decode(cell) : cell;
    if (type === 0 || type > 7) return type === 0 ? null : type - 8;
    if (type < 6) return cell.reduce((sum, byte) => sum * 256 + byte, cell[0]! > 127 ? -1 : 0);
    const wide = new DataView(cell.buffer, cell.byteOffset, 8);
    if (type === 7) return wide.getFloat64(0);
    const integer = wide.getBigInt64(0);
    return Number.isSafeInteger(Number(integer)) ? Number(integer) : String(integer);
  }

  function record(payload: Uint8Array): SqlValue[] {
    cursor = 0;
    const header = varint(payload);
    const values: SqlValue[] = [];
    for (let at = header; cursor < header; ) {
      const type = varint(payload);
      const end = at + (type >= 12 ? Math.floor((type - 12) / 2) : SIZES[type]!);
      if (!(end <= payload.length)) throw new RangeError('A value overruns its record.');
      values.push(storedValue(type, payload.subarray(at, end)));
      at = end;
    }
    return values;
  }

  /** What does not fit its page goes on in a chain of others. */
  async function longPayload(bytes: Uint8Array, start: number, size: number): Promise<Uint8Array> {
    const least = Math.floor(((usable - 12) * 32) / 255) - 23;
    const spare = least + ((size - least) % (usable - 4));
    const local = spare <= usable - 35 ? spare : least;
    const payload = new Uint8Array(size);
    payload.set(bytes.subarray(start, start + local));
    for (let filled = local, next = viewOf(bytes).getUint32(start + local); filled < size; filled += usable - 4) {
      const page = await readPage(next);
      payload.set(page.subarray(4, 4 + Math.min(usable - 4, size - filled)), filled);
      next = viewOf(page).getUint32(0);
    }
    return payload;
  }

  async function* pagesOf(root: number, columns: SqlColumn[]): AsyncGenerator<SqlRow[]> {
    // No byte belongs to two rows, so reading more than the file holds means a loop.
    let unread = file.size;
    const take = (size: number) => {
      unread -= size;
      if (!(size >= 0 && unread >= 0)) throw new RangeError('A page is out of place.');
    };
    for (const pages = [root]; pages.length > 0; ) {
      const number = pages.pop()!;
      const bytes = await readPage(number);
      const [page, header] = [viewOf(bytes), number === 1 ? 100 : 0];
      const [kind, count] = [bytes[header], page.getUint16(header + 3)];
      take(8 + 2 * count);
      if (kind === INTERIOR) {
        pages.push(page.getUint32(header + 8));
        for (let i = count - 1; i >= 0; i--) pages.push(page.getUint32(page.getUint16(header + 12 + 2 * i)));
        continue;
      }
      if (kind !== LEAF) throw new RangeError('A page does not belong to a table.');
      const rows: SqlRow[] = [];
      for (let i = 0; i < count; i++) {
        cursor = page.getUint16(header + 8 + 2 * i);
        const [size, id] = [varint(bytes), varint(bytes)];
        take(size);
        const isLocal = size <= usable - 35;
        const values = record(isLocal ? bytes.subarray(cursor, cursor + size) : await longPayload(bytes, cursor, size));
        let k = -1;
        rows.push(
          columns.map(({ isKey, isComputed, fallback }) => {
            if (isComputed) return undefined;
            k++;
            return isKey ? id : k < values.length ? values[k] : fallback;
          }),
        );
      }
      yield rows;
    }
  }

  function tableAt(root: number, sql: string): SqlTable {
    const columns = columnsOf(sql);
    return { columns, pages: () => pagesOf(root, columns) };
  }
  const tables = new Map<string, SqlTable>();
  for (const [type, name, , root, sql] of await allRows(tableAt(1, '(type, name, tbl_name, rootpage, sql)'))) {
    if (type !== 'table' || !root || /without\s+rowid\s*$/i.test(String(sql).slice(-40))) continue;
    tables.set(String(name).toLowerCase(), tableAt(Number(root), String(sql)));
  }
  return tables;
}
