import { LngLat, type Map as MapLibreMap } from 'maplibre-gl';
import { zoomForScale } from 'neatline/maplibre';
import { HOLD, mapShift } from '../state/settings.js';
import { type State, store, type View } from '../state/store.js';
import { fromMap, OFFSET_KEYS, toMap } from './offset.js';

/** Of the shorter side of the map: the room left around a sheet, for its neighbours, and around anything else. */
const MARGINS = { sheet: 0.3, other: 0.1 };
const MAX_FIT_ZOOM = 16;
/** For a single point, which has no size to fit. */
const POINT_ZOOM = 11;

/** Undefined if the map need not move. */
function viewOf(map: MapLibreMap, { bounds, scale, keepZoom }: NonNullable<State['focus']>): View | undefined {
  const { padding, archive } = store.state;
  const shift = mapShift();
  const limit = (lat: number) => Math.max(-85, Math.min(85, lat));
  const sw = toMap(shift.toWgs84({ lon: bounds[0], lat: limit(bounds[1]) }));
  const ne = toMap(shift.toWgs84({ lon: bounds[2], lat: limit(bounds[3]) }));
  if (ne.lon < sw.lon) ne.lon += 360;
  const [width, height] = [innerWidth - padding.left - padding.right, innerHeight - padding.top - padding.bottom];
  const isSeen = [sw, ne].every((corner) => {
    const { x, y } = map.project(corner);
    return x >= padding.left && x <= padding.left + width && y >= padding.top && y <= padding.top + height;
  });
  if (keepZoom && isSeen) return undefined;

  const box: [number, number, number, number] = [sw.lon, sw.lat, ne.lon, ne.lat];
  const margin = MARGINS[scale ? 'sheet' : 'other'] * Math.min(width, height);
  const fit = map.cameraForBounds(box, { padding: margin, bearing: map.getBearing() });
  if (!fit) return undefined;
  // Within these zooms the overlay draws the sheet's own scale, and an archive has tiles.
  const [least, most] = scale
    ? [scale === 1_000_000 ? 0 : zoomForScale(scale) - HOLD + 0.05, zoomForScale(scale) + 0.95]
    : [0, bounds[0] === bounds[2] ? POINT_ZOOM : MAX_FIT_ZOOM];
  const zoom = Math.max(least, archive?.minZoom ?? 0, Math.min(most, fit.zoom!));
  return {
    ...fromMap(LngLat.convert(fit.center!).wrap()),
    zoom: keepZoom ? map.getZoom() : zoom,
    bearing: map.getBearing(),
  };
}

/** A panel that opens within this time of a move belongs to it, and the move is made again for the room that is left. */
const SETTLE_MS = 500;

/** Keeps the map's camera and the state's view in step. */
export function connectCamera(map: MapLibreMap): void {
  let reported: View | undefined;
  function report(view?: View): void {
    reported = view ?? { ...fromMap(map.getCenter().wrap()), zoom: map.getZoom(), bearing: map.getBearing() };
    store.set({ view: reported });
  }
  const camera = (view: View) => ({ center: toMap(view), zoom: view.zoom, bearing: view.bearing });
  let shown = store.state.focus;
  let movedAt = 0;
  function fly(): void {
    const view = shown && viewOf(map, shown);
    if (!view) return;
    movedAt = performance.now();
    map.flyTo({ ...camera(view), speed: 2.2, maxDuration: 2500 });
    // A link that is copied during the flight has the view at its end.
    if (map.isMoving()) report(view);
  }

  map.setPadding(store.state.padding);
  const first = shown ? viewOf(map, shown) : store.state.view;
  if (first) map.jumpTo(camera(first));
  report();
  map.on('moveend', () => report());

  store.watch(['view'], ({ view }) => view && view !== reported && map.jumpTo(camera(view)));
  store.watch(OFFSET_KEYS, ({ view }) => view && map.jumpTo(camera(view)));
  store.watch(['padding'], ({ padding }) => {
    const isUnderWay = map.isMoving() || performance.now() - movedAt < SETTLE_MS;
    map.setPadding(padding);
    if (isUnderWay) fly();
  });
  store.watch(['focus'], ({ focus }) => {
    if (focus === shown) return;
    shown = focus;
    fly();
  });
}
