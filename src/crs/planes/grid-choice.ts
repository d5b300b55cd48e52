import type { Plane } from './plane.js';
/** The values of the `grid` option. */
export const GRIDS = ['gauss-kruger', 'utm', 'mgrs'] as const;

/** A system of projection zones: Gauss-Krüger, UTM or MGRS. */
export type Grid = (typeof GRIDS)[number];

/** Options that choose a system of zones, or a single plane. */
export interface GridChoice {
  /** Default: Gauss-Krüger, or a series' usual grid. MGRS is UTM with letters. */
  grid?: Grid;
  /** One plane to use everywhere, instead of zones. Get one from `readPlane` or `planeOfEpsg`. */
  plane?: Plane;
}

export const isUtm = (grid: Grid | undefined) => grid === 'utm' || grid === 'mgrs';
