import { wrapLongitude } from '../../geodesy/degrees.js';
import { modulo } from '../../sheets/lattice.js';
import { LINE } from '../mvt.js';
import { graticuleStep } from '../zooms.js';
import { EDGE_SLACK, type Layer } from './layer.js';

/** Arcseconds. */
const HALF_TURN = 180 * 3600;

/** 114°E, 114°30′E or 39°12′30″N. The equator, Greenwich and 180° have no side. `formatAngle` is too large for a page to carry. */
export function graticuleLabel(degrees: number, axis: 'lon' | 'lat'): string {
  const seconds = Math.round(wrapLongitude(degrees) * 3600);
  const size = Math.abs(seconds);
  const part = (value: number, mark: string) => String(Math.floor(value) % 60).padStart(2, '0') + mark;
  const rest = (size % 3600 ? part(size / 60, '′') : '') + (size % 60 ? part(size, '″') : '');
  return `${Math.floor(size / 3600)}°${rest}${size % HALF_TURN ? (axis === 'lon' ? 'EW' : 'NS')[Number(seconds < 0)] : ''}`;
}

export const graticule: Layer = {
  fields: { axis: 'String', value: 'Number', label: 'String' },
  minZoom: () => 0,
  painter: (settings, writers) => (frame) => {
    const step = graticuleStep(frame.zoom);
    const addLines = (axis: 'lon' | 'lat', from: number, to: number, line: (degrees: number) => number[][]) => {
      const first = step * Math.ceil(((from - EDGE_SLACK) * 3600) / step);
      for (let seconds = first; seconds <= (to + EDGE_SLACK) * 3600; seconds += step) {
        const index = modulo(seconds + HALF_TURN, 2 * HALF_TURN);
        const value = (index - HALF_TURN) / 3600;
        const values = [axis, value, graticuleLabel(value, axis)];
        writers.graticule!.addShared(index * 2 + (axis === 'lon' ? 1 : 2), values, LINE, line(seconds / 3600));
      }
    };
    for (const [west, south, east, north] of frame.boxesWithin(settings.bounds)) {
      const [left, bottom, right, top] = [frame.x(west), frame.y(south), frame.x(east), frame.y(north)];
      addLines('lon', west, east, (lon) => frame.line(frame.x(lon), bottom, frame.x(lon), top));
      addLines('lat', south, north, (lat) => frame.line(left, frame.y(lat), right, frame.y(lat)));
    }
  },
};
