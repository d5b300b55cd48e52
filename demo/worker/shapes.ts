import type { Geometry, Position } from 'geojson';
import type { Bounds, DatumShift, LonLat } from 'neatline';

/** The box around some boxes: across 180° where that is the narrower way. */
export function enclosingBounds(boxes: Bounds[]): Bounds {
  const [direct, across] = [0, 360].map((turn) =>
    boxes.reduce<Bounds>(
      (all, [w, s, e, n]) => {
        const add = w < 0 ? turn : 0;
        return [Math.min(all[0], w + add), Math.min(all[1], s), Math.max(all[2], e + add), Math.max(all[3], n)];
      },
      [720, 90, -360, -90],
    ),
  ) as [Bounds, Bounds];
  const [west, south, east, north] = across;
  return east - west < direct[2] - direct[0] - 1 ? [west, south, east - 360, north] : direct;
}

/** Degrees. A side that was drawn straight on the web map is followed in steps no longer than this. */
const STEP = 0.1;
const RADIANS = Math.PI / 180;

/** A ring drawn on the map, perhaps on another copy of the world, as a polygon. */
export function drawnPolygon(ring: LonLat[]): Geometry {
  const northward = ({ lat }: LonLat) => Math.asinh(Math.tan(lat * RADIANS));
  const positions = ring.flatMap((from, i) => {
    const to = ring[(i + 1) % ring.length]!;
    const steps = Math.ceil(Math.abs(to.lon - from.lon) / STEP) || 1;
    return Array.from({ length: steps }, (_, step) => {
      const between = (a: number, b: number) => a + ((b - a) * step) / steps;
      const isLevel = step === 0 || from.lat === to.lat;
      const lat = isLevel ? from.lat : Math.atan(Math.sinh(between(northward(from), northward(to)))) / RADIANS;
      const lon = between(from.lon, to.lon);
      return [lon - 360 * Math.round(lon / 360), lat];
    });
  });
  return { type: 'Polygon', coordinates: [[...positions, positions[0]!]] };
}

/** Each ring, line and point of a geometry. Rings are closed. */
export function areaPaths(geometry: Geometry): Position[][] {
  const closed = (rings: Position[][]) => rings.filter(({ length }) => length > 0).map((ring) => [...ring, ring[0]!]);
  switch (geometry.type) {
    case 'GeometryCollection':
      return geometry.geometries.flatMap(areaPaths);
    case 'Point':
      return [[geometry.coordinates]];
    case 'MultiPoint':
      return geometry.coordinates.map((point) => [point]);
    case 'LineString':
      return [geometry.coordinates];
    case 'MultiLineString':
      return geometry.coordinates;
    case 'Polygon':
      return closed(geometry.coordinates);
    case 'MultiPolygon':
      return closed(geometry.coordinates.flat());
  }
}

/** The paths in WGS 84, running on past 180° where they cross it. */
export function areaShapes(paths: Position[][], shift: DatumShift): Geometry[] {
  return paths
    .filter(([first]) => first?.length)
    .map((path) => {
      let last = path[0]![0]!;
      const coordinates = path.map(([lon, lat]) => {
        const point = shift.toWgs84({ lon: lon!, lat: lat! });
        last = point.lon + 360 * Math.round((last - point.lon) / 360);
        return [last, point.lat];
      });
      return path.length === 1 ? { type: 'Point', coordinates: coordinates[0]! } : { type: 'LineString', coordinates };
    });
}
