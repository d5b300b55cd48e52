import type { AddProtocolAction, VectorSourceSpecification } from 'maplibre-gl';
import type { TileOptions } from '../../tiles/options.js';
import type { TileArchive } from '../archive.js';
import { LIVE_MAX_ZOOM, liveTileUrl } from './protocol.js';

/** MapLibre knows a source by its URL alone, so each archive that a map is drawing has a number. */
const archives = new Map<number, TileArchive>();
let lastNumber = 0;

export const ARCHIVE_SCHEME = 'neatline-archive';

export const archiveProtocol: AddProtocolAction = async ({ url }, { signal }) => {
  const [number, z, x, y] = url.split('/').slice(2).map(Number) as [number, number, number, number];
  return { data: (await archives.get(number)?.tile(z, x, y, signal)) ?? new ArrayBuffer(0) };
};

export interface TileSource {
  specification: VectorSourceSpecification;
  release(): void;
}

export function liveSource(options: TileOptions): TileSource {
  return { specification: { type: 'vector', tiles: [liveTileUrl(options)], maxzoom: LIVE_MAX_ZOOM }, release() {} };
}

export function archiveSource(archive: TileArchive): TileSource {
  const number = ++lastNumber;
  archives.set(number, archive);
  const tiles = [`${ARCHIVE_SCHEME}://${number}/{z}/{x}/{y}`];
  return {
    specification: { type: 'vector', tiles, minzoom: archive.minZoom, maxzoom: archive.maxZoom },
    release: () => archives.delete(number),
  };
}
