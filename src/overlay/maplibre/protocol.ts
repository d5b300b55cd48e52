import type { AddProtocolAction, VectorSourceSpecification } from 'maplibre-gl';
import type { TileOptions } from '../../tiles/options.js';
import type { Feed } from '../feed.js';
import { checkTileOptions } from '../options.js';
import { QUERY_NAMES } from '../query-names.js';

/** The tile URL of a live source. Without `scales`, each tile holds the one scale that suits its zoom. */
export function liveTileUrl(options: TileOptions = {}): string {
  checkTileOptions(options);
  const text = (name: keyof TileOptions) =>
    (name === 'plane' || name === 'origin' ? JSON.stringify : String)(options[name]);
  const given = QUERY_NAMES.filter((name) => options[name] !== undefined).map((name) => [name, text(name)]);
  return `neatline://{z}/{x}/{y}${given.length > 0 ? '?' : ''}${new URLSearchParams(given)}`;
}

/** Computes the tiles of `liveTileUrl`. Register it with `addProtocol('neatline', liveProtocol)`. */
export async function liveProtocol({ url }: { url: string }): Promise<{ data: ArrayBuffer }> {
  const { tileAt } = await import('./url-tiles.js');
  return { data: await tileAt(url) };
}

/** MapLibre knows a source by its URL alone, so each feed that a map is drawing has a number. */
const feeds = new Map<number, Feed>();
let lastNumber = 0;

export const FEED_SCHEME = 'neatline-overlay';

export const feedProtocol: AddProtocolAction = async ({ url }, { signal }) => {
  const [number, z, x, y] = url.split('/').slice(2).map(Number) as [number, number, number, number];
  return { data: (await feeds.get(number)?.tile(z, x, y, signal)) ?? new ArrayBuffer(0) };
};

export function feedSource(feed: Feed) {
  const number = ++lastNumber;
  feeds.set(number, feed);
  const url = `${FEED_SCHEME}://${number}/{z}/{x}/{y}`;
  const { minZoom: minzoom, maxZoom: maxzoom } = feed;
  const specification: VectorSourceSpecification = { type: 'vector', tiles: [url], minzoom, maxzoom };
  return { feed, url, specification, release: () => feeds.delete(number) };
}
