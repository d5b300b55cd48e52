// Edge labels in MapLibre's own canvas: each is an image at its place on the ground, so it stays on its line while the
// map moves.
import type { GeoJSONSource, Map as MapLibreMap } from 'maplibre-gl';
import { paintEdgeLabel } from '../edges/labels.js';
import type { Line } from '../edges/line.js';
import type { Label } from '../edges/place.js';
import { sourceOf } from './listen.js';

/** Pixels of an image for each of the screen. */
const RATIO = 2;
/** Beyond this, images that are not in use are dropped. */
const MAX_IMAGES = 500;

function imageOf(canvas: CanvasRenderingContext2D, line: Line): ImageData {
  // The line's width is an estimate, so there is room to spare.
  const [width, height] = [Math.ceil(1.5 * line.width) * RATIO, Math.ceil(line.height) * RATIO];
  Object.assign(canvas.canvas, { width, height });
  canvas.scale(RATIO, RATIO);
  paintEdgeLabel(canvas, { line, at: [width / 2 / RATIO, height / 2 / RATIO] });
  return canvas.getImageData(0, 0, width, height);
}

/** `id` is that of the source and of its one layer. */
export function createLabelImages(map: MapLibreMap, id: string) {
  const canvas = document.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
  const names = new Set<string>();
  let shown = '';

  function dropImages(kept: string[]): void {
    for (const name of names)
      if (!kept.includes(name) && names.delete(name) && map.hasImage(name)) map.removeImage(name);
  }

  return {
    show(labels: Label[]): void {
      const features = labels.map(({ line, at }) => {
        const image = [id, line.color, line.paper, line.size, ...line.parts].join(' ');
        if (!map.hasImage(image)) map.addImage(image, imageOf(canvas, line), { pixelRatio: RATIO });
        names.add(image);
        const geometry = { type: 'Point', coordinates: map.unproject(at).toArray() } as const;
        return { type: 'Feature', geometry, properties: { image } } as const;
      });
      if (names.size > MAX_IMAGES) dropImages(features.map(({ properties }) => properties.image));
      const data = { type: 'FeatureCollection', features } as const;
      const source = sourceOf(map, id) as GeoJSONSource | undefined;
      // New data makes the map draw and rest again, which asks for the labels again.
      if (!source) map.addSource(id, { type: 'geojson', data, maxzoom: 22 });
      else if (JSON.stringify(data) !== shown) source.setData(data);
      shown = JSON.stringify(data);
      const always = { 'icon-allow-overlap': true, 'icon-ignore-placement': true };
      if (!map.getLayer(id))
        map.addLayer({ id, type: 'symbol', source: id, layout: { 'icon-image': ['get', 'image'], ...always } });
    },
    remove(): void {
      if (!sourceOf(map, id)) return;
      if (map.getLayer(id)) map.removeLayer(id);
      map.removeSource(id);
      dropImages([]);
    },
  };
}
