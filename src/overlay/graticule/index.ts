export { type Graticule, leafletGraticule, maplibreGraticule, openLayersGraticule } from './maps.js';
export type { GraticuleOptions } from './state.js';
