import { NeatlineError } from '../errors.js';
import { checkLonLat, type LonLat } from '../geodesy/degrees.js';
import { outsideExtent } from './extent.js';
import { columnAt, MAX_LATITUDE, rowAt, type Sheet, type System } from './lattice.js';
import type { Scale } from './scales.js';
import { hasCell } from './series/series.js';
import { getSeries, sheetOfCell, systemForScale, type Wide } from './systems.js';

export interface LatticeOptions {
  scale: Scale;
  /** Default: cn-old, or cn-new where cn-old lacks the scale. */
  system?: System;
}

/** The sheet at a place given in the sheets' own datum. A sheet owns its south and west edges. */
export function locate(point: LonLat, options: Wide<LatticeOptions>): Sheet {
  checkLonLat(point);
  const { lon, lat } = point;
  const { scale } = options;
  const system = systemForScale(scale, options.system);
  const series = getSeries(system);
  const lattice = series.lattice(scale);
  const [row, column] = [Math.floor(rowAt(lat, lattice)), Math.floor(columnAt(lon, lattice))];
  if (hasCell(series, lattice, row, column)) return sheetOfCell(system, scale, row, column);
  if (row < lattice.rows && row >= -lattice.rows) {
    const [x, y] = [lon, lat].map((degrees) => Number(degrees.toFixed(4)));
    throw outsideExtent(series, [`Longitude ${x}°, latitude ${y}°`, `经度 ${x}°、纬度 ${y}° `], point);
  }
  throw new NeatlineError(
    'out-of-domain',
    [
      `Latitude ${lat}: sheets end at ${MAX_LATITUDE}°, north and south.`,
      `纬度 ${lat}：图幅只到南北纬 ${MAX_LATITUDE}°。`,
    ],
    { value: lat },
  );
}
