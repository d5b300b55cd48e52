// A point as the user gave it. Its longitude and latitude on the map's datum follow from that, and never the reverse.
import { type Datum, datumShift, type LonLat, type Plane, unproject, type ZonedPoint, type ZoneWidth } from 'neatline';
import { mapShift, settings } from './settings.js';

/** What grid coordinates are on: a Gauss-Krüger zone, a UTM zone or a plane. */
export type Frame =
  | { zone: number; zoneWidth: ZoneWidth }
  | { zone: number; hemisphere: 'north' | 'south'; grid: 'utm' }
  | { plane: Plane };

export interface GivenPoint {
  /** A northing and an easting on `frame`. With no frame, a longitude and a latitude. */
  figures: readonly [number, number];
  frame?: Frame;
  /** Present where the figures bring their own, as a GPS fix does. Otherwise they are on the map's, whichever that is. */
  datum?: Datum;
}

export const pointInDegrees = ({ lon, lat }: LonLat, datum?: Datum): GivenPoint => ({
  figures: [lon >= 180 ? lon - 360 : lon, lat],
  datum,
});

export function pointOnGrid({ northing, easting, zone }: ZonedPoint, datum?: Datum): GivenPoint {
  const figures = [northing, easting!].map((metres) => Number(metres.toFixed(6))) as [number, number];
  if (zone.hemisphere)
    return { figures, datum, frame: { zone: zone.number, hemisphere: zone.hemisphere, grid: 'utm' } };
  if (zone.plane) return { figures, datum: zone.plane.datum, frame: { plane: zone.plane } };
  return { figures, frame: { zone: zone.number!, zoneWidth: zone.width! } };
}

/** The point on its own datum, with its grid coordinates if it was given so. */
export function asGiven({
  figures: [first, second],
  frame,
  datum = settings().datum,
}: GivenPoint): LonLat | ZonedPoint {
  return frame ? unproject({ northing: first, easting: second }, { ...frame, datum }) : { lon: first, lat: second };
}

/** Whether the point has to be shifted to lie on the map's datum. */
export const isOnOtherDatum = ({ datum }: GivenPoint) => datum !== undefined && datum !== settings().datum;

/** Where the point lies on the map's datum. */
export function placeOf(point: GivenPoint): LonLat {
  const own = asGiven(point);
  const { lon, lat } = isOnOtherDatum(point) ? mapShift().fromWgs84(datumShift(point.datum!).toWgs84(own)) : own;
  return { lon, lat };
}
