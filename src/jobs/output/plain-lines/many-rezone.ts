// Changes the zone of a few hundred points at a time, through the projection's arrays, which allocate nothing.
import { datumEllipsoid } from '../../../crs/datums.js';
import { type EastingForm, type EastingOptions, eastingInForm } from '../../../crs/eastings.js';
import { zoneProjection } from '../../../crs/planes/projection.js';
import { placeDoubt } from '../../../crs/plausibility.js';
import { unproject, type ZonedPoint } from '../../../crs/project.js';
import { PREFIX_UNIT } from '../../../crs/zones.js';
import { manyDistortions } from '../../../geodesy/many-distortions.js';
import { extremes } from '../../../geodesy/many-points.js';

export interface ManyRezoneSettings {
  /** Of the source, which like the target is a Gauss-Krüger zone. */
  frame: EastingOptions;
  /** The full computation. It chooses the zones, and gives the notes and errors. */
  convert(grid: ZonedPoint): ZonedPoint;
  eastings: EastingForm | undefined;
  /** Of each column of the results. */
  decimals: readonly number[];
}

export interface Rezoned extends Pick<ZonedPoint, 'zone' | 'datum'> {
  /** Northings, eastings in their form, convergences and scales. */
  columns: Float64Array[];
}

/** For each column, several times what the arrays may differ by from the full computation. */
const SLACK = [5e-8, 5e-8, 1e-12, 1e-14];

const zoneKey = ({ zone, datum }: ZonedPoint) => [zone.number, zone.width, zone.centralMeridian, datum].join();

/** The way from one zone to another, with the longitudes that have gone it. */
function routeOf(source: ZonedPoint, target: ZonedPoint, easting: number) {
  const { zone, datum } = target;
  return {
    source,
    target,
    key: zoneKey(source) + zoneKey(target),
    prefix: Math.floor(easting / PREFIX_UNIT),
    /** What the file adds to natural eastings. */
    offset: Math.round(easting - source.naturalEasting),
    from: zoneProjection(source.zone, source.datum),
    to: zoneProjection(zone, datum),
    distort: manyDistortions(datumEllipsoid(datum), zone.centralMeridian),
    west: source.lon,
    east: source.lon,
  };
}

type Route = ReturnType<typeof routeOf>;

/**
 * The function gives results that round as the full computation's do, and hold until its next call. It gives undefined,
 * or throws, unless all the points go from one zone to one zone and none needs a warning.
 */
export function createManyRezone({ frame, convert, eastings: form, decimals }: ManyRezoneSettings) {
  let route: Route | undefined;
  let room = new Float64Array();

  function routeAt(northing: number, easting: number): Route {
    const source = unproject({ northing, easting }, frame);
    const target = convert(source);
    if (zoneKey(source) + zoneKey(target) !== route?.key || Math.abs(source.lon - route.west) > 180) {
      route = routeOf(source, target, easting);
    }
    return Object.assign(route, { west: Math.min(route.west, source.lon), east: Math.max(route.east, source.lon) });
  }

  /** Prefixes, target zones and plausible places each take unbroken spans, so the extremes speak for all. */
  function allFollow(
    way: Route,
    northings: Float64Array,
    eastings: Float64Array,
    lons: Float64Array,
    lats: Float64Array,
  ) {
    const [byEasting, byLon, byLat] = [extremes(eastings), extremes(lons), extremes(lats)];
    return ([0, 1] as const).every((end) => {
      const [easting, i] = [eastings[byEasting[end]]!, byLon[end]];
      const place = { ...way.source, lon: lons[i]!, lat: lats[byLat[end]]!, naturalEasting: easting - way.offset };
      if (Math.floor(easting / PREFIX_UNIT) !== way.prefix || placeDoubt(place)) return false;
      return (place.lon > way.west && place.lon < way.east) || routeAt(northings[i]!, eastings[i]!) === way;
    });
  }

  /** A figure that might round either way is left to the full computation. */
  function settleTies(columns: Float64Array[], northings: Float64Array, eastings: Float64Array): void {
    for (const [k, column] of columns.entries()) {
      const power = 10 ** decimals[k]!;
      const slack = SLACK[k]! * power;
      for (let i = 0; i < column.length; i++) {
        const scaled = column[i]! * power;
        if (Math.abs(scaled - Math.floor(scaled) - 0.5) > slack) continue;
        const point = convert(unproject({ northing: northings[i]!, easting: eastings[i]! }, frame));
        column[i] = [point.northing, eastingInForm(point, form), point.convergence, point.scaleFactor][k]!;
      }
    }
  }

  return (northings: Float64Array, eastings: Float64Array): Rezoned | undefined => {
    const count = northings.length;
    if (room.length < 6 * count) room = new Float64Array(12 * count);
    const part = (k: number) => room.subarray(k * count, (k + 1) * count);
    const [lons, lats, xs, ys, convergences, scales] = [part(0), part(1), part(2), part(3), part(4), part(5)];
    const isKnown = route?.prefix === Math.floor(eastings[0]! / PREFIX_UNIT);
    const way = isKnown ? route! : routeAt(northings[0]!, eastings[0]!);
    const { zone, datum } = way.target;
    for (let i = 0; i < count; i++) ys[i] = eastings[i]! - way.offset;
    way.from.inverseMany(northings, ys, lons, lats);
    if (!allFollow(way, northings, eastings, lons, lats)) return undefined;
    way.to.forwardMany(lons, lats, xs, ys);
    way.distort(lons, lats, convergences, scales);
    for (let i = 0; i < count; i++) ys[i] = eastingInForm({ naturalEasting: ys[i]!, zone }, form);
    const columns = [xs, ys, convergences, scales];
    settleTies(columns, northings, eastings);
    return { zone, datum, columns };
  };
}
