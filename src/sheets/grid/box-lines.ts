// Km grids and graticules over a box, which need be no sheet. A box's east may run on past 180°.
import type { Datum } from '../../crs/datums.js';
import type { GridZone } from '../../crs/eastings.js';
import { type ZoneRole, zoneReach } from '../../crs/overlap.js';
import { isUtm } from '../../crs/planes/grid-choice.js';
import { gridZones } from '../../crs/planes/grids.js';
import { utmParts } from '../../crs/planes/utm.js';
import { zoneAt } from '../../crs/zones.js';
import { badOption } from '../../errors.js';
import type { Bounds, LonLat } from '../../geodesy/degrees.js';
import { type GraticuleAxis, type GraticuleFormat, graticuleLabel, graticuleValues } from '../../geodesy/graticule.js';
import { checkLimit } from '../../limits.js';
import { opt } from '../../wording.js';
import { type GridOptions, zoneLines } from './grid-lines.js';
import type { GridLine } from './types.js';

const MAX_LINES = 200_000;
const METRES_PER_DEGREE = 111_320;
/** Degrees. Sheets end here too. */
const MAX_LATITUDE = 88;
/** Degrees by which a line on the very edge of a box may miss it through rounding. */
const SLACK = 1e-10;

const checkCount = (count: number, option: string) =>
  checkLimit(
    Math.round(count),
    MAX_LINES,
    ['lines', '条线'],
    [`Give a larger ${opt(option)}.`, `请加大 ${opt(option)}。`],
  );

type Part = [zone: GridZone, role: ZoneRole, box: Bounds];

/** Each Gauss-Krüger zone's own part of a box, and its overlap strips there. */
function gaussKrugerParts([west, south, east, north]: Bounds, options: GridOptions & { datum: Datum }): Part[] {
  const width = options.zoneWidth ?? (options.datum === 'dhdn' ? 3 : 6);
  const parts: Part[] = [];
  // 3°E is a central meridian at both widths.
  for (let meridian = 3 + width * Math.floor((west - 3) / width - 1); meridian < east + 2 * width; meridian += width) {
    const zone = zoneAt(meridian, width);
    const [from, to] = [meridian - width / 2, meridian + width / 2];
    const [first, last] = {
      never: [from, to],
      always: [from - width, to + width],
      auto: zoneReach(zone, meridian, options),
    }[options.adjacent ?? 'auto'];
    const spans = [
      ['adjacent', first!, from],
      ['primary', from, to],
      ['adjacent', to, last!],
    ] as const;
    for (const [role, start, end] of spans) {
      const [left, right] = [Math.max(west, start), Math.min(east, end)];
      if (right - left > SLACK) parts.push([zone, role, [left, south, right, north]]);
    }
  }
  return parts;
}

function zoneParts(box: Bounds, options: GridOptions & { datum: Datum }): Part[] {
  // It also refuses options that do not go together, and UTM in the polar caps.
  const { role, ...own } = gridZones(box, options.datum, { ...options, adjacent: 'never' })[0]!;
  if (options.plane) return [[own, role, box]];
  if (!isUtm(options.grid)) return gaussKrugerParts(box, options);
  if (options.adjacent === 'always' || options.overlapEast || options.overlapWest) {
    throw badOption([
      'Over an area, each UTM zone’s lines end at its boundary. For a neighbouring zone’s lines, give sheet codes.',
      '按范围生成时，UTM 各带的格网线止于带界。如需邻带格网，请给出图幅号。',
    ]);
  }
  return utmParts(box, options.datum).map((part) => [part.zone, 'primary', part.box]);
}

/** The km lines of every zone that a box meets. Each ends at the box, at its zone's boundary or at the equator. */
export function boxGridLines([west, south, east, north]: Bounds, options: GridOptions & { datum: Datum }): GridLine[] {
  const { spacing = 1000, grid, datum } = options;
  if (!(spacing >= 1))
    throw badOption([`${opt('spacing', spacing)}: give 1 m or more.`, `${opt('spacing', spacing)}：不应小于 1 米。`]);
  if (Math.max(-south, north) > MAX_LATITUDE) {
    throw badOption([
      `Km grids end at ${MAX_LATITUDE}°, north and south. Give a smaller box.`,
      `公里网只到南北纬 ${MAX_LATITUDE}°，请缩小范围。`,
    ]);
  }
  const halves: Bounds[] = [
    [west, south, east, Math.min(north, 0)],
    [west, Math.max(south, 0), east, north],
  ];
  const parts = halves.filter((half) => half[1] < half[3]).flatMap((half) => zoneParts(half, options));
  const degrees = parts.reduce((sum, [, , box]) => sum + box[2] - box[0] + box[3] - box[1], 0);
  checkCount((degrees * METRES_PER_DEGREE) / spacing, 'spacing');
  // As on a map whose lines are 10 cm apart.
  return parts.flatMap(([zone, role, box]) =>
    zoneLines(zone, role, box, { grid, datum, spacing, scale: 10 * spacing }),
  );
}

export interface GraticuleLine {
  axis: GraticuleAxis;
  /** Degrees. */
  value: number;
  label: string;
  /** From south to north, or west to east. */
  vertices: LonLat[];
}

/** Degrees between vertices. On a Gauss-Krüger plane, a parallel then strays under 4 cm from the chord between two. */
const VERTEX_STEP = 1 / 60;
/** Past this many vertices to a line they stand further apart, as a map of so large a box needs no more. */
const MAX_STEPS = 720;

function along(from: number, to: number): number[] {
  const count = Math.min(MAX_STEPS, Math.ceil((to - from) / VERTEX_STEP - SLACK) || 1);
  return Array.from({ length: count + 1 }, (_, i) => (i === count ? to : from + ((to - from) * i) / count));
}

/** The meridians and parallels in a box and on its edges. */
export function boxGraticule(
  [west, south, east, north]: Bounds,
  interval: number,
  format?: GraticuleFormat,
): GraticuleLine[] {
  checkCount((east - west + north - south) / interval, 'graticule');
  const [lons, lats] = [along(west, east), along(south, north)];
  const lines = (axis: GraticuleAxis, from: number, to: number, path: (at: number) => LonLat[]) =>
    graticuleValues(from - SLACK, to + SLACK, interval).map(({ at, value }) => ({
      axis,
      value,
      label: graticuleLabel(value, axis, format),
      vertices: path(at),
    }));
  return [
    ...lines('lon', west, east, (lon) => lats.map((lat) => ({ lon, lat }))),
    ...lines('lat', south, north, (lat) => lons.map((lon) => ({ lon, lat }))),
  ];
}
