import type { AddProtocolAction, VectorSourceSpecification } from 'maplibre-gl';
import type { TileSource } from '../content.js';

/** MapLibre knows a source by its URL alone, so each feed that a map is drawing has a number. */
const feeds = new Map<number, TileSource>();
let lastNumber = 0;

export const FEED_SCHEME = 'neatline-overlay';

export const feedProtocol: AddProtocolAction = async ({ url }, { signal }) => {
  const [number, z, x, y] = url.split('/').slice(2).map(Number) as [number, number, number, number];
  return { data: (await feeds.get(number)?.tile(z, x, y, signal)) ?? new ArrayBuffer(0) };
};

export function feedSource(feed: TileSource) {
  const number = ++lastNumber;
  feeds.set(number, feed);
  const url = `${FEED_SCHEME}://${number}/{z}/{x}/{y}`;
  const { minZoom: minzoom, maxZoom: maxzoom } = feed;
  const specification: VectorSourceSpecification = { type: 'vector', tiles: [url], minzoom, maxzoom };
  return { feed, url, specification, release: () => feeds.delete(number) };
}
