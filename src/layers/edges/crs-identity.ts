// Tells whether the files of several sheets are in one coordinate system.
import type { Position } from 'geojson';
import { type Crs, type ResolvedCrs, zoneOfCrs } from '../../crs/crs.js';
import { zoneWording } from '../../crs/eastings.js';
import type { Wording } from '../../wording.js';

/** The same for two files whose coordinates, on one datum, mean the same. */
export function planeKey(crs: ResolvedCrs, near: Position): string {
  const own = zoneOfCrs(crs, near);
  if (!own) return crs.kind === 'other' ? `${crs.label?.epsg ?? crs.label?.wkt ?? crs.label?.name}` : crs.kind;
  // One point's coordinates tell planes apart however they were defined.
  const { northing, easting } = own.projection.forward({ lon: own.zone.centralMeridian + 1, lat: 30 });
  return [own.zone.centralMeridian, (easting + own.offset).toFixed(2), northing.toFixed(2)].join(' ');
}

export function planeName(crs: ResolvedCrs, near: Position): Wording {
  const zone = zoneOfCrs(crs, near)?.zone;
  if (zone) return zoneWording(zone);
  if (crs.kind === 'other') return [crs.label!.name, crs.label!.name];
  return crs.kind === 'local' ? ['a local grid', '独立坐标系'] : ['degrees', '经纬度'];
}

/** The system, fixed to the zone of one position. */
export function inZoneOf(crs: Crs, near: Position): Crs {
  const own = zoneOfCrs(crs, near);
  return crs.kind === 'projected' ? { ...crs, zoneAt: () => own! } : crs;
}

/** The first item with the key that most items have. */
export function commonest<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item | undefined {
  const counts = new Map<unknown, number>();
  for (const item of items) counts.set(keyOf(item), (counts.get(keyOf(item)) ?? 0) + 1);
  const most = [...counts.values()].reduce((a, b) => Math.max(a, b), 0);
  return items.find((item) => counts.get(keyOf(item)) === most);
}
