// The app holds every place in WGS 84 or a datum. Over a GCJ-02 base map the map's own coordinates are neither, and all
// that goes onto the map or comes off it passes through here.
import type { Geometry, Position } from 'geojson';
import type { LngLat } from 'maplibre-gl';
import { addMapOffset, type LonLat, removeMapOffset } from 'neatline';
import { store } from '../state/store.js';

export const OFFSET_KEYS = ['baseUrl', 'baseOffset'] as const;

export const mapOffset = ({ baseUrl, baseOffset } = store.state) => (baseUrl && baseOffset) || 'none';

/** Either way, a place in another copy of the world stays in that copy. */
function convert(by: typeof addMapOffset, { lon, lat }: LonLat): LonLat {
  if (mapOffset() === 'none') return { lon, lat };
  const turn = 360 * Math.round(lon / 360);
  const place = by({ lon: lon - turn, lat }, 'gcj02');
  return { lon: place.lon + turn, lat: place.lat };
}

export const toMap = (place: LonLat) => convert(addMapOffset, place);

export const fromMap = ({ lng, lat }: LngLat) => convert(removeMapOffset, { lon: lng, lat });

/** Degrees: an edge this long follows the offset's ripple to a metre. */
const STEP = 0.04;
/** An edge that needs more steps is seen from too far for the ripple to show. */
const MAX_STEPS = 64;

function position([lon, lat]: Position): Position {
  const shown = toMap({ lon: lon!, lat: lat! });
  return [shown.lon, shown.lat];
}

const line = (path: Position[]): Position[] =>
  path.flatMap(([lon, lat], i) => {
    const [dx, dy] = [0, 1].map((axis) => (path[i + 1] ?? path[i]!)[axis]! - path[i]![axis]!) as [number, number];
    const steps = Math.min(MAX_STEPS, Math.ceil(Math.hypot(dx, dy) / STEP) || 1);
    return Array.from({ length: steps }, (_, step) =>
      position([lon! + (dx * step) / steps, lat! + (dy * step) / steps]),
    );
  });

export function geometryOnMap(geometry: Geometry): Geometry {
  if (geometry.type === 'GeometryCollection')
    return { ...geometry, geometries: geometry.geometries.map(geometryOnMap) };
  const move = (part: unknown[]): unknown[] => {
    if (typeof part[0] === 'number') return position(part as Position);
    const isPath = geometry.type !== 'MultiPoint' && typeof (part[0] as unknown[] | undefined)?.[0] === 'number';
    return isPath ? line(part as Position[]) : (part as unknown[][]).map(move);
  };
  return { ...geometry, coordinates: move(geometry.coordinates) } as Geometry;
}
