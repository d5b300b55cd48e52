import { zoneProjection } from '../../../crs/planes/projection.js';
import { type LonLat, RADIANS, wrapLongitude } from '../../../geodesy/degrees.js';
import type { SheetDetails } from '../../../sheets/describe.js';
import { modulo } from '../../../sheets/lattice.js';
import type { PagePoint } from '../../page.js';

export type SideName = 'north' | 'east' | 'south' | 'west';

/** One side of the neat line. Places along it are degrees of its `axis`. */
export interface Side {
  name: SideName;
  axis: 'lon' | 'lat';
  from: number;
  to: number;
  holds(place: LonLat): boolean;
  /** The unit vector that points away from the sheet. */
  outward(degrees: number): PagePoint;
  /** The point `out` millimetres outside the neat line, and then `along` millimetres to the east or north. */
  at(degrees: number, out?: number, along?: number): PagePoint;
  /** The side between two places, `out` millimetres outside the neat line. */
  stretch(from: number, to: number, out: number): PagePoint[];
}

/** A sheet at true scale, in millimetres from its centre, turned so that its middle meridian is upright. */
export interface Plane {
  toPage(place: LonLat): PagePoint;
  sides: Record<SideName, Side>;
  /** The neat line, or a frame `out` millimetres outside it. */
  ring(out: number): PagePoint[];
}

/** Degrees anticlockwise for lettering that lies along a line, or across it. A slope too slight to matter is none. */
export function slant([dx, dy]: PagePoint): number {
  const degrees = modulo(Math.atan2(-dy, dx) / RADIANS + 45, 90) - 45;
  return Math.abs(degrees) < 2.5 ? 0 : degrees;
}

/** Millimetres by which a drawn side may stray from the true curve. */
const TOLERANCE = 0.01;

export function sheetPlane({ bounds, datum, scale, zones }: SheetDetails): Plane {
  const [west, south, east, north] = bounds;
  const projection = zoneProjection(zones[0]!, datum);
  const project = ({ lon, lat }: LonLat) => projection.forward({ lon: wrapLongitude(lon), lat });
  const centre = project({ lon: (west + east) / 2, lat: (south + north) / 2 });
  const [cos, sin] = [Math.cos(centre.convergence * RADIANS), Math.sin(centre.convergence * RADIANS)];

  function toPage(place: LonLat): PagePoint {
    const { northing, easting } = project(place);
    const [e, n] = [((easting - centre.easting) * 1000) / scale, ((northing - centre.northing) * 1000) / scale];
    return [e * cos + n * sin, e * sin - n * cos];
  }

  /** `sign` is 1 on the north and east sides. */
  function side(name: SideName, axis: Side['axis'], level: number, sign: number): Side {
    const placeAt = (degrees: number) => (axis === 'lon' ? { lon: degrees, lat: level } : { lon: level, lat: degrees });
    /** Along the side and across it. The projection is conformal, so one angle gives both. */
    function directions(degrees: number): [PagePoint, PagePoint] {
      const tilt = (centre.convergence - project(placeAt(degrees)).convergence) * RADIANS;
      const toEast: PagePoint = [Math.cos(tilt), Math.sin(tilt)];
      const toNorth: PagePoint = [Math.sin(tilt), -Math.cos(tilt)];
      const [along, [x, y]] = axis === 'lon' ? [toEast, toNorth] : [toNorth, toEast];
      return [along, [sign * x, sign * y]];
    }
    function at(degrees: number, out = 0, along = 0): PagePoint {
      const [x, y] = toPage(placeAt(degrees));
      const [[ax, ay], [ox, oy]] = directions(degrees);
      return [x + out * ox + along * ax, y + out * oy + along * ay];
    }
    function stretch(from: number, to: number, out: number): PagePoint[] {
      const [a, middle, b] = [at(from, out), at((from + to) / 2, out), at(to, out)];
      const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
      const bow = Math.abs((middle[0] - a[0]) * dy - (middle[1] - a[1]) * dx) / Math.hypot(dx, dy) || 0;
      const count = Math.max(1, Math.ceil(Math.sqrt(bow / TOLERANCE)));
      return Array.from({ length: count + 1 }, (_, i) => at(from + ((to - from) * i) / count, out));
    }
    const [from, to] = axis === 'lon' ? [west, east] : [south, north];
    const holds = ({ lon, lat }: LonLat) => Math.abs(wrapLongitude((axis === 'lon' ? lat : lon) - level)) < 1e-9;
    return { name, axis, from, to, holds, at, stretch, outward: (degrees) => directions(degrees)[1] };
  }

  const sides = {
    north: side('north', 'lon', north, 1),
    east: side('east', 'lat', east, 1),
    south: side('south', 'lon', south, -1),
    west: side('west', 'lat', west, -1),
  };
  const ring = (out: number) =>
    Object.values(sides).flatMap((one) => {
      const clockwise = one.name === 'north' || one.name === 'west';
      const [start, end] = clockwise ? [one.from, one.to] : [one.to, one.from];
      return [one.at(start, out, clockwise ? -out : out), ...one.stretch(start, end, out).slice(1, -1)];
    });
  return { toPage, sides, ring };
}
