import type { Bounds } from '../geodesy/degrees.js';
import type { PlanePoint, Projection } from '../geodesy/transverse-mercator.js';

/** A sheet's size in centimetres on paper, measured in straight lines between its projected corners. */
export interface SheetSize {
  north: number;
  south: number;
  west: number;
  east: number;
  /** From the south-west corner to the north-east. Off the central meridian the other diagonal differs slightly. */
  diagonal: number;
}

export function paperSize(projection: Projection, [west, south, east, north]: Bounds, scale: number): SheetSize {
  const at = (lon: number, lat: number) => projection.forward({ lon, lat });
  return sizeOfCorners({ nw: at(west, north), ne: at(east, north), sw: at(west, south), se: at(east, south) }, scale);
}

export function sizeOfCorners(
  { nw, ne, sw, se }: Record<'nw' | 'ne' | 'sw' | 'se', PlanePoint>,
  scale: number,
): SheetSize {
  const chord = (a: PlanePoint, b: PlanePoint) =>
    (Math.hypot(a.northing - b.northing, a.easting - b.easting) * 100) / scale;
  return {
    north: chord(nw, ne),
    south: chord(sw, se),
    west: chord(sw, nw),
    east: chord(se, ne),
    diagonal: chord(sw, ne),
  };
}

export function rectSize(edges: Record<'west' | 'south' | 'east' | 'north', number>, scale: number): SheetSize {
  const [wide, high] = [((edges.east - edges.west) * 100) / scale, ((edges.north - edges.south) * 100) / scale];
  return { north: wide, south: wide, west: high, east: high, diagonal: Math.hypot(wide, high) };
}
