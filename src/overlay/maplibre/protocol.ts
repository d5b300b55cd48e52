import type { TileOptions } from '../../tiles/options.js';
import { checkTileOptions } from '../options.js';
import { QUERY_NAMES } from '../query-names.js';

/**
 * Returns a `neatline://` URL template for a vector source whose tiles `liveProtocol` computes in the browser. Without
 * `scales`, each tile holds the one scale that suits its zoom.
 */
export function liveTileUrl(options: TileOptions = {}): string {
  checkTileOptions(options);
  const text = (name: keyof TileOptions) =>
    (name === 'plane' || name === 'origin' ? JSON.stringify : String)(options[name]);
  const given = QUERY_NAMES.filter((name) => options[name] !== undefined).map((name) => [name, text(name)]);
  return `neatline://{z}/{x}/{y}${given.length > 0 ? '?' : ''}${new URLSearchParams(given)}`;
}

/** Computes tiles for the URLs from `liveTileUrl`. Register it with `addProtocol('neatline', liveProtocol)`. */
export async function liveProtocol({ url }: { url: string }): Promise<{ data: ArrayBuffer }> {
  const { tileAt } = await import('./url-tiles.js');
  return { data: await tileAt(url) };
}
