import { isObject, parseJson } from '../parse-json.js';
import { type Table, wholeTable } from './rows.js';

/** An item's plain values. Our own output keeps the zone and the user's columns one level down. */
function flatten(item: unknown): Map<string, unknown> {
  if (!isObject(item)) return new Map([['code', item]]);
  const { attributes, ...own } = isObject(item.properties) ? item.properties : item;
  // Written with --eastings natural, and under this name it would be read as having the 500 km.
  if (own.easting === own.naturalEasting) delete own.easting;
  const { zone } = own;
  const zoneCells = isObject(zone) && {
    zone: zone.number,
    zone_width: zone.width,
    central_meridian: zone.centralMeridian,
  };
  const entries = Object.entries({ ...(isObject(attributes) && attributes), ...own, ...zoneCells });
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
