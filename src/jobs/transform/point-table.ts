// Transformed points as columns and as JSON, in the forms that rezone has.

import type { AnyZone } from '../../crs/eastings.js';
import { zoneOfPlane } from '../../crs/fit/sides.js';
import type { TransformedPoint } from '../../crs/fit/transform.js';
import type { Plane } from '../../crs/planes/plane.js';
import { projectInto } from '../../crs/project.js';
import { isOfPosition } from '../../formats/table/column-names.js';
import { type Cell, type Field, givenFields, integerField, realField, textField } from '../../formats/table/fields.js';
import { planeCell } from '../../formats/table/plane-cell.js';
import type { CoordinateRow, CoordinateTable } from '../../layers/transformations/read-coordinates.js';

export interface Moved extends CoordinateRow {
  result: TransformedPoint;
}

const zones = new WeakMap<Plane, AnyZone>();
export const zoneOf = (plane: Plane) => zones.get(plane) ?? zones.set(plane, zoneOfPlane(plane)).get(plane)!;

/** The kind of coordinates that came in goes out, and plane coordinates wherever there are any. */
export function movedColumns(table: CoordinateTable, { point, result }: Moved, decimals: number) {
  type Column = [Field, (result: TransformedPoint) => Cell];
  const numbers = (digits: number, ...axes: Exclude<keyof TransformedPoint, 'datum' | 'plane'>[]) =>
    axes.map((axis): Column => [realField(axis, digits), (one) => one[axis] ?? null]);
  const ofZone = (field: Field, cell: (zone: AnyZone) => Cell): Column => [
    field,
    ({ plane }) => (plane ? cell(zoneOf(plane)) : null),
  ];
  const isSpatial = 'x' in point && result.x !== undefined;
  const hasGrid = result.northing !== undefined && !isSpatial;
  const own: Column[] = [
    ...(isSpatial ? numbers(decimals, 'x', 'y', 'z') : []),
    ...(hasGrid ? numbers(decimals, 'northing', 'easting') : []),
    ...('lon' in point && result.lon !== undefined ? numbers(decimals + 6, 'lon', 'lat') : []),
    ...(result.height !== undefined && !isSpatial ? numbers(decimals, 'height') : []),
    ...(hasGrid && result.plane
      ? [
          ofZone(integerField('zone'), ({ number }) => number),
          ofZone(integerField('zone_width'), ({ width }) => width),
          ofZone(realField('central_meridian'), ({ centralMeridian }) => centralMeridian),
          ...(zoneOf(result.plane).plane ? [ofZone(textField('plane'), planeCell)] : []),
        ]
      : []),
    ...(result.datum ? [[textField('datum'), ({ datum }) => datum] as Column] : []),
  ];
  const { columns, coordinateColumns, heightColumn, nameColumn } = table;
  const isOld = (i: number) =>
    coordinateColumns.includes(i) || (i === heightColumn && result.height !== undefined) || isOfPosition(columns[i]!);
  const ours = own.map(([field]) => field);
  const given = givenFields(
    columns.map((name, i) => (isOld(i) ? `source_${name}` : name)),
    ours,
    (i) => table.numericColumns?.includes(i),
  );
  if (given[nameColumn]) given[nameColumn].type = 'text';
  return {
    fields: [...given, ...ours],
    cells: (moved: Moved): Cell[] => [
      ...columns.map((_, i) => moved.cells[i] ?? ''),
      ...own.map(([, cell]) => cell(moved.result)),
    ],
  };
}

export function movedJson({ columns, coordinateColumns, nameColumn }: CoordinateTable, { name, cells, result }: Moved) {
  const { plane, ...coordinates } = result;
  const { lon, lat, datum } = result;
  const zoned =
    plane && datum && lon !== undefined
      ? { ...projectInto({ lon, lat: lat! }, zoneOf(plane), datum), epsg: plane.epsg ?? null }
      : { zone: plane ? zoneOf(plane) : null };
  const others = [...columns.entries()].filter(([i]) => i !== nameColumn && !coordinateColumns.includes(i));
  const attributes =
    others.length > 0 ? Object.fromEntries(others.map(([i, heading]) => [heading, cells[i] ?? ''])) : undefined;
  return { name: name ?? undefined, ...zoned, ...coordinates, attributes };
}
