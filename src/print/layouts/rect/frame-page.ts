// A rectangular sheet at true scale: the neat line with its grid crosses, and an outer frame 12 mm from it.

import { planeCrs } from '../../../crs/crs.js';
import { falseEasting } from '../../../crs/eastings.js';
import type { LonLat } from '../../../geodesy/degrees.js';
import { gridSpacing } from '../../../sheets/grid/grid-lines.js';
import { multiples } from '../../../sheets/grid/rect-grid.js';
import { describeRectSheet, type GridBounds, sheetProjection, sheetZone } from '../../../sheets/plane-sheets.js';
import { formatScale } from '../../../sheets/scales.js';
import type { SheetEntry } from '../../../sheets/sheet-entry.js';
import { drawMap, overImagery } from '../../map/draw-map.js';
import { graticuleShapes } from '../../map/graticule.js';
import { legendStrip } from '../../map/legend.js';
import type { MapFrame } from '../../map/map-frame.js';
import { planeFrame } from '../../map/map-frame.js';
import {
  type Box,
  boxAround,
  boxesMeet,
  cornersOfBox,
  moveImages,
  moveShapes,
  onLayer,
  PAPER_LAYER,
  type Page,
  type PagePoint,
  rectangle,
  type Shape,
  segment,
  text,
} from '../../page.js';
import { fitText, wrapText } from '../../text.js';
import { adjoiningChart } from '../adjoining.js';
import { bookmark, sheetName } from '../facts.js';
import { fixed } from '../figures.js';
import { AGENCY_WIDTH, agencyName, captionLines, captionsOf, classificationMark } from '../frame/captions.js';
import { controlPoints } from '../frame/control-points.js';
import { pageGround } from '../frame/ground.js';
import { magneticNorth } from '../frame/magnetic.js';
import { printerCheck } from '../frame/margins.js';
import { choosePaper, onPaper } from '../frame/paper-choice.js';
import { slopeScale } from '../frame/slope-scale.js';
import type { Job } from '../options.js';
import { scaleBar } from '../scale-bar.js';
import { createSpace, type Space } from '../space.js';
import { RECT_WORDS, systemLines } from './words.js';

/** Millimetres: from the neat line to the outer frame, the arms of a cross, and the margins above and below. */
const [GAP, ARM, ABOVE, BELOW] = [12, 5, 27, 30];
const NUMBER = { size: 2.8 } as const;
const NOTE = { size: 3, leading: 4.6 };

/** Crosses inside, ticks along the neat line, and each line's value between the two frames. */
function grid(
  edges: GridBounds,
  spacing: number,
  inner: Box,
  toPage: (point: PagePoint) => PagePoint,
  space: Space,
): Shape[] {
  const { west, south, east, north } = edges;
  const { left, top, right, bottom } = inner;
  const valuesOf = (from: number, to: number) => [...new Set([from, ...multiples(from, to, spacing), to])];
  const [eastings, northings] = [valuesOf(west, east), valuesOf(south, north)];
  const decimals =
    [1, 2, 3].find((n) => [...eastings, ...northings].every((value) => value % 10 ** (3 - n) === 0)) ?? 4;
  const xs = multiples(west, east, spacing).map((value) => toPage([value, south])[0]);
  const ys = multiples(south, north, spacing).map((value) => toPage([west, value])[1]);
  const arm = Math.min(ARM, (toPage([west + spacing, south])[0] - left) / 2);
  const shapes: Shape[] = [];
  for (const x of [...new Set([left, ...xs, right])]) {
    for (const y of [...new Set([top, ...ys, bottom])]) {
      if (y > top && y < bottom)
        shapes.push(segment(Math.max(left, x - arm), y, Math.min(right, x + arm), y, { width: 0.1 }));
      if (x > left && x < right)
        shapes.push(segment(x, Math.max(top, y - arm), x, Math.min(bottom, y + arm), { width: 0.1 }));
    }
  }
  // The corners' values take their room first.
  const endsFirst = (values: number[]) => [values[0]!, values.at(-1)!, ...values.slice(1, -1)];
  const label = (metres: number, x: number, y: number, align: 'center' | 'left' | 'right') => {
    const shape = text(fixed(metres / 1000, decimals), x, y, { ...NUMBER, align });
    if (space.place(shape)) shapes.push(shape);
  };
  for (const value of endsFirst(northings)) {
    const [, y] = toPage([west, value]);
    for (const x of [left - GAP / 2, right + GAP / 2])
      label(value, x, value === south || value === north ? y - 0.9 : y + 1, 'center');
  }
  for (const value of endsFirst(eastings)) {
    const [x] = toPage([value, south]);
    const [shift, align] =
      value === west
        ? ([0.9, 'left'] as const)
        : value === east
          ? ([-0.9, 'right'] as const)
          : ([0, 'center'] as const);
    for (const y of [top - GAP / 2 + 1, bottom + GAP / 2 + 1]) label(value, x + shift, y, align);
  }
  return shapes;
}

/** The neat line runs on to the outer frame at each corner. */
function border(inner: Box, outer: Box): Shape[] {
  const stubs = cornersOfBox(inner).flatMap(([x, y], i) => {
    const [farX, farY] = cornersOfBox(outer)[i]!;
    return [segment(x, y, farX, y), segment(x, y, x, farY)];
  });
  return [
    ...onLayer('FRAME', [rectangle(inner, { width: 0.15 })]),
    ...onLayer('BORDER', [rectangle(outer, { width: 0.5 }), ...stubs]),
  ];
}

function topMargin(sheet: SheetEntry, code: string, { left, right, top }: Box, job: Job): Shape[] {
  const name = sheetName(sheet, job);
  const centred = (words: string, y: number, size: number, bold = false) =>
    fitText(text(words, (left + right) / 2, y, { size, align: 'center', bold }), right - left - 180, job.font, 4);
  return [
    ...adjoiningChart(sheet, { left: left + GAP, right: left + GAP + 72, top: top - ABOVE, bottom: top - 3 }, job),
    ...(name ? [centred(name, top - 11.5, 8, true), centred(code, top - 3, 5)] : [centred(code, top - 4, 7, true)]),
  ];
}

/** The control points that lie on the sheet. */
function plottedPoints(code: string, frame: MapFrame & { neatLine: Box }, space: Space, job: Job): Shape[] {
  const { bounds, neatLine, toCrs } = frame;
  const toPage = ({ lon, lat }: LonLat) => frame.planeToPage(toCrs?.([lon, lat]) ?? [lon, lat]);
  const isNear = ({ lon, lat }: LonLat) => !toCrs || Math.hypot(lon - bounds[0], lat - bounds[1]) < 1;
  const points = job.points?.filter((point) => isNear(point) && boxesMeet(boxAround([toPage(point)]), neatLine, 0.01));
  return onLayer('POINTS', controlPoints(points ?? [], code, { toPage, space, job, ring: () => [...frame.ring] }));
}

export async function rectFramePage(sheet: SheetEntry, job: Job, index: number): Promise<Page[]> {
  const { terms, font, lang } = job;
  const { code, scale, gridBounds, corners, plane } = describeRectSheet(sheet);
  const { west, south, east, north } = gridBounds;
  const frame = planeFrame(index, [west, south, east, north], planeCrs(plane, sheet.layout!.datum), scale, [0, 0]);
  const { toPage, neatLine: inner } = frame;
  const { right, bottom } = inner;
  const outer = { left: -GAP, top: -GAP, right: right + GAP, bottom: bottom + GAP };
  const [spacing, space, captions] = [gridSpacing(sheet, job), createSpace(font), captionsOf(sheet, job)];
  const centre = { northing: (south + north) / 2, easting: (west + east) / 2 };
  // If the plane is not georeferenced, this throws an error that says what is missing.
  const middle = job.magneticModel && sheetProjection(sheet).inverse(centre);
  const magnetic = middle && magneticNorth(middle, middle.convergence, job);
  const system = systemLines(sheet, job);
  const notes = [
    ...[system.datum ?? [], system.plane].flat(),
    ...captionLines(captions, job),
    RECT_WORDS[lang].crosses(`${spacing} ${terms.metres}`),
    ...(magnetic ? [magnetic.note] : []),
  ].flatMap((words) => wrapText(words, NOTE.size, right / 2 - 45, font));
  const below = Math.max(job.slopeScale ? BELOW + 12 : BELOW, 4 + notes.length * NOTE.leading);
  const width = right + 2 * (GAP + (captions.agency ? AGENCY_WIDTH : 0));
  const marks = [
    ...onLayer('GRID', grid(gridBounds, spacing, inner, toPage, space)),
    ...plottedPoints(code, frame, space, job),
    ...graticuleShapes(frame, space, job),
  ];
  const content = await drawMap(job.layers ?? [], frame, space, job);
  const legend = legendStrip(content, right, 6, job);
  const height = bottom + 2 * GAP + ABOVE + below + (legend.height && legend.height + 2);
  const size = choosePaper(width, height, code, job);
  const shapes = [
    ...content.shapes,
    ...topMargin(sheet, code, outer, job),
    ...classificationMark(captions, right, outer.top - 3, job),
    ...agencyName(captions, { ...outer, bottom }, job),
    ...border(inner, outer),
    ...overImagery(marks, content),
    ...legend.draw(0, outer.bottom + below + 2),
    ...notes.map((row, i) => text(row, 0, outer.bottom + 6 + i * NOTE.leading, { size: NOTE.size })),
    text(formatScale(scale), right / 2, outer.bottom + 8, { size: 5, align: 'center', bold: true }),
    ...scaleBar(scale, right / 2, outer.bottom + 16, 80, job),
    ...(job.slopeScale ? slopeScale(captions, scale, right / 2 + 50, outer.bottom + 3, job) : []),
    ...onLayer(PAPER_LAYER, printerCheck(right, outer.bottom + below - 4, size.paper, job)),
  ];
  const [dx, dy] = [(size.width - right) / 2, (size.height - height) / 2 + ABOVE + GAP];
  const zone = sheetZone(sheet);
  const onGround = [corners.sw, corners.nw, corners.ne, corners.se].map(({ northing, easting, lon, lat }) => {
    const [x, y] = toPage([easting, northing]);
    return {
      x: x + dx,
      y: y + dy,
      northing,
      easting: easting - falseEasting(zone),
      ...(lon !== null && { place: { lon, lat: lat! } }),
    };
  });
  const ground = pageGround(onGround, zone, sheet.layout!.datum, job.eastings);
  return onPaper(
    { title: bookmark(sheet, job), shapes: moveShapes(shapes, dx, dy), ground },
    moveImages(content.images, dx, dy),
    size,
    job,
  );
}
