// The tiles of `neatline://` URLs, which only a style of the user's own asks for.
import { badOption } from '../../errors.js';
import { checked } from '../../tiles/check-tile.js';
import type { Tiler } from '../../tiles/drawer.js';
import { liveTiler } from '../live.js';
import { loadFor } from '../load.js';
import { readQuery } from '../query.js';

/** A map asks for many tiles with the same few options. */
const tilers = new Map<string, Tiler>();
const MAX_TILERS = 8;

export async function tileAt(url: string): Promise<ArrayBuffer> {
  const [, z, x, y, query = ''] = /^[\w-]+:\/\/(\d+)\/(\d+)\/(\d+)(?:\?(.*))?$/.exec(url) ?? [];
  if (!z) {
    const example = 'neatline://{z}/{x}/{y}?datum=cgcs2000';
    throw badOption(
      [
        `${url} is not a live tile URL. It should look like ${example}.`,
        `${url} 不是实时瓦片地址，应形如 ${example}。`,
      ],
      url,
    );
  }
  if (!tilers.has(query)) {
    const options = readQuery(query);
    await loadFor(options);
    if (tilers.size >= MAX_TILERS) tilers.clear();
    tilers.set(query, checked(liveTiler(options)));
  }
  return tilers.get(query)!(Number(z), Number(x), Number(y)).buffer;
}
