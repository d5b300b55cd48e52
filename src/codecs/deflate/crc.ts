/** The CRC of each byte followed by up to seven zeros, so that eight bytes are taken at a step. */
function crcTables(): Int32Array {
  const tables = new Int32Array(2048);
  for (let i = 0; i < 2048; i++) {
    let crc = i < 256 ? i : tables[i - 256]!;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb8_8320 : 0);
    tables[i] = crc;
  }
  return tables;
}

let madeTables: Int32Array | undefined;

/** `before` is the CRC of the bytes that came before these. */
export function crc32(input: DataView, length: number, before = 0): number {
  madeTables ??= crcTables();
  const tables = madeTables;
  let crc = ~before;
  let at = 0;
  for (; at + 8 <= length; at += 8) {
    const low = crc ^ input.getInt32(at, true);
    const high = input.getInt32(at + 4, true);
    crc = tables[768 + (high & 255)]! ^ tables[512 + ((high >> 8) & 255)]!;
    crc ^= tables[256 + ((high >> 16) & 255)]! ^ tables[high >>> 24]!;
    crc ^= tables[1792 + (low & 255)]! ^ tables[1536 + ((low >> 8) & 255)]!;
    crc ^= tables[1280 + ((low >> 16) & 255)]! ^ tables[1024 + (low >>> 24)]!;
  }
  for (; at < length; at++) crc = tables[(crc ^ input.getUint8(at)) & 255]! ^ (crc >>> 8);
  return ~crc;
}
