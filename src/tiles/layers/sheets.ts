import {
  type CellRange,
  type Cells,
  cellRange,
  columnEdge,
  type Lattice,
  modulo,
  rowEdge,
} from '../../sheets/lattice.js';
import { ALL_SCALES, SCALES, type Scale } from '../../sheets/scales.js';
import { type KnownSeries, seriesForScale } from '../../sheets/series/known.js';
import { extentRanges } from '../../sheets/series/series.js';
import { type Frame, setRing } from '../frame.js';
import { EXTENT } from '../mvt.js';
import type { TileSettings } from '../options.js';
import { scaleMinZoom } from '../zooms.js';
import type { Layer, Writers } from './layer.js';
import { createSpeller } from './speller.js';

/** Leaves room in an id for the scale. */
const ID_STEP = 16;

/** Along an axis of a plane, before ids repeat. At 1:500 that is further than the greatest easting with a zone's number. */
const PLANE_CELLS = 2 ** 20;

/** In the order of their place in an id. */
const ID_SCALES = [...new Set([...SCALES, ...ALL_SCALES])];

export function cellId({ scale, row, column }: Omit<Cells, 'span'>, { rows, columns }: Lattice): number {
  const place = Number.isFinite(rows)
    ? (row + rows) * columns + column
    : modulo(row, PLANE_CELLS) * PLANE_CELLS + modulo(column, PLANE_CELLS);
  return place * ID_STEP + ID_SCALES.indexOf(scale) + 1;
}

/** `modulo` for a value within one turn of the range, without its division. */
const wrap = (value: number, count: number) => (value < 0 ? value + count : value < count ? value : value - count);

/** Apart from its caller's loop, whose variables a closure there would move to the heap at every sheet. */
const holds = (boxes: CellRange[], column: number) =>
  boxes.some(({ left, right }) => column >= left && column <= right);

/** A sheet that lies wholly beyond the tile's edge shows nothing that its neighbour does not, unless it is highlighted. */
const isInBuffer = (ring: number[]) =>
  Math.max(ring[2]!, ring[4]!) < 0 ||
  Math.max(ring[5]!, ring[7]!) < 0 ||
  Math.min(ring[0]!, ring[6]!) > EXTENT ||
  Math.min(ring[1]!, ring[3]!) > EXTENT;

/** Starts a ring in the south-west instead of the north-west, which gzip packs about 3% smaller. */
function fromSouthWest(ring: number[]): number[] {
  const x = ring[6]!;
  const y = ring[7]!;
  for (let i = 7; i > 1; i--) ring[i] = ring[i - 2]!;
  ring[0] = x;
  ring[1] = y;
  return ring;
}

function scalePainter(
  scale: Scale,
  settings: TileSettings,
  { sheets: outlines, sheet_labels: labels }: Writers,
  known: KnownSeries,
) {
  const series = seriesForScale(known, scale, settings.system);
  const lattice = series.lattice(scale);
  const extent = extentRanges(series, lattice);
  const spanAt = series.span;
  const count = lattice.columns | 0;
  const speller = createSpeller(series, scale, count);
  const bounded = settings.bounds && cellRange(settings.bounds, lattice);
  const boundedLeft = modulo(bounded?.left ?? 0, count) | 0;
  const from = scaleMinZoom(scale);
  // An offset bends the edges, which may then reach into the tile.
  const isLean = settings.ids === false && settings.mapOffset !== 'gcj02';
  const firstId = cellId({ scale, row: 0, column: 0 }, lattice);
  // Filled anew for each sheet, and for each row.
  const ring = [0, 0, 0, 0, 0, 0, 0, 0];
  const centre = [0, 0];
  let [north, south] = [[0], [0]];
  let [outlineScale, labelScale] = [-1, -1];

  /** `xs` are the edges of the columns from `first` on, which runs on past 180°. */
  function paintRow(frame: Frame, row: number, xs: number[], first: number, seen: CellRange): void {
    const span = spanAt(scale, row);
    const boxes = extent?.filter(({ bottom, top }) => row >= bottom && row <= top);
    const middle = labels ? frame.y(rowEdge(row + 0.5, lattice)) : 0;
    const rowId = firstId + row * count * ID_STEP;
    speller.startRow(row, span);
    for (let at = (seen.left - modulo(seen.left, span)) | 0; at <= seen.right; at += span) {
      const column = wrap(at, count);
      if (bounded && wrap(column + span - 1 - boundedLeft, count) >= bounded.right - bounded.left + span) continue;
      if (boxes && !holds(boxes, column)) continue;
      const i = at - first;
      const id = rowId + column * ID_STEP;
      speller.spell(column);
      if (outlines && setRing(ring, north, south, i, i + span) && !(isLean && isInBuffer(ring))) {
        if (outlineScale < 0) outlineScale = outlines.shared(scale);
        outlines.addSmall(
          id,
          outlines.unique(speller.head, speller.tail),
          outlineScale,
          isLean ? fromSouthWest(ring) : ring,
        );
      }
      if (labels && frame.point(centre, (xs[i]! + xs[i + span]!) / 2, middle)) {
        if (labelScale < 0) labelScale = labels.shared(scale);
        labels.addSmall(id, labels.unique(speller.head, speller.tail), labelScale, centre);
      }
    }
  }

  return (frame: Frame) => {
    if (frame.zoom < from) return;
    const seen = cellRange(frame.box, lattice);
    const top = Math.min(seen.top, (bounded ?? seen).top);
    const bottom = Math.max(seen.bottom, (bounded ?? seen).bottom);
    // A merged sheet can stand out on either side.
    const margin = Math.max(spanAt(scale, top), spanAt(scale, bottom)) - 1;
    const first = (seen.left - margin) | 0;
    const xs: number[] = [];
    for (let at = first; at <= seen.right + 1 + margin; at++) xs.push(frame.x(columnEdge(at, lattice)));
    outlineScale = -1;
    labelScale = -1;
    frame.placeRow(xs, rowEdge(top + 1, lattice), south);
    for (let row = top; row >= bottom; row--) {
      const spent = north;
      north = south;
      south = frame.placeRow(xs, rowEdge(row, lattice), spent);
      paintRow(frame, row, xs, first, seen);
    }
  };
}

/** Both `sheets` and `sheet_labels`. */
export const sheets: Layer = {
  fields: { code: 'String', scale: 'Number' },
  minZoom: ({ scales }) => Math.min(...scales.map(scaleMinZoom)),
  painter(settings, writers, known) {
    const painters = settings.scales.map((scale) => scalePainter(scale, settings, writers, known));
    return (frame) => {
      for (const paint of painters) paint(frame);
    };
  },
};
