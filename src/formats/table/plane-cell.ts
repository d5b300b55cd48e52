// The column `plane`. A zone's number and meridian alone would read back as Gauss-Krüger, so UTM and planes have it.

import { type AnyZone, formatZone, type ZoneOptions } from '../../crs/eastings.js';
import type { GridChoice } from '../../crs/planes/grid-choice.js';
import { isUtm } from '../../crs/planes/grid-choice.js';
import { findEpsgPlane } from '../../crs/planes/known-planes.js';
import { hasLonLat, type Plane, planeWording } from '../../crs/planes/plane.js';
import { NeatlineError } from '../../errors.js';
import { opt } from '../../wording.js';

export const needsPlaneColumn = ({ plane, grid }: GridChoice) => plane !== undefined || isUtm(grid);

/** `UTM zone 50N`, `EPSG:4548` or the plane's name. Null for a Gauss-Krüger zone. */
export function planeCell(zone: AnyZone): string | null {
  if (!zone.plane) return null;
  return zone.plane.epsg && !zone.hemisphere ? `EPSG:${zone.plane.epsg}` : formatZone(zone);
}

/** The same for a rectangular sheet. Null for a local plane with no name. */
export function rectPlaneCell(plane: Plane): string | null {
  return plane.epsg ? `EPSG:${plane.epsg}` : plane.name || hasLonLat(plane) ? planeWording(plane)[0] : null;
}

/** The options that such a cell stands for. A name alone is not enough. */
export function readPlaneCell(cell: string): ZoneOptions {
  const [, number, side] = /^UTM zone (\d+)([NS])$/.exec(cell) ?? [];
  if (number) return { grid: 'utm', zone: Number(number), hemisphere: side === 'S' ? 'south' : 'north' };
  const plane = /^EPSG:\d+$/.test(cell) && findEpsgPlane(Number(cell.slice(5)));
  if (plane) return { plane };
  throw new NeatlineError('missing-zone', [
    `These coordinates are on ${cell}. Give its file with ${opt('plane')}.`,
    `这些坐标属于“${cell}”。请用 ${opt('plane')} 指定它的文件。`,
  ]);
}
