import { ByteBuffer, CHUNK } from './byte-buffer.js';
import type { Scratch } from './scratch.js';

/** Bytes that are added to and then read in blocks. A block ends only where `endItem` was called. */
export class ByteList {
  buffer = new ByteBuffer();
  private readonly kept: (() => Uint8Array)[] = [];
  private readonly scratch: Scratch;

  constructor(scratch: Scratch) {
    this.scratch = scratch;
  }

  endItem(): void {
    if (this.buffer.length >= CHUNK) this.kept.push(this.scratch.keep(this.buffer.takeBytes()));
  }

  /** Hands what is still in memory to the scratch store, and lets go of the room for it. */
  flush(): void {
    if (this.buffer.length === 0) return;
    this.kept.push(this.scratch.keep(this.buffer.takeBytes()));
    this.buffer = new ByteBuffer();
  }

  *[Symbol.iterator](): Generator<Uint8Array> {
    for (const read of this.kept) yield read();
    yield this.buffer.held();
  }
}
