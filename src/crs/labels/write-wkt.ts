// Well-known text, version 1, with the names by which ArcGIS knows each system.

import { type Datum, datumEllipsoid, getDatum } from '../datums.js';
import { type AnyZone, type EastingForm, eastingOffset, falseEasting, formatZone } from '../eastings.js';
import { ownEllipsoid } from '../own-datum.js';
import { planeOfZone } from '../planes/known-planes.js';
import { hasLonLat, type Plane, planeWording } from '../planes/plane.js';
import { flatParameters, movesLatitude } from '../planes/projection.js';

export interface WktCrs {
  datum: Datum;
  /** Present if it is projected. */
  plane?: { zone: AnyZone; form: EastingForm };
  epsg: number | null;
}

const NAMES: Record<Datum, [projected: string, geographic: string, datum: string, spheroid: string]> = {
  beijing1954: ['Beijing_1954', 'Beijing_1954', 'D_Beijing_1954', 'Krasovsky_1940'],
  xian1980: ['Xian_1980', 'Xian_1980', 'D_Xian_1980', 'Xian_1980'],
  cgcs2000: ['CGCS2000', 'China_Geodetic_Coordinate_System_2000', 'D_China_2000', 'CGCS2000'],
  pulkovo1942: ['Pulkovo_1942', 'Pulkovo_1942', 'D_Pulkovo_1942', 'Krasovsky_1940'],
  wgs84: ['WGS_1984', 'WGS_1984', 'D_WGS_1984', 'WGS_1984'],
  sirgas2000: ['SIRGAS_2000', 'SIRGAS_2000', 'D_SIRGAS_2000', 'GRS_1980'],
  kalianpur1975: ['Kalianpur_1975', 'Kalianpur_1975', 'D_Kalianpur_1975', 'Everest_Definition_1975'],
  nad83: ['NAD_1983', 'North_American_1983', 'D_North_American_1983', 'GRS_1980'],
  nad27: ['NAD_1927', 'North_American_1927', 'D_North_American_1927', 'Clarke_1866'],
  mexico2008: ['Mexico_ITRF2008', 'Mexico_ITRF2008', 'D_Mexico_ITRF2008', 'GRS_1980'],
  dhdn: ['DHDN', 'Deutsches_Hauptdreiecksnetz', 'D_Deutsches_Hauptdreiecksnetz', 'Bessel_1841'],
  etrs89: ['ETRS_1989', 'ETRS_1989', 'D_ETRS_1989', 'GRS_1980'],
  gda2020: ['GDA2020', 'GDA2020', 'GDA2020', 'GRS_1980'],
  jgd2011: ['JGD_2011', 'JGD_2011', 'D_JGD_2011', 'GRS_1980'],
};

/** In the names of these datums' 6° zones without a prefix. */
const SPELT_OUT: Partial<Record<Datum, string>> = { beijing1954: 'Gauss_Kruger', pulkovo1942: 'Gauss-Kruger' };

/** Whether WKT can say what a plane is. It cannot express a `tie`, or latitudes moved to a larger ellipsoid. */
export const hasWkt = (plane: Plane | undefined) => !plane || (hasLonLat(plane) && !plane.tie && !movesLatitude(plane));

const safeName = (plane: Plane) =>
  planeWording(plane)[0]
    .replace(/[^\p{L}\p{N}.-]+/gu, '_')
    .replace(/(?<=.)_$/, '');

export function crsName({ datum, plane }: WktCrs): string {
  if (!plane) return `GCS_${NAMES[datum][1]}`;
  const { zone, form } = plane;
  const natural = form === 'natural' ? '_Natural' : '';
  if (zone.hemisphere) {
    const south = zone.hemisphere === 'south';
    const name =
      datum === 'gda2020' && south ? `MGA_Zone_${zone.number}` : `UTM_Zone_${zone.number}${south ? 'S' : 'N'}`;
    return `${NAMES[datum][0]}_${name}${natural}`;
  }
  if (zone.plane) return safeName(zone.plane) + natural;
  const base = `${NAMES[datum][0]}${zone.width === 3 ? '_3_Degree' : ''}_${datum === 'dhdn' ? 'Gauss' : 'GK'}`;
  const meridian = `CM_${Number(Math.abs(zone.centralMeridian).toFixed(6))}${zone.centralMeridian < 0 ? 'W' : 'E'}`;
  if (natural || zone.number === null) return `${base}_${meridian}${natural}`;
  if (form === 'prefixed') return `${base}_Zone_${zone.number}`;
  const spelt = zone.width === 6 && SPELT_OUT[datum];
  return `${spelt ? base.replace('GK', spelt) : base}_${meridian}`;
}

const decimal = (value: number) => (Number.isInteger(value) ? `${value}.0` : String(value));

/** Metres on a plane that a GIS cannot place. */
const localWkt = (plane: Plane) =>
  `LOCAL_CS["${safeName(plane)}",LOCAL_DATUM["Unknown",32767],UNIT["Meter",1.0],AXIS["Easting",EAST],AXIS["Northing",NORTH]]`;

/** Esri's name for a Gauss-Krüger projection is Gauss_Kruger; the OGC's, and a GeoPackage's, is Transverse_Mercator. */
export function crsWkt(crs: WktCrs, dialect: 'esri' | 'ogc'): string {
  const { datum, plane, epsg } = crs;
  const { ownDatum, shift } = plane?.zone.plane ?? {};
  const { a, f } = ownDatum ? ownEllipsoid(ownDatum) : datumEllipsoid(datum);
  const [, geographic, datumName, spheroid] = ownDatum ? ['', 'Custom', 'D_Custom', 'Custom'] : NAMES[datum];
  const toWgs84 = ownDatum?.toWgs84 ?? /^(.*),position-vector$/.exec(shift ?? '')?.[1];
  const authority = dialect === 'ogc' && epsg ? `,AUTHORITY["EPSG","${epsg}"]` : '';
  const shape = `SPHEROID["${spheroid}",${decimal(a)},${Number((1 / f).toFixed(9))}]${toWgs84 ? `,TOWGS84[${toWgs84}]` : ''}`;
  const base = `GEOGCS["GCS_${geographic}",DATUM["${datumName}",${shape}],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]`;
  if (!plane) return `${base}${authority}]`;
  if (plane.zone.plane && !hasLonLat(plane.zone.plane)) return localWkt(plane.zone.plane);
  const whole = planeOfZone(plane.zone, datum, plane.form);
  if (!hasWkt(whole)) return localWkt(whole);
  const flat = flatParameters(whole, datum);
  const parameters = Object.entries({
    False_Easting: flat.falseEasting - (eastingOffset(whole) - falseEasting(plane.zone, plane.form)),
    False_Northing: flat.falseNorthing,
    Central_Meridian: flat.centralMeridian,
    Scale_Factor: flat.scaleFactor,
    Latitude_Of_Origin: flat.originLatitude,
  }).map(([key, value]) => `PARAMETER["${dialect === 'ogc' ? key.toLowerCase() : key}",${decimal(value)}]`);
  const projection = dialect === 'esri' && flat.scaleFactor === 1 ? 'Gauss_Kruger' : 'Transverse_Mercator';
  return `PROJCS["${crsName(crs)}",${base}],PROJECTION["${projection}"],${parameters.join(',')},UNIT["Meter",1.0]${authority}]`;
}

/** A projected system in one line, by which a drawing of ours is known again. */
export function planeLine({ datum, plane, epsg }: WktCrs): string {
  const { zone, form } = plane!;
  const name = `${zone.plane ? '' : 'Gauss-Kruger '}${formatZone(zone)}`;
  return `${getDatum(datum).title}, ${name}, false easting ${falseEasting(zone, form)} m${epsg ? `, EPSG:${epsg}` : ''}`;
}
