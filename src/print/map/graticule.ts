// Meridians and parallels inside a frame, as lines or as small crosses.

import { badOption } from '../../errors.js';
import { wrapLongitude } from '../../geodesy/degrees.js';
import { METRES_PER_DEGREE } from '../../geometry/arcs.js';
import { multiples } from '../../sheets/grid/rect-grid.js';
import { opt } from '../../wording.js';
import { between } from '../clip.js';
import { edgeAngle } from '../layouts/figures.js';
import type { PrintOptions } from '../layouts/options.js';
import type { Space } from '../layouts/space.js';
import type { Color, PagePoint, Paint, Shape } from '../page.js';
import { line, onLayer, segment, text } from '../page.js';
import type { MapFrame } from './map-frame.js';
import { pageParts } from './page-parts.js';

const COLOR: Color = '#1f5fa8';
const [ARM, MIN_APART] = [1.5, 4];

/** Each line is named just inside the frame, where there is room. */
export function graticuleShapes(
  frame: MapFrame,
  space: Space,
  { graticule: step, graticuleStyle }: Pick<PrintOptions, 'graticule' | 'graticuleStyle'>,
): Shape[] {
  if (!step) return [];
  if (frame.crs.kind === 'local') throw frame.crs.refusal;
  const [west, south, east, north] = frame.bounds;
  if ((step * METRES_PER_DEGREE * 1000) / frame.scale < MIN_APART) {
    throw badOption([
      `At this scale the lines of ${opt('graticule')} would be under ${MIN_APART} mm apart. Choose a larger interval.`,
      `在此比例尺下，${opt('graticule')} 的间距不足 ${MIN_APART} mm，请加大间隔。`,
    ]);
  }
  const within = (from: number, to: number) =>
    multiples(from, to, step).filter((value) => value > from + 1e-9 && value < to - 1e-9);
  const [lons, lats] = [within(west, east), within(south, north)];
  const pathsOf = (...coordinates: number[][]) => pageParts({ type: 'LineString', coordinates }, frame)?.lines ?? [];
  const lines = [
    ...lons.map((lon) => ({
      name: edgeAngle(wrapLongitude(lon), 'lon'),
      isMeridian: true,
      paths: pathsOf([lon, north], [lon, south]),
    })),
    ...lats.map((lat) => ({
      name: edgeAngle(lat, 'lat'),
      isMeridian: false,
      paths: pathsOf([west, lat], [east, lat]),
    })),
  ];
  const paint: Paint = { color: COLOR, width: 0.15 };
  const tick = (end: PagePoint, next: PagePoint) =>
    line([end, between(end, next, (2 * ARM) / Math.hypot(next[0] - end[0], next[1] - end[1]))], paint);
  const shapes: Shape[] = lines.flatMap(({ paths }) =>
    paths.flatMap((path) =>
      graticuleStyle === 'ticks' ? [tick(path[0]!, path[1]!), tick(path.at(-1)!, path.at(-2)!)] : [line(path, paint)],
    ),
  );
  if (graticuleStyle === 'ticks') {
    const crossings = pageParts(
      { type: 'MultiPoint', coordinates: lons.flatMap((lon) => lats.map((lat) => [lon, lat])) },
      frame,
    )?.points;
    for (const [x, y] of crossings ?? [])
      shapes.push(segment(x - ARM, y, x + ARM, y, paint), segment(x, y - ARM, x, y + ARM, paint));
  }
  for (const { name, isMeridian, paths } of lines.filter(({ paths }) => paths.length > 0)) {
    const [x, y] = paths[0]![0]!;
    const label = text(name, x + 0.8, isMeridian ? y + 3 : y - 0.8, { size: 2.1, color: COLOR });
    if (space.place(label)) shapes.push(label);
  }
  return onLayer('GRATICULE', shapes);
}
