// A page as data. Lengths are millimetres from the top left corner, with y running down. Later shapes cover earlier ones.

import { type LonLat, RADIANS } from '../geodesy/degrees.js';

/** A position in millimetres from the page's top left corner, with y running down. */
export type PagePoint = readonly [x: number, y: number];

/** A colour, written as `#rrggbb`. */
export type Color = `#${string}`;

/** The size, alignment and colour of text. Lengths are in millimetres. */
export interface TextStyle {
  /** The height of the em, which a Chinese character fills. Capitals and digits are about 0.73 of it. */
  size: number;
  /** The horizontal alignment relative to x. Default `left`. */
  align?: 'left' | 'center' | 'right';
  /** The vertical alignment relative to y. Default `baseline`. */
  level?: 'top' | 'middle' | 'baseline' | 'bottom';
  /** Degrees anticlockwise about x, y. */
  rotate?: number;
  bold?: boolean;
  /** An outline around the letters, which keeps them legible over other shapes. */
  halo?: { color: Color; width: number };
  /** Default black. */
  color?: Color;
  /** The layer in a DXF. Default `MARGINS`. */
  layer?: string;
}

/** One line of text on a page. */
export interface TextShape extends TextStyle {
  type: 'text';
  text: string;
  x: number;
  y: number;
}

/** The stroke and fill of a shape. Lengths are in millimetres. */
export interface Paint {
  /** The line's width. Default 0.15; 0 draws no line. */
  width?: number;
  /** The line's colour. Default black. */
  color?: Color;
  dash?: readonly [on: number, off: number];
  fill?: Color;
  /** The line's opacity, from 0 to 1. Default 1. */
  opacity?: number;
  /** The fill's opacity, from 0 to 1. Default 1. */
  fillOpacity?: number;
  /** Whether line ends and corners are rounded. */
  round?: boolean;
  /** The layer in a DXF. Default `MARGINS`. */
  layer?: string;
}

/** A polyline or polygon on a page. */
export interface PathShape extends Paint {
  type: 'path';
  points: readonly PagePoint[];
  closed?: boolean;
  /** The inner rings of a closed path. */
  holes?: readonly (readonly PagePoint[])[];
}

/** A circle on a page, in millimetres. */
export interface CircleShape extends Paint {
  type: 'circle';
  x: number;
  y: number;
  radius: number;
}

/** A text, path or circle on a page. */
export type Shape = TextShape | PathShape | CircleShape;

/** A picture on a page. A DXF leaves it out. */
export interface PageImage {
  box: Box;
  format: 'jpeg' | 'png';
  bytes: Uint8Array;
  /** The ring that the image is clipped to. */
  clip: readonly PagePoint[];
  /** How many of the page's shapes lie under it. */
  above: number;
}

/** A page as plain data, in millimetres from the top left corner. Later shapes are drawn over earlier ones. */
export interface Page {
  width: number;
  height: number;
  /** The page's bookmark in a PDF, and its title in an SVG. */
  title?: string;
  shapes: Shape[];
  images?: PageImage[];
  /** The ground coordinates of a frame. They georeference a PDF, and give a DXF its coordinates. */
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

/** The georeferencing of a page: its corners on the ground, and their coordinate system. */
export interface PageGround {
  /** The four corners, in order around the sheet. */
  corners: readonly GroundCorner[];
  description: string;
  wkt?: string;
  epsg?: number;
}

/** A rectangle on a page, in millimetres from the top left corner. */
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
