import { dataUrl } from '../codecs/image/picture.js';
import { type Font, loadFont, missingNote } from './font.js';
import type { PageImage, PagePoint } from './page.js';
import {
  BLACK,
  type CircleShape,
  DEFAULT_LINE_WIDTH,
  inDrawingOrder,
  oneLine,
  type Page,
  type PathShape,
  type TextShape,
} from './page.js';
import type { RenderOptions } from './pdf.js';
import { BOLD_STROKE, textOffset } from './text.js';

/** Glyph outlines are kept on an em of this many units. */
const EM = 1000;

const short = (value: number, digits = 3) => Number(value.toFixed(digits));
const escaped = (content: string) => oneLine(content).replace(/[<>&"]/g, (one) => `&#${one.charCodeAt(0)};`);

const pointList = (points: readonly PagePoint[]) => points.map(([x, y]) => `${short(x)},${short(y)}`).join(' ');

function picture({ box, format, bytes, clip, above }: PageImage): string {
  // Named by its place, so that several pages can lie in one HTML document.
  const id = `clip-${above}-${pointList(clip.slice(0, 3)).replace(/\D/g, '')}`;
  const place = `x="${short(box.left)}" y="${short(box.top)}" width="${short(box.right - box.left)}" height="${short(box.bottom - box.top)}"`;
  return `<clipPath id="${id}"><polygon points="${pointList(clip)}"/></clipPath><image ${place} preserveAspectRatio="none" clip-path="url(#${id})" xlink:href="${dataUrl(bytes, format)}"/>`;
}

function outline(shape: PathShape | CircleShape): string {
  const { width = DEFAULT_LINE_WIDTH, color = BLACK, dash, fill = 'none' } = shape;
  const stroke = width ? ` stroke="${escaped(color)}" stroke-width="${short(width)}"` : '';
  const colours = `fill="${escaped(fill)}"${stroke}${dash ? ` stroke-dasharray="${short(dash[0])} ${short(dash[1])}"` : ''}`;
  const more = Object.entries({
    'stroke-opacity': shape.opacity,
    'fill-opacity': shape.fillOpacity,
    'stroke-linejoin': shape.round && 'round',
    'stroke-linecap': shape.round && 'round',
  }).flatMap(([name, value]) => (value === undefined || value === false ? [] : ` ${name}="${escaped(`${value}`)}"`));
  const paint = colours + more.join('');
  if (shape.type === 'circle') {
    return `<circle cx="${short(shape.x)}" cy="${short(shape.y)}" r="${short(shape.radius)}" ${paint}/>`;
  }
  if (shape.holes)
    return `<path d="${[shape.points, ...shape.holes].map((ring) => `M${pointList(ring)}z`).join('')}" fill-rule="evenodd" ${paint}/>`;
  const points = pointList(shape.points);
  return `<${shape.closed ? 'polygon' : 'polyline'} points="${points}" ${paint}/>`;
}

/** Glyphs are drawn as outlines, which look the same in every program. An unpainted copy keeps the text searchable. */
function lettering(shape: TextShape, font: Font, glyphs: Map<string, string>): string {
  const { size, color = BLACK, bold, rotate } = shape;
  const uses: string[] = [];
  let pen = 0;
  for (const { face, text } of font.runs(shape.text)) {
    const scale = EM / face.unitsPerEm;
    const run = face.layout(text);
    for (const [i, glyph] of run.glyphs.entries()) {
      const { xAdvance, xOffset, yOffset } = run.positions[i]!;
      // Named by font and glyph, so that several pages can lie in one HTML document.
      const id = `g-${face.postscriptName?.replace(/\W/g, '')}-${glyph.id}`;
      if (!glyphs.has(id)) glyphs.set(id, glyph.path.scale(scale, -scale).toSVG());
      const lift = yOffset ? ` y="${short(-yOffset * scale)}"` : '';
      if (glyphs.get(id)) uses.push(`<use xlink:href="#${id}" x="${short(pen + xOffset * scale)}"${lift}/>`);
      pen += xAdvance * scale;
    }
  }
  const [dx, dy] = textOffset(shape, (pen / EM) * size);
  const turn = rotate ? `rotate(${short(-rotate)} ${short(shape.x)} ${short(shape.y)}) ` : '';
  const transform = `${turn}translate(${short(shape.x + dx)} ${short(shape.y + dy)}) scale(${short(size / EM, 7)})`;
  const stroke = bold ? ` stroke="${escaped(color)}" stroke-width="${short(BOLD_STROKE * EM)}"` : '';
  const copy = `<text font-size="${EM}" textLength="${short(pen)}" fill="none" stroke="none">${escaped(shape.text)}</text>`;
  const halo = shape.halo
    ? `<g stroke="${escaped(shape.halo.color)}" stroke-width="${short((2 * shape.halo.width * EM) / size)}" stroke-linejoin="round">${uses.join('')}</g>`
    : '';
  return `<g transform="${transform}" fill="${escaped(color)}"${stroke}>${halo}${uses.join('')}${copy}</g>`;
}

/** Renders a page as an SVG document, sized in millimetres. */
export async function toSvg(page: Page, options: RenderOptions = {}): Promise<string> {
  const font = options.font ?? (await loadFont());
  const glyphs = new Map<string, string>();
  const body = Array.from(inDrawingOrder(page), (shape) =>
    'bytes' in shape ? picture(shape) : shape.type === 'text' ? lettering(shape, font, glyphs) : outline(shape),
  );
  const missing = font.missing(page.shapes.map((shape) => (shape.type === 'text' ? shape.text : '')).join(''));
  if (missing.length > 0) options.onNote?.(missingNote(missing));
  const [width, height] = [short(page.width), short(page.height)];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}">`,
    ...(page.title ? [`<title>${escaped(page.title)}</title>`] : []),
    '<defs>',
    ...[...glyphs].filter(([, path]) => path).map(([id, path]) => `<path id="${id}" d="${path}"/>`),
    '</defs>',
    `<rect width="${width}" height="${height}" fill="#ffffff"/>`,
    ...body,
    '</svg>\n',
  ].join('\n');
}
