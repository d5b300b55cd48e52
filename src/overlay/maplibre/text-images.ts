// Before 5.11, MapLibre draws no text on a style that has no glyph server. There each label is an image instead, which
// is drawn when the map finds it missing.
import type { Map as MapLibreMap } from 'maplibre-gl';
import { CODE_SIZE, type Rule } from '../rule.js';
import { listen } from './listen.js';

const PREFIX = 'neatline\n';
/** Pixels of an image for each of the screen. */
const RATIO = 2;
const [HEIGHT, MARGIN] = [18, 2];
/** The oldest are dropped beyond this. The map asks for one again if it still needs it. */
const MAX_IMAGES = 2000;

/** The same rule with images for text. An image's name holds all that is needed to draw it. */
export function withImages(rule: Rule): Rule {
  if (rule.type !== 'symbol') return rule;
  const { 'text-field': text, 'text-size': size, 'text-font': font, ...layout } = rule.layout;
  const look = [rule.paint['text-color'], rule.paint['text-halo-color'], font, ''].join('\n');
  // Of ['interpolate', ['linear'], ['zoom'], zoom, size, zoom, size], the sizes.
  const scaled = (value: unknown, i: number) => (i > 3 && i % 2 === 0 ? Number(value) / CODE_SIZE : value);
  const icon = {
    'icon-image': ['concat', PREFIX + look, text],
    'icon-size': Array.isArray(size) ? size.map(scaled) : Number(size) / CODE_SIZE,
    'icon-keep-upright': true,
    'icon-offset': [0, layout['text-offset'] ? -0.8 * CODE_SIZE : 0],
  };
  return { ...rule, paint: {}, layout: { ...layout, ...icon } };
}

function drawImage(context: CanvasRenderingContext2D, name: string): ImageData {
  const [, ink, paper, family, text] = name.split('\n') as [string, string, string, string, string];
  const font = `${CODE_SIZE * RATIO}px ${family}`;
  context.font = font;
  const [width, height] = [Math.ceil(context.measureText(text).width) + 2 * MARGIN * RATIO, HEIGHT * RATIO];
  Object.assign(context.canvas, { width, height });
  Object.assign(context, { font, fillStyle: ink, strokeStyle: paper, lineWidth: 3 * RATIO, lineJoin: 'round' });
  context.textBaseline = 'middle';
  context.strokeText(text, MARGIN * RATIO, height / 2);
  context.fillText(text, MARGIN * RATIO, height / 2);
  return context.getImageData(0, 0, width, height);
}

/** Supplies the images of `withImages`. Returns how to stop. */
export function addTextImages(map: MapLibreMap): () => void {
  const context = document.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
  const names: string[] = [];
  const keep = (count: number) => {
    for (const name of names.splice(0, names.length - count))
      if (map.style && map.hasImage(name)) map.removeImage(name);
  };
  const stop = listen(map, {
    styleimagemissing({ id }) {
      if (!id.startsWith(PREFIX) || map.hasImage(id)) return;
      map.addImage(id, drawImage(context, id), { pixelRatio: RATIO });
      names.push(id);
      keep(MAX_IMAGES);
    },
  });
  return () => {
    stop();
    keep(0);
  };
}
