// One A4 page with a rectangular sheet's corners, size and neighbours.
import { formatAngle } from '../../../geodesy/format-angle.js';
import type { Sheet } from '../../../sheets/lattice.js';
import { type Corner, describeRectSheet, type RectSheetDetails } from '../../../sheets/plane-sheets.js';
import { formatScale } from '../../../sheets/scales.js';
import { rectSize } from '../../../sheets/sizes.js';
import { circle, type Page, rectangle, type Shape, segment, text, WHITE } from '../../page.js';
import { table } from '../../table.js';
import { fitText } from '../../text.js';
import { adjoiningChart } from '../adjoining.js';
import { caption, heading, LEFT, RIGHT, signatures } from '../corners/corner-page.js';
import { bookmark } from '../facts.js';
import { fixed } from '../figures.js';
import type { Job } from '../options.js';
import { portrait } from '../paper.js';
import { RECT_WORDS, systemLines } from './words.js';

/** Millimetres: the sketch's width and its top, and the tops of the table and the chart. */
const [WIDTH, SKETCH_TOP, TABLE_TOP, CHART_TOP] = [90, 84, 194, 240];
const SIZE = 2.8;

function sketch({ gridBounds, corners, scale }: RectSheetDetails, decimals: number): Shape[] {
  const cm = rectSize(gridBounds, scale);
  const left = (LEFT + RIGHT - WIDTH) / 2;
  const box = { left, right: left + WIDTH, top: SKETCH_TOP, bottom: SKETCH_TOP + (WIDTH * cm.west) / cm.north };
  const [x, y] = [left + WIDTH / 2, (box.top + box.bottom) / 2];
  const length = (value: number, atX: number, atY: number, rotate = 0) =>
    text(`${fixed(value, 2)} cm`, atX, atY, { size: SIZE, align: 'center', level: 'middle', rotate });
  const marks = Object.entries(corners).flatMap(([name, { northing, easting }]) => {
    const [isWest, atY] = [name.endsWith('w'), name.startsWith('n') ? box.top : box.bottom];
    const atX = isWest ? box.left : box.right;
    const style = { size: SIZE, level: 'middle', align: isWest ? 'right' : 'left' } as const;
    const rows = [`x ${fixed(northing, decimals)}`, `y ${fixed(easting, decimals)}`];
    return [
      circle(atX, atY, 0.8, { fill: WHITE, width: 0.3 }),
      ...rows.map((row, i) => text(row, atX + (isWest ? -4 : 4), atY - 2 + 4 * i, style)),
    ];
  });
  return [
    segment(box.left, box.bottom, box.right, box.top, { dash: [1.5, 1] }),
    rectangle(box, { width: 0.4 }),
    length(cm.north, x, box.top - 2.5),
    length(cm.west, box.left - 2.5, y, 90),
    length(cm.diagonal, x - 2, y - 2, (Math.atan2(cm.west, cm.north) * 180) / Math.PI),
    ...marks,
  ];
}

export function rectCornerPage(sheet: Sheet, job: Job): Page {
  const { terms, font, decimals = 3 } = job;
  const words = RECT_WORDS[job.lang];
  const details = describeRectSheet(sheet);
  const { scale, gridBounds, corners, planeAreaM2 } = details;
  const { datum, plane } = systemLines(sheet, job);
  const cm = rectSize(gridBounds, scale);
  const facts = [
    [terms.scale, formatScale(scale)],
    [
      words.size,
      `${cm.west} × ${cm.north} cm${terms.comma}${gridBounds.north - gridBounds.south} × ${gridBounds.east - gridBounds.west} m`,
    ],
    [terms.area, `${fixed(planeAreaM2, 0)} m² (${fixed(planeAreaM2 / 1e4, 4)} ${terms.hectares})`],
    ...(datum ? [[terms.datum, datum]] : []),
    [words.plane, plane],
  ];
  const headings = [
    terms.corner,
    `${terms.northing} (m)`,
    `${words.easting} (m)`,
    ...(datum ? [words.latitude, words.longitude] : []),
  ];
  const rows = Object.entries(corners).map(([name, { northing, easting, lon, lat }]) => [
    terms.corners[name as Corner],
    fixed(northing, decimals),
    fixed(easting, decimals),
    ...(datum
      ? [formatAngle(lat!, { axis: 'lat', decimals: 5 }), formatAngle(lon!, { axis: 'lon', decimals: 5 })]
      : []),
  ]);
  const columns = headings.map((title, i) => ({
    heading: title,
    weight: i === 0 ? 1 : 2,
    align: i === 0 ? ('left' as const) : undefined,
  }));
  const { width, height } = portrait('A4');
  const shapes = [
    ...heading(sheet, details, job),
    ...facts.flatMap(([label, value], i) => [
      text(label!, LEFT, 40.5 + i * 5, { size: 2.6, color: '#444444' }),
      fitText(text(value!, LEFT + 21, 40.5 + i * 5, { size: 2.9 }), RIGHT - LEFT - 21, font, 2),
    ]),
    segment(LEFT, 64, RIGHT, 64),
    caption(terms.sketch, LEFT, 69.5),
    ...sketch(details, decimals),
    caption(terms.cornerTable, LEFT, TABLE_TOP - 2),
    ...table(rows, { left: LEFT, top: TABLE_TOP, width: RIGHT - LEFT, columns, size: SIZE, rowHeight: 6.5 }, font),
    caption(terms.adjoining, LEFT, CHART_TOP - 2),
    ...adjoiningChart(sheet, { left: LEFT, right: LEFT + 90, top: CHART_TOP, bottom: CHART_TOP + 28.5 }, job),
    ...signatures(job),
  ];
  return { width, height, title: bookmark(sheet, job), shapes };
}
