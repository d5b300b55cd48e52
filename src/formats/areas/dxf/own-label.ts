// Our own drawings name their system in a line of text, and in a comment at the top of the file.
import { TEXT_STYLE } from '../../write/dxf/entities.js';
import { datumNamed, findEpsg, type SourceCrs } from '../crs.js';
import { type Drawing, type DxfRecord, textOf } from './records.js';

const EPSG = /, EPSG:(\d+)$/;
const ZONE =
  /^(.{1,40}), (?:Gauss-Kruger )?(?:([36])° zone (\d+)|the local zone at (-?[\d.]+)°), false easting (\d+) m$/;

/** It describes the drawing, and is no part of it: carried into another system, it would be false. */
export const isOwnLabel = (record: DxfRecord) =>
  textOf(record, 7) === TEXT_STYLE && /, (EPSG:\d+|false easting \d+ m)$/.test(textOf(record, 1));

function crsOfLine(line: string): SourceCrs | undefined {
  const code = EPSG.exec(line)?.[1];
  if (code) return findEpsg(Number(code));
  const [, title = '', width, number, degrees, offset] = ZONE.exec(line) ?? [];
  const datum = datumNamed(title);
  if (!datum) return undefined;
  // The line has eight decimals, and a meridian is most often a whole number of minutes.
  const minutes = Math.round(Number(degrees) * 60) / 60;
  const local = Math.abs(minutes - Number(degrees)) < 1e-8 ? minutes : Number(degrees);
  const ofZone = Number(width) * Number(number) - (width === '6' ? 3 : 0);
  const centralMeridian = width ? ofZone - (ofZone > 180 ? 360 : 0) : local;
  return {
    name: line,
    datum,
    zoneWidth: width ? (Number(width) as 3 | 6) : undefined,
    plane: { centralMeridian, scaleFactor: 1, originLatitude: 0, falseEasting: Number(offset), falseNorthing: 0 },
  };
}

/** Undefined where drawings in several systems have been pasted together. */
export function ownCrs({ entities }: Drawing, text: string): SourceCrs | undefined {
  const texts = entities.filter(({ type }) => type === 'TEXT').map((record) => textOf(record, 1));
  const lines = new Set(texts.filter((line) => EPSG.test(line) || ZONE.test(line)));
  if (lines.size === 0) lines.add(/^999\r\n(.*)\r\n/.exec(text)?.[1] ?? '');
  return lines.size === 1 ? crsOfLine([...lines][0]!) : undefined;
}
