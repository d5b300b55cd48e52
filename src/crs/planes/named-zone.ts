import type { AnyZone } from '../eastings.js';
import { zoneOfPlane } from '../fit/sides.js';
import { planeZone } from './grids.js';
import type { Plane } from './plane.js';

/** A plane as it is shown. One that only stands for a Gauss-Krüger zone is that zone, which has a name in each language. */
export const namedZone = (plane: Plane): AnyZone =>
  plane.name?.includes(' / Gauss-Kruger') ? zoneOfPlane(plane) : planeZone(plane);
