import type { TileOptions } from '../../tiles/options.js';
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
