// The lines that are not a sheet's km grid: km lines over an area, and meridians and parallels.
import type { Datum } from '../../crs/datums.js';
import type { AnyZone } from '../../crs/eastings.js';
import { gridRule } from '../../crs/planes/grids.js';
import { type Cell, type Field, realField, textField } from '../../formats/table/fields.js';
import { needsPlaneColumn, planeCell } from '../../formats/table/plane-cell.js';
import { type Bounds, wrapLongitude } from '../../geodesy/degrees.js';
import type { GraticuleFormat } from '../../geodesy/graticule.js';
import type { Shape } from '../../layers/write/shapes.js';
import { END_FIELDS, endCells, LINE_FIELDS } from '../../layers/write/write-sheets.js';
import { boxGraticule, boxGridLines } from '../../sheets/grid/box-lines.js';
import type { GridOptions } from '../../sheets/grid/grid-lines.js';
import type { Wording } from '../../wording.js';

/** A sheet, or an area. */
export interface Extent {
  box: Bounds;
  datum: Datum;
  code: string | null;
  /** A sheet's zone and scale, for a projected file and a drawing's text. */
  zone?: AnyZone;
  scale?: number;
}

export interface FreeLine extends Shape {
  /** Its ends, which a table has in place of its geometry. */
  ends: Cell[];
  /** Its zone or its sheet, and which coordinate is constant along it, for a text. */
  title: Wording;
}

export interface LineKind {
  name: string;
  fields: Field[];
  endFields: Field[];
  linesOf(extent: Extent): FreeLine[];
}

/** The denominator at which a box is about half a metre of paper. */
const scaleOf = ([west, south, east, north]: Bounds) => Math.ceil(200_000 * Math.max(east - west, north - south));

const AXES: Record<string, Wording> = {
  northing: ['x (north)', '纵坐标 x'],
  easting: ['y (east)', '横坐标 y'],
  lon: ['Meridian', '经线'],
  lat: ['Parallel', '纬线'],
};

export function kmLines(options: GridOptions): LineKind {
  const namesPlane = needsPlaneColumn(options);
  return {
    name: 'grid',
    fields: namesPlane ? [...LINE_FIELDS, textField('plane')] : LINE_FIELDS,
    endFields: END_FIELDS,
    linesOf: ({ box, datum, code }) =>
      boxGridLines(box, { ...options, datum }).map((line) => {
        const { zone, role, axis, value, label, naturalValue, vertices } = line;
        const cells = [code, zone.number, zone.width, role, axis, value, label, naturalValue, datum];
        const [en, zh] = AXES[axis]!;
        const isOwn = role === 'primary';
        const [zoneEn, zoneZh] =
          zone.number === null
            ? ['', '']
            : [
                `${isOwn ? 'Zone' : 'Adjacent zone'} ${zone.number}, `,
                `${isOwn ? '' : '邻带：'}第 ${zone.number} 带，`,
              ];
        return {
          cells: namesPlane ? [...cells, planeCell(zone)] : cells,
          ...{ path: vertices, ends: endCells(line), datum, zone, label, scale: scaleOf(box) },
          layer: isOwn ? 'GRID' : 'GRID_ADJACENT',
          title: [zoneEn + en, zoneZh + zh],
        };
      }),
  };
}

export const graticuleLines = (
  interval: number,
  options: GridOptions & { graticuleFormat?: GraticuleFormat },
): LineKind => ({
  name: 'graticule',
  fields: [textField('code'), textField('axis'), realField('value', 10), textField('label'), textField('datum')],
  endFields: ['start_lon', 'start_lat', 'end_lon', 'end_lat'].map((name) => realField(name, 10)),
  linesOf({ box, datum, code, zone: own, scale = scaleOf(box) }) {
    const middle = { lon: wrapLongitude((box[0] + box[2]) / 2), lat: (box[1] + box[3]) / 2 };
    const zone = own ?? gridRule(options).zoneAt(middle, datum, options);
    return boxGraticule(box, interval, options.graticuleFormat).map(({ axis, value, label, vertices }) => ({
      cells: [code, axis, value, label, datum],
      ends: [vertices[0]!, vertices.at(-1)!].flatMap(({ lon, lat }) => [lon, lat]),
      ...{ path: vertices, datum, zone, label, scale, title: AXES[axis]! },
      layer: 'GRID',
    }));
  },
});
