import { concatBytes } from '../codecs/concat-bytes.js';
import type { NoteOptions } from '../errors.js';
import { RADIANS } from '../geodesy/degrees.js';
import { type Font, loadFont, missingNote } from './font.js';
import { viewportsOf } from './georeference.js';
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
import { BOLD_STROKE, textOffset } from './text.js';

/** Options for rendering pages. Characters that the font lacks are reported to `onNote` for PDF and SVG. */
export interface RenderOptions extends NoteOptions {
  /** The font that the pages were laid out with. Default: the built-in one. */
  font?: Font;
}

/** Options for `toPdf` and `pdfChunks`. */
export interface PdfOptions extends RenderOptions {
  /** The document's title. */
  title?: string;
}

/** The pages to render, such as the result of `sheetPages`. */
type Pages = Iterable<Page> | AsyncIterable<Page>;

/** Points in a millimetre. */
const POINTS = 72 / 25.4;

const rounded = (value: number) => Math.round(value * 1000) / 1000;

/** Calls `set` only with a value that differs from the last. */
function onChange<Value>(set: (value: Value) => void, first?: NoInfer<Value>): (value: Value) => void {
  let last = first;
  return (value) => {
    if (value !== last) set(value);
    last = value;
  };
}

/** The colours and line width of one page. Setting them for every shape would be most of a dense page's writes. */
const createPen = (pdf: PDFKit.PDFDocument) => ({
  fill: onChange((color: string) => pdf.fillColor(color)),
  stroke: onChange((color: string) => pdf.strokeColor(color)),
  opacity: onChange((opacity: number) => pdf.strokeOpacity(opacity), 1),
  fillOpacity: onChange((opacity: number) => pdf.fillOpacity(opacity), 1),
  round: onChange(
    (isRound: boolean) => pdf.lineJoin(isRound ? 'round' : 'miter').lineCap(isRound ? 'round' : 'butt'),
    false,
  ),
  width: onChange((width: number) => pdf.lineWidth(width)),
});

type Pen = ReturnType<typeof createPen>;

const stepsOf = (points: readonly PagePoint[], closed?: boolean) =>
  points.map(([x, y], i) => `${rounded(x)} ${rounded(y)} ${i ? 'l' : 'm'}`).join(' ') + (closed ? ' h' : '');

/** `opened` has the pictures that are in the document already, as one is when a frame is tiled over several pages. */
function drawImage(
  pdf: PDFKit.PDFDocument,
  pen: Pen,
  { box, bytes, clip }: PageImage,
  opened: WeakMap<Uint8Array, unknown>,
): void {
  if (!opened.has(bytes))
    opened.set(bytes, (pdf as unknown as { openImage(bytes: Uint8Array): unknown }).openImage(bytes));
  pen.fillOpacity(1);
  pdf.save().addContent(`${stepsOf(clip, true)} W n`);
  pdf.image(opened.get(bytes) as string, box.left, box.top, {
    width: box.right - box.left,
    height: box.bottom - box.top,
  });
  pdf.restore();
}

function drawOutline(pdf: PDFKit.PDFDocument, pen: Pen, shape: PathShape | CircleShape): void {
  const { width = DEFAULT_LINE_WIDTH, color = BLACK, dash, fill } = shape;
  if ((!width && !fill) || (shape.type === 'path' && shape.points.length < 2)) return;
  if (width) {
    pen.width(width);
    pen.stroke(color);
    pen.opacity(shape.opacity ?? 1);
    pen.round(shape.round ?? false);
  }
  if (fill) {
    pen.fill(fill);
    pen.fillOpacity(shape.fillOpacity ?? 1);
  }
  if (dash) pdf.dash(dash[0], { space: dash[1] });
  if (shape.type === 'circle') pdf.circle(shape.x, shape.y, shape.radius);
  else {
    // One write for the whole path: pdfkit keeps a buffer for each.
    pdf.addContent([shape.points, ...(shape.holes ?? [])].map((points) => stepsOf(points, shape.closed)).join(' '));
  }
  pdf.addContent(fill ? (width ? 'B' : 'f') + (shape.type === 'path' && shape.holes ? '*' : '') : 'S');
  if (dash) pdf.undash();
}

function drawText(pdf: PDFKit.PDFDocument, pen: Pen, shape: TextShape, font: Font, outline?: number): void {
  const { size, color = BLACK, bold, rotate, halo } = shape;
  if (halo) drawText(pdf, pen, { ...shape, color: halo.color, halo: undefined }, font, 2 * halo.width);
  const stroke = outline ?? (bold ? size * BOLD_STROKE : 0);
  const runs = font.runs(shape.text);
  const [dx, dy] = textOffset(shape, runs.reduce((sum, run) => sum + run.width, 0) * size);
  let [x, y] = [shape.x + dx, shape.y + dy];
  // Before the state is saved, as restoring it would undo them unknown to the pen.
  pen.fill(color);
  pen.fillOpacity(1);
  if (stroke) {
    pen.opacity(1);
    pen.round(outline !== undefined);
    pen.width(stroke);
    pen.stroke(color);
  }
  if (rotate) {
    const [cos, sin] = [Math.cos(rotate * RADIANS), Math.sin(rotate * RADIANS)];
    pdf.save().transform(cos, -sin, sin, cos, shape.x, shape.y);
    [x, y] = [dx, dy];
  }
  pdf.fontSize(size);
  for (const run of runs) {
    // pdfkit takes an opened font, though its types do not say so.
    pdf.font(run.face as unknown as string);
    pdf.text(run.text, x, y, {
      lineBreak: false,
      baseline: 'alphabetic',
      fill: true,
      stroke: stroke > 0,
      features: [],
    });
    x += run.width * size;
  }
  if (rotate) pdf.restore();
}

/** Streams pages as the bytes of one PDF. Each page is released once it is drawn, so any number fit in memory. */
export async function* pdfChunks(pages: Pages, options: PdfOptions = {}): AsyncGenerator<Uint8Array> {
  const [{ default: PdfDocument }, font] = await Promise.all([import('pdfkit'), options.font ?? loadFont()]);
  const pdf = new PdfDocument({
    autoFirstPage: false,
    pdfVersion: '1.7',
    displayTitle: true,
    font: '',
    info: { Creator: 'neatline', ...(options.title && { Title: oneLine(options.title) }) },
  });
  const { ViewerPreferences } = (pdf as unknown as { _root: { data: { ViewerPreferences: { data: object } } } })._root
    .data;
  // Print dialogs then start at actual size, and pick the tray by the page.
  Object.assign(ViewerPreferences.data, { PrintScaling: 'None', PickTrayByPDFSize: true });
  const ready: Uint8Array[] = [];
  pdf.on('data', (chunk: Uint8Array) => ready.push(chunk));
  const ended = new Promise((resolve) => pdf.on('end', resolve));
  const [used, opened] = [new Set<string>(), new WeakMap<Uint8Array, unknown>()];

  for await (const page of pages) {
    pdf.addPage({ size: [page.width * POINTS, page.height * POINTS], margin: 0 });
    const viewports = viewportsOf(page, POINTS);
    if (viewports) Object.assign(pdf.page.dictionary.data, { VP: viewports });
    if (page.title) pdf.outline.addItem(oneLine(page.title));
    pdf.scale(POINTS).miterLimit(4);
    const pen = createPen(pdf);
    for (const shape of inDrawingOrder(page)) {
      if ('bytes' in shape) drawImage(pdf, pen, shape, opened);
      else if (shape.type !== 'text') drawOutline(pdf, pen, shape);
      else {
        drawText(pdf, pen, shape, font);
        for (const character of shape.text) used.add(character);
      }
    }
    // The stream hands over its bytes between tasks. A browser paints, and Ctrl-C is heard, in the same pause.
    await pause();
    if (ready.length > 0) yield concatBytes(ready.splice(0));
  }
  pdf.end();
  await ended;
  const missing = font.missing([...used].join(''));
  if (missing.length > 0) options.onNote?.(missingNote(missing));
  yield concatBytes(ready);
}

/** Not a timer, which a browser slows to once a second in a hidden tab. */
function pause(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** Renders pages as one vector PDF, with a bookmark for each page that has a title. */
export async function toPdf(pages: Pages, options: PdfOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of pdfChunks(pages, options)) chunks.push(chunk);
  return concatBytes(chunks);
}
