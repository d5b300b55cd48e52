// The usual way to tiles: GeoJSON of every sheet, cut by geojson-vt, encoded by MapLibre's vt-pbf and gzipped.
// Its features have no ids, which would slow it.
// Arguments: the box, the scale, the first and last zoom, and the file that gets the tiles, end to end.
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { GeoJSONVT } from '@maplibre/geojson-vt';
import { fromGeojsonVt } from '@maplibre/vt-pbf';
import { cover, sheetBounds, sheetCode } from '../../../dist/index.js';

const bounds = process.argv[2].split(',').map(Number);
const [scale, minZoom, maxZoom] = process.argv.slice(3, 6).map(Number);

const features = Array.from(cover(bounds, { scale }), (sheet) => {
  const [west, south, east, north] = sheetBounds(sheet);
  const ring = [
    [west, north],
    [east, north],
    [east, south],
    [west, south],
    [west, north],
  ];
  return {
    type: 'Feature',
    properties: { code: sheetCode(sheet), scale },
    geometry: { type: 'Polygon', coordinates: [ring] },
  };
});
const index = new GeoJSONVT({ type: 'FeatureCollection', features }, { maxZoom, extent: 4096, buffer: 64 });

const column = (lon, count) => ((lon + 180) / 360) * count;
const row = (lat, count) => (0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI)) * count;
const file = openSync(process.argv[6], 'w');

/** Depth first, so that the index can forget each tile once those within it are written. */
function write(z, x, y) {
  const count = 2 ** z;
  if (x + 1 <= column(bounds[0], count) || x >= column(bounds[2], count)) return;
  if (y + 1 <= row(bounds[3], count) || y >= row(bounds[1], count)) return;
  const tile = index.getTile(z, x, y);
  if (z >= minZoom && tile?.features.length)
    writeFileSync(file, gzipSync(fromGeojsonVt({ sheets: tile }, { version: 2 })));
  if (z < maxZoom) for (const quarter of [0, 1, 2, 3]) write(z + 1, 2 * x + (quarter & 1), 2 * y + (quarter >> 1));
  // geojson-vt keeps every tile that it makes, under this key, and has no method that drops one.
  delete index.tileIndex.tiles[(count * y + x) * 32 + z];
}

write(0, 0, 0);
closeSync(file);
