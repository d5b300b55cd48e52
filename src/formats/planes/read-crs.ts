import { crsOfProj } from '../../crs/labels/read-proj.js';
import { crsOfWkt } from '../../crs/labels/read-wkt.js';
import type { SourceCrs } from '../../crs/labels/source-crs.js';
import { findEpsg } from '../../crs/labels/source-crs.js';
import { planeZone } from '../../crs/planes/grids.js';
import { hasLonLat, planeWording } from '../../crs/planes/plane.js';
import type { NoteOptions } from '../../errors.js';
import { badOption } from '../../errors.js';
import { readPlane } from './plane-file.js';
/**
 * Parses a coordinate system for the `fromCrs` and `toCrs` options. It accepts an EPSG code, a PROJ string, `local`, or
 * the text of a .prj or a plane file. Throws for an EPSG code that is not built in.
 */
export function readCrs(given: string, options: NoteOptions = {}): SourceCrs {
  const text = given.trim();
  if (/^(epsg\s*[:：]?\s*)?\d+$/i.test(text)) {
    const code = Number(text.replace(/\D/g, ''));
    const known = findEpsg(code);
    if (known) return known;
    throw badOption([
      `EPSG:${code} is not a built-in coordinate system. Give its .prj or its PROJ string.`,
      `EPSG:${code} 不是内置的坐标系。请提供其 .prj 文件或 PROJ 字符串。`,
    ]);
  }
  if (/^(\+\S+\s+)*\+?proj=/.test(text)) return crsOfProj(text);
  if (/^\w+\s*[[(]\s*"/.test(text)) return crsOfWkt(text);
  const plane = readPlane(text, options);
  const [name] = planeWording(plane);
  if (!hasLonLat(plane)) return { name, datum: undefined, namesNoDatum: true, local: true };
  return { name, datum: plane.datum, namesNoDatum: !plane.datum, zone: planeZone(plane), shift: plane.shift };
}
