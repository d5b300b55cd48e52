// SQLite's R*Tree as its three tables hold it, packed in one go by Sort-Tile-Recursive (Leutenegger and others, 1997).

import { quoted, type Row, type SqliteFile } from '../../codecs/sqlite/write-sqlite.js';
import type { Extent } from '../../geometry/parts.js';

/** The cells of a node, each an id of 8 bytes and four floats, as SQLite sizes it for two dimensions. */
const CAPACITY = 51;
/** Min x, max x, min y and max y of each box in turn. */
type Boxes = Float32Array;

interface Level {
  boxes: Boxes;
  /** Of the boxes. Each run of CAPACITY is a node. */
  order: Uint32Array;
}

/** The nearest float that is no further in: `side` is −1 for a least value and 1 for a greatest. */
function outward(value: number, side: number): number {
  const near = Math.fround(value);
  return side * (near - value) >= 0 ? near : Math.fround(value + (side * Math.abs(value)) / 2 ** 23);
}

/** Sorts a part of an order by the centres of the boxes: `axis` is 0 for x and 2 for y. */
function sortAlong(order: Uint32Array, boxes: Boxes, axis: number): void {
  const centre = (i: number) => boxes[4 * order[i]! + axis]! + boxes[4 * order[i]! + axis + 1]!;
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < order.length; i++) {
    least = Math.min(least, centre(i));
    most = Math.max(most, centre(i));
  }
  // The native sort is much quicker than one with a comparator. Its keys are the centres, then the indexes.
  const keys = new BigUint64Array(order.length);
  const view = new DataView(keys.buffer);
  for (let i = 0; i < order.length; i++) {
    view.setUint32(8 * i, order[i]!, true);
    view.setUint32(8 * i + 4, ((centre(i) - least) / (most - least)) * 2 ** 30, true);
  }
  keys.sort();
  for (let i = 0; i < order.length; i++) order[i] = view.getUint32(8 * i, true);
}

function tile(boxes: Boxes): Level {
  const order = new Uint32Array(boxes.length / 4).map((_, i) => i);
  const strip = CAPACITY * Math.ceil(Math.sqrt(order.length / CAPACITY));
  sortAlong(order, boxes, 0);
  for (let start = 0; start < order.length; start += strip) sortAlong(order.subarray(start, start + strip), boxes, 2);
  return { boxes, order };
}

const nodeCount = ({ order }: Level) => Math.max(1, Math.ceil(order.length / CAPACITY));

function nodeBoxes(level: Level): Boxes {
  const around = new Float32Array(4 * nodeCount(level)).map((_, k) => (k % 2 ? -Infinity : Infinity));
  level.order.forEach((box, i) => {
    const at = 4 * Math.floor(i / CAPACITY);
    for (let k = 0; k < 4; k++)
      around[at + k] = (k % 2 ? Math.max : Math.min)(around[at + k]!, level.boxes[4 * box + k]!);
  });
  return around;
}

/** The number of the node that each box of a level lies in. */
function holders({ order }: Level, firstNode: number): Uint32Array {
  const nodes = new Uint32Array(order.length);
  order.forEach((box, i) => {
    nodes[box] = firstNode + Math.floor(i / CAPACITY);
  });
  return nodes;
}

export class RTree {
  private readonly boxes: Boxes;
  private readonly ids: Uint32Array;
  private count = 0;

  constructor(mostBoxes: number) {
    this.boxes = new Float32Array(4 * mostBoxes);
    this.ids = new Uint32Array(mostBoxes);
  }

  /** In the order of the ids. */
  add(id: number, [minX, minY, maxX, maxY]: Extent): void {
    this.boxes.set([outward(minX, -1), outward(maxX, 1), outward(minY, -1), outward(maxY, 1)], 4 * this.count);
    this.ids[this.count++] = id;
  }

  /** Nodes are numbered level by level, from 1 at the root. */
  write(file: SqliteFile, name: string): void {
    const { ids } = this;
    const levels = [tile(this.boxes.subarray(0, 4 * this.count))];
    while (nodeCount(levels[0]!) > 1) levels.unshift(tile(nodeBoxes(levels[0]!)));
    const firstNodes = [1];
    for (const level of levels) firstNodes.push(firstNodes.at(-1)! + nodeCount(level));
    const leaves = levels.length - 1;
    const idOf = (depth: number, box: number) => (depth === leaves ? ids[box]! : firstNodes[depth + 1]! + box);

    function* nodes(): Generator<Row> {
      for (const [depth, level] of levels.entries()) {
        for (let node = 0; node < nodeCount(level); node++) {
          const members = level.order.subarray(node * CAPACITY, (node + 1) * CAPACITY);
          const view = new DataView(new ArrayBuffer(4 + 24 * CAPACITY));
          view.setUint16(0, depth === 0 ? leaves : 0);
          view.setUint16(2, members.length);
          members.forEach((box, i) => {
            view.setUint32(8 + 24 * i, idOf(depth, box));
            for (let k = 0; k < 4; k++) view.setFloat32(12 + 24 * i + 4 * k, level.boxes[4 * box + k]!);
          });
          yield [firstNodes[depth]! + node, [null, new Uint8Array(view.buffer)]];
        }
      }
    }
    function* links(from: number, to: number): Generator<Row> {
      for (let depth = from; depth < to; depth++) {
        const nodes = holders(levels[depth]!, firstNodes[depth]!);
        for (let box = 0; box < nodes.length; box++) yield [idOf(depth, box), [null, nodes[box]!]];
      }
    }
    const add = (part: string, columns: string, rows: Iterable<Row>) =>
      file.addTable(`${name}_${part}`, `CREATE TABLE ${quoted(`${name}_${part}`)}(${columns})`, rows);
    file.declare('table', name, name, `CREATE VIRTUAL TABLE ${quoted(name)} USING rtree(id, minx, maxx, miny, maxy)`);
    add('rowid', 'rowid INTEGER PRIMARY KEY,nodeno', links(leaves, leaves + 1));
    add('node', 'nodeno INTEGER PRIMARY KEY,data', nodes());
    add('parent', 'nodeno INTEGER PRIMARY KEY,parentnode', links(0, leaves));
  }
}
