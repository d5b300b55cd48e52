// The directories of PMTiles version 3: where each tile id finds its bytes.
import { PbfWriter } from 'pbf';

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
  const pbf = new PbfWriter();
  pbf.writeVarint(entries.length);
  const column = (value: (entry: Entry, before?: Entry) => number) => {
    for (let i = 0; i < entries.length; i++) pbf.writeVarint(value(entries[i]!, i > 0 ? entries[i - 1] : undefined));
  };
  column(({ id }, before) => id - (before?.id ?? 0));
  column(({ run }) => run);
  column(({ length }) => length);
  column(({ offset }, before) => (before && offset === before.offset + before.length ? 0 : offset + 1));
  return pbf.finish();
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
