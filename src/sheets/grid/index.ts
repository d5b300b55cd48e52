export { controlPoints } from './control-points.js';
export { type GridOptions, gridLines } from './grid-lines.js';
export type { Axis } from './trace.js';
export type { ControlPoint, GridLine, GridVertex } from './types.js';
