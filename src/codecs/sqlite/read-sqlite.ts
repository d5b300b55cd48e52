// Reads whole tables from the bytes of an SQLite database, after sqlite.org/fileformat2.html.
// Whatever does not fit the format throws a RangeError.

export type SqlValue = null | number | string | Uint8Array;

export interface SqlColumn {
  name: string;
  /** As declared, in capitals. */
  type: string;
  /** Whether it stands for the row's id. */
  isKey: boolean;
  /** For rows that are older than the column. */
  fallback: SqlValue;
}

export interface SqlTable {
  columns: SqlColumn[];
  rows(): Generator<SqlValue[]>;
}

const [INTERIOR, LEAF] = [5, 13];
/** Bytes of the serial types below 12. */
const SIZES = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0];
const TOKEN = /"(?:[^"]|"")*"|'(?:[^']|'')*'|`[^`]*`|\[[^\][]*\]|--[^\n]*|\/\*[\s\S]*?(?:\*\/|$)|[(),]|[^\s(),]+/g;

const unquote = (word: string) =>
  /^["'`[]/.test(word) ? word.slice(1, -1).replaceAll(word[0]!.repeat(2), word[0]!) : word;

/** From the table's CREATE statement, which is all that the file keeps of its columns. */
function columnsOf(sql: string): SqlColumn[] {
  const definitions: string[][] = [];
  let depth = 0;
  for (const [word] of sql.matchAll(TOKEN)) {
    if (word === ')') depth--;
    if ((word === '(' && depth++ === 0) || (word === ',' && depth === 1)) definitions.push([]);
    else if (depth > 0 && !/^(--|\/\*)/.test(word)) definitions.at(-1)!.push(word);
  }
  const isConstraint = ([first = '']: string[]) => /^(constraint|primary|unique|check|foreign|)$/i.test(first);
  const constraints = definitions.filter(isConstraint).map((words) => words.join(' '));
  const key = unquote(/primary key \( (\S+) \)/i.exec(constraints.join())?.[1] ?? '');
  return definitions
    .filter((words) => !isConstraint(words) && !/ as \((?!.* stored)/i.test(words.join(' ')))
    .map(([first, ...rest]) => {
      const [name, type] = [unquote(first!), rest.join(' ').toUpperCase()];
      const given = rest.find((_, i) => /^default$/i.test(rest[i - 1] ?? '')) ?? 'null';
      const fallback = given[0] === "'" ? unquote(given) : Number.isFinite(+given) ? +given : null;
      return { name, type, fallback, isKey: /^INTEGER\b/.test(type) && (type.includes('PRIMARY KEY') || name === key) };
    });
}

/** The tables by their names in lower case. Views, and tables without row ids, are not among them. */
export function openSqlite(bytes: Uint8Array): Map<string, SqlTable> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const pageSize = view.getUint16(16) === 1 ? 65_536 : view.getUint16(16);
  const usable = pageSize - view.getUint8(20);
  if (usable < 480) throw new RangeError('The pages are too small.');
  const decoder = new TextDecoder(['utf-8', 'utf-8', 'utf-16le', 'utf-16be'][view.getUint32(56) % 4]);
  let cursor = 0;

  function varint(from: Uint8Array): number {
    for (let value = 0, i = 0; cursor < from.length; i++) {
      const byte = from[cursor++]!;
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

  function* rows(root: number, columns: SqlColumn[]): Generator<SqlValue[]> {
    // No byte belongs to two rows, so reading more than the file holds means a loop.
    let unread = bytes.length;
    const take = (page: number, size: number) => {
      unread -= size;
      if (!(page >= 1 && page * pageSize <= bytes.length) || unread < 0) throw new RangeError('A page is astray.');
      return (page - 1) * pageSize;
    };

    /** What does not fit its page goes on in a chain of others. */
    function payloadAt(start: number, size: number): Uint8Array {
      take(1, size + 2);
      if (size <= usable - 35) return bytes.subarray(start, start + size);
      const least = Math.floor(((usable - 12) * 32) / 255) - 23;
      const spare = least + ((size - least) % (usable - 4));
      const local = spare <= usable - 35 ? spare : least;
      const payload = new Uint8Array(size);
      payload.set(bytes.subarray(start, start + local));
      for (let filled = local, link = start + local; filled < size; filled += usable - 4) {
        link = take(view.getUint32(link), 0);
        payload.set(bytes.subarray(link + 4, link + 4 + Math.min(usable - 4, size - filled)), filled);
      }
      return payload;
    }

    for (const pages = [root]; pages.length > 0; ) {
      const base = take(pages.pop()!, 8);
      const header = base || 100;
      const [kind, count] = [bytes[header], view.getUint16(header + 3)];
      if (kind === INTERIOR) {
        take(1, 6 * count);
        pages.push(view.getUint32(header + 8));
        for (let i = count - 1; i >= 0; i--) pages.push(view.getUint32(base + view.getUint16(header + 12 + 2 * i)));
      } else if (kind !== LEAF) throw new RangeError('A page is of no table.');
      for (let i = 0; kind === LEAF && i < count; i++) {
        cursor = base + view.getUint16(header + 8 + 2 * i);
        const [size, id] = [varint(bytes), varint(bytes)];
        const values = record(payloadAt(cursor, size));
        yield columns.map(({ isKey, fallback }, k) => (isKey ? id : k < values.length ? values[k]! : fallback));
      }
    }
  }

  const tables = new Map<string, SqlTable>();
  for (const [type, name, , root, sql] of rows(1, columnsOf('(type, name, tbl_name, rootpage, sql)'))) {
    if (type !== 'table' || !root || /without\s+rowid\s*$/i.test(String(sql).slice(-40))) continue;
    const columns = columnsOf(String(sql));
    tables.set(String(name).toLowerCase(), { columns, rows: () => rows(Number(root), columns) });
  }
  return tables;
}
