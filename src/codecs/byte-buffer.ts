const encoder = /* @__PURE__ */ new TextEncoder();

/** The size of the chunks that writers hand on. */
export const CHUNK = 1 << 16;

/** Bytes that grow at the end. Numbers are little-endian unless that is turned off. */
export class ByteBuffer {
  bytes = new Uint8Array(1 << 10);
  view = new DataView(this.bytes.buffer);
  length = 0;

  /** Makes room for `count` more, and returns the array that has it. */
  reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) {
      const larger = new Uint8Array(2 * (this.length + count));
      larger.set(this.bytes);
      this.bytes = larger;
      this.view = new DataView(larger.buffer);
    }
    return this.bytes;
  }

  addByte(byte: number): void {
    this.reserve(1)[this.length++] = byte;
  }

  addBytes(bytes: Uint8Array): void {
    this.reserve(bytes.length).set(bytes, this.length);
    this.length += bytes.length;
  }

  addInt32(value: number, littleEndian = true): void {
    this.reserve(4);
    this.view.setInt32(this.length, value, littleEndian);
    this.length += 4;
  }

  addDouble(value: number, littleEndian = true): void {
    this.reserve(8);
    this.view.setFloat64(this.length, value, littleEndian);
    this.length += 8;
  }

  /** As UTF-8. For a short text, this loop is several times as quick as a call to the encoder. */
  addText(text: string): void {
    const bytes = this.reserve(3 * text.length);
    let at = this.length;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code < 0x80) bytes[at++] = code;
      else if (code >= 0xd800) {
        this.length += encoder.encodeInto(text, bytes.subarray(this.length)).written;
        return;
      } else {
        if (code >= 0x800) bytes[at++] = 0xe0 | (code >> 12);
        bytes[at++] = code < 0x800 ? 0xc0 | (code >> 6) : 0x80 | ((code >> 6) & 63);
        bytes[at++] = 0x80 | (code & 63);
      }
    }
    this.length = at;
  }

  /** What it holds, until more is added. */
  held(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** A copy of what it holds, after which it is empty. */
  takeBytes(): Uint8Array {
    const bytes = this.bytes.slice(0, this.length);
    this.length = 0;
    return bytes;
  }
}
