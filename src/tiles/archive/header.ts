// The 127 bytes that open a PMTiles version 3 archive.
import { type Bounds, wrapLongitude } from '../../geodesy/degrees.js';

export const HEADER_LENGTH = 127;
/** Readers fetch this much first, so the header and the root directory must fit in it. */
export const ROOT_END = 16_384;

type Section = [offset: number, length: number];

export interface Header {
  sections: [root: Section, metadata: Section, leaves: Section, tiles: Section];
  counts: [addressedTiles: number, entries: number, contents: number];
  minZoom: number;
  maxZoom: number;
  /** East may run on past 180°. */
  extent: Bounds;
  /** Default: vector tiles, which are gzipped. */
  format?: TileFormat;
}

const CLUSTERED = 1;
const GZIP = 2;
const UNCOMPRESSED = 1;
const TILE_TYPES = { pbf: 1, png: 2, jpeg: 3, webp: 4 };

export type TileFormat = keyof typeof TILE_TYPES;

export function serializeHeader({ sections, counts, minZoom, maxZoom, extent, format = 'pbf' }: Header): Uint8Array {
  const bytes = new Uint8Array(HEADER_LENGTH);
  const view = new DataView(bytes.buffer);
  const setAngles = (offset: number, angles: number[]) => {
    for (const [i, angle] of angles.entries()) view.setInt32(offset + 4 * i, Math.round(angle * 1e7), true);
  };
  bytes.set(new TextEncoder().encode('PMTiles\x03'));
  for (const [i, value] of [...sections.flat(), ...counts].entries()) view.setBigUint64(8 + 8 * i, BigInt(value), true);
  bytes.set([CLUSTERED, GZIP, format === 'pbf' ? GZIP : UNCOMPRESSED, TILE_TYPES[format], minZoom, maxZoom], 96);

  const [west, south, east, north] = extent;
  // Readers refuse a west that is greater than east, so a box across 180° is stated as going all the way round.
  setAngles(102, east > 180 ? [-180, south, 180, north] : extent);
  // The zoom at which the box is about one tile wide.
  const fitting = Math.round(Math.log2(360 / Math.max(east - west, north - south)));
  bytes[118] = Math.min(maxZoom, Math.max(minZoom, fitting));
  setAngles(119, [wrapLongitude((west + east) / 2), (south + north) / 2]);
  return bytes;
}
