/** The CRC of each byte followed by none, one, two and three zeros, so that four bytes are taken at a step. */
export function crcTables(): Int32Array {
  const tables = new Int32Array(1024);
  for (let i = 0; i < 1024; i++) {
    let crc = i < 256 ? i : tables[i - 256]!;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb8_8320 : 0);
    tables[i] = crc;
  }
  return tables;
}

/** `before` is the CRC of the bytes that came before these. */
export function crc32(tables: Int32Array, input: DataView, length: number, before = 0): number {
  let crc = ~before;
  let at = 0;
  for (; at + 4 <= length; at += 4) {
    const word = crc ^ input.getInt32(at, true);
    crc = tables[768 + (word & 255)]! ^ tables[512 + ((word >> 8) & 255)]!;
    crc ^= tables[256 + ((word >> 16) & 255)]! ^ tables[word >>> 24]!;
  }
  for (; at < length; at++) crc = tables[(crc ^ input.getUint8(at)) & 255]! ^ (crc >>> 8);
  return ~crc;
}
