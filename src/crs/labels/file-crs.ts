// What a writer needs to know of a coordinate system that is given by its text, its code or both.

import { datumOfEpsg } from '../datums.js';
import { zoneOfEpsg } from '../epsg.js';
import { planeZone } from '../planes/grids.js';
import { findEpsgPlane } from '../planes/known-planes.js';
import { getZone } from '../zones.js';
import { crsWkt } from './write-wkt.js';

/** The coordinate system to declare in an output file. Give `wkt`, `epsg` or both. */
export interface FileCrs {
  wkt?: string;
  epsg?: number | null;
  name?: string;
  /** Whether it is in degrees. Default: as `wkt` or `epsg` says. */
  geographic?: boolean;
  /** One line for the file's metadata. Default: the name. */
  description?: string;
}

function wktOfEpsg(epsg: number, dialect: 'esri' | 'ogc'): string | undefined {
  const datum = datumOfEpsg(epsg);
  if (datum) return crsWkt({ datum, epsg }, dialect);
  const found = zoneOfEpsg(epsg);
  if (!found) {
    const other = findEpsgPlane(epsg);
    return other && crsWkt({ datum: other.datum!, epsg, plane: { zone: planeZone(other), form: 'prefixed' } }, dialect);
  }
  const plane = { zone: getZone(found.number, found.width), form: found.prefix ? 'prefixed' : 'unprefixed' } as const;
  return crsWkt({ datum: found.datum, epsg, plane }, dialect);
}

/** The text as it was given. Shapefiles and GeoPackages want version 1, so ours stands in for version 2 if it can. */
export function wktOf({ wkt, epsg }: FileCrs, dialect: 'esri' | 'ogc'): string | undefined {
  if (wkt && /^\s*\w+CS\s*\[/i.test(wkt)) return wkt;
  return (epsg ? wktOfEpsg(epsg, dialect) : undefined) ?? wkt;
}

export const isGeographic = (crs: FileCrs = {}) =>
  crs.geographic ?? /^\s*(COMP\w+\["[^"]*",\s*)?GEO[GD]/i.test(wktOf(crs, 'ogc') ?? '');

export const isWgs84 = (crs: FileCrs = {}) =>
  crs.epsg ? crs.epsg === 4326 : isGeographic(crs) && /WGS.?(19)?84"/.test(crs.wkt ?? '');

export const nameOf = (crs: FileCrs) =>
  crs.name ?? /"([^"]*)"/.exec(wktOf(crs, 'ogc') ?? '')?.[1] ?? (crs.epsg ? `EPSG:${crs.epsg}` : '');

export const descriptionOf = (crs: FileCrs = {}) => crs.description ?? nameOf(crs);
