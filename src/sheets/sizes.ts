import type { Bounds } from '../geodesy/degrees.js';
import type { Projection } from '../geodesy/transverse-mercator.js';

/** Chords between a sheet's projected corners, in centimetres on paper. */
export interface SheetSize {
  north: number;
  south: number;
  west: number;
  east: number;
  /** From the south-west corner to the north-east. Off the central meridian the other diagonal differs slightly. */
  diagonal: number;
}

export function paperSize(projection: Projection, [west, south, east, north]: Bounds, scale: number): SheetSize {
  const chord = (lon1: number, lat1: number, lon2: number, lat2: number) => {
    const a = projection.forward({ lon: lon1, lat: lat1 });
    const b = projection.forward({ lon: lon2, lat: lat2 });
    return (Math.hypot(a.northing - b.northing, a.easting - b.easting) * 100) / scale;
  };
  return {
    north: chord(west, north, east, north),
    south: chord(west, south, east, south),
    west: chord(west, south, west, north),
    east: chord(east, south, east, north),
    diagonal: chord(west, south, east, north),
  };
}

export function rectSize(edges: Record<'west' | 'south' | 'east' | 'north', number>, scale: number): SheetSize {
  const [wide, high] = [((edges.east - edges.west) * 100) / scale, ((edges.north - edges.south) * 100) / scale];
  return { north: wide, south: wide, west: high, east: high, diagonal: Math.hypot(wide, high) };
}
