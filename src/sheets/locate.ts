import { planeProjection } from '../crs/planes/projection.js';
import { NeatlineError } from '../errors.js';
import { checkLonLat, type LonLat } from '../geodesy/degrees.js';
import type { PlanePoint } from '../geodesy/transverse-mercator.js';
import { outsideExtent } from './extent.js';
import { columnAt, MAX_LATITUDE, rowAt, type Sheet, type System } from './lattice.js';
import type { Scale } from './scales.js';
import { planeEasting, type RectOptions, resolveLayout } from './series/parts/layout.js';
import { hasCell, type Series } from './series/series.js';
import { getSeries, sheetOfCell, systemForScale, type Wide } from './systems.js';

/** Options that choose a sheet series and a scale. */
export interface LatticeOptions extends RectOptions {
  scale: Scale;
  /** The sheet series. Default: `cn-old`, or `cn-new` if `cn-old` lacks the scale. */
  system?: System;
}

function locateOnPlane(given: LonLat | PlanePoint, series: Series, options: Wide<LatticeOptions>): Sheet {
  const { scale, system } = options;
  // A point with both is taken by its degrees, as its metres may be another zone's.
  const at = 'lon' in given ? { lon: given.lon, lat: given.lat } : given;
  const layout = resolveLayout(options, series.sheetSizes!, at);
  if ('northing' in at && !Number.isFinite(at.northing + at.easting)) {
    throw new NeatlineError('invalid-number', ['northing and easting must be numbers.', '纵坐标和横坐标应为数字。'], {
      value: at,
    });
  }
  const { northing, easting } =
    'lon' in at
      ? planeProjection(layout.plane, layout.datum).forward(at)
      : { ...at, easting: planeEasting(at.easting, layout.plane) };
  const lattice = series.lattice(scale, layout);
  return sheetOfCell(
    system!,
    scale,
    Math.floor(rowAt(northing, lattice)),
    Math.floor(columnAt(easting, lattice)),
    layout,
  );
}

/**
 * Returns the sheet that contains a point, given in the sheets' datum. A sheet includes its south and west edges. For
 * rectangular sheets, the point may also be a northing and an easting. Throws beyond 88° or the series' extent.
 */
export function locate(place: LonLat | PlanePoint, options: Wide<LatticeOptions>): Sheet {
  const { scale } = options;
  const system = systemForScale(scale, options.system);
  const series = getSeries(system);
  if (series.sheetSizes) return locateOnPlane(place, series, options);
  const point = place as LonLat;
  checkLonLat(point);
  const { lon, lat } = point;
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
