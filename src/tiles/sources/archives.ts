// The raster tiles of a PMTiles or an MBTiles file.

import { isObject } from '../../codecs/parse-json.js';
import type { SqlTable } from '../../codecs/sqlite/read-sqlite.js';
import { openSqlite } from '../../codecs/sqlite/read-sqlite.js';
import type { RandomAccess } from '../../codecs/tiff/read-directory.js';
import { badFile, NeatlineError } from '../../errors.js';
import type { Bounds } from '../../geodesy/degrees.js';
import type { TileKey, TileSource } from './tile-source.js';

type ArchiveFile = RandomAccess & { name: string };

const notRaster = () =>
  badFile([
    'This archive holds vector tiles, and only raster tiles can be drawn.',
    '该瓦片包是矢量瓦片，这里只能绘制栅格瓦片。',
  ]);

const damaged = (error: unknown): never => {
  if (error instanceof NeatlineError) throw error;
  throw badFile(['This tile archive is damaged or truncated.', '瓦片包已损坏或不完整。']);
};

/** An attribution is often HTML. */
const asText = (html: unknown) =>
  typeof html === 'string'
    ? html
        .replace(/<[^<>]*>/g, '')
        .replaceAll('&copy;', '©')
        .trim() || undefined
    : undefined;

async function openPmtiles({ name, size, range }: ArchiveFile): Promise<TileSource> {
  const { PMTiles, TileType } = await import('pmtiles');
  const getBytes = async (start: number, length: number) => ({
    data: new Uint8Array(await range(start, Math.min(size, start + length))).buffer,
  });
  const archive = new PMTiles({ getKey: () => name, getBytes });
  const { tileType, minZoom, maxZoom, minLon, minLat, maxLon, maxLat } = await archive.getHeader();
  if (tileType === TileType.Mvt) throw notRaster();
  const metadata = await archive.getMetadata();
  return {
    ...{ name, minZoom, maxZoom, bounds: [minLon, minLat, maxLon, maxLat] },
    credit: isObject(metadata) ? asText(metadata.attribution) : undefined,
    async load(keys, take) {
      for (const key of keys) {
        const tile = await archive.getZxy(...key).catch(damaged);
        if (tile) take(key, new Uint8Array(tile.data));
      }
    },
  };
}

async function* recordsOf(table: SqlTable | undefined): AsyncGenerator<Record<string, unknown>> {
  for await (const rows of table?.pages() ?? [])
    for (const row of rows) yield Object.fromEntries(table!.columns.map(({ name }, i) => [name.toLowerCase(), row[i]]));
}

/** Its tiles are one table, or a view that joins `map` to `images`. */
async function openMbtiles(file: ArchiveFile): Promise<TileSource> {
  const tables = await openSqlite(file);
  const places = tables.get('tiles') ?? tables.get('map');
  if (!places) throw badFile(['This database has no table of tiles.', '该数据库中没有瓦片表。']);
  const facts = new Map<unknown, string>();
  for await (const { name, value } of recordsOf(tables.get('metadata'))) facts.set(name, `${value}`);
  if (facts.get('format') === 'pbf') throw notRaster();
  const zooms = new Set(['minzoom', 'maxzoom'].map((key) => Number(facts.get(key))));
  if (zooms.delete(Number.NaN)) for await (const { zoom_level } of recordsOf(places)) zooms.add(Number(zoom_level));
  const bounds = facts.get('bounds')?.split(',').map(Number);

  async function load(keys: readonly TileKey[], take: Parameters<TileSource['load']>[1]): Promise<void> {
    const wanted = new Map(keys.map((key) => [`${key[0]} ${key[1]} ${2 ** key[0] - 1 - key[2]}`, key]));
    const byImage = new Map<unknown, TileKey[]>();
    for await (const { zoom_level, tile_column, tile_row, tile_data, tile_id } of recordsOf(places)) {
      const key = wanted.get(`${zoom_level} ${tile_column} ${tile_row}`);
      if (key && tile_data instanceof Uint8Array) take(key, tile_data.slice());
      else if (key) byImage.set(tile_id, [...(byImage.get(tile_id) ?? []), key]);
    }
    for await (const { tile_id, tile_data } of recordsOf(byImage.size > 0 ? tables.get('images') : undefined))
      for (const key of byImage.get(tile_id) ?? []) take(key, (tile_data as Uint8Array).slice());
  }
  return {
    name: file.name,
    credit: asText(facts.get('attribution')),
    minZoom: Math.min(...zooms),
    maxZoom: Math.max(...zooms),
    bounds: bounds?.length === 4 ? (bounds as Bounds) : undefined,
    load: (keys, take) => load(keys, take).catch(damaged),
  };
}

export const isTileArchive = (name: string) => /\.(pm|mb)tiles$/i.test(name);

export const openTileArchive = (file: ArchiveFile) =>
  (/\.mbtiles$/i.test(file.name) ? openMbtiles(file) : openPmtiles(file)).catch(damaged);
