// The words of rectangular sheets' pages.
import { namedZone } from '../../../crs/planes/named-zone.js';
import { hasLonLat, planeWording } from '../../../crs/planes/plane.js';
import type { Sheet } from '../../../sheets/lattice.js';
import { say } from '../../../wording.js';
import type { Job } from '../options.js';

const en = {
  plane: 'Plane',
  size: 'Size',
  easting: 'Easting y',
  longitude: 'Longitude L',
  latitude: 'Latitude B',
  southWest: { x: 'South edge x, m', y: 'West edge y, m' },
  crosses: (spacing: string) => `Grid crosses every ${spacing}, numbered in kilometres`,
  north: 'Grid north is up. Numbers are kilometres.',
  areaNote: 'Areas are those of whole sheets, on the plane.',
};

const zh: typeof en = {
  plane: '平面坐标系',
  size: '图幅尺寸',
  easting: '横坐标 y',
  longitude: '经度 L',
  latitude: '纬度 B',
  southWest: { x: '南图廓 x (m)', y: '西图廓 y (m)' },
  crosses: (spacing) => `坐标格网间隔 ${spacing}，注记以千米为单位`,
  north: '上方为坐标北，注记以千米为单位。',
  areaNote: '面积为整幅图的平面面积。',
};

export const RECT_WORDS = { en, zh };

/** A sheet's datum, if it has one, and its plane. */
export function systemLines(sheet: Sheet, { terms, lang }: Job): { datum?: string; plane: string } {
  const { plane, datum } = sheet.layout!;
  if (!hasLonLat(plane)) return { plane: say(planeWording(plane), lang).replace(/^the local/, 'Local') };
  const named = plane.name ? terms.zoneInFull(namedZone(plane)) : say(planeWording(plane), lang);
  return { datum: terms.datumName(datum), plane: named + (plane.epsg && plane.name ? ` (EPSG:${plane.epsg})` : '') };
}
