// Raster tiles in web Mercator, wherever they are kept.
import type { Bounds } from '../../geodesy/degrees.js';
import type { MapOffset } from '../../geodesy/map-offset.js';

export type TileKey = readonly [zoom: number, x: number, y: number];

export interface TileSource {
  /** For messages. It holds no key. */
  name: string;
  credit: string | undefined;
  minZoom: number;
  maxZoom: number;
  /** Outside this, no tile is expected. */
  bounds?: Bounds;
  mapOffset?: MapOffset;
  /** Hands over those of the tiles that it has. */
  load(keys: readonly TileKey[], take: (key: TileKey, bytes: Uint8Array) => void): Promise<void>;
}
