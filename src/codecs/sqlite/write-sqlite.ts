// Lays out a new SQLite database, after its "Database File Format". Rows come in the order of their ids, so each page
// is filled once and no tree is ever balanced. An SQL engine in WebAssembly takes several times the time and memory.
import { ByteBuffer } from '../byte-buffer.js';
import type { Scratch } from '../scratch.js';
import { addVarint, createRecorder, type SqlValue } from './record.js';

const PAGE = 4096;
const PAGES_PER_BLOCK = 64;
/** The page at 1 GiB holds SQLite's locks, and no data. */
const LOCK_PAGE = 2 ** 30 / PAGE + 1;
const FILE_HEADER = 100;
const [INDEX_INTERIOR, INTERIOR, INDEX_LEAF, TABLE_LEAF] = [2, 5, 10, 13];
/** Section 1.6: the most and the least of a long record that stay in its page. */
const MOST_LOCAL = { table: PAGE - 35, index: Math.floor(((PAGE - 12) * 64) / 255) - 23 };
const LEAST_LOCAL = Math.floor(((PAGE - 12) * 32) / 255) - 23;
/** Of an interior page, at up to 11 bytes each. */
const MOST_CHILDREN = 360;

type Child = [page: number, lastId: number];

/** A page of a tree: a header, the offsets of the cells, free space, and the cells from the end backwards. */
class TreePage {
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private nextOffset: number;
  private top = PAGE;
  private count = 0;

  /** `start` is where the header lies. */
  constructor(bytes: Uint8Array, kind: number, start = 0, lastChild = 0) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset + start);
    this.view.setUint8(0, kind);
    this.view.setUint16(5, PAGE);
    this.view.setUint32(8, lastChild);
    this.nextOffset = kind === INTERIOR || kind === INDEX_INTERIOR ? 12 : 8;
  }

  hasRoom(cell: Uint8Array): boolean {
    return this.nextOffset + 2 + cell.length <= this.top;
  }

  add(cell: Uint8Array): void {
    this.top -= cell.length;
    this.bytes.set(cell, this.top);
    this.view.setUint16(this.nextOffset, this.top);
    this.nextOffset += 2;
    this.view.setUint16(3, ++this.count);
    this.view.setUint16(5, this.top);
  }
}

export class SqliteFile {
  /** Blocks of pages. A finished one is in the scratch store, except the first, whose first page is written last. */
  private readonly blocks: (Uint8Array | (() => Uint8Array))[] = [new Uint8Array(PAGES_PER_BLOCK * PAGE)];
  private firstOpenBlock = 1;
  private readonly scratch: Scratch;
  private pageCount = 1;
  private readonly schema: SqlValue[][] = [];
  private readonly record = createRecorder();
  private readonly cell = new ByteBuffer();

  constructor(scratch: Scratch) {
    this.scratch = scratch;
  }

  /** Hands the blocks before that of the last page to the scratch store. No page in them may still be open. */
  private putAway(): void {
    for (const { blocks } = this; this.firstOpenBlock < blocks.length - 1; this.firstOpenBlock++)
      blocks[this.firstOpenBlock] = this.scratch.keep(blocks[this.firstOpenBlock] as Uint8Array);
  }

  private page(number: number): Uint8Array {
    const start = ((number - 1) % PAGES_PER_BLOCK) * PAGE;
    return (this.blocks[Math.floor((number - 1) / PAGES_PER_BLOCK)] as Uint8Array).subarray(start, start + PAGE);
  }

  private allocate(): number {
    this.pageCount += this.pageCount + 1 === LOCK_PAGE ? 2 : 1;
    if (this.pageCount > this.blocks.length * PAGES_PER_BLOCK) this.blocks.push(new Uint8Array(PAGES_PER_BLOCK * PAGE));
    return this.pageCount;
  }

  /** Writes a chain of overflow pages, each of which begins with the number of the next, and returns the first. */
  private spill(rest: Uint8Array): number {
    const pages = Array.from({ length: Math.ceil(rest.length / (PAGE - 4)) }, () => this.allocate());
    for (const [i, number] of pages.entries()) {
      const page = this.page(number);
      new DataView(page.buffer, page.byteOffset).setUint32(0, pages[i + 1] ?? 0);
      page.set(rest.subarray(i * (PAGE - 4), (i + 1) * (PAGE - 4)), 4);
    }
    return pages[0]!;
  }

  /** A cell of a table, or with no id, of an index. */
  private leafCell(values: readonly SqlValue[], id?: number): Uint8Array {
    const { cell } = this;
    const record = this.record(values);
    const most = id === undefined ? MOST_LOCAL.index : MOST_LOCAL.table;
    cell.length = 0;
    addVarint(cell, record.length);
    if (id !== undefined) addVarint(cell, id);
    if (record.length <= most) cell.addBytes(record);
    else {
      const filling = LEAST_LOCAL + ((record.length - LEAST_LOCAL) % (PAGE - 4));
      const local = filling <= most ? filling : LEAST_LOCAL;
      cell.addBytes(record.subarray(0, local));
      cell.addInt32(this.spill(record.subarray(local)), false);
    }
    return cell.held();
  }

  private interior(children: readonly Child[], number: number): Child {
    const [last, lastId] = children.at(-1)!;
    const page = new TreePage(this.page(number), INTERIOR, number === 1 ? FILE_HEADER : 0, last);
    for (const [child, id] of children.slice(0, -1)) {
      this.cell.length = 0;
      this.cell.addInt32(child, false);
      addVarint(this.cell, id);
      page.add(this.cell.held());
    }
    return [number, lastId];
  }

  /** Adds to `leaves`, with a step for each page. */
  private *fillLeaves(rows: Iterable<Row>, leaves: Child[]): Generator<undefined> {
    const open = () => {
      leaves.push([this.allocate(), 0]);
      this.putAway();
      return new TreePage(this.page(this.pageCount), TABLE_LEAF);
    };
    let page = open();
    for (const [id, values] of rows) {
      const cell = this.leafCell(values, id);
      if (!page.hasRoom(cell)) {
        page = open();
        yield;
      }
      page.add(cell);
      leaves[leaves.length - 1]![1] = id;
    }
  }

  /** `rows` are in the order of their ids. An INTEGER PRIMARY KEY is the id, and has null among the values. */
  addTable(name: string, sql: string, rows: Iterable<Row>): void {
    Array.from(this.addTableInSteps(name, sql, rows));
  }

  /** The same for a long table, whose writing may have to give way to other tasks. */
  *addTableInSteps(name: string, sql: string, rows: Iterable<Row>): Generator<undefined> {
    let level: Child[] = [];
    yield* this.fillLeaves(rows, level);
    while (level.length > 1) {
      // Shared evenly, as a page must have two children at least.
      const below = level;
      const length = Math.ceil(below.length / MOST_CHILDREN);
      const start = (i: number) => Math.floor((i * below.length) / length);
      level = Array.from({ length }, (_, i) => this.interior(below.slice(start(i), start(i + 1)), this.allocate()));
    }
    this.schema.push(['table', name, name, level[0]![0], sql]);
  }

  /**
   * `keys` are in the index's order, and each ends with its row's id. They must be short enough to stay in a page.
   * An index that SQLite keeps by itself, for a key or a unique column, has no `sql`.
   */
  addIndex(name: string, table: string, sql: string | null, keys: readonly SqlValue[][]): void {
    let cells = keys.map((key) => this.leafCell(key).slice());
    let children: number[] = [];
    // The cell between two pages goes up to their parent, so each level has one cell fewer than the one below has pages.
    do {
      const fitting = Math.floor((PAGE - 12) / cells.reduce((most, cell) => Math.max(most, cell.length + 6), 1));
      const count = Math.ceil((cells.length + 1) / (fitting + 1));
      const startOf = (i: number) => Math.floor((i * (cells.length + 1)) / count);
      const pages = Array.from({ length: count }, (_, i) => {
        const [number, end] = [this.allocate(), startOf(i + 1) - 1];
        const page = new TreePage(
          this.page(number),
          children.length > 0 ? INDEX_INTERIOR : INDEX_LEAF,
          0,
          children[end],
        );
        for (let k = startOf(i); k < end; k++) {
          this.cell.length = 0;
          if (children.length > 0) this.cell.addInt32(children[k]!, false);
          this.cell.addBytes(cells[k]!);
          page.add(this.cell.held());
        }
        return number;
      });
      [cells, children] = [pages.slice(1).map((_, i) => cells[startOf(i + 1) - 1]!), pages];
    } while (children.length > 1);
    this.schema.push(['index', name, table, children[0]!, sql]);
  }

  /** A small table, with an index for each of its unique keys. The rows must be in the order of every key. */
  addKeyedRows(name: string, sql: string, rows: readonly (readonly SqlValue[])[], keys: readonly number[][]): void {
    this.addTable(
      name,
      sql,
      rows.map((values, i): Row => [i + 1, values]),
    );
    for (const [i, key] of keys.entries()) {
      const entries = rows.map((values, row) => [...key.map((column) => values[column]!), row + 1]);
      this.addIndex(`sqlite_autoindex_${name}_${i + 1}`, name, null, entries);
    }
  }

  /** A trigger or a virtual table, which has no pages. */
  declare(type: 'trigger' | 'table', name: string, table: string, sql: string): void {
    this.schema.push([type, name, table, 0, sql]);
  }

  *finish(applicationId: number, userVersion: number): Generator<Uint8Array> {
    const leaves: Child[] = [];
    Array.from(
      this.fillLeaves(
        this.schema.map((values, i) => [i + 1, values]),
        leaves,
      ),
    );
    this.interior(leaves, 1);
    const first = this.page(1);
    first.set(new TextEncoder().encode('SQLite format 3\0'));
    // The page size, no write-ahead log, no reserved bytes, and the three fixed fractions.
    first.set([PAGE >> 8, 0, 1, 1, 0, 64, 32, 32], 16);
    // The change counter and its echo at 92, the size, the schema's cookie and format, UTF-8, and a version of SQLite.
    const words = {
      24: 1,
      28: this.pageCount,
      40: 1,
      44: 4,
      56: 1,
      60: userVersion,
      68: applicationId,
      92: 1,
      96: 3_040_000,
    };
    for (const [offset, word] of Object.entries(words)) new DataView(first.buffer).setUint32(Number(offset), word);
    for (const [i, block] of this.blocks.entries())
      yield (block instanceof Uint8Array ? block : block()).subarray(0, (this.pageCount - i * PAGES_PER_BLOCK) * PAGE);
  }
}

export type Row = [id: number, values: readonly SqlValue[]];

export const quoted = (name: string) => `"${name.replaceAll('"', '""')}"`;
