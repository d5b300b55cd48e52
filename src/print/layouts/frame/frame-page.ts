import { badOption } from '../../../errors.js';
import { gridLines, gridSpacing } from '../../../grid/grid-lines.js';
import { describeSheet } from '../../../sheets/describe.js';
import type { Sheet } from '../../../sheets/lattice.js';
import { opt } from '../../../wording.js';
import { boxAround, moveShapes, type Page } from '../../page.js';
import { textCorners } from '../../text.js';
import { bookmark } from '../facts.js';
import type { Job } from '../options.js';
import { landscape, PAPERS, type Paper, type PaperSize, portrait } from '../paper.js';
import { createSpace } from '../space.js';
import { border, type Frame, OUTER_EDGE } from './border.js';
import { controlPoints, liesOn } from './control-points.js';
import { cornerDegrees, degreesWidth, sideDegrees } from './degrees.js';
import { adjacentGrid, adjacentGrids, ownGrid } from './grid.js';
import { gridNumber, numberWidths } from './grid-numbers.js';
import { BOTTOM_HEIGHT, bottomMargin, MIN_WIDTH, notes, TOP_HEIGHT, topMargin } from './margins.js';
import { mgrsLetters } from './mgrs-letters.js';
import { sheetPlane } from './plane.js';

/** Millimetres at the paper's edge that a plotter cannot reach. */
const EDGE = 8;
/** Millimetres between the frame and what stands above and below it. */
const CLEAR = 3;
const MIN_GAP = 9;

function choosePaper(width: number, height: number, code: string, wanted?: Paper): PaperSize {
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

/** The empty sheet at true scale, with its border, grid and margins. */
export function framePage(sheet: Sheet, asked: Job): Page {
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
    ...border(frame),
    ...cornerDegrees(frame),
    ...ownGrid(own, spacing, frame),
    ...sideDegrees(frame),
    ...adjacentGrid(adjacent, spacing, frame),
    ...controlPoints(points, details.code, frame),
    ...mgrsLetters(details, frame),
  ];

  const outline = frame.ring(gap + OUTER_EDGE);
  const outer = boxAround(outline);
  const drawn = boxAround([
    ...outline,
    ...map.flatMap((shape) => (shape.type === 'text' ? textCorners(shape, font) : [])),
  ]);
  const half = Math.max(MIN_WIDTH / 2, -outer.left, outer.right);
  const grid = { spacing, adjacent, beyond: lines.some(({ value }) => value === null) };
  const noteBlock = notes(frame, details, grid, 2 * half);
  const above = { left: -half, right: half, top: drawn.top - CLEAR - TOP_HEIGHT, bottom: drawn.top - CLEAR };
  const below = {
    ...above,
    top: drawn.bottom + CLEAR,
    bottom: drawn.bottom + CLEAR + Math.max(BOTTOM_HEIGHT, noteBlock.height),
  };
  const width = 2 * Math.max(half, -drawn.left, drawn.right);
  const size = choosePaper(width, below.bottom - above.top, details.code, job.paper);

  const shapes = [
    ...topMargin(frame, details, above),
    ...map,
    ...noteBlock.draw(below.left, below.top),
    ...bottomMargin(frame, details, below, size.paper, points.length > 0),
  ];
  return {
    width: size.width,
    height: size.height,
    title: bookmark(sheet, job),
    shapes: moveShapes(shapes, size.width / 2, (size.height - above.top - below.bottom) / 2),
  };
}
