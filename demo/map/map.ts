import { addProtocol, type LngLat, Map as MapLibreMap, setWorkerUrl } from 'maplibre-gl';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import { TILE_LAYERS } from 'neatline';
import { addOverlay, type OverlayOptions } from 'neatline/maplibre';
import { selectSheet, sheetNear } from '../state/actions.js';
import { drawnScale, heldScale, mapShift, SCALE_KEYS, SETTINGS_KEYS, settings } from '../state/settings.js';
import { store } from '../state/store.js';
import { t } from '../text/index.js';
import { openWith } from '../work/drafts.js';
import { connectBaseMap } from './base-map.js';
import { connectCamera } from './camera.js';
import { connectDrawing } from './draw.js';
import { live } from './live.js';
import { createMarks, FIRST_MARK } from './marks.js';
import { fromMap, mapOffset, OFFSET_KEYS } from './offset.js';
import { connectRaster } from './raster.js';
import { showScans } from './scans.js';
import { connectTowns } from './towns.js';

/** Rows A to V end here. Only the globe reaches so far. */
const MAX_LATITUDE = 88;

function overlayOptions(map: MapLibreMap): OverlayOptions {
  const { archive, hidden, theme, drawing, graticule, graticuleFormat } = store.state;
  const { system, datum, shift, zoneWidth, grid, plane, sheetSize } = settings();
  return {
    system: system === 'cn-old' ? undefined : system,
    datum,
    shift,
    zoneWidth,
    grid,
    plane,
    sheetSize,
    mapOffset: mapOffset(),
    scale: heldScale(map.getZoom()),
    layers: TILE_LAYERS.filter((layer) => !hidden.includes(layer)),
    graticule: graticule ?? undefined,
    graticuleFormat: graticuleFormat ?? undefined,
    archive: archive ?? undefined,
    theme,
    hover: !drawing,
    before: FIRST_MARK,
    avoid: '.chips, .legend, .map-tools, .toast, .credit',
  };
}

export function createMap(container: HTMLElement): void {
  setWorkerUrl(workerUrl);
  const map = new MapLibreMap({
    container,
    center: [110, 35],
    zoom: 3,
    minZoom: 1,
    maxZoom: 21,
    maxPitch: 0,
    attributionControl: false,
  });
  const marks = createMarks(map);
  showScans(map);
  connectBaseMap(map, marks);
  connectCamera(map);
  connectTowns(map);
  connectRaster(map);
  store.watch(['language'], () => map.getCanvas().setAttribute('aria-label', t('mapLabel')));

  let drawn = overlayOptions(map);
  const overlay = addOverlay(map, { addProtocol, ...drawn });
  store.watch(
    [
      'hidden',
      'graticule',
      'graticuleFormat',
      'theme',
      'drawing',
      'view',
      ...OFFSET_KEYS,
      ...SCALE_KEYS,
      ...SETTINGS_KEYS,
    ],
    () => {
      const next = overlayOptions(map);
      if (next.archive !== drawn.archive || JSON.stringify(next) !== JSON.stringify(drawn)) overlay.setOptions(next);
      drawn = next;
    },
  );

  const lonLat = (at: LngLat) => fromMap(at.wrap());
  const addVertex = connectDrawing(map, marks);
  function choose(at: LngLat): void {
    if (store.state.drawing) addVertex(at);
    else if (Math.abs(at.lat) < MAX_LATITUDE) {
      selectSheet(sheetNear(mapShift().fromWgs84(lonLat(at)), drawnScale(map.getZoom())), 'none');
    }
  }
  map.on('click', ({ lngLat }) => choose(lngLat));
  map.getCanvas().addEventListener('keydown', ({ key }) => key === 'Enter' && choose(map.getCenter()));

  // With no pointer on the map, as on a phone or from the keyboard, the readout is that of the centre.
  let pointer: [number, number] | undefined;
  const read = () => live.onPoint?.(lonLat(pointer ? map.unproject(pointer) : map.getCenter()), map.getZoom());
  const follow = (point?: [number, number]) => {
    pointer = point;
    container.classList.toggle('pointed', point !== undefined);
    read();
  };
  container.addEventListener(
    'pointermove',
    (event) => event.pointerType !== 'touch' && follow([event.clientX, event.clientY]),
  );
  for (const type of ['pointerleave', 'keydown']) container.addEventListener(type, () => follow());
  map.on('dragstart', () => container.classList.add('panned'));
  // Beside a point that was asked for, the readout could pass for that point's, so the centre is marked at once.
  store.watch(['focus'], ({ place }) => container.classList.toggle('panned', place !== null));
  map.on('move', read);
  store.watch(OFFSET_KEYS, read);

  addEventListener('cover-view', () => {
    const { top, right, bottom, left } = store.state.padding;
    const [x, y] = [innerWidth - right, innerHeight - bottom];
    const corners: [number, number][] = [
      [left, top],
      [left, y],
      [x, y],
      [x, top],
    ];
    const ring = corners.map((corner) => fromMap(map.unproject(corner)));
    openWith('cover', { ring });
  });
  // For tests, and for those who want to add their own layers from the console.
  Object.assign(globalThis, { map });
  live.map = map;
  store.set({ map: 'ready' });
}
