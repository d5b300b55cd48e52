import type { Geometry } from 'geojson';
import type { LngLat, Map as MapLibreMap } from 'maplibre-gl';
import type { LonLat } from 'neatline';
import { store } from '../state/store.js';
import { openWith } from '../work/drafts.js';
import type { Marks } from './marks.js';
import { fromMap, toMap } from './offset.js';

/** Pixels within which a click falls on a vertex that is there already. */
const SNAP = 10;

const boxRing = (a: LonLat, b: LonLat) => [a, { lon: b.lon, lat: a.lat }, b, { lon: a.lon, lat: b.lat }];

/** To a centimetre, which keeps the URL short. */
function vertex(at: LngLat): LonLat {
  const { lon, lat } = fromMap(at);
  return { lon: Number(lon.toFixed(7)), lat: Number(lat.toFixed(7)) };
}

/** Draws the area of a cover by clicks, taps or keys, and a box by dragging too. Returns how to add a vertex. */
export function connectDrawing(map: MapLibreMap, marks: Marks): (at: LngLat) => void {
  let points: LonLat[] = [];
  const isNear = (a: LonLat | undefined, b: LonLat) => a && map.project(toMap(a)).dist(map.project(toMap(b))) < SNAP;

  function preview(cursor?: LonLat): void {
    const all = cursor && points.length > 0 ? [...points, cursor] : points;
    const ring = store.state.drawing === 'box' && all.length === 2 ? boxRing(all[0]!, all[1]!) : all;
    const positions = ring.map(({ lon, lat }) => [lon, lat]);
    const geometries = points.map(({ lon, lat }): Geometry => ({ type: 'Point', coordinates: [lon, lat] }));
    if (ring.length === 2) geometries.push({ type: 'LineString', coordinates: positions });
    if (ring.length > 2) geometries.push({ type: 'Polygon', coordinates: [[...positions, positions[0]!]] });
    marks.sketch(geometries);
  }

  function finish(ring = points): void {
    if (ring.length >= 3) openWith('cover', { ring });
  }

  function add(at: LngLat): void {
    const point = vertex(at);
    if (isNear(points[0], point) || isNear(points.at(-1), point)) finish();
    else if (store.state.drawing === 'box' && points[0]) finish(boxRing(points[0], point));
    else points.push(point);
    preview();
  }

  map.on('mousemove', ({ lngLat }) => store.state.drawing && preview(vertex(lngLat)));
  // Pressing gives a box its first corner. The second comes from the release, or from the next click.
  map.on('mousedown', (event) => {
    if (store.state.drawing !== 'box' || points.length > 0 || event.originalEvent.button !== 0) return;
    event.preventDefault();
    add(event.lngLat);
    map.once('mouseup', ({ lngLat }) => store.state.drawing && add(lngLat));
  });
  addEventListener('finish-drawing', () => finish());
  addEventListener('keydown', ({ key, target }) => {
    if (!store.state.drawing) return;
    if (key === 'Escape') store.set({ drawing: null });
    if (key === 'Backspace' && target === map.getCanvas()) {
      points.pop();
      preview();
    }
  });
  store.watch(['drawing'], ({ drawing }) => {
    points = [];
    preview();
    map.getContainer().classList.toggle('drawing', drawing !== null);
    if (drawing) {
      map.doubleClickZoom.disable();
      map.getCanvas().focus();
    } else setTimeout(() => map.doubleClickZoom.enable(), 500);
  });
  return add;
}
