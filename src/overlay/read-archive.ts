import { PMTiles, type Source } from 'pmtiles';
import { NeatlineError } from '../errors.js';
import type { Bounds } from '../geodesy/degrees.js';
import { loadedSeries } from '../sheets/series/load.js';
import type { TileArchiveMetadata } from '../tiles/archive/metadata.js';
import type { TileSettings } from '../tiles/options.js';
import { resolveTileOptions } from '../tiles/options.js';
import { loadFor } from './load.js';

const blobSource = (blob: Blob): Source => ({
  getKey: () => 'blob',
  getBytes: async (offset, length) => ({ data: await blob.slice(offset, offset + length).arrayBuffer() }),
});

async function readHead(reader: PMTiles, name: string) {
  try {
    return [await reader.getHeader(), (await reader.getMetadata()) as Partial<TileArchiveMetadata>] as const;
  } catch (cause) {
    const reason = (cause as Error).message.replace(/\.$/, '');
    throw new NeatlineError(
      'invalid-file',
      [
        `${name} cannot be read as a PMTiles archive: ${reason}.`,
        `无法将 ${name} 作为 PMTiles 瓦片包读取。请确认文件完整，且地址可以访问。`,
      ],
      { value: name, cause },
    );
  }
}

export async function readArchive(source: string | Blob): Promise<TileArchive> {
  const name = typeof source === 'string' ? source : ((source as File).name ?? 'Blob');
  const reader = new PMTiles(typeof source === 'string' ? source : blobSource(source));
  const [header, metadata] = await readHead(reader, name);
  if (metadata?.neatline?.version !== 1) {
    throw new NeatlineError(
      'invalid-file',
      [
        `${name} holds no sheets. Open an archive made by neatline tiles.`,
        `${name} 中没有图幅图层，请打开由 neatline tiles 生成的瓦片包。`,
      ],
      { value: name },
    );
  }
  await loadFor(metadata.neatline.options);
  return {
    settings: resolveTileOptions(metadata.neatline.options, loadedSeries),
    bounds: [header.minLon, header.minLat, header.maxLon, header.maxLat],
    minZoom: header.minZoom,
    maxZoom: header.maxZoom,
    tile: async (z, x, y, signal) => (await reader.getZxy(z, x, y, signal))?.data ?? new ArrayBuffer(0),
  };
}

/** A PMTiles file made by `neatline tiles`. Get one from `openTileArchive`. */
export interface TileArchive {
  /** The options that its tiles were made with. */
  settings: TileSettings;
  /** In WGS 84. */
  bounds: Bounds;
  minZoom: number;
  maxZoom: number;
  /** Returns an uncompressed tile, or an empty buffer if the archive does not have it. */
  tile(z: number, x: number, y: number, signal?: AbortSignal): Promise<ArrayBuffer>;
}
