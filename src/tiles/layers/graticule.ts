import type { Bounds } from '../../geodesy/degrees.js';
import {
  type GraticuleAxis,
  type GraticuleLabels,
  graticuleLabel,
  graticuleValues,
  PER_DEGREE,
  roundIntervals,
} from '../../geodesy/graticule.js';
import type { Frame } from '../frame.js';
import { zoomWhere } from '../mercator.js';
import { LINE } from '../mvt.js';
import { EDGE_SLACK, type Writers } from './layer.js';

interface GraticuleSettings {
  graticule?: number;
  graticuleFormat?: GraticuleLabels;
  bounds?: Bounds;
}

/** A line on a whole second is numbered by its seconds from 180°W, and any other comes after all of those. */
function lineId(value: number, axis: GraticuleAxis): number {
  const count = Math.round((value + 180) * PER_DEGREE);
  return 2 * (count % 1000 ? count + 360 * 3600 : count / 1000) + (axis === 'lon' ? 1 : 2);
}

export const graticule = {
  fields: { axis: 'String', value: 'Number', label: 'String' } as const,
  /** An interval that was asked for is shown even where it is dense. */
  minZoom: ({ graticule: interval }: GraticuleSettings) => (interval ? zoomWhere(interval, 8) : 0),
  painter({ graticule: fixed, graticuleFormat: format, bounds }: GraticuleSettings, writers: Writers) {
    const intervals = roundIntervals(format);
    return (frame: Frame) => {
      const interval = fixed ?? intervals.find((step) => frame.zoom >= zoomWhere(step, 64)) ?? intervals.at(-1)!;
      const addLines = (axis: GraticuleAxis, from: number, to: number, line: (degrees: number) => number[][]) => {
        for (const { at, value } of graticuleValues(from - EDGE_SLACK, to + EDGE_SLACK, interval)) {
          const values = [axis, value, graticuleLabel(value, axis, format)];
          writers.graticule!.addShared(lineId(value, axis), values, LINE, line(at));
        }
      };
      for (const [west, south, east, north] of frame.boxesWithin(bounds)) {
        const [left, bottom, right, top] = [frame.x(west), frame.y(south), frame.x(east), frame.y(north)];
        addLines('lon', west, east, (lon) => frame.line(frame.x(lon), bottom, frame.x(lon), top));
        addLines('lat', south, north, (lat) => frame.line(left, frame.y(lat), right, frame.y(lat)));
      }
    };
  },
};
