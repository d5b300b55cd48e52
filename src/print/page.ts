// A page as data. Lengths are millimetres from the top left corner, with y running down. Later shapes cover earlier ones.

import { type LonLat, RADIANS } from '../geodesy/degrees.js';

export type PagePoint = readonly [x: number, y: number];

/** `#rrggbb`. */
export type Color = `#${string}`;

export interface TextStyle {
  /** The height of the em, which a Chinese character fills. Capitals and digits are about 0.73 of it. */
  size: number;
  /** Which end of the line lies at x. Default `left`. */
  align?: 'left' | 'center' | 'right';
  /** Which level of the line lies at y. Default `baseline`. */
  level?: 'top' | 'middle' | 'baseline' | 'bottom';
  /** Degrees anticlockwise about x, y. */
  rotate?: number;
  bold?: boolean;
  /** An outline round the letters, which keeps them clear of what is under them. */
  halo?: { color: Color; width: number };
  /** Default black. */
  color?: Color;
  /** In a DXF. Default MARGINS. */
  layer?: string;
}

/** One line of text. */
export interface TextShape extends TextStyle {
  type: 'text';
  text: string;
  x: number;
  y: number;
}

export interface Paint {
  /** The line's width. Default 0.15; 0 draws no line. */
  width?: number;
  /** Of the line. Default black. */
  color?: Color;
  dash?: readonly [on: number, off: number];
  fill?: Color;
  /** From 0 to 1, of the line and of the fill. Default 1. */
  opacity?: number;
  fillOpacity?: number;
  /** Its ends and its corners are round. */
  round?: boolean;
  /** In a DXF. Default MARGINS. */
  layer?: string;
}

export interface PathShape extends Paint {
  type: 'path';
  points: readonly PagePoint[];
  closed?: boolean;
  /** Of a closed path. */
  holes?: readonly (readonly PagePoint[])[];
}

export interface CircleShape extends Paint {
  type: 'circle';
  x: number;
  y: number;
  radius: number;
}

export type Shape = TextShape | PathShape | CircleShape;

/** A picture on a page. A DXF leaves it out. */
export interface PageImage {
  box: Box;
  format: 'jpeg' | 'png';
  bytes: Uint8Array;
  /** It shows only inside this ring. */
  clip: readonly PagePoint[];
  /** How many of the page's shapes lie under it. */
  above: number;
}

export interface Page {
  width: number;
  height: number;
  /** The page's bookmark in a PDF, and its title in an SVG. */
  title?: string;
  shapes: Shape[];
  images?: PageImage[];
  /** Of a frame: it georeferences a PDF, and gives a DXF its coordinates. */
  ground?: PageGround;
}

/** A corner of the neat line on the page and on the plane, and on the earth if the plane is georeferenced. */
export interface GroundCorner {
  x: number;
  y: number;
  northing: number;
  easting: number;
  place?: LonLat;
}

export interface PageGround {
  /** Four, in order round the sheet. */
  corners: readonly GroundCorner[];
  description: string;
  wkt?: string;
  epsg?: number;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export const BLACK: Color = '#000000';
export const WHITE: Color = '#ffffff';
export const DEFAULT_LINE_WIDTH = 0.15;

/** Control characters and line breaks in users' text become spaces; invisible marks go. */
export function oneLine(content: string): string {
  if (/^[ -~°′″−\u4e00-\u9fff]*$/.test(content)) return content;
  return content
    .replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ')
    .replace(/[\p{Cf}\p{Cs}\p{Variation_Selector}\ufffe\uffff]/gu, '')
    .normalize('NFC');
}

export function text(content: string, x: number, y: number, style: TextStyle): TextShape {
  return { type: 'text', text: content, x, y, ...style };
}

export function line(points: readonly PagePoint[], paint?: Paint): PathShape {
  return { type: 'path', points, ...paint };
}

export function segment(x1: number, y1: number, x2: number, y2: number, paint?: Paint): PathShape {
  const from: PagePoint = [x1, y1];
  return line([from, [x2, y2]], paint);
}

export function polygon(points: readonly PagePoint[], paint?: Paint): PathShape {
  return { type: 'path', points, closed: true, ...paint };
}

export function rectangle({ left, top, right, bottom }: Box, paint?: Paint): PathShape {
  const start: PagePoint = [left, top];
  return polygon([start, [right, top], [right, bottom], [left, bottom]], paint);
}

export function circle(x: number, y: number, radius: number, paint?: Paint): CircleShape {
  return { type: 'circle', x, y, radius, ...paint };
}

/** For what is of use on paper only. A DXF leaves it out. */
export const PAPER_LAYER = 'PAPER';

export const onLayer = (layer: string, shapes: readonly Shape[]): Shape[] =>
  shapes.map((shape) => ({ layer, ...shape }));

const movePoints = (points: readonly PagePoint[], dx: number, dy: number) =>
  points.map(([x, y]) => [x + dx, y + dy] as const);

export function moveShapes(shapes: readonly Shape[], dx: number, dy: number): Shape[] {
  return shapes.map((shape) => {
    if (shape.type !== 'path') return { ...shape, x: shape.x + dx, y: shape.y + dy };
    const holes = shape.holes?.map((hole) => movePoints(hole, dx, dy));
    return { ...shape, points: movePoints(shape.points, dx, dy), ...(holes && { holes }) };
  });
}

export const moveImages = (images: readonly PageImage[], dx: number, dy: number) =>
  images.map(
    ({ box: { left, top, right, bottom }, clip, ...image }): PageImage => ({
      ...image,
      box: { left: left + dx, top: top + dy, right: right + dx, bottom: bottom + dy },
      clip: movePoints(clip, dx, dy),
    }),
  );

/** A page's shapes and images, from the bottom up. */
export function* inDrawingOrder({ shapes, images = [] }: Page): Generator<Shape | PageImage> {
  for (let i = 0; i <= shapes.length; i++) {
    for (const image of images) if (image.above === i) yield image;
    if (i < shapes.length) yield shapes[i]!;
  }
}

export const cornersOfBox = ({ left, top, right, bottom }: Box): PagePoint[] => [
  [left, bottom],
  [left, top],
  [right, top],
  [right, bottom],
];

/** Turns texts, as one piece, by `degrees` anticlockwise about a point. */
export function turnTexts(texts: readonly TextShape[], [cx, cy]: PagePoint, degrees: number): TextShape[] {
  const [cos, sin] = [Math.cos(degrees * RADIANS), Math.sin(degrees * RADIANS)];
  return texts.map((shape) => {
    const [dx, dy] = [shape.x - cx, shape.y - cy];
    return {
      ...shape,
      x: cx + dx * cos + dy * sin,
      y: cy - dx * sin + dy * cos,
      rotate: (shape.rotate ?? 0) + degrees,
    };
  });
}

export function boxAround(points: Iterable<PagePoint>): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const [x, y] of points) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}

/** Whether two boxes come within `gap` of each other. */
export function boxesMeet(a: Box, b: Box, gap = 0): boolean {
  return a.left < b.right + gap && b.left < a.right + gap && a.top < b.bottom + gap && b.top < a.bottom + gap;
}
