// A page as a picture. Node draws its SVG with sharp. A browser's workers cannot read SVG, so there it is drawn on a canvas.

import { RADIANS } from '../geodesy/degrees.js';
import { checkLimit, FILE_LIMITS } from '../limits.js';
import { fitPolynomial } from '../raster/scans/fit.js';
import { opt } from '../wording.js';
import type { Font } from './font.js';
import { loadFont } from './font.js';
import type { Page, PagePoint, Paint, TextShape } from './page.js';
import { BLACK, DEFAULT_LINE_WIDTH, inDrawingOrder, WHITE } from './page.js';
import type { RenderOptions } from './pdf.js';
import { toSvg } from './svg.js';
import { BOLD_STROKE, textOffset } from './text.js';

type Canvas = OffscreenCanvasRenderingContext2D;

function pathOf(rings: readonly (readonly PagePoint[])[], closed?: boolean): Path2D {
  const path = new Path2D();
  for (const ring of rings) {
    for (const [i, point] of ring.entries()) path[i ? 'lineTo' : 'moveTo'](...point);
    if (closed) path.closePath();
  }
  return path;
}

function paint(
  canvas: Canvas,
  path: Path2D,
  { width = DEFAULT_LINE_WIDTH, color = BLACK, ...rest }: Paint,
  rule?: CanvasFillRule,
): void {
  if (rest.fill) Object.assign(canvas, { fillStyle: rest.fill, globalAlpha: rest.fillOpacity ?? 1 }).fill(path, rule);
  if (!width) return;
  const [lineJoin, lineCap] = rest.round ? ['round', 'round'] : ['miter', 'butt'];
  canvas.setLineDash(rest.dash ? [...rest.dash] : []);
  Object.assign(canvas, {
    strokeStyle: color,
    lineWidth: width,
    globalAlpha: rest.opacity ?? 1,
    lineJoin,
    lineCap,
  }).stroke(path);
}

function drawText(canvas: Canvas, shape: TextShape, font: Font): void {
  const { size, color = BLACK, halo, bold } = shape;
  const letters = new Path2D();
  let pen = 0;
  for (const { face, text } of font.runs(shape.text)) {
    const [run, scale] = [face.layout(text), size / face.unitsPerEm];
    for (const [i, glyph] of run.glyphs.entries()) {
      const { xAdvance, xOffset, yOffset } = run.positions[i]!;
      letters.addPath(new Path2D(glyph.path.toSVG()), {
        a: scale,
        d: -scale,
        e: pen + xOffset * scale,
        f: -yOffset * scale,
      });
      pen += xAdvance * scale;
    }
  }
  canvas.translate(shape.x, shape.y);
  canvas.rotate(-(shape.rotate ?? 0) * RADIANS);
  canvas.translate(...textOffset(shape, pen));
  if (halo) paint(canvas, letters, { color: halo.color, width: 2 * halo.width, round: true });
  paint(canvas, letters, { fill: color, color, width: bold ? size * BOLD_STROKE : 0 });
}

async function onCanvas(page: Page, width: number, height: number, font: Font): Promise<Uint8Array> {
  const surface = new OffscreenCanvas(width, height);
  const canvas = surface.getContext('2d')!;
  Object.assign(canvas, { fillStyle: WHITE, miterLimit: 4 }).fillRect(0, 0, width, height);
  canvas.scale(width / page.width, height / page.height);
  for (const shape of inDrawingOrder(page)) {
    canvas.save();
    if ('bytes' in shape) {
      const { left, top, right, bottom } = shape.box;
      canvas.clip(pathOf([shape.clip], true));
      canvas.drawImage(
        await createImageBitmap(new Blob([new Uint8Array(shape.bytes)])),
        left,
        top,
        right - left,
        bottom - top,
      );
    } else if (shape.type === 'text') drawText(canvas, shape, font);
    else if (shape.type === 'path')
      paint(canvas, pathOf([shape.points, ...(shape.holes ?? [])], shape.closed), shape, 'evenodd');
    else {
      const path = new Path2D();
      path.arc(shape.x, shape.y, shape.radius, 0, 2 * Math.PI);
      paint(canvas, path, shape);
    }
    canvas.restore();
  }
  return new Uint8Array(await (await surface.convertToBlob()).arrayBuffer());
}

export const DEFAULT_DPI = 200;

/** The size in pixels of a page, or of a part of one. */
export function pixelsAt(
  dpi: number,
  ...millimetres: [width: number, height: number]
): [width: number, height: number] {
  const [width, height] = millimetres.map((length) => Math.max(1, Math.round((length * dpi) / 25.4))) as [
    number,
    number,
  ];
  checkLimit(
    width * height,
    FILE_LIMITS.picturePixels,
    ['pixels on a page', '个像素（每页）'],
    [`Choose a lower ${opt('dpi')}.`, `请降低 ${opt('dpi')}。`],
  );
  return [width, height];
}

/** Renders a page as a PNG, by default at 200 dpi. It uses `OffscreenCanvas` if available, or else `sharp`. */
export async function toPng(page: Page, options: RenderOptions & { dpi?: number } = {}): Promise<Uint8Array> {
  const { dpi = DEFAULT_DPI, font = await loadFont() } = options;
  const [width, height] = pixelsAt(dpi, page.width, page.height);
  if (typeof OffscreenCanvas === 'function') return onCanvas(page, width, height, font);
  const svg = (await toSvg(page, { ...options, font }))
    .replace(/width="[\d.]+mm" height="[\d.]+mm"/, `width="${width}" height="${height}" preserveAspectRatio="none"`)
    .replace(/<text .*?<\/text>/g, '');
  const sharp = await (await import('../codecs/image/sharp-codec.js')).loadSharp();
  return sharp(new TextEncoder().encode(svg), { unlimited: true, limitInputPixels: false })
    .removeAlpha()
    .withDensity(dpi)
    .png()
    .toBuffer();
}

/** The world file of a page's PNG. Undefined for a page that is no map at true scale. */
export function worldFileOf(page: Page, dpi = DEFAULT_DPI): string | undefined {
  if (!page.ground) return undefined;
  const [width, height] = pixelsAt(dpi, page.width, page.height);
  const { corners } = page.ground;
  const pixels = corners.map(({ x, y }) => [(x * width) / page.width - 0.5, (y * height) / page.height - 0.5]);
  const toGround = fitPolynomial(
    pixels,
    corners.map(({ easting, northing }) => [easting, northing]),
    3,
  )!;
  const origin = toGround([0, 0]);
  const step = (pixel: number[]) => toGround(pixel).map((value, axis) => (value - origin[axis]!) / 10_000);
  return `${[...step([10_000, 0]), ...step([0, 10_000]), ...origin].map((value) => value.toFixed(10)).join('\r\n')}\r\n`;
}
