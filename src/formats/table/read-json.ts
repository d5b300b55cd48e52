import { isObject, parseJson } from '../../codecs/parse-json.js';
import type { AnyZone } from '../../crs/eastings.js';
import type { Plane } from '../../crs/planes/plane.js';
import { FRAME, firstName, isOfPosition } from './column-names.js';
import { planeCell, rectPlaneCell } from './plane-cell.js';
import { type Table, wholeTable } from './rows.js';

/** Of a plane in our own output, only what names it. */
function planeOf({ name, epsg, centralMeridian, tie }: Record<string, unknown>): Plane {
  const number = (value: unknown) => (typeof value === 'number' ? value : undefined);
  const own = { name: typeof name === 'string' ? name : undefined, epsg: number(epsg) };
  return { ...own, centralMeridian: number(centralMeridian), tie: tie as Plane['tie'] };
}

/** A zone's columns, as a CSV has them. Without `plane`, a city's meridian would read back as Gauss-Krüger. */
function zoneCells(zone: Record<string, unknown>) {
  const cells = { zone: zone.number, zone_width: zone.width, central_meridian: zone.centralMeridian };
  return isObject(zone.plane)
    ? { ...cells, plane: planeCell({ ...zone, plane: planeOf(zone.plane) } as AnyZone) }
    : cells;
}

/** The same for a rectangular sheet. */
function rectCells({ sheetSize, plane, gridBounds, planeAreaM2, ...rest }: Record<string, unknown>) {
  const { south, west } = gridBounds as Record<string, unknown>;
  const named = isObject(plane) ? rectPlaneCell(planeOf(plane)) : plane;
  return { ...rest, sheet_size: sheetSize, plane: named, grid_south: south, grid_west: west, area_m2: planeAreaM2 };
}

/** The columns that rode along with a converted point may give its old zone, under any heading. */
const withoutOldPosition = (attributes: Record<string, unknown>) =>
  Object.fromEntries(
    Object.entries(attributes).flatMap(([heading, value]) => {
      if (FRAME.test(firstName(heading))) return [];
      return [[isOfPosition(heading) ? `source_${heading}` : heading, value]];
    }),
  );

/** An item's plain values. Our own output keeps the zone and the user's columns one level down. */
function flatten(item: unknown): Map<string, unknown> {
  if (!isObject(item)) return new Map([['code', item]]);
  const { attributes, ...own } = isObject(item.properties) ? item.properties : item;
  // Written with --eastings natural, and under this name it would be read as having the 500 km.
  if (own.easting === own.naturalEasting) delete own.easting;
  const entries = Object.entries({
    ...(isObject(attributes) &&
      (isObject(own.zone) && 'northing' in own ? withoutOldPosition(attributes) : attributes)),
    ...(own.sheetSize && isObject(own.gridBounds) ? rectCells(own) : own),
    ...(isObject(own.zone) && zoneCells(own.zone)),
  });
  // A user's list of codes, or pair of coordinates, reads like a cell that holds them.
  const isList = (value: unknown) =>
    Array.isArray(value) && !('datum' in own) && value.every((part) => typeof part !== 'object');
  return new Map(entries.filter(([, value]) => value === null || isList(value) || typeof value !== 'object'));
}

/** An array of objects or of codes, or the properties of GeoJSON features, as a table under a header. */
export function readJsonTable(text: string): Table {
  const json = parseJson(text);
  const items = [isObject(json) && Array.isArray(json.features) ? json.features : json].flat().map(flatten);
  const headings = [...new Set(items.flatMap((item) => [...item.keys()]))];
  const rows = items.map((item, i) => ({ line: i + 1, cells: headings.map((key) => String(item.get(key) ?? '')) }));
  return wholeTable([{ line: 0, cells: headings }, ...rows]);
}
