// The report of a fit on A4 pages, with a sketch of the points and their residuals.

import type { Fit, FittedPoint } from '../../crs/fit/fit-result.js';
import { fromGeocentric, localAxes } from '../../crs/fit/similarity.js';
import { ELLIPSOIDS } from '../../geodesy/ellipsoids.js';
import { convexHull, flattenAbout } from '../../geodesy/hull.js';
import { dot } from '../../geodesy/least-squares.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import { chooseLanguage } from '../../language.js';
import { say, type Wording } from '../../wording.js';
import { type Font, loadFont } from '../font.js';
import { labelBeside } from '../layouts/label-beside.js';
import { scaleBar } from '../layouts/scale-bar.js';
import { createSpace } from '../layouts/space.js';
import {
  type Box,
  type Page,
  type PagePoint,
  type Paint,
  polygon,
  rectangle,
  type Shape,
  segment,
  text,
} from '../page.js';
import { fitText } from '../text.js';
import { type FitContentOptions, fitContent } from './fit-content.js';
import { BOTTOM, Flow, finishPages, MARGIN, setSignatures, setSummary, setTable, WIDTH } from './flow.js';
import { fitOnPaper, knownSymbol, newPointSymbol, northArrow, roundDown, SMALL } from './sketch.js';
import { WORDS } from './words.js';

const RESIDUAL: Paint = { width: 0.4, color: '#1252a8' };
const SUSPECT: Paint = { width: 0.5, color: '#d02020' };
/** Millimetres: the longest residual on paper, and the strip under the sketch. */
const [LONGEST, LEGEND] = [12, 20];

/** Each point's target and its residual, as metres north and east. */
function onGround(points: readonly FittedPoint[]): { place: PlanePoint; miss: [north: number, east: number] }[] {
  const places = points.map(({ to }) => ('x' in to ? fromGeocentric(ELLIPSOIDS.grs80, to) : to));
  const [first] = places;
  return points.map(({ residuals: { northing, easting, x, y, z } }, i) => {
    const place = places[i]!;
    if ('northing' in place || 'northing' in first!) return { place: place as PlanePoint, miss: [northing!, easting!] };
    const [north, east] = localAxes(place).map((axis) => dot(axis, [x!, y!, z!]));
    return { place: flattenAbout(first!)(place), miss: x === undefined ? [northing!, easting!] : [north!, east!] };
  });
}

function sketch({ points }: Fit, area: Box, { font, words }: Flow, word: (...wording: Wording) => string): Shape[] {
  const box = { ...area, bottom: area.bottom - LEGEND };
  const ground = onGround(points);
  const { perMetre, places } = fitOnPaper(
    ground.map(({ place }) => place),
    box,
  );
  // An excluded point may be far off, and would shrink the others' residuals to nothing.
  const shown = [...points.keys()].filter((i) => points[i]!.role !== 'excluded');
  const largest = Math.max(0.001, ...shown.map((i) => Math.hypot(...ground[i]!.miss)));
  const common = shown.filter((i) => points[i]!.role === 'common');
  const hull = convexHull(common.map((i) => ground[i]!.place)).map((k) => places[common[k]!]!);
  const space = createSpace(font);
  const marks = points.flatMap(({ role, suspect }, i) => {
    const [[x, y], [north, east]] = [places[i]!, ground[i]!.miss];
    space.take({ left: x - 1.6, right: x + 1.6, top: y - 1.6, bottom: y + 1.6 });
    if (role === 'excluded') return cross([x, y]);
    const vector = segment(
      x,
      y,
      x + (east * LONGEST) / largest,
      y - (north * LONGEST) / largest,
      suspect ? SUSPECT : RESIDUAL,
    );
    return [...(role === 'common' ? knownSymbol([x, y]) : [newPointSymbol([x, y])]), vector];
  });
  const allowed = (at: Box) => at.left > box.left && at.right < box.right && at.top > box.top && at.bottom < box.bottom;
  const labels = points.flatMap(({ name }, i) =>
    labelBeside(fitText(text(name, ...places[i]!, { size: 2.6 }), 35, font, 2), { space, font, allowed }),
  );

  const [keyY, barY, bar] = [box.bottom + 5, box.bottom + 14, roundDown(largest)];
  const keys: [FittedPoint['role'], string, (at: PagePoint) => Shape[]][] = [
    ['common', word('common point', '公共点'), knownSymbol],
    ['check', word('check point', '检核点'), (at) => [newPointSymbol(at)]],
    ['excluded', word('excluded', '已剔除'), cross],
  ];
  const legend = keys
    .filter(([role]) => points.some((point) => point.role === role))
    .flatMap(([, label, draw], i) => [
      ...draw([box.left + 3 + 30 * i, keyY]),
      text(label, box.left + 7 + 30 * i, keyY, SMALL),
    ]);
  const [left, right, size] = [box.left + 75, box.left + 75 + (bar * LONGEST) / largest, Number(bar.toPrecision(1))];
  return [
    rectangle(box),
    polygon(hull, { width: 0.12, color: '#808080', dash: [1.2, 0.8] }),
    ...marks,
    ...labels,
    ...legend,
    ...scaleBar(1000 / perMetre, box.left + 30, barY, 55, { terms: words.terms, font }),
    segment(left, barY, right, barY, RESIDUAL),
    text(word(`a residual of ${size} m`, `残差 ${size} m`), right + 2, barY, SMALL),
    ...northArrow(box.right - 2, barY, word('North', '北')),
  ];
}

const cross = ([x, y]: PagePoint) => [segment(x - 1, y - 1, x + 1, y + 1), segment(x - 1, y + 1, x + 1, y - 1)];

/** Lays out the report of a `Fit` for `toPdf`: the model, parameters, a sketch, residuals and signature lines. */
export async function* fitPages(fit: Fit, options: FitContentOptions & { font?: Font } = {}): AsyncGenerator<Page> {
  const lang = chooseLanguage(options.lang);
  const word = (...wording: Wording) => say(wording, lang);
  const flow = new Flow(options.font ?? (await loadFont()), WORDS[lang]);
  const content = fitContent(fit, { ...options, lang });
  setSummary(flow, content);
  flow.heading(word('Points and residuals', '点位分布及残差'), 85);
  const height = Math.min(140, BOTTOM - flow.y - 1);
  flow.add(height, (top) =>
    sketch(fit, { left: MARGIN, top, right: MARGIN + WIDTH, bottom: top + height }, flow, word),
  );
  for (const table of content.tables) setTable(flow, table);
  setSignatures(flow);
  yield* finishPages(flow, content.title);
}
