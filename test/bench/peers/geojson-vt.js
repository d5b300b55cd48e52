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
for (let z = minZoom; z <= maxZoom; z++) {
  for (let x = Math.floor(column(bounds[0], 2 ** z)); x < column(bounds[2], 2 ** z); x++) {
    for (let y = Math.floor(row(bounds[3], 2 ** z)); y < row(bounds[1], 2 ** z); y++) {
      const tile = index.getTile(z, x, y);
      if (tile?.features.length) writeFileSync(file, gzipSync(fromGeojsonVt({ sheets: tile }, { version: 2 })));
    }
  }
}
closeSync(file);
