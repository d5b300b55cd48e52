import { wrapLongitude } from '../../../geodesy/degrees.js';
import type { Sheet } from '../../../sheets/lattice.js';
import { SCALES, scaleInfo, UNITS_PER_DEGREE } from '../../../sheets/scales.js';
import { sheetLattice } from '../../../sheets/systems.js';
import { say } from '../../../wording.js';
import { legendStrip } from '../../map/legend.js';
import {
  BLACK,
  type Box,
  circle,
  line,
  type Page,
  type Paint,
  rectangle,
  type Shape,
  segment,
  text,
  WHITE,
} from '../../page.js';
import { fitText, textBox } from '../../text.js';
import { edgeAngle } from '../figures.js';
import type { Job } from '../options.js';
import { kilometreMarks } from '../rect/index-marks.js';
import { RECT_WORDS } from '../rect/words.js';
import { scaleBar } from '../scale-bar.js';
import { baseMapShapes, zoneBoundaries } from './background.js';
import { MARGINS, type Plan, planIndex } from './plan.js';
import type { SheetColours } from './progress.js';
import { MISSING, SHEET_FILL } from './progress.js';
import type { View } from './view.js';

const OUTLINE: Paint = { color: '#d0342c', width: 0.45 };
const SIZE = 2.4;
/** Millimetres: a smaller sheet is drawn this large, or it would not be seen. */
const MIN_CELL = 0.3;

/** Ticks and degrees along the frame, on sheet edges, as close as their labels allow. */
function graticule({ bounds, frame, x, y }: View, finest: Sheet, { font }: Job): Shape[] {
  const marks = (from: number, to: number, side: 'width' | 'height', roomy: (degrees: number) => boolean) => {
    const own = sheetLattice(finest)[side];
    const whole = scaleInfo(1_000_000)[side];
    const larger = [
      own,
      ...SCALES.map((one) => scaleInfo(one)[side]),
      ...[2, 3, 5, 10, 15].map((times) => times * whole),
    ];
    const steps = larger.filter((units) => units % own === 0).sort((a, b) => a - b);
    const step = steps.find((units) => roomy(units / UNITS_PER_DEGREE)) ?? steps.at(-1)!;
    const first = Math.ceil((from * UNITS_PER_DEGREE) / step);
    const count = Math.floor((to * UNITS_PER_DEGREE) / step) - first + 1;
    return Array.from({ length: count }, (_, i) => ((first + i) * step) / UNITS_PER_DEGREE);
  };
  const lons = marks(bounds[0], bounds[2], 'width', (step) => {
    return x(step) - x(0) >= font.measure(edgeAngle(-100 - step, 'lon'), SIZE) + 4;
  });
  const lats = marks(Math.max(bounds[1], -90), Math.min(bounds[3], 90), 'height', (step) => y(0) - y(step) >= 9);
  const style = { size: SIZE, level: 'middle' } as const;
  const meridian = (lon: number, edge: number, out: number) => {
    const name = edgeAngle(wrapLongitude(lon), 'lon').replace('180°00′W', '180°00′');
    return [
      segment(x(lon), edge, x(lon), edge + out * 1.5),
      text(name, x(lon), edge + out * 3.4, { ...style, align: 'center' }),
    ];
  };
  const parallel = (lat: number, edge: number, out: number) => [
    segment(edge, y(lat), edge + out * 1.5, y(lat)),
    text(edgeAngle(lat, 'lat'), edge + out * 2.2, y(lat), { ...style, align: out < 0 ? 'right' : 'left' }),
  ];
  return [
    ...lons.flatMap((lon) => [...meridian(lon, frame.top, -1), ...meridian(lon, frame.bottom, 1)]),
    ...lats.flatMap((lat) => [...parallel(lat, frame.left, -1), ...parallel(lat, frame.right, 1)]),
  ];
}

function legend(
  view: View,
  { left, right, top }: Box,
  remark: string | undefined,
  isFlat: boolean,
  job: Job,
  colours?: SheetColours,
): Shape[] {
  const { terms } = job;
  const label = (words: string, x: number, row: number) =>
    text(words, x, top + row * 5, { size: 2.7, level: 'middle' });
  const barX = right - 42;
  const middle = Math.round(((view.bounds[1] + view.bounds[3]) / 2) * 60) / 60;
  const entries = new Map(
    colours?.legend ?? [[terms.sheet, [{ type: 'fill', color: SHEET_FILL, opacity: 1, outline: BLACK }]]],
  );
  if (job.missing?.length) {
    entries.set(`${say(['Not in the list', '清单中缺少'], job.lang)} (${job.missing.length})`, [
      { type: 'fill', color: WHITE, opacity: 1 },
      { type: 'line', color: MISSING.color!, opacity: 1, width: MISSING.width!, dash: MISSING.dash },
    ]);
  }
  if (job.outline?.length)
    entries.set(terms.outline, [{ type: 'line', color: OUTLINE.color!, opacity: 1, width: OUTLINE.width! }]);
  const strip = legendStrip(
    { legend: entries, credits: job.baseMap && !isFlat ? [job.baseMap.credit] : [] },
    barX - 42 - left,
    4,
    job,
  );
  return [
    ...strip.draw(left, top - 2.5),
    ...(remark ? [label(remark, left, strip.height / 5 + 0.2)] : []),
    ...scaleBar(view.scale, barX, top + 1, 70, job),
    text(isFlat ? RECT_WORDS[job.lang].north : terms.trueAt(edgeAngle(middle, 'lat')), barX, top + 6.5, {
      size: 2.3,
      align: 'center',
    }),
  ];
}

function visible(cell: Box): Box {
  const [across, up] = [cell.right - cell.left, cell.bottom - cell.top].map((side) => Math.max(0, MIN_CELL - side) / 2);
  return { left: cell.left - across!, right: cell.right + across!, top: cell.top - up!, bottom: cell.bottom + up! };
}

/** The sheets as a chart, with the area's outline. `summary` is the line under the heading. */
export function mapPage(sheets: readonly Sheet[], plan: Plan, summary: string, job: Job, colours?: SheetColours): Page {
  const missing = new Set(job.missing);
  const { terms, font } = job;
  const { size, view, labels, parents, remark } = plan;
  const { frame } = view;
  // Larger sheets first, or their fill would hide those inside them.
  const largestFirst = sheets.toSorted((a, b) => b.scale - a.scale || b.span - a.span);
  const edge: Paint = parents.length > 0 ? { width: 0.08, color: '#8a949e' } : { width: 0.18 };
  const finest = largestFirst.at(-1)!;
  const centred = (words: string, y: number, height: number, bold = false) =>
    fitText(text(words, size.width / 2, y, { size: height, align: 'center', bold }), size.width - 30, font, 2.5);
  // Lines are broken where they would run through a label.
  const ground = { fill: parents.length > 0 ? WHITE : SHEET_FILL, width: 0 } as const;
  const grounds = labels.flatMap((shape) => (shape.type === 'text' ? [rectangle(textBox(shape, font), ground)] : []));
  const isPlain = !colours && !job.baseMap && missing.size === 0;
  const withHalo = (shape: Shape) =>
    shape.type === 'text' ? { ...shape, halo: { color: WHITE, width: 0.25 } } : shape;
  const heading = size.width > 420 ? 11 : 7;
  const reach = Math.max((frame.right - frame.left) / 2, 105 - MARGINS.side);
  const under = { ...frame, left: size.width / 2 - reach, right: size.width / 2 + reach, top: frame.bottom + 14 };
  return {
    width: size.width,
    height: size.height,
    title: job.title ?? terms.indexTitle,
    shapes: [
      centred(job.title ?? terms.indexTitle, frame.top - 17, heading, true),
      centred(summary, frame.top - 10, 3),
      ...largestFirst.map((sheet) =>
        rectangle(
          visible(view.cell(sheet)),
          missing.has(sheet) ? MISSING : { fill: colours?.fillOf(sheet) ?? SHEET_FILL, ...edge },
        ),
      ),
      ...(finest.layout ? [] : [...baseMapShapes(view, labels, job), ...zoneBoundaries(view, finest, job)]),
      ...parents.map((parent) => rectangle(view.cell(parent), { width: 0.3 })),
      ...view
        .outline()
        .map((ring) =>
          ring.length === 1 ? circle(...ring[0]!, 0.6, { fill: OUTLINE.color, width: 0 }) : line(ring, OUTLINE),
        ),
      ...(isPlain && (parents.length > 0 || job.outline) ? grounds : []),
      ...(isPlain ? labels : labels.map(withHalo)),
      rectangle(frame, { width: 0.5 }),
      ...(finest.layout ? kilometreMarks : graticule)(view, finest, job),
      ...legend(view, under, remark, Boolean(finest.layout), job, colours),
    ],
  };
}

/** The map of all the sheets, then an enlargement of any that are too small on it. */
export function indexMapPages(sheets: readonly Sheet[], summary: string, job: Job, colours?: SheetColours): Page[] {
  const plan = planIndex(sheets, job);
  // The outline would make the enlargement as wide as the whole.
  const more = plan.detail ? indexMapPages(plan.detail, summary, { ...job, outline: undefined }, colours) : [];
  return [mapPage(sheets, plan, summary, job, colours), ...more];
}
