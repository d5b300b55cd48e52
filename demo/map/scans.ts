// Lays each scan of a job on the map as soon as it is placed.
import type { Coordinates, Map as MapLibreMap } from 'maplibre-gl';
import { store } from '../state/store.js';
import type { ShownScan } from '../work/types.js';
import { FIRST_MARK } from './marks.js';
import { toMap } from './offset.js';

export function showScans(map: MapLibreMap): void {
  /** The address of each picture, which also names its source and its layer. */
  const laid = new Map<ShownScan, string>();
  function update(isMoved: boolean): void {
    const scans = new Set(store.state.run?.scans?.filter(({ mapArea, places }) => mapArea && places));
    for (const [scan, url] of laid) {
      if (!isMoved && scans.has(scan)) continue;
      if (map.getLayer(url)) map.removeLayer(url).removeSource(url);
      URL.revokeObjectURL(url);
      laid.delete(scan);
    }
    if (!map.getLayer(FIRST_MARK)) return;
    for (const scan of [...scans].filter((one) => !laid.has(one))) {
      const url = URL.createObjectURL(scan.mapArea!);
      const coordinates = scan.places!.map(toMap).map(({ lon, lat }) => [lon, lat]) as Coordinates;
      map.addSource(url, { type: 'image', url, coordinates });
      map.addLayer({ id: url, type: 'raster', source: url }, FIRST_MARK);
      laid.set(scan, url);
    }
  }
  store.watch(['run'], () => update(false));
  store.watch(['baseOffset'], () => update(true));
  map.on('style.load', () => update(true));
}
