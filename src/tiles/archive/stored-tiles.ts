// PMTiles and MBTiles of tiles that have all been made, in any order, and wait in a scratch store.
import { concatBytes } from '../../codecs/concat-bytes.js';
import type { Scratch } from '../../codecs/scratch.js';
import { type Row, SqliteFile } from '../../codecs/sqlite/write-sqlite.js';
import type { Bounds } from '../../geodesy/degrees.js';
import { gzipOnce } from '../gzip.js';
import { createDirectory } from './directory.js';
import { HEADER_LENGTH, ROOT_END, serializeHeader, type TileFormat } from './header.js';
import { tilesInOrder } from './hilbert.js';

export interface StoredTile {
  zoom: number;
  /** From the north-west. */
  x: number;
  y: number;
  length: number;
  read(): Uint8Array;
}

export interface TileSet {
  tiles: readonly StoredTile[];
  format: TileFormat;
  extent: Bounds;
  minZoom: number;
  maxZoom: number;
  /** Its other members go into an MBTiles file as one JSON text. */
  metadata: { name: string; description: string; type: string };
}

const idOf = ({ zoom, x, y }: StoredTile) => tilesInOrder({ zoom, left: x, columns: 1, top: y, bottom: y })(1).ids[0]!;

export function* pmtilesChunks({ tiles, metadata, ...header }: TileSet): Generator<Uint8Array> {
  const ordered = tiles.map((tile) => ({ tile, id: idOf(tile) })).sort((a, b) => a.id - b.id);
  const directory = createDirectory(tiles.length, gzipOnce);
  let dataLength = 0;
  for (const { tile, id } of ordered) {
    directory.add(id, dataLength, tile.length);
    dataLength += tile.length;
  }
  const { root, leaves, leafBytes, entryCount } = directory.finish(ROOT_END - HEADER_LENGTH - 1);
  const json = gzipOnce(new TextEncoder().encode(JSON.stringify({ ...metadata, format: header.format })));
  const start = serializeHeader({
    ...header,
    sections: [
      [HEADER_LENGTH, root.length],
      [ROOT_END, json.length],
      [ROOT_END + json.length, leafBytes],
      [ROOT_END + json.length + leafBytes, dataLength],
    ],
    counts: [tiles.length, entryCount, tiles.length],
  });
  yield concatBytes([start, root, new Uint8Array(ROOT_END - HEADER_LENGTH - root.length), json, ...leaves]);
  for (const { tile } of ordered) yield tile.read();
}

/** "MPBX". */
const MBTILES_ID = 0x4d504258;

/** MBTiles 1.3, whose rows count from the south. Empty chunks come while the file is built, so that it can be cancelled. */
export function* mbtilesChunks(
  { tiles, format, extent, minZoom, maxZoom, metadata }: TileSet,
  scratch: Scratch,
): Generator<Uint8Array> {
  const { name, description, type, ...rest } = metadata;
  const [west, south, east, north] = extent[2] > 180 ? [-180, extent[1], 180, extent[3]] : extent;
  const facts = {
    ...{ name, description, type, format: format === 'jpeg' ? 'jpg' : format, minzoom: minZoom, maxzoom: maxZoom },
    ...{
      bounds: [west, south, east, north],
      center: [(west + east) / 2, (south + north) / 2, minZoom],
      json: JSON.stringify(rest),
    },
  };
  const keyOf = ({ zoom, x, y }: StoredTile) => [zoom, x, 2 ** zoom - 1 - y];
  const ordered = tiles.toSorted((a, b) => a.zoom - b.zoom || a.x - b.x || b.y - a.y);
  function* rows(): Generator<Row> {
    for (const [i, tile] of ordered.entries()) yield [i + 1, [...keyOf(tile), tile.read()]];
  }

  const file = new SqliteFile(scratch);
  const factRows = Object.entries(facts).map(([key, value], i): Row => [i + 1, [key, `${value}`]]);
  file.addTable('metadata', 'CREATE TABLE metadata (name text, value text)', factRows);
  const columns = 'zoom_level integer, tile_column integer, tile_row integer, tile_data blob';
  let steps = 0;
  for (const _ of file.addTableInSteps('tiles', `CREATE TABLE tiles (${columns})`, rows()))
    if (++steps % 256 === 0) yield new Uint8Array();
  const index = 'CREATE UNIQUE INDEX tile_index ON tiles (zoom_level, tile_column, tile_row)';
  file.addIndex(
    'tile_index',
    'tiles',
    index,
    ordered.map((tile, i) => [...keyOf(tile), i + 1]),
  );
  yield* file.finish(MBTILES_ID, 0);
}
