// The network to scale, with north up, and its error ellipses to a scale of their own.

import { RADIANS } from '../../geodesy/degrees.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import type { AdjustedPoint, Adjustment } from '../../survey/adjustment/adjustment.js';
import type { Font } from '../font.js';
import { pointSymbol } from '../layouts/frame/control-points.js';
import { labelBeside } from '../layouts/label-beside.js';
import { scaleBar } from '../layouts/scale-bar.js';
import { createSpace } from '../layouts/space.js';
import {
  BLACK,
  type Box,
  boxAround,
  type Color,
  circle,
  line,
  type PagePoint,
  type Paint,
  polygon,
  rectangle,
  type Shape,
  segment,
  text,
  WHITE,
} from '../page.js';
import { fitText, textBox } from '../text.js';
import type { Words } from './words.js';

const [GREY, BLUE, RED]: [Color, Color, Color] = ['#606060', '#1252a8', '#d02020'];
const SIGHTED: Paint = { width: 0.12, color: GREY };
const MEASURED: Paint = { width: 0.4, color: GREY };
const SUSPECT: Paint = { width: 0.7, color: RED };
const ELLIPSE: Paint = { width: 0.25, color: BLUE };
/** Millimetres: under the map for the legend and the scales, and round the points for their names and ellipses. */
const [LEGEND, INSET] = [22, 14];
export const SMALL = { size: 2.5, level: 'middle' } as const;

type Places = Map<string, PagePoint>;

/** The largest of 1, 2 and 5 times a power of ten that is no more than `value`. */
export function roundDown(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return ([5, 2].find((multiple) => multiple * decade <= value) ?? 1) * decade;
}

export const newPointSymbol = ([x, y]: PagePoint, radius = 0.7) => circle(x, y, radius, { fill: WHITE, width: 0.2 });
export const knownSymbol = (place: PagePoint) => pointSymbol(place).map((shape) => ({ fill: WHITE, ...shape }));

/** Each line once, the lengths of the lines on paper, and the points whose names would lie on a line to their east. */
function lineShapes({ observations, blunder }: Adjustment, places: Places) {
  const lines = new Map<string, { ends: [string, string]; from: Set<string>; measured: boolean; suspect: boolean }>();
  for (const observation of observations) {
    const { kind, station, target, backsight = target } = observation;
    for (const end of [target, backsight].filter((name) => places.has(name) && places.has(station))) {
      const key = [station, end].sort().join('\n');
      const entry = lines.get(key) ?? { ends: [station, end], from: new Set(), measured: false, suspect: false };
      lines.set(key, entry);
      if (kind === 'distance') entry.measured = true;
      else entry.from.add(station);
      entry.suspect ||= observation === blunder?.observation;
    }
  }
  const lengths: number[] = [];
  const [eastward, westward] = [new Set<string>(), new Set<string>()];
  const shapes = [...lines.values()].flatMap(({ ends, from, measured, suspect }) => {
    const [a, b] = [places.get(ends[0])!, places.get(ends[1])!];
    lengths.push(Math.hypot(a[0] - b[0], a[1] - b[1]));
    if (Math.abs(a[1] - b[1]) < Math.abs(a[0] - b[0])) {
      eastward.add(ends[Number(a[0] > b[0])]!);
      westward.add(ends[Number(a[0] < b[0])]!);
    }
    const paint = suspect ? SUSPECT : measured ? MEASURED : SIGHTED;
    if (from.size !== 1) return [line([a, b], paint)];
    const [near, far] = from.has(ends[0]) ? [a, b] : [b, a];
    const middle: PagePoint = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    return [line([near, middle], paint), line([middle, far], { ...paint, dash: [1.2, 0.8] })];
  });
  return { shapes, lengths, crossed: new Set([...eastward].filter((name) => !westward.has(name))) };
}

/** `magnified` is millimetres of paper for a metre of error. */
function ellipseRing({ ellipse }: AdjustedPoint, [x, y]: PagePoint, magnified: number): PagePoint[] {
  const [cos, sin] = [Math.cos(ellipse.bearing * RADIANS), Math.sin(ellipse.bearing * RADIANS)];
  return Array.from({ length: 40 }, (_, i) => {
    const along = ellipse.semiMajor * magnified * Math.cos((i * Math.PI) / 20);
    const across = ellipse.semiMinor * magnified * Math.sin((i * Math.PI) / 20);
    return [x + along * sin + across * cos, y - along * cos + across * sin];
  });
}

function legend(adjustment: Adjustment, box: Box, words: Words, font: Font): Shape[] {
  const stroke = (paint: Paint) => (at: PagePoint) => [segment(at[0] - 3, at[1], at[0] + 3, at[1], paint)];
  const has = (lengths: boolean) => adjustment.observations.some(({ kind }) => (kind === 'distance') === lengths);
  const entries: [shown: boolean, label: string, draw: (at: PagePoint) => Shape[]][] = [
    [true, words.knownPoint, knownSymbol],
    [true, words.newPoint, (at) => [newPointSymbol(at)]],
    [has(false), words.sighted, stroke(SIGHTED)],
    [has(true), words.measured, stroke(MEASURED)],
    [adjustment.blunder !== null, words.suspect, stroke(SUSPECT)],
  ];
  let x = box.left;
  return entries.flatMap(([shown, label, draw]) => {
    if (!shown) return [];
    const shapes = [...draw([x + 3, box.bottom + 5]), text(label, x + 7, box.bottom + 5, SMALL)];
    x += 10 + font.measure(label, SMALL.size);
    return shapes;
  });
}

export function northArrow(x: number, y: number, label: string): Shape[] {
  const head = polygon(
    [
      [x, y - 4],
      [x - 0.9, y - 1],
      [x + 0.9, y - 1],
    ],
    { fill: BLACK, width: 0 },
  );
  return [segment(x, y + 3, x, y - 2, { width: 0.25 }), head, text(label, x - 2, y, { ...SMALL, align: 'right' })];
}

/** Points as large as a box holds them, with north up. */
export function fitOnPaper(points: readonly PlanePoint[], box: Box): { perMetre: number; places: PagePoint[] } {
  const ground = boxAround(points.map(({ northing, easting }) => [easting, -northing]));
  const perMetre = Math.min(
    (box.right - box.left - 2 * INSET) / (ground.right - ground.left || 1),
    (box.bottom - box.top - 2 * INSET) / (ground.bottom - ground.top || 1),
  );
  const places = points.map(
    ({ northing, easting }): PagePoint => [
      (box.left + box.right) / 2 + (easting - (ground.left + ground.right) / 2) * perMetre,
      (box.top + box.bottom) / 2 - (northing + (ground.top + ground.bottom) / 2) * perMetre,
    ],
  );
  return { perMetre, places };
}

export function sketch(adjustment: Adjustment, area: Box, words: Words, font: Font): Shape[] {
  const { points } = adjustment;
  const box = { ...area, bottom: area.bottom - LEGEND };
  const { perMetre, places: positions } = fitOnPaper(points, box);
  const places: Places = new Map(points.map(({ name }, i) => [name, positions[i]!]));
  const { shapes: lines, lengths, crossed } = lineShapes(adjustment, places);
  const typical = lengths.sort((a, b) => a - b)[lengths.length >> 1] ?? INSET;
  const largest = points.reduce((most, { ellipse }) => Math.max(most, ellipse.semiMajor), 0);
  // Exact observations leave ellipses of rounding error, which are not worth magnifying.
  const magnified =
    largest > 1e-5 && adjustment.method !== 'compass'
      ? Math.min(INSET - 4, Math.max(1.5, 0.35 * typical)) / largest
      : 0;
  const dense = typical < 15;

  const space = createSpace(font);
  const symbols: Shape[] = [];
  for (const point of points) {
    const place = places.get(point.name)!;
    const reach = point.known ? 1.6 : 0.7;
    space.take({ left: place[0] - reach, right: place[0] + reach, top: place[1] - reach, bottom: place[1] + reach });
    if (!point.known && magnified) lines.push(polygon(ellipseRing(point, place, magnified), ELLIPSE));
    symbols.push(...(point.known ? knownSymbol(place) : [newPointSymbol(place, dense ? 0.35 : 0.7)]));
  }
  const allowed = (at: Box) => at.left > box.left && at.right < box.right && at.top > box.top && at.bottom < box.bottom;
  const labels = points.map((point) => {
    const [x, y] = places.get(point.name)!;
    const label = fitText(text(point.name, x, y, { size: dense ? 2 : 2.8, bold: point.known }), 35, font, 2);
    const ring = boxAround(ellipseRing(point, [x, y], magnified));
    // A name stands clear of its ellipse where there is room: to the east of it, or else to the west.
    const sides = [
      [Math.max(ring.right, x + 1.4) + 0.8, 'left'],
      [Math.min(ring.left, x - 1.4) - 0.8, 'right'],
    ] as const;
    for (const [edge, align] of crossed.has(point.name) ? sides.toReversed() : sides) {
      const beside = { ...label, x: edge, align, level: 'middle' } as const;
      const at = textBox(beside, font);
      if (allowed(at) && space.place(beside)) return [rectangle(at, { fill: WHITE, width: 0 }), beside];
    }
    return labelBeside(label, { space, font, allowed });
  });

  const y = box.bottom + 15;
  const shapes = [rectangle(box), ...lines, ...labels.flat(), ...symbols, ...legend(adjustment, box, words, font)];
  shapes.push(
    ...scaleBar(1000 / perMetre, box.left + 30, y, 55, { terms: words.terms, font }),
    ...northArrow(box.right - 2, y, words.north),
  );
  if (magnified) {
    const error = roundDown(15 / magnified);
    const [left, right] = [box.left + 72, box.left + 72 + error * magnified];
    const bar = line(
      [
        [left, y - 1],
        [left, y],
        [right, y],
        [right, y - 1],
      ],
      ELLIPSE,
    );
    shapes.push(
      bar,
      text(words.ellipseScale(String(Number((error * 1000).toPrecision(1)))), right + 2, y - 0.4, SMALL),
    );
  }
  const unnamed = labels.filter((label) => label.length === 0).length;
  if (unnamed > 0) shapes.push(text(words.unnamed(unnamed), box.right, box.top - 3, { ...SMALL, align: 'right' }));
  return shapes;
}
