// UTM and MGRS. Zones meet without overlap, and every line is cut at a zone's edge and at the equator.
import type { Datum } from '../../crs/datums.js';
import { planeZone } from '../../crs/planes/grids.js';
import { bandAt, bandEdges, SQUARE, squareLetters } from '../../crs/planes/mgrs.js';
import { zoneProjection } from '../../crs/planes/projection.js';
import { UTM_NORTH, UTM_SOUTH, type UtmPart, utmParts, utmZone } from '../../crs/planes/utm.js';
import type { Bounds } from '../../geodesy/degrees.js';
import { graticuleLabel } from '../../geodesy/graticule.js';
import type { Projection } from '../../geodesy/transverse-mercator.js';
import type { Frame } from '../frame.js';
import { EDGE_SLACK } from '../layers/layer.js';
import { EXTENT, LINE, POINT } from '../mvt.js';
import type { AddToZones, GridPart, TileGrid } from './tile-grid.js';
import { planeRanges } from './zone-plane.js';

/** The zooms at which grid zones are named, and from which squares are; then from which a square outgrows a tile. */
const [ZONES_FROM, SQUARES_FROM, SQUARES_IN_FULL_FROM, EACH_TILE_FROM] = [2, 6, 8, 10];
/** Below this zoom no map has room for a meridian's degrees. */
const MERIDIANS_FROM = 5;
/** Metres. A narrower piece of a square at a zone's edge is named only from `EACH_TILE_FROM`. */
const LEAST_WIDTH = 25_000;

const BAND_EDGES = [...Array.from({ length: 20 }, (_, band) => bandEdges(band)[0]), UTM_NORTH];

const NO_ZONE = { number: null, width: null };

/** Tells the kinds of feature apart, then the zones, then each kind's own features. */
const idOf = (kind: number, zone: number, index = 0) => (kind * 100 + zone) * 10_000 + index;

const meridianNear = (lon: number, { zone }: UtmPart) =>
  zone.centralMeridian + 360 * Math.round((lon - zone.centralMeridian) / 360);

/** Between these parallels, no zone changes its edges or its northings. */
const PARALLELS = [UTM_SOUTH, 0, 56, 64, 72, UTM_NORTH];

/** The zones that reach a box, whole from west to east, and cut at `PARALLELS`. */
function wholeZones([west, south, east, north]: Bounds, datum: Datum): UtmPart[] {
  const zones: UtmPart[] = [];
  for (let i = 1; i < PARALLELS.length; i++) {
    const [bottom, top] = [PARALLELS[i - 1]!, PARALLELS[i]!];
    if (top < south || bottom > north) continue;
    const widest = (bottom < 56 ? 6 : 12) + 0.1;
    for (const part of utmParts([west - widest, bottom, east + widest, top], datum)) {
      if (part.box[2] >= west && part.box[0] <= east) zones.push(part);
    }
  }
  return zones;
}

/** A point's path, or none if it is outside the box or is another tile's. */
function pointIn(frame: Frame, lon: number, lat: number, [west, south, east, north]: Bounds): number[][] {
  const point: number[] = [];
  const isInside = lon >= west && lon < east && lat >= south && lat < north;
  return isInside && frame.point(point, frame.x(lon), frame.y(lat)) ? [point] : [];
}

const isWithin = (value: number, min: number, max: number) => value >= min - EDGE_SLACK && value <= max + EDGE_SLACK;

/** A zone's west edge; and in UTM, its central meridian and the parallels at which it ends or changes. */
function paintEdges(frame: Frame, [west, south, east, north]: Bounds, part: UtmPart, isMgrs: boolean, add: AddToZones) {
  const { zone } = part;
  const [left, bottom, right, top] = part.box;
  const idAt = (kind: number) => idOf(kind, zone.number, bottom - UTM_SOUTH);
  const addMeridian = (kind: string, id: number, lon: number) => {
    if (!isWithin(lon, west, east)) return;
    const line = frame.line(
      frame.x(lon),
      frame.y(Math.max(south, bottom)),
      frame.x(lon),
      frame.y(Math.min(north, top)),
    );
    add(id, kind, zone, frame.zoom < MERIDIANS_FROM ? null : graticuleLabel(lon, 'lon'), LINE, line);
  };
  const addParallel = (id: number, lat: number) => {
    if (!isWithin(lat, south, north)) return;
    const line = frame.line(frame.x(Math.max(west, left)), frame.y(lat), frame.x(Math.min(east, right)), frame.y(lat));
    add(id, 'boundary', zone, null, LINE, line);
  };
  addMeridian('boundary', idAt(1), left);
  if (isMgrs) return;
  addMeridian('central_meridian', idAt(2), meridianNear(left, part));
  const isOdd = right - left !== 6;
  if (bottom <= 0 || isOdd) addParallel(idAt(3), bottom);
  if (top === UTM_NORTH || isOdd) addParallel(idAt(4), top);
}

/** The edges of the bands, right across a box, and the names of the grid zones that they cut the zones into. */
function paintBands(frame: Frame, box: Bounds, zones: UtmPart[], add: AddToZones): void {
  const [west, south, east, north] = box;
  for (const [band, lat] of BAND_EDGES.entries()) {
    if (isWithin(lat, south, north)) {
      add(
        idOf(3, 0, band),
        'boundary',
        NO_ZONE,
        null,
        LINE,
        frame.line(frame.x(west), frame.y(lat), frame.x(east), frame.y(lat)),
      );
    }
    const middle = (lat + BAND_EDGES[band + 1]!) / 2;
    if (frame.zoom < ZONES_FROM || frame.zoom >= SQUARES_IN_FULL_FROM || !isWithin(middle, south, north)) continue;
    for (const { zone, box: own } of zones) {
      if (middle < own[1] || middle > own[3]) continue;
      const centre = pointIn(frame, (own[0] + own[2]) / 2, middle, box);
      add(idOf(5, zone.number, band), 'grid_zone', zone, zone.number + bandAt(lat), POINT, centre);
    }
  }
}

/** The letters of each 100 km square: in the middle of what its zone holds of it, and close up, of what the tile does. */
function paintSquares(frame: Frame, part: GridPart, datum: Datum, add: AddToZones): void {
  const { zone, meridian, projection, south, north } = part;
  const [west, east] = part.primary[0]!;
  const [northings, eastings] = planeRanges(projection, [west - meridian, south, east - meridian, north]);
  const isClose = frame.zoom >= EACH_TILE_FROM;
  for (let row = Math.max(0, Math.floor(northings[0] / SQUARE)); row * SQUARE < northings[1]; row++) {
    const [bottom, top] = isClose ? cut(row, northings) : [row * SQUARE, (row + 1) * SQUARE];
    const northing = (bottom + top) / 2;
    const across = isClose ? eastings : zoneEastings(part, northing, datum);
    for (let column = Math.floor(across[0] / SQUARE); column * SQUARE < across[1]; column++) {
      const [left, right] = cut(column, across);
      const isRoomy = isClose
        ? Math.min(right - left, top - bottom) > (northings[1] - northings[0]) * (600 / EXTENT)
        : right - left >= LEAST_WIDTH;
      if (!isRoomy || column < -4 || column > 3) continue;
      const { lon, lat } = projection.inverse({ northing, easting: (left + right) / 2 });
      const letters = squareLetters(zone.number!, column + 5, row);
      const label = frame.zoom >= SQUARES_IN_FULL_FROM ? `${zone.number}${bandAt(lat)} ${letters}` : letters;
      const id = idOf(zone.hemisphere === 'south' ? 7 : 6, zone.number!, row * 10 + column + 5);
      add(id, 'square', zone, label, POINT, pointIn(frame, meridian + lon, lat, [west, south, east, north]));
    }
  }
}

const cut = (index: number, [min, max]: [number, number]) =>
  [Math.max(min, index * SQUARE), Math.min(max, (index + 1) * SQUARE)] as const;

/** The natural eastings of a zone's two edges at a northing. */
function zoneEastings({ zone, meridian, projection }: GridPart, northing: number, datum: Datum): [number, number] {
  const { lat } = projection.inverse({ northing, easting: 0 });
  const box = utmParts([meridian - 7, lat, meridian + 7, lat + 1e-9], datum).find(
    (part) => part.zone.number === zone.number,
  )?.box;
  const at = (lon: number) => projection.forward({ lon: lon - meridian, lat }).easting;
  return box ? [at(box[0]), at(box[2])] : [0, 0];
}

export function utmGrid(datum: Datum, isMgrs: boolean): Omit<TileGrid, 'easting'> {
  const [northern, southern] = (['north', 'south'] as const).map((hemisphere) =>
    zoneProjection(planeZone({ ...utmZone(1, hemisphere, datum).plane, centralMeridian: 0 }), datum),
  ) as [Projection, Projection];
  const parts = (box: Bounds) =>
    utmParts(box, datum).map((part): GridPart => {
      const [west, south, east, north] = part.box;
      const projection = south < 0 ? southern : northern;
      return {
        zone: part.zone,
        meridian: meridianNear(west, part),
        primary: [[west, east]],
        adjacent: [],
        south,
        north,
        projection,
      };
    });
  return {
    parts,
    paintZones(frame, box, add) {
      const zones = wholeZones(box, datum);
      for (const zone of zones) paintEdges(frame, box, zone, isMgrs, add);
      if (!isMgrs) return;
      paintBands(frame, box, zones, add);
      if (frame.zoom >= SQUARES_FROM) for (const part of parts(box)) paintSquares(frame, part, datum, add);
    },
  };
}
