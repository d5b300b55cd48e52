import { type Cells, cellRange, columnEdge, type Lattice, modulo, rowEdge } from '../../sheets/lattice.js';
import { ALL_SCALES, SCALES, type Scale } from '../../sheets/scales.js';
import { type KnownSeries, seriesForScale } from '../../sheets/series/known.js';
import { extentRanges } from '../../sheets/series/series.js';
import { type Frame, setRing } from '../frame.js';
import { POINT, POLYGON } from '../mvt.js';
import type { TileSettings } from '../options.js';
import { scaleMinZoom } from '../zooms.js';
import type { Layer, Writers } from './layer.js';
import { Speller } from './speller.js';

/** Leaves room in an id for the scale. */
const ID_STEP = 16;

/** Along an axis of a plane, before ids repeat. At 1:500 that is further than the greatest easting with a zone's number. */
const PLANE_CELLS = 2 ** 20;

/** In the order of their place in an id. */
const ID_SCALES = /* @__PURE__ */ [...new Set([...SCALES, ...ALL_SCALES])];

export function cellId({ scale, row, column }: Omit<Cells, 'span'>, { rows, columns }: Lattice): number {
  const place = Number.isFinite(rows)
    ? (row + rows) * columns + column
    : modulo(row, PLANE_CELLS) * PLANE_CELLS + modulo(column, PLANE_CELLS);
  return place * ID_STEP + ID_SCALES.indexOf(scale) + 1;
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
  const speller = new Speller(series, scale);
  const count = lattice.columns;
  const bounded = settings.bounds && cellRange(settings.bounds, lattice);
  const from = scaleMinZoom(scale);
  // Filled anew for each sheet.
  const values = [0, 0];
  const ring = [0, 0, 0, 0, 0, 0, 0, 0];
  const centre = [0, 0];
  const [rings, centres] = [[ring], [centre]];

  return (frame: Frame) => {
    if (frame.zoom < from) return;
    const seen = cellRange(frame.box, lattice);
    const wanted = bounded ?? seen;
    const [topRow, bottomRow] = [Math.min(seen.top, wanted.top), Math.max(seen.bottom, wanted.bottom)];
    // A merged sheet can stand out on either side.
    const margin = Math.max(spanAt(scale, topRow), spanAt(scale, bottomRow)) - 1;
    const first = (seen.left - margin) | 0;
    const xs: number[] = [];
    for (let at = first; at <= seen.right + 1 + margin; at++) xs.push(frame.x(columnEdge(at, lattice)));
    /** Cells east of the first that is wanted, for each column. */
    const offsets = xs.map((_, i) => modulo(first + i - wanted.left, count) | 0);
    const width = wanted.right - wanted.left;
    let south = frame.placeRow(xs, rowEdge(topRow + 1, lattice));
    let [outlineScale, labelScale] = [-1, -1];

    for (let row = topRow; row >= bottomRow; row--) {
      const span = spanAt(scale, row);
      const firstId = cellId({ scale, row, column: 0 }, lattice);
      const boxes = extent?.filter(({ bottom, top }) => row >= bottom && row <= top);
      const north = south;
      south = frame.placeRow(xs, rowEdge(row, lattice));
      const middle = labels ? frame.y(rowEdge(row + 0.5, lattice)) : 0;
      speller.startRow(row, span);
      for (let i = (margin - modulo(seen.left, span)) | 0; first + i <= seen.right; i += span) {
        if (offsets[i + span - 1]! >= width + span) continue;
        const column = (first + i + count) % count;
        if (boxes && !boxes.some(({ left, right }) => column >= left && column <= right)) continue;
        const id = firstId + column * ID_STEP;
        speller.spell(column);
        if (outlines && setRing(ring, north, south, i, i + span)) {
          if (outlineScale < 0) outlineScale = outlines.shared(scale);
          values[0] = outlines.unique(speller.head, speller.tail);
          values[1] = outlineScale;
          outlines.add(id, values, POLYGON, rings);
        }
        if (labels && frame.point(centre, (xs[i]! + xs[i + span]!) / 2, middle)) {
          if (labelScale < 0) labelScale = labels.shared(scale);
          values[0] = labels.unique(speller.head, speller.tail);
          values[1] = labelScale;
          labels.add(id, values, POINT, centres);
        }
      }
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
