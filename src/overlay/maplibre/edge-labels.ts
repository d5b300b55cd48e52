import type { LineString, MultiLineString, Point as Position } from 'geojson';
import type { Map as MapLibreMap } from 'maplibre-gl';
import type { Bounds } from '../../geodesy/degrees.js';
import type { EdgeOptions } from '../content.js';
import { createEdgeLabels } from '../edges/labels.js';
import { lineSegments } from '../edges/line.js';
import { CODE_SIZE } from '../rule.js';
import { boxAbout, projectNearest, type Screen, toLonLat, toMercator } from '../screen.js';
import { createLabelImages } from './label-images.js';
import { layersOf, listen, sourceOf } from './listen.js';

/** The mean width of a character in a sheet's code, in ems. */
const CHARACTER = 0.6;

function screenOf(map: MapLibreMap): Screen {
  const { clientWidth, clientHeight } = map.getCanvas();
  const { top = 0, right = 0, bottom = 0, left = 0 } = map.getPadding();
  return {
    box: [left, top, clientWidth - right, clientHeight - bottom],
    isUpright: !map.getBearing() && !map.getPitch(),
    project(point) {
      const { x, y } = map.project(toLonLat(point));
      return [x, y];
    },
    ground(pixel) {
      const place = map.unproject(pixel);
      const { x, y } = map.project(place);
      return Math.hypot(x - pixel[0], y - pixel[1]) < 1 ? toMercator([place.lng, place.lat]) : undefined;
    },
  };
}

/** The lines in the map's tiles, and the sheet codes that it has found room for. */
function readTiles(map: MapLibreMap, source: string, options: EdgeOptions) {
  const lines = options.layers.flatMap((sourceLayer) => map.querySourceFeatures(source, { sourceLayer }));
  const segments = lines.flatMap((feature) => {
    const geometry = feature.geometry as LineString | MultiLineString;
    const parts = geometry.type === 'LineString' ? [geometry.coordinates] : geometry.coordinates;
    return lineSegments(
      feature.properties,
      parts.map((part) => part.map(toMercator)),
      options,
    );
  });
  const layers = layersOf(map, source).filter((layer) => map.getLayer(layer)!.sourceLayer === 'sheet_labels');
  const size = options.styles?.sheets?.labelSize ?? CODE_SIZE;
  const codes = map.queryRenderedFeatures({ layers }).map(({ geometry, properties }) => ({
    at: toMercator((geometry as Position).coordinates),
    width: properties.code.length * CHARACTER * size,
  }));
  return { segments, codes, size };
}

/** Keeps the values of a source's lines at the edges of the map, inside its padding. Returns how to stop. */
export function addEdgeLabels(map: MapLibreMap, source: string, options: EdgeOptions, bounds?: Bounds): () => void {
  const labels = createEdgeLabels('.maplibregl-ctrl', draw);
  map.getCanvas().after(labels.element);
  let read: ReturnType<typeof readTiles> | undefined;
  let hasMoved = true;
  const images = options.edgeLabels === 'canvas' ? createLabelImages(map, `${source}-edge-labels`) : undefined;

  function draw(): void {
    hasMoved = false;
    read ??= sourceOf(map, source) && readTiles(map, source, options);
    if (!read) {
      labels.clear();
      return;
    }
    const screen = screenOf(map);
    const { size } = read;
    const taken = read.codes.map(({ at, width }) => boxAbout(projectNearest(screen, at), width, size + 2));
    const unpainted = labels.draw({ screen, segments: read.segments, taken, bounds }, options);
    images?.show(unpainted);
  }

  const stop = listen(map, {
    move() {
      hasMoved = true;
    },
    sourcedata({ sourceId }) {
      if (sourceId === source) read = undefined;
    },
    // Tiles that come back from the cache are not announced, so the lines are also read again when the map rests.
    idle() {
      read = undefined;
      draw();
    },
    render: () => (hasMoved || !read) && draw(),
  });
  map.triggerRepaint();
  return () => {
    stop();
    images?.remove();
    labels.clear();
    labels.element.remove();
  };
}
