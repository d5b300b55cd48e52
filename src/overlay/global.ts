// The entry of dist/neatline.global.js: each map's entry, under its name.
export * as graticule from './graticule/index.js';
export * as leaflet from './leaflet/index.js';
export * as maplibre from './maplibre/index.js';
export * as openlayers from './openlayers/index.js';
