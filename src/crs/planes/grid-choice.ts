import type { Plane } from './plane.js';
/** The values of the `grid` option. */
export const GRIDS = ['gauss-kruger', 'utm', 'mgrs'] as const;

/** A system of projection zones: Gauss-Krüger, UTM or MGRS. */
export type Grid = (typeof GRIDS)[number];

export interface GridChoice {
  /** Default: Gauss-Krüger, or a series' usual grid. MGRS is UTM with letters. */
  grid?: Grid;
  /** One plane everywhere, in place of a grid of zones. */
  plane?: Plane;
}

export const isUtm = (grid: Grid | undefined) => grid === 'utm' || grid === 'mgrs';
