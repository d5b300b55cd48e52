import { badOption } from '../../errors.js';
import { systemScales } from '../../sheets/systems.js';
import { resolveTileOptions, type TileOptions } from '../../tiles/options.js';
import { createTiler, type Tiler } from '../../tiles/tiler.js';
import { scaleAtZoom } from '../scale-zooms.js';

/** A unit of a tile is 2 mm here, and the grid is at its finest. */
export const LIVE_MAX_ZOOM = 22;

const list = (text: string) => text.split(',').filter(Boolean);
const numbers = (text: string) => list(text).map(Number);

/** How each option is read from a URL's query. */
const READERS: Record<keyof TileOptions, (text: string) => unknown> = {
  layers: list,
  scales: numbers,
  system: String,
  datum: String,
  shift: String,
  zoneWidth: Number,
  adjacent: String,
  overlapEast: Number,
  overlapWest: Number,
  spacing: Number,
  bounds: numbers,
};

const NAMES = Object.keys(READERS) as (keyof TileOptions)[];

/** The tile URL of a live source. Without `scales`, each tile holds the one scale that suits its zoom. */
export function liveTileUrl(options: TileOptions = {}): string {
  resolveTileOptions(options);
  const given = NAMES.filter((name) => options[name] !== undefined).map((name) => [name, String(options[name])]);
  return `neatline://{z}/{x}/{y}${given.length > 0 ? '?' : ''}${new URLSearchParams(given)}`;
}

function readOptions(query: string): TileOptions {
  const parameters = new URLSearchParams(query);
  const given = NAMES.filter((name) => parameters.has(name));
  return Object.fromEntries(given.map((name) => [name, READERS[name](parameters.get(name)!)]));
}

/** A map asks for many tiles with the same few options. */
const tilers = new Map<string, Tiler>();
const MAX_TILERS = 32;

function tilerFor(query: string, zoom: number): Tiler {
  const key = `${zoom}?${query}`;
  if (!tilers.has(key)) {
    const options = readOptions(query);
    const scales = options.scales ?? [scaleAtZoom(zoom, options.system && systemScales(options.system))];
    if (tilers.size >= MAX_TILERS) tilers.clear();
    tilers.set(key, createTiler({ ...options, scales }));
  }
  return tilers.get(key)!;
}

/** Computes the tiles of `liveTileUrl`. Register it with `addProtocol('neatline', liveProtocol)`. */
export async function liveProtocol({ url }: { url: string }): Promise<{ data: ArrayBuffer }> {
  const [, z, x, y, query = ''] = /^[\w-]+:\/\/(\d+)\/(\d+)\/(\d+)(?:\?(.*))?$/.exec(url) ?? [];
  if (!z) {
    const example = 'neatline://{z}/{x}/{y}?datum=cgcs2000';
    throw badOption(
      [`${url} is no live tile URL. It should look like ${example}.`, `${url} 不是实时瓦片地址，应形如 ${example}。`],
      url,
    );
  }
  return { data: tilerFor(query, Number(z))(Number(z), Number(x), Number(y)).buffer };
}
