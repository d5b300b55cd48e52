// A frame as a drawing in the metres of its plane, to lay over a map in CAD.

import { concatBytes } from '../codecs/concat-bytes.js';
import { badOption } from '../errors.js';
import { dxfChunks } from '../formats/dxf/write-document.js';
import { circleEntity, layerName, polylineEntity, solidEntity, textEntity } from '../formats/dxf/write-entities.js';
import { ownLayer } from '../formats/features/feature.js';
import { RADIANS } from '../geodesy/degrees.js';
import { extentOfPaths } from '../geometry/parts.js';
import { opt } from '../wording.js';
import { clipPath } from './clip.js';
import {
  BLACK,
  boxAround,
  boxesMeet,
  oneLine,
  PAPER_LAYER,
  type Page,
  type PageGround,
  type PagePoint,
  type PathShape,
  type Shape,
  type TextShape,
  WHITE,
} from './page.js';
import { textOffset } from './text.js';

/** CAD sizes text by its capitals, which have this much of the em. */
const CAPITALS = 0.73;
/** Millimetres. A thinner line gets no width, and is left to the plotter's pen. */
const WIDE_LINE = 0.3;
const ALIGNS = { left: 0, center: 1, right: 2 };

/** The similarity that takes two opposite corners from the page, where y runs down, to the ground. */
function groundMap({ corners }: PageGround) {
  const [a, c] = [corners[0]!, corners[2]!];
  const [dx, dy, east, north] = [c.x - a.x, a.y - c.y, c.easting - a.easting, c.northing - a.northing];
  const [cos, sin] = [(east * dx + north * dy) / (dx * dx + dy * dy), (north * dx - east * dy) / (dx * dx + dy * dy)];
  const settle = (value: number) => Math.round(value * 1e4) / 1e4;
  return {
    at: ([x, y]: PagePoint) => [
      settle(a.easting + (x - a.x) * cos - (a.y - y) * sin),
      settle(a.northing + (x - a.x) * sin + (a.y - y) * cos),
    ],
    metres: (millimetres: number) => settle(millimetres * Math.hypot(cos, sin)),
    turn: Math.atan2(sin, cos) / RADIANS,
  };
}

type GroundMap = ReturnType<typeof groundMap>;

function lettering(shape: TextShape, layer: string, { at, metres, turn }: GroundMap): string {
  const { x, y, size, rotate = 0, align = 'left' } = shape;
  const [, down] = textOffset(shape, 0);
  return textEntity(layer, oneLine(shape.text).replaceAll('−', '-').replaceAll('–', '-'), {
    at: at([x + down * Math.sin(rotate * RADIANS), y + down * Math.cos(rotate * RADIANS)]),
    height: metres(size * CAPITALS),
    align: ALIGNS[align],
    rotation: Number((rotate + turn).toFixed(6)),
  });
}

/** As a fan about its middle, from which all of a bar, a star or a division of the border can be seen. */
function filling({ points }: PathShape, layer: string, { at }: GroundMap): string {
  if (points.length <= 4) return solidEntity(layer, points.map(at));
  const mean = (axis: 0 | 1) => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  const middle = at([mean(0), mean(1)]);
  return points.map((point, i) => solidEntity(layer, [middle, at(points.at(i - 1)!), at(point)])).join('');
}

/** CAD has no white paint, so a line is broken where a later patch of white would hide it. */
function outline(shape: PathShape, patches: readonly PathShape[], layer: string, { at, metres }: GroundMap): string {
  const { points, closed = false, width = 0 } = shape;
  const box = boxAround(points);
  const whole = closed ? [...points, points[0]!] : [...points];
  let parts = [whole];
  for (const patch of patches) {
    if (boxesMeet(box, boxAround(patch.points)))
      parts = parts.flatMap((part) => clipPath(part, patch.points, 'outside'));
  }
  const isRing = closed && parts.length === 1 && String(parts[0]) === String(whole);
  return (isRing ? [points] : parts)
    .map((part) => polylineEntity(layer, part.map(at), isRing, width >= WIDE_LINE ? metres(width) : 0))
    .join('');
}

const isPatch = (shape: Shape): shape is PathShape => shape.type === 'path' && shape.fill === WHITE;
const layerOf = ({ layer = 'MARGINS' }: Shape) => layerName(layer);

function* entities(shapes: readonly Shape[], map: GroundMap): Generator<string> {
  const patches = shapes.filter(isPatch);
  for (const shape of shapes) {
    const layer = layerOf(shape);
    if (shape === patches[0]) patches.shift();
    if (shape.type === 'text') yield lettering(shape, layer, map);
    else if (shape.type === 'circle') yield circleEntity(layer, map.at([shape.x, shape.y]), map.metres(shape.radius));
    else {
      // A tint would be plotted solid, and hide the text on it.
      if (shape.fill === BLACK) yield filling(shape, layer, map);
      if (shape.width === 0) continue;
      for (const points of [shape.points, ...(shape.holes ?? [])])
        yield outline({ ...shape, points }, patches, layer, map);
    }
  }
}

export const onlyFrames = () =>
  badOption([
    `Only a frame can be a DXF. Add ${opt('layout', 'frame')}.`,
    `只有图框可以导出为 DXF。请指定 ${opt('layout', 'frame')}。`,
  ]);

/** Converts a sheet frame's page, with its margins, to a DXF in ground coordinates (x east). Other pages throw. */
export function toDxf({ shapes: all, ground }: Page): Uint8Array<ArrayBuffer> {
  if (!ground) throw onlyFrames();
  const map = groundMap(ground);
  const shapes = all.filter(({ layer }) => layer !== PAPER_LAYER);
  const paths = shapes.map((shape) =>
    shape.type === 'path' ? shape.points.map(map.at) : [map.at([shape.x, shape.y])],
  );
  const layers = new Map(shapes.map(layerOf).map((name) => [name, ownLayer(name)?.colour ?? 7]));
  const drawing = { description: ground.description, extent: extentOfPaths(paths), layers, pointSize: map.metres(2) };
  return concatBytes([...dxfChunks({ ...drawing, entities: entities(shapes, map) })]);
}
