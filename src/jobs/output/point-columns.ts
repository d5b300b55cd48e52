// The columns that project, unproject and rezone add to a table.

import { type EastingForm, eastingInForm } from '../../crs/eastings.js';
import type { GridChoice } from '../../crs/planes/grid-choice.js';
import type { ZonedPoint } from '../../crs/project.js';
import type { TargetZoneOptions } from '../../crs/rezone.js';
import { hasOwnColumns, ownName } from '../../formats/table/column-names.js';
import { type Cell, type Field, givenFields } from '../../formats/table/fields.js';
import { needsPlaneColumn, planeCell } from '../../formats/table/plane-cell.js';
import type { FilePoint } from '../../layers/points/point-file.js';
import type { PointInput } from '../input/points.js';
import { angleText } from '../text/numbers.js';

export interface ColumnOptions extends GridChoice, Pick<TargetZoneOptions, 'toPlane' | 'toGrid'> {
  eastings?: EastingForm;
  decimals?: number;
  adjacent?: 'auto' | 'always' | 'never';
}

/** What a job adds: grid coordinates, longitudes and latitudes, or for a lone point both. */
export type Result = 'grid' | 'geographic' | 'both';

const real = (name: string, decimals?: number): Field => ({ name, type: 'real', decimals });
const text = (name: string): Field => ({ name, type: 'text' });
const FRAME_HEADING =
  /^(zone|zone_width|central_meridian|带号|分带|中央子午线|中央经线|(natural_)?easting|role|epsg|plane|[xy](坐标)?|[北东纵横]坐标)$/i;
/** Our own results in a file that is read again. They would only be written anew. */
const STALE = /^(datum|convergence|scale_factor)$/;

export function pointColumns(input: PointInput, result: Result, options: ColumnOptions) {
  const { eastings = 'prefixed', decimals = 4 } = options;
  const [hasGrid, hasPlace, hasRole] = [
    result !== 'geographic',
    result !== 'grid',
    (options.adjacent ?? 'never') !== 'never',
  ];
  const hasMgrs = (options.toGrid ?? options.grid) === 'mgrs' && !options.toPlane;
  const hasPlane =
    needsPlaneColumn(options) ||
    needsPlaneColumn({ plane: options.toPlane, grid: options.toGrid }) ||
    input.namesPlanes;
  const own: Field[] = [
    ...(hasGrid
      ? [real('northing', decimals), real(eastings === 'natural' ? 'natural_easting' : 'easting', decimals)]
      : []),
    ...(hasPlace ? [real('lon', decimals + 6), real('lat', decimals + 6), text('lon_dms'), text('lat_dms')] : []),
    { name: 'zone', type: 'integer' },
    { name: 'zone_width', type: 'integer' },
    real('central_meridian'),
    ...(hasPlane ? [text('plane')] : []),
    ...(hasMgrs ? [text('mgrs')] : []),
    ...(hasRole ? [text('role')] : []),
    text('datum'),
    real('convergence', 8),
    real('scale_factor', 9),
  ];
  const ours = hasOwnColumns(input.columns, 'zone_width', 'datum', 'scale_factor');
  const isDropped = (heading: string) =>
    ours &&
    (STALE.test(ownName(heading)) || (!hasGrid && /^(zone|zone_width|central_meridian|plane)$/.test(ownName(heading))));
  const kept = [...input.columns.keys()].filter((i) => !isDropped(input.columns[i]!));
  // Coordinates of another zone, under a plain heading, would pass for the results.
  const isSuperseded = (i: number) =>
    hasGrid &&
    (input.coordinateColumns.includes(i)
      ? input.kind === 'grid'
      : [input.columns[i]!, ownName(input.columns[i]!)].some((name) => FRAME_HEADING.test(name)));
  const given = givenFields(
    kept.map((i) => (isSuperseded(i) ? `source_${input.columns[i]}` : input.columns[i]!)),
    own,
    (i) => input.numericColumns?.includes(kept[i]!),
  );
  if (kept.includes(input.nameColumn)) given[kept.indexOf(input.nameColumn)]!.type = 'text';

  const fields = [...given, ...own];

  return {
    fields,
    cells(row: readonly string[], point: ZonedPoint, role: string): Cell[] {
      const { zone } = point;
      // Filled in place: an array that grows is slow over a million rows.
      const cells = new Array<Cell>(fields.length);
      let i = 0;
      for (; i < kept.length; i++) cells[i] = row[kept[i]!] ?? '';
      if (hasGrid) {
        cells[i++] = point.northing;
        cells[i++] = eastingInForm(point, eastings);
      }
      if (hasPlace) {
        cells[i++] = point.lon;
        cells[i++] = point.lat;
        cells[i++] = angleText(point.lon, 'lon', decimals - 1);
        cells[i++] = angleText(point.lat, 'lat', decimals - 1);
      }
      cells[i++] = zone.number;
      cells[i++] = zone.width;
      cells[i++] = zone.centralMeridian;
      if (hasPlane) cells[i++] = planeCell(zone);
      if (hasMgrs) cells[i++] = point.mgrs ?? null;
      if (hasRole) cells[i++] = role;
      cells[i++] = point.datum;
      cells[i++] = point.convergence;
      cells[i] = point.scaleFactor;
      return cells;
    },
  };
}

/** A row's other columns by their headings, for JSON. Undefined if it has none. */
export function attributesOf({ columns, coordinateColumns, nameColumn }: PointInput, { cells }: FilePoint) {
  const others = [...columns.entries()].filter(([i]) => i !== nameColumn && !coordinateColumns.includes(i));
  return others.length > 0 ? Object.fromEntries(others.map(([i, heading]) => [heading, cells[i] ?? ''])) : undefined;
}
