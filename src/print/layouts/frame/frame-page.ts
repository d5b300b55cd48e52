import { badOption } from '../../../errors.js';
import { describeSheet, type SheetDetails } from '../../../sheets/describe.js';
import { gridLines, gridSpacing } from '../../../sheets/grid/grid-lines.js';
import type { SheetEntry } from '../../../sheets/sheet-entry.js';
import { opt } from '../../../wording.js';
import { boxAround, moveShapes, onLayer, type Page } from '../../page.js';
import { textCorners } from '../../text.js';
import { bookmark } from '../facts.js';
import type { Job } from '../options.js';
import { landscape, PAPERS, type Paper, type PaperSize, portrait } from '../paper.js';
import { createSpace } from '../space.js';
import { border, type Frame, OUTER_EDGE } from './border.js';
import { AGENCY_WIDTH, agencyName, captionLines, captionsOf, classificationMark } from './captions.js';
import { controlPoints, encloses, liesOn } from './control-points.js';
import { cornerDegrees, degreesWidth, sideDegrees } from './degrees.js';
import { drawnFeatures } from './features.js';
import { adjacentGrid, adjacentGrids, ownGrid } from './grid.js';
import { gridNumber, numberWidths } from './grid-numbers.js';
import { pageGround } from './ground.js';
import { magneticNorth } from './magnetic.js';
import {
  BOTTOM_HEIGHT,
  bottomMargin,
  MIN_WIDTH,
  notes,
  SLOPE_OFFSET,
  TOP_HEIGHT,
  topMargin,
  WIDTH_WITH_SLOPE,
} from './margins.js';
import { mgrsLetters } from './mgrs-letters.js';
import { sheetPlane } from './plane.js';
import { slopeScale } from './slope-scale.js';

/** Millimetres at the paper's edge that a plotter cannot reach. */
const EDGE = 8;
/** Millimetres between the frame and what stands above and below it. */
const CLEAR = 3;
const MIN_GAP = 9;

export function choosePaper(width: number, height: number, code: string, wanted?: Paper): PaperSize {
  const fitting = PAPERS.flatMap((paper) => [landscape(paper), portrait(paper)]).filter(
    (size) => width + 2 * EDGE <= size.width && height + 2 * EDGE <= size.height,
  );
  const chosen = fitting.find(({ paper }) => paper === (wanted ?? paper));
  if (chosen) return chosen;
  const size = `${Math.ceil(width + 2 * EDGE)} × ${Math.ceil(height + 2 * EDGE)} mm`;
  const least = fitting[0] && opt('paper', fitting[0].paper);
  const [en, zh] = least
    ? [`Use ${least} or larger.`, `请用 ${least} 或更大的纸张。`]
    : ['Print its sheets one by one.', '请逐幅打印。'];
  const paper = wanted ?? 'A0';
  throw badOption(
    [
      `${code} needs ${size} at true scale, which ${paper} does not hold. ${en}`,
      `${code} 按实际比例尺需要 ${size}，${paper} 纸放不下。${zh}`,
    ],
    wanted,
  );
}

function features(frame: Frame, { bounds }: SheetDetails) {
  const inside = frame.ring(-0.4);
  const toPage = ([lon, lat]: readonly [number, number]) => frame.toPage({ lon, lat });
  return drawnFeatures({ bounds, toPage, holds: (box) => encloses(inside, box) }, frame.space, frame.job);
}

/** Of a frame that has been moved by dx, dy. */
function groundOf({ toPage, job }: Frame, { zones, datum }: SheetDetails, dx: number, dy: number) {
  const { sw, nw, ne, se } = zones[0]!.corners;
  const corners = [sw, nw, ne, se].map(({ lon, lat, northing, naturalEasting }) => {
    const [x, y] = toPage({ lon, lat });
    return { x: x + dx, y: y + dy, northing, easting: naturalEasting, place: { lon, lat } };
  });
  return pageGround(corners, zones[0]!, datum, job.eastings);
}

/** The sheet at true scale, with its border, grid and margins. */
export function framePage(sheet: SheetEntry, asked: Job): Page {
  // In MGRS the zones' grids meet at an edge and do not overlap, so each is drawn in full.
  const job: Job = asked.grid === 'mgrs' ? { ...asked, adjacentGrid: 'lines' } : asked;
  const { font } = job;
  const details = describeSheet(sheet, job);
  const spacing = gridSpacing(sheet, job);
  const lines = gridLines(sheet, job);
  const own = lines.filter(({ role }) => role === 'primary');
  const adjacent = adjacentGrids(lines);
  const points = job.points?.filter((point) => liesOn(details.bounds, point)) ?? [];
  const northings = own.filter(({ axis }) => axis === 'northing');
  const numbers = northings
    .map((one) => numberWidths(gridNumber(one, spacing), font))
    .map(([head, tail]) => head + tail);
  const gap = Math.max(MIN_GAP, Math.max(degreesWidth(details.bounds, font), ...numbers) + 2);
  const frame: Frame = { ...sheetPlane(details), sheet, job, gap, space: createSpace(font) };

  // Labels take their room in this order, so the more needed come first.
  const map = [
    ...onLayer('BORDER', [...border(frame), ...cornerDegrees(frame)]),
    ...onLayer('GRID', ownGrid(own, spacing, frame)),
    ...onLayer('BORDER', sideDegrees(frame)),
    ...onLayer('GRID_ADJACENT', adjacentGrid(adjacent, spacing, frame)),
    ...onLayer('POINTS', controlPoints(points, details.code, frame)),
    ...onLayer('GRID', mgrsLetters(details, frame)),
  ];

  const outline = frame.ring(gap + OUTER_EDGE);
  const outer = boxAround(outline);
  const drawn = boxAround([
    ...outline,
    ...map.flatMap((shape) => (shape.type === 'text' ? textCorners(shape, font) : [])),
  ]);
  const captions = captionsOf(sheet, job);
  const [west, south, east, north] = details.bounds;
  const magnetic = magneticNorth(
    { lon: (west + east) / 2, lat: (south + north) / 2 },
    details.zones[0]!.meanConvergence,
    job,
  );
  const half = Math.max((job.slopeScale ? WIDTH_WITH_SLOPE : MIN_WIDTH) / 2, -outer.left, outer.right);
  const grid = { spacing, adjacent, beyond: lines.some(({ value }) => value === null) };
  const noteBlock = notes(frame, details, grid, 2 * half, [
    ...captionLines(captions, job),
    ...(magnetic ? [magnetic.note] : []),
  ]);
  const above = { left: -half, right: half, top: drawn.top - CLEAR - TOP_HEIGHT, bottom: drawn.top - CLEAR };
  const below = {
    ...above,
    top: drawn.bottom + CLEAR,
    bottom: drawn.bottom + CLEAR + Math.max(BOTTOM_HEIGHT, noteBlock.height),
  };
  const width = 2 * Math.max(half, (captions.agency ? AGENCY_WIDTH : 0) - drawn.left, drawn.right);
  const size = choosePaper(width, below.bottom - above.top, details.code, job.paper);

  const shapes = [
    ...topMargin(frame, details, above),
    ...classificationMark(captions, above.right, above.bottom - 8, job),
    ...agencyName(captions, { ...outer, left: drawn.left }, job),
    ...onLayer('FEATURES', features(frame, details)),
    ...map,
    ...noteBlock.draw(below.left, below.top),
    ...bottomMargin(frame, details, below, size.paper, points.length > 0, magnetic?.declination),
    ...(job.slopeScale ? slopeScale(captions, details.scale, SLOPE_OFFSET, below.top, job) : []),
  ];
  const [dx, dy] = [size.width / 2, (size.height - above.top - below.bottom) / 2];
  return {
    width: size.width,
    height: size.height,
    title: bookmark(sheet, job),
    shapes: moveShapes(shapes, dx, dy),
    ground: groundOf(frame, details, dx, dy),
  };
}
