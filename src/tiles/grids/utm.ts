// UTM and MGRS. Zones meet without overlap, and every line is cut at a zone's edge and at the equator.
import type { Datum } from '../../geodesy/datums.js';
import type { Bounds } from '../../geodesy/degrees.js';
import { planeZone } from '../../geodesy/planes/grids.js';
import { bandAt, bandEdges, SQUARE, squareLetters } from '../../geodesy/planes/mgrs.js';
import { zoneProjection } from '../../geodesy/planes/projection.js';
import { UTM_NORTH, UTM_SOUTH, type UtmPart, utmParts, utmZone } from '../../geodesy/planes/utm.js';
import type { Projection } from '../../geodesy/transverse-mercator.js';
import type { Frame } from '../frame.js';
import { graticuleLabel } from '../layers/graticule.js';
import { EDGE_SLACK } from '../layers/layer.js';
import { EXTENT, LINE, POINT } from '../mvt.js';
import type { AddToZones, GridPart, TileGrid } from './tile-grid.js';
import { planeRanges } from './zone-plane.js';

/** The zooms at which grid zones are named, and from which squares are; then from which a square outgrows a tile. */
const [ZONES_FROM, SQUARES_FROM, SQUARES_IN_FULL_FROM, EACH_TILE_FROM] = [2, 6, 8, 10];
/** Metres. A narrower piece of a square at a zone's edge is named only from `EACH_TILE_FROM`. */
const LEAST_WIDTH = 25_000;

const BAND_EDGES = [...Array.from({ length: 20 }, (_, band) => bandEdges(band)[0]), UTM_NORTH];

/** Tells the kinds of feature apart, then the zones, then each kind's own features. */
const idOf = (kind: number, zone: number, index = 0) => (kind * 100 + zone) * 10_000 + index;

const meridianNear = (lon: number, { zone }: UtmPart) =>
  zone.centralMeridian + 360 * Math.round((lon - zone.centralMeridian) / 360);

/** The whole grid zones that reach a box: the zones, cut at the given parallels. */
function gridZones([west, south, east, north]: Bounds, parallels: number[], datum: Datum): UtmPart[] {
  return parallels.slice(1).flatMap((top, i) => {
    const bottom = parallels[i]!;
    if (top < south || bottom > north) return [];
    // No zone is wider than 12°.
    return utmParts([west - 13, bottom, east + 13, top], datum).filter(({ box }) => box[2] >= west && box[0] <= east);
  });
}

function addPoint(frame: Frame, lon: number, lat: number, [west, south, east, north]: Bounds): number[][] {
  const point: number[] = [];
  const isInside = lon >= west && lon < east && lat >= south && lat < north;
  return isInside && frame.point(point, frame.x(lon), frame.y(lat)) ? [point] : [];
}

/** Each grid zone's west and south edges, and its name. */
function paintEdges(frame: Frame, box: Bounds, cells: UtmPart[], hasBands: boolean, add: AddToZones): void {
  const [west, south, east, north] = box;
  for (const cell of cells) {
    const { zone } = cell;
    const [left, bottom, right, top] = cell.box;
    const row = bottom - UTM_SOUTH;
    const [x1, x2] = [frame.x(Math.max(west, left)), frame.x(Math.min(east, right))];
    const [y1, y2] = [frame.y(Math.max(south, bottom)), frame.y(Math.min(north, top))];
    const addMeridian = (kind: string, id: number, lon: number) => {
      if (lon < west - EDGE_SLACK || lon > east + EDGE_SLACK) return;
      add(id, kind, zone, graticuleLabel(lon, 'lon'), LINE, frame.line(frame.x(lon), y1, frame.x(lon), y2));
    };
    const addParallel = (id: number, lat: number) => {
      if (lat < south - EDGE_SLACK || lat > north + EDGE_SLACK) return;
      add(id, 'boundary', zone, null, LINE, frame.line(x1, frame.y(lat), x2, frame.y(lat)));
    };
    addMeridian('boundary', idOf(1, zone.number, row), left);
    if (!hasBands) addMeridian('central_meridian', idOf(2, zone.number, row), meridianNear(left, cell));
    const isOdd = right - left !== 6 && bottom !== 0;
    if (hasBands || bottom <= 0 || isOdd) addParallel(idOf(3, zone.number, row), bottom);
    if (top === UTM_NORTH || (!hasBands && isOdd)) addParallel(idOf(4, zone.number, row), top);
    if (!hasBands || frame.zoom < ZONES_FROM || frame.zoom >= SQUARES_IN_FULL_FROM) continue;
    const centre = addPoint(frame, (left + right) / 2, (bottom + top) / 2, box);
    add(idOf(5, zone.number, row), 'grid_zone', zone, zone.number + bandAt(bottom), POINT, centre);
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
      add(id, 'square', zone, label, POINT, addPoint(frame, meridian + lon, lat, [west, south, east, north]));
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
      paintEdges(
        frame,
        box,
        gridZones(box, isMgrs ? BAND_EDGES : [UTM_SOUTH, 0, 56, 64, 72, UTM_NORTH], datum),
        isMgrs,
        add,
      );
      if (isMgrs && frame.zoom >= SQUARES_FROM) for (const part of parts(box)) paintSquares(frame, part, datum, add);
    },
  };
}
