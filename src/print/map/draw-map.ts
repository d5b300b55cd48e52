// Draws the layers of a map inside a frame, from the bottom up, with all the labels on top.

import type { Picture } from '../../codecs/image/picture.js';
import { RADIANS } from '../../geodesy/degrees.js';
import { coverageOf, layUnder, RGBA } from '../../raster/warp/blocks.js';
import type { Lattice } from '../../raster/warp/warp.js';
import { encloses } from '../clip.js';
import type { Font } from '../font.js';
import type { Space } from '../layouts/space.js';
import type { Box, PageImage, Shape } from '../page.js';
import { boxAround, circle, DEFAULT_LINE_WIDTH, line, PAPER_LAYER, polygon, WHITE } from '../page.js';
import { DEFAULT_DPI, pixelsAt } from '../png.js';
import { placeLabels } from './labels.js';
import type { FlatFrame, MapFeature, MapFrame, MapLayer, MapSymbol, RasterLayer, VectorLayer } from './map-frame.js';
import { type PageParts, pageParts } from './page-parts.js';

export interface DrawnMap {
  /** They are to be the first of their page's shapes, which the images are placed among. */
  shapes: Shape[];
  images: PageImage[];
  /** The symbols that appear, by their lines in the legend. */
  legend: Map<string, MapSymbol[]>;
  credits: string[];
}

/** Shapes for a symbol. The legend draws its samples with this too. */
export function symbolShapes(symbol: MapSymbol, parts: Omit<PageParts, 'middle'>): Shape[] {
  if (symbol.type === 'text') return [];
  const { color, opacity } = symbol;
  if (symbol.type === 'circle') {
    const paint = {
      fill: color,
      color: symbol.outline,
      width: symbol.width ?? 0,
      ...(opacity < 1 && { fillOpacity: opacity }),
    };
    return parts.points.map(([x, y]) => circle(x, y, symbol.radius, paint));
  }
  if (symbol.type === 'line') {
    const { width, dash } = symbol;
    const paint = {
      color,
      width,
      ...(dash ? { dash } : width > 0.25 && { round: true }),
      ...(opacity < 1 && { opacity }),
    };
    return [...parts.lines, ...parts.borders].map((path) => line(path, paint));
  }
  const edge = { color: symbol.outline, width: symbol.outline ? 0.15 : 0 };
  return [
    ...parts.polygons.map(([outer, ...holes]) => ({
      ...polygon(outer!, { fill: color, fillOpacity: opacity, ...(parts.isCut ? { width: 0 } : edge) }),
      ...(holes.length > 0 && { holes }),
    })),
    ...(parts.isCut && symbol.outline ? parts.borders.map((path) => line(path, edge)) : []),
  ];
}

/** Metres on the equator in one of MapLibre's pixels at zoom 0, and millimetres of paper in a pixel. */
const [WORLD_PIXEL, PAPER_PIXEL] = [40_075_016.686 / 512, 25.4 / 96];

export const toMillimetres = (pixels: number) => pixels * PAPER_PIXEL;

function zoomOf({ scale, bounds, crs }: FlatFrame): number {
  const squeeze = crs.kind === 'local' ? 1 : Math.cos(((bounds[1] + bounds[3]) / 2) * RADIANS);
  return Math.log2((WORLD_PIXEL * squeeze) / ((scale * PAPER_PIXEL) / 1000));
}

/** The rasters as one picture. It is a JPEG unless something must show through it. */
async function drawRasters(layers: readonly RasterLayer[], frame: MapFrame, dpi: number, map: DrawnMap): Promise<void> {
  const box = boxAround(frame.ring);
  const [width, height] = pixelsAt(dpi, box.right - box.left, box.bottom - box.top);
  const [across, down] = [(box.right - box.left) / width, (box.bottom - box.top) / height];
  const lattice: Lattice = {
    crs: frame.plane,
    toPosition: ([x, y]) => frame.pageToPlane([box.left + x! * across, box.top + y! * down]),
    toPixel(position) {
      const [x, y] = frame.planeToPage(position);
      return [(x - box.left) / across, (y - box.top) / down];
    },
  };
  let picture: Picture | undefined;
  for (const layer of layers.toReversed()) {
    const own = await layer.render(frame, lattice, width, height);
    if (own && layer.credit) map.credits.unshift(layer.credit);
    if (own && picture) layUnder(picture.data, own.data, RGBA);
    picture ??= own;
  }
  if (!picture) return;
  const above = map.shapes.length;
  const format = above === 0 || coverageOf(picture.data, RGBA) === 'full' ? 'jpeg' : 'png';
  const { encodePicture } = await import('../../codecs/image/pictures.js');
  map.images.push({ box, format, bytes: await encodePicture(picture, format), clip: frame.ring, above });
}

type Label = [symbol: Extract<MapSymbol, { type: 'text' }>, parts: PageParts];

/** Returns each rule's labels. */
function drawVectors(layers: readonly VectorLayer[], frame: FlatFrame, map: DrawnMap): Label[][] {
  const context = { zoom: zoomOf(frame), hasImagery: map.images.length > 0 };
  const passes = layers.flatMap((layer) => {
    const own = layer.rules.map((rule) => ({
      rule,
      shapes: [] as Shape[],
      labels: [] as Label[],
      legend: new Map<string, MapSymbol>(),
    }));
    function draw(feature: MapFeature, parts: PageParts): void {
      const kind = parts.polygons.length > 0 ? 'Polygon' : parts.lines.length > 0 ? 'LineString' : 'Point';
      for (const { rule, shapes, labels, legend } of own) {
        const symbol = rule.symbolOf(feature, kind, context);
        if (symbol?.type === 'text') labels.push([symbol, parts]);
        const drawn = symbol ? symbolShapes(symbol, parts) : [];
        for (const shape of drawn) shapes.push(shape);
        if (drawn.length > 0 && symbol!.legend && !legend.has(symbol!.legend)) legend.set(symbol!.legend, symbol!);
      }
    }
    for (const feature of layer.features(frame)) {
      const parts = pageParts(feature.geometry, frame);
      if (parts) draw(feature, parts);
    }
    return own;
  });
  const inOrder = new Intl.Collator('zh', { numeric: true }).compare;
  for (const { shapes, legend } of passes.sort((a, b) => a.rule.rank - b.rule.rank)) {
    for (const shape of shapes) map.shapes.push(shape);
    for (const name of [...legend.keys()].sort(inOrder))
      map.legend.set(name, [...(map.legend.get(name) ?? []), legend.get(name)!]);
  }
  return passes.map(({ labels }) => labels);
}

/** The labels of the top rule take their room first. */
function withLabels(map: DrawnMap, labels: Label[][], { ring }: FlatFrame, space: Space, font: Font): DrawnMap {
  const holds = ({ left, top, right, bottom }: Box) =>
    encloses(ring, { left: left - 0.4, top: top - 0.4, right: right + 0.4, bottom: bottom + 0.4 });
  for (const [symbol, parts] of labels.toReversed().flat())
    map.shapes.push(...placeLabels(symbol, parts, { space, font, holds }));
  for (const shape of map.shapes) shape.layer = 'FEATURES';
  return map;
}

/** `space` has the labels that come before the map's, such as the names of control points. */
export async function drawMap(
  layers: readonly MapLayer[],
  frame: MapFrame,
  space: Space,
  { font, dpi = DEFAULT_DPI }: { font: Font; dpi?: number },
): Promise<DrawnMap> {
  const map: DrawnMap = { shapes: [], images: [], legend: new Map(), credits: [] };
  const labels: Label[][] = [];
  // Layers of one kind that follow each other are drawn together: rasters as one picture, vectors in their style's order.
  for (let start = 0, end = 0; start < layers.length; start = end) {
    const isRaster = 'render' in layers[start]!;
    while (end < layers.length && 'render' in layers[end]! === isRaster) end++;
    if (isRaster) await drawRasters(layers.slice(start, end) as RasterLayer[], frame, dpi, map);
    else labels.push(...drawVectors(layers.slice(start, end) as VectorLayer[], frame, map));
  }
  return withLabels(map, labels, frame, space, font);
}

/** The same for features alone, which needs no waiting. */
export function drawFeatures(layers: readonly VectorLayer[], frame: FlatFrame, space: Space, font: Font): Shape[] {
  const map: DrawnMap = { shapes: [], images: [], legend: new Map(), credits: [] };
  return withLabels(map, drawVectors(layers, frame, map), frame, space, font).shapes;
}

/** Gives lines a pale edge and texts a halo, so that they can be read over imagery. */
export function overImagery(shapes: readonly Shape[], { images }: DrawnMap): Shape[] {
  if (images.length === 0) return [...shapes];
  const edges = shapes.flatMap((shape): Shape[] =>
    shape.type === 'text' || !(shape.width ?? 1)
      ? []
      : [
          {
            ...shape,
            fill: undefined,
            color: WHITE,
            opacity: 0.7,
            width: (shape.width ?? DEFAULT_LINE_WIDTH) + 0.3,
            layer: PAPER_LAYER,
          },
        ],
  );
  return [
    ...edges,
    ...shapes.map((shape) => (shape.type === 'text' ? { ...shape, halo: { color: WHITE, width: 0.3 } } : shape)),
  ];
}
