/** Bytes that are read at a time. */
const WINDOW = 1 << 20;

/** A part of a file, which moves as the file is read. Bytes that were handed out stay valid. */
export class FileWindow {
  bytes: Uint8Array = new Uint8Array(0);
  view: DataView = new DataView(this.bytes.buffer);
  /** The place in the file of the first of `bytes`. */
  start = 0;
  private readonly range: (start: number, end: number) => Promise<Uint8Array>;
  readonly size: number;

  constructor(file: { size: number; range(start: number, end: number): Promise<Uint8Array> }) {
    this.range = file.range;
    this.size = file.size;
  }

  holds(start: number, end: number): boolean {
    return start >= this.start && end <= this.start + this.bytes.length;
  }

  /** Throws a RangeError past the end of the file. After a jump it reads little ahead, since more jumps may follow. */
  async move(start: number, end: number): Promise<void> {
    const isOnward = start >= this.start && start <= this.start + this.bytes.length + WINDOW / 16;
    const ahead = isOnward ? Math.min(WINDOW, 4 * this.bytes.length + 4096) : 0;
    const read =
      end <= this.size ? await this.range(start, Math.min(this.size, Math.max(end, start + ahead))) : undefined;
    if (!read || read.length < end - start) throw new RangeError('The file ends early.');
    // Node's Buffer is several times slower to take a part of.
    this.bytes = new Uint8Array(read.buffer, read.byteOffset, read.length);
    this.view = new DataView(read.buffer, read.byteOffset, read.length);
    this.start = start;
  }
}
