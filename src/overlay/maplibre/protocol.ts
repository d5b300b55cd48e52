import type { AddProtocolAction, VectorSourceSpecification } from 'maplibre-gl';
import { badOption } from '../../errors.js';
import type { TileOptions } from '../../tiles/options.js';
import type { Feed } from '../feed.js';
import { tilerCache } from '../live.js';
import { loadFor } from '../load.js';
import { checkTileOptions } from '../options.js';
import { readQuery, writeQuery } from '../query.js';

/** The tile URL of a live source. Without `scales`, each tile holds the one scale that suits its zoom. */
export function liveTileUrl(options: TileOptions = {}): string {
  checkTileOptions(options);
  return `neatline://{z}/{x}/{y}${writeQuery(options)}`;
}

const tilerFor = /* @__PURE__ */ tilerCache(readQuery);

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
  await loadFor(readQuery(query));
  return { data: tilerFor(query)(Number(z), Number(x), Number(y)).buffer };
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
