// What an index map shows besides its sheets: the boundaries of zones, and the built-in base map.

import { geographicCrs } from '../../../crs/crs.js';
import { zoneFor } from '../../../crs/stated-zone.js';
import type { Bounds } from '../../../geodesy/degrees.js';
import { wrapLongitude } from '../../../geodesy/degrees.js';
import { multiples } from '../../../sheets/grid/rect-grid.js';
import type { Sheet } from '../../../sheets/lattice.js';
import { sheetZones } from '../../../sheets/sheet-zones.js';
import { say } from '../../../wording.js';
import { baseLayer } from '../../map/base-layer.js';
import { drawFeatures } from '../../map/draw-map.js';
import type { PagePoint, Shape } from '../../page.js';
import { cornersOfBox, segment, text } from '../../page.js';
import { textBox } from '../../text.js';
import type { Job } from '../options.js';
import { createSpace } from '../space.js';
import type { View } from './view.js';

const COLOR = '#0b4f9e';

/** A dashed line on each meridian where the sheets' zone changes, with the zones' numbers at its top. */
export function zoneBoundaries({ bounds, frame, x }: View, finest: Sheet, job: Job): Shape[] {
  const [own] = sheetZones(finest, { ...job, adjacent: 'never' });
  if (!own?.width || x(own.width) - x(0) < 22) return [];
  const { width } = own;
  const start = own.centralMeridian + width / 2;
  return multiples(bounds[0] - start, bounds[2] - start, width).flatMap((offset) => {
    const lon = start + offset;
    const names = [-1, 1].map((side) => {
      const place = { lon: wrapLongitude(lon + side), lat: (bounds[1] + bounds[3]) / 2 };
      const { number } = zoneFor(place, {
        zoneWidth: own.plane ? undefined : width,
        grid: own.plane ? 'utm' : undefined,
      });
      const name = say([`Zone ${number}`, `${number} 带`], job.lang);
      return text(name, x(lon) + side, frame.top + 3.2, {
        size: 2.3,
        color: COLOR,
        align: side < 0 ? 'right' : 'left',
      });
    });
    return [segment(x(lon), frame.top, x(lon), frame.bottom, { color: COLOR, width: 0.35, dash: [3, 1.2] }), ...names];
  });
}

/** `labels` are the sheets' own, which the names of towns keep clear of. */
export function baseMapShapes(
  { bounds, frame, scale, x, y }: View,
  labels: readonly Shape[],
  { baseMap, font }: Job,
): Shape[] {
  if (!baseMap) return [];
  const space = createSpace(font);
  for (const label of labels) if (label.type === 'text') space.take(textBox(label, font));
  // A map that crosses 180° shows the world's west end too.
  return (bounds[2] > 180 ? [0, 360] : [0]).flatMap((turn) => {
    const box: Bounds = [bounds[0] - turn, bounds[1], bounds[2] - turn, bounds[3]];
    const toPage = ([lon, lat]: PagePoint): PagePoint => [x(lon + turn), y(lat)];
    return drawFeatures(
      [baseLayer(baseMap)],
      { index: 0, scale, crs: geographicCrs('wgs84'), box, bounds: box, toPage, ring: cornersOfBox(frame) },
      space,
      font,
    );
  });
}
