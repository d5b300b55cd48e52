// An archive of images, as `merge` writes, between the base map and the overlay.
import { addProtocol, type Map as MapLibreMap, type RasterSourceSpecification } from 'maplibre-gl';
import type { PMTiles } from 'pmtiles';
import { store } from '../state/store.js';
import { explain } from '../text/index.js';
import { FIRST_MARK } from './marks.js';

const ID = 'raster-archive';

export function connectRaster(map: MapLibreMap): void {
  let open: { reader: PMTiles; source: RasterSourceSpecification } | undefined;
  /** MapLibre knows tiles by their URL, so each archive has a number. */
  let turn = 0;
  addProtocol(ID, async ({ url }, { signal }) => {
    const [z, x, y] = url.split('/').slice(3).map(Number) as [number, number, number];
    return { data: (await open?.reader.getZxy(z, x, y, signal))?.data ?? new ArrayBuffer(0) };
  });

  function draw(): void {
    if (!map.getLayer(FIRST_MARK)) return;
    if (map.getLayer(ID)) map.removeLayer(ID).removeSource(ID);
    if (!open) return;
    const above = map.getLayersOrder().find((id) => id === FIRST_MARK || map.getLayer(id)!.source === 'neatline');
    const paint = { 'raster-opacity': store.state.rasterOpacity };
    map.addSource(ID, open.source).addLayer({ id: ID, type: 'raster', source: ID, paint }, above);
  }

  async function load(given: string | File, own: number): Promise<void> {
    const { FileSource, PMTiles } = await import('pmtiles');
    const reader = new PMTiles(typeof given === 'string' ? given : new FileSource(given));
    const { minZoom: minzoom, maxZoom: maxzoom, minLon, minLat, maxLon, maxLat } = await reader.getHeader();
    if (own !== turn) return;
    const bounds: [number, number, number, number] = [minLon, minLat, maxLon, maxLat];
    const tiles = [`${ID}://${own}/{z}/{x}/{y}`];
    open = { reader, source: { type: 'raster', tiles, tileSize: 256, minzoom, maxzoom, bounds } };
    draw();
    store.set({ focus: { bounds } });
  }

  map.on('style.load', draw);
  store.watch(['raster'], ({ raster }) => {
    open = undefined;
    turn++;
    if (turn > 1) draw();
    if (raster) load(raster.source, turn).catch((error) => store.set({ raster: null, notice: () => explain(error) }));
  });
  store.watch(['rasterOpacity'], ({ rasterOpacity }) => {
    if (open && map.getLayer(ID)) map.setPaintProperty(ID, 'raster-opacity', rasterOpacity);
  });
}
