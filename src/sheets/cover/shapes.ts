// Checks shapes, closes their rings, and makes their longitudes run on across 180°.
import type { GeoJSON, Geometry, Position } from 'geojson';
import { NeatlineError } from '../../errors.js';
import { type Bounds, checkLonLat } from '../../geodesy/degrees.js';
import { FlatGeometry, ROLE } from '../../geometry/flat.js';
import { checkBounds } from '../cover-bounds.js';

/** In degrees, or for rectangular sheets eastings and northings. */
export type Path = [lon: number, lat: number][];

const invalid = (en: string, zh: string) =>
  new NeatlineError('invalid-file', [`This is not valid GeoJSON: ${en}.`, `不是有效的 GeoJSON：${zh}。`]);

function list<T>(value: T[]): T[] {
  if (!Array.isArray(value))
    throw invalid('a geometry’s coordinates are not nested as its type requires', '坐标的嵌套层数与几何类型不符');
  return value;
}

/** An edge longer than 180° is taken the short way round, unless it runs from 180°W to 180°E. */
function unwrap(positions: Position[]): Path {
  let turns = 0;
  return list(positions).map((position, i) => {
    const [lon, lat] = list(position) as [number, number];
    checkLonLat({ lon, lat });
    const step = lon - (positions[i - 1]?.[0] ?? lon);
    const sameParallel = lat === positions[i - 1]?.[1];
    if (Math.abs(step) > 180 && !(Math.abs(step) === 360 && sameParallel)) turns -= Math.round(step / 360);
    return [lon + 360 * turns, lat];
  });
}

function polygon(rings: Position[][]): Path[] {
  const paths = list(rings)
    .filter((ring) => list(ring).length > 0)
    .map((ring) => unwrap([...ring, ring[0]!]));
  const west = paths[0]?.reduce((least, [lon]) => Math.min(least, lon), Number.POSITIVE_INFINITY) ?? 0;
  return paths.map((path) => {
    if (path[0]![0] !== path.at(-1)![0]) {
      throw new NeatlineError('out-of-domain', [
        'A polygon goes round a pole. Cut it at 180°.',
        '多边形环绕极点。请沿 180° 经线将其切开。',
      ]);
    }
    const turns = path[0]![0] < west - 1 ? 1 : path[0]![0] > west + 360 ? -1 : 0;
    return turns === 0 ? path : path.map(([lon, lat]) => [lon + 360 * turns, lat]);
  });
}

function inMetres(positions: Position[]): Path {
  return list(positions).map((position) => {
    const [x, y] = list(position) as [number, number];
    if (Number.isFinite(x) && Number.isFinite(y)) return [x, y];
    throw invalid('coordinates must be pairs of numbers', '坐标应为成对的数字');
  });
}

const planePolygon = (rings: Position[][]) =>
  list(rings).flatMap((ring) => (list(ring).length > 0 ? [inMetres([...ring, ring[0]!])] : []));

type Units = 'degrees' | 'metres';

/** Each point, line and polygon becomes a feature. */
export function shapesOf(area: GeoJSON, units: Units = 'degrees'): FlatGeometry {
  const [toPath, toRings] = units === 'degrees' ? [unwrap, polygon] : [inMetres, planePolygon];
  const shapes = new FlatGeometry();
  const addPoint = (position: Position) =>
    list(position).length > 0 && shapes.add({ type: 'MultiPoint', coordinates: toPath([position]) });
  const addLine = (positions: Position[]) => shapes.add({ type: 'LineString', coordinates: toPath(positions) });
  const addPolygon = (rings: Position[][]) => shapes.add({ type: 'Polygon', coordinates: toRings(rings) });
  function add(item: GeoJSON | null): unknown {
    switch (item?.type) {
      case undefined:
        return undefined;
      case 'FeatureCollection':
        return list(item.features).map(add);
      case 'GeometryCollection':
        return list(item.geometries).map(add);
      case 'Feature':
        return add(item.geometry);
      case 'Point':
        return addPoint(item.coordinates);
      case 'MultiPoint':
        return list(item.coordinates).map(addPoint);
      case 'LineString':
        return addLine(item.coordinates);
      case 'MultiLineString':
        return list(item.coordinates).map(addLine);
      case 'Polygon':
        return addPolygon(item.coordinates);
      case 'MultiPolygon':
        return list(item.coordinates).map(addPolygon);
      default:
        throw invalid(`${(item as GeoJSON).type} is not a geometry type`, `${(item as GeoJSON).type} 不是几何类型`);
    }
  }
  add(area);
  return shapes;
}

/** As `shapesOf`, for a batch. Nearly every batch needs no change, and is returned as it is. */
export function checkedShapes(flat: FlatGeometry, units: Units): FlatGeometry {
  const { xs, ys, pathStarts } = flat;
  const [west, south, east, north] = flat.box(0, flat.count);
  let isPlain =
    units === 'metres' || (west >= -180 && east <= 360 && east - west <= 180 && south >= -90 && north <= 90);
  for (let i = 0; i < flat.vertexCount && isPlain; i++) isPlain = Number.isFinite(xs[i]! + ys[i]!);
  for (let path = 0; path < pathStarts.length - 1 && isPlain; path++) {
    const [first, last] = [pathStarts[path]!, pathStarts[path + 1]! - 1];
    isPlain = flat.roleOf(path) < ROLE.outer || (xs[first] === xs[last] && ys[first] === ys[last]);
  }
  if (isPlain) return flat;
  return shapesOf({ type: 'GeometryCollection', geometries: [...flat].filter((shape) => shape !== null) }, units);
}

/**
 * Converts a bounding box to a GeoJSON geometry, for example to `cover` it together with other shapes. The box may
 * cross 180°. One with no width or no height becomes a LineString.
 */
export function boundsGeometry(bounds: Bounds): Geometry {
  checkBounds(bounds);
  const [west, south, east, north] = bounds;
  const width = Math.min(360, east < west ? east - west + 360 : east - west);
  // In steps short enough that no edge is taken the other way round the world.
  const steps = Math.ceil(width / 90);
  const lons = Array.from({ length: steps }, (_, i) => west + (width * i) / steps);
  const edge = (lat: number) => [...lons.map((lon) => [lon > 180 ? lon - 360 : lon, lat]), [east, lat]];
  if (south === north) return { type: 'LineString', coordinates: edge(south) };
  const ring = [...edge(south), ...edge(north).reverse(), [west, south]];
  return width === 0 ? { type: 'LineString', coordinates: ring } : { type: 'Polygon', coordinates: [ring] };
}
