export { type ControlPoint, controlPoints } from './control-points.js';
export { type GridLine, type GridOptions, type GridVertex, gridLines } from './grid-lines.js';
export type { Axis } from './trace.js';
