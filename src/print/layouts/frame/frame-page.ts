import { geographicCrs, zoneCrs } from '../../../crs/crs.js';
import { falseEasting } from '../../../crs/eastings.js';
import { zoneProjection } from '../../../crs/planes/projection.js';
import { describeSheet, type SheetDetails } from '../../../sheets/describe.js';
import { gridLines, gridSpacing } from '../../../sheets/grid/grid-lines.js';
import type { SheetEntry } from '../../../sheets/sheet-entry.js';
import { drawMap, overImagery } from '../../map/draw-map.js';
import { graticuleShapes } from '../../map/graticule.js';
import { legendStrip } from '../../map/legend.js';
import type { MapFrame } from '../../map/map-frame.js';
import { planeOnPage } from '../../map/map-frame.js';
import type { Shape } from '../../page.js';
import { boxAround, moveImages, moveShapes, onLayer, type Page } from '../../page.js';
import { textCorners } from '../../text.js';
import { bookmark } from '../facts.js';
import type { Job } from '../options.js';
import { createSpace } from '../space.js';
import { border, type Frame, OUTER_EDGE } from './border.js';
import { AGENCY_WIDTH, agencyName, captionLines, captionsOf, classificationMark } from './captions.js';
import { controlPoints, liesOn } from './control-points.js';
import { cornerDegrees, degreesWidth, sideDegrees } from './degrees.js';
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
import { choosePaper, onPaper } from './paper-choice.js';
import { sheetPlane } from './plane.js';
import { slopeScale } from './slope-scale.js';

/** Millimetres between the frame and what stands above and below it. */
const CLEAR = 3;
const MIN_GAP = 9;

function mapFrameOf(index: number, { toPage, ring }: Frame, { bounds, datum, scale, zones }: SheetDetails): MapFrame {
  const middle = { lon: (bounds[0] + bounds[2]) / 2, lat: (bounds[1] + bounds[3]) / 2 };
  const { easting, northing, convergence } = zoneProjection(zones[0]!, datum).forward(middle);
  return {
    ...{ index, scale, crs: geographicCrs(datum), box: bounds, bounds, ring: ring(0) },
    toPage: ([lon, lat]) => toPage({ lon, lat }),
    plane: zoneCrs(zones[0]!, datum),
    ...planeOnPage([easting + falseEasting(zones[0]!), northing], [0, 0], scale, convergence),
  };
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
export async function framePage(sheet: SheetEntry, asked: Job, index: number): Promise<Page[]> {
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

  const mapFrame = mapFrameOf(index, frame, details);
  const graticule = graticuleShapes(mapFrame, frame.space, job);
  const content = await drawMap(job.layers ?? [], mapFrame, frame.space, job);
  const isInside = ({ layer }: Shape) => layer === 'GRID' || layer === 'POINTS';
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
  const legend = legendStrip(content, 2 * half, 6, job);
  const bottom = below.bottom + (legend.height && legend.height + CLEAR);
  const size = choosePaper(width, bottom - above.top, details.code, job);
  const shapes = [
    ...content.shapes,
    ...topMargin(frame, details, above),
    ...classificationMark(captions, above.right, above.bottom - 8, job),
    ...agencyName(captions, { ...outer, left: drawn.left }, job),
    ...(content.images.length > 0
      ? [...overImagery(map.filter(isInside), content), ...map.filter((shape) => !isInside(shape))]
      : map),
    ...overImagery(graticule, content),
    ...legend.draw(below.left, below.bottom + CLEAR),
    ...noteBlock.draw(below.left, below.top),
    ...bottomMargin(frame, details, below, size.paper, points.length > 0, magnetic?.declination),
    ...(job.slopeScale ? slopeScale(captions, details.scale, SLOPE_OFFSET, below.top, job) : []),
  ];
  const [dx, dy] = [size.width / 2, (size.height - above.top - bottom) / 2];
  const page = {
    title: bookmark(sheet, job),
    shapes: moveShapes(shapes, dx, dy),
    ground: groundOf(frame, details, dx, dy),
  };
  return onPaper(page, moveImages(content.images, dx, dy), size, job);
}
