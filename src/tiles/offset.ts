// Tiles for a GCJ-02 base map. Its offset ripples by some 13 m every 20′ of longitude, which a datum shift never does.
// So the frame takes a finer mesh, and long straight edges are bent to follow.
import type { DatumShift } from '../crs/datum-shift.js';
import type { LonLat } from '../geodesy/degrees.js';
import { addMapOffset, removeMapOffset } from '../geodesy/map-offset.js';
import { Frame } from './frame.js';
import { mercatorLat, mercatorLon } from './mercator.js';
import { type Bend, EXTENT } from './mvt.js';

/** With this many pieces to a tile's side, the ripple is straight within each to a third of a unit. */
const PIECES = 8;
/** Below these zooms the ripple is under half a unit high, and above them a tile holds too little of it. */
const [BENT_FROM, BENT_TO] = [7, 15];

export const removeOffset = (shown: LonLat) => removeMapOffset(shown, 'gcj02');

function offsetOf(place: LonLat): LonLat | undefined {
  const { lon, lat } = addMapOffset(place, 'gcj02');
  return lon === place.lon && lat === place.lat ? undefined : { lon: lon - place.lon, lat: lat - place.lat };
}

/** The shift, and then the offset. */
function offsetShift(shift: DatumShift, offsetAt: (place: LonLat) => LonLat): DatumShift {
  return {
    ...shift,
    identity: false,
    toWgs84(point) {
      const place = shift.toWgs84(point);
      const { lon, lat } = offsetAt(place);
      return { lon: place.lon + lon, lat: place.lat + lat };
    },
    fromWgs84(shown) {
      let place = shown;
      for (let step = 0; step < 5; step++) {
        const { lon, lat } = offsetAt(place);
        place = { lon: shown.lon - lon, lat: shown.lat - lat };
      }
      return shift.fromWgs84(place);
    },
  };
}

/** Adds vertices along each long edge, each as far from the chord as the offset there is from that at the ends. */
function bender(unitsAt: (x: number, y: number) => [number, number]): Bend {
  return (path, isRing) => {
    const bent: number[] = [];
    for (let i = 0; i < path.length; i += 2) {
      const [x, y] = [path[i]!, path[i + 1]!];
      bent.push(x, y);
      if (i + 2 === path.length && !isRing) break;
      const [dx, dy] = [path[(i + 2) % path.length]! - x, path[(i + 3) % path.length]! - y];
      const count = Math.ceil((Math.hypot(dx, dy) * PIECES) / EXTENT);
      if (count < 2) continue;
      const [start, end] = [unitsAt(x, y), unitsAt(x + dx, y + dy)];
      for (let piece = 1; piece < count; piece++) {
        const t = piece / count;
        const here = unitsAt(x + t * dx, y + t * dy);
        const bow = (axis: 0 | 1) => here[axis] - start[axis] - t * (end[axis] - start[axis]);
        bent.push(Math.round(x + t * dx + bow(0)), Math.round(y + t * dy + bow(1)));
      }
    }
    return bent;
  };
}

/** The offset stops dead at the edge of a box round China. A tile is offset all over, or not at all, as its middle is. */
export function offsetFrame(zoom: number, column: number, row: number, shift: DatumShift): [Frame, Bend?] {
  const count = 2 ** zoom;
  const shownAt = (x: number, y: number) => ({
    lon: mercatorLon((column + x / EXTENT) / count),
    lat: mercatorLat((row + y / EXTENT) / count),
  });
  const middle = offsetOf(shownAt(EXTENT / 2, EXTENT / 2));
  if (!middle) return [new Frame(zoom, column, row, shift)];
  const offsetAt = (place: LonLat) => offsetOf(place) ?? middle;
  const frame = new Frame(zoom, column, row, offsetShift(shift, offsetAt), PIECES);
  if (zoom < BENT_FROM || zoom > BENT_TO) return [frame];
  const unitsAt = (x: number, y: number): [number, number] => {
    const shown = shownAt(x, y);
    const { lon, lat } = offsetAt({ lon: shown.lon - middle.lon, lat: shown.lat - middle.lat });
    return [x - frame.x(shown.lon - lon), y - frame.y(shown.lat - lat)];
  };
  return [frame, bender(unitsAt)];
}
