// The directories of PMTiles version 3: where each tile id finds its bytes.
import { writeLongVarint } from '../protobuf.js';

export interface Entry {
  id: number;
  /** From the start of the tile data, or of the leaf directories. */
  offset: number;
  length: number;
  /** Consecutive ids that share these bytes; 0 marks a leaf directory. */
  run: number;
}

export type Compress = (bytes: Uint8Array) => Uint8Array;

const MIN_LEAF_ENTRIES = 4096;
/** A leaf takes at most 15 bytes of the root, so this many fit even if nothing compresses. */
const MAX_LEAVES = 1000;

function serialize(entries: Entry[]): Uint8Array {
  const bytes = new Uint8Array(8 * (4 * entries.length + 1));
  let at = writeLongVarint(bytes, 0, entries.length);
  let lastId = 0;
  for (const { id } of entries) {
    at = writeLongVarint(bytes, at, id - lastId);
    lastId = id;
  }
  for (const { run } of entries) at = writeLongVarint(bytes, at, run);
  for (const { length } of entries) at = writeLongVarint(bytes, at, length);
  let lastEnd = -1;
  for (const { offset, length } of entries) {
    at = writeLongVarint(bytes, at, offset === lastEnd ? 0 : offset + 1);
    lastEnd = offset + length;
  }
  return bytes.subarray(0, at);
}

/** Compresses each leaf as soon as it is full, so a tile costs a byte or two of memory. */
export function createDirectory(expectedTiles: number, compress: Compress) {
  const leafEntries = Math.max(MIN_LEAF_ENTRIES, Math.ceil(expectedTiles / MAX_LEAVES));
  const leaves: Uint8Array[] = [];
  const pointers: Entry[] = [];
  let entries: Entry[] = [];
  let leafBytes = 0;
  let entryCount = 0;

  function closeLeaf(): void {
    const leaf = compress(serialize(entries));
    leaves.push(leaf);
    pointers.push({ id: entries[0]!.id, offset: leafBytes, length: leaf.length, run: 0 });
    leafBytes += leaf.length;
    entries = [];
  }

  return {
    /** Ids must ascend. */
    add(id: number, offset: number, length: number): void {
      const last = entries.at(-1);
      if (last?.offset === offset && last.id + last.run === id) {
        last.run++;
        return;
      }
      if (entries.length === leafEntries) closeLeaf();
      entries.push({ id, offset, length, run: 1 });
      entryCount++;
    },
    /** The root holds the tiles' own entries if they fit in `rootRoom` bytes. */
    finish(rootRoom: number) {
      let root = leaves.length === 0 ? compress(serialize(entries)) : undefined;
      if (!root || root.length > rootRoom) {
        closeLeaf();
        root = compress(serialize(pointers));
      }
      return { root, leaves, leafBytes, entryCount };
    },
  };
}
