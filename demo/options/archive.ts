import { openTileArchive, type TileArchive } from 'neatline/maplibre';
import { setSystem } from '../state/actions.js';
import { store } from '../state/store.js';
import { explain } from '../text/index.js';

/** The map goes to the archive unless it is looking at it already. */
function showArchive(archive: TileArchive, name: string): void {
  const { bounds, minZoom, settings } = archive;
  const { view } = store.state;
  const [west, south, east, north] = bounds;
  const isInView =
    view && view.zoom >= minZoom && view.lon >= west && view.lon <= east && view.lat >= south && view.lat <= north;
  setSystem(settings.system ?? 'cn-old');
  store.set({ archive: { ...archive, name }, notice: null, ...(!isInView && { focus: { bounds } }) });
}

/** The header of PMTiles has the type of its tiles in this byte: 1 for vector tiles, and more for images. */
const TILE_TYPE = 99;

async function holdsImages(source: string | File): Promise<boolean> {
  const start =
    typeof source === 'string'
      ? await fetch(source, { headers: { range: `bytes=0-${TILE_TYPE}` } })
      : source.slice(0, TILE_TYPE + 1);
  const bytes = new Uint8Array(await start.arrayBuffer());
  return new TextDecoder().decode(bytes.subarray(0, 7)) === 'PMTiles' && bytes[TILE_TYPE]! > 1;
}

export async function loadArchive(source: string | File, name: string): Promise<void> {
  try {
    // A file that cannot be read at all is reported when it is opened.
    if (await holdsImages(source).catch(() => false)) store.set({ raster: { name, source }, notice: null });
    else showArchive(await openTileArchive(source), name);
  } catch (error) {
    store.set({ notice: () => explain(error) });
  }
}

/** `neatline serve` names its archive in config.json. On other hosts that file is the app's own, and names none. */
export async function loadServed(): Promise<void> {
  if (import.meta.env.MODE === 'single') return;
  const config = await fetch('config.json')
    .then((response) => response.json())
    .catch(() => null);
  if (typeof config?.download === 'string') store.set({ offered: new URL(config.download, location.href).href });
  if (typeof config?.archive !== 'string') return;
  const served = { url: new URL(config.archive, location.href).href, name: String(config.name ?? config.archive) };
  store.set({ served });
  if (config.open) await loadArchive(served.url, served.name);
}
