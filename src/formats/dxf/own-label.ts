// Our own drawings name their system in a line of text, and in a comment at the top of the file.

import type { Datum } from '../../crs/datums.js';
import type { AnyZone } from '../../crs/eastings.js';
import { datumNamed, findEpsg, type SourceCrs } from '../../crs/labels/source-crs.js';
import { flatParameters } from '../../crs/planes/projection.js';
import { utmZone } from '../../crs/planes/utm.js';
import { getZone, type ZoneWidth } from '../../crs/zones.js';
import { notify } from '../../errors.js';
import { opt } from '../../wording.js';
import type { ReadOptions } from '../reader.js';
import type { WholeFile } from '../whole-file.js';
import { type Drawing, type DxfRecord, textOf } from './records.js';
import { TEXT_STYLE } from './write-entities.js';

const EPSG = /, EPSG:(\d+)$/;
const PLANE = /^([^,]{1,40}), (?:Gauss-Kruger )?(.+), false easting (\d+) m$/;

/** It describes the drawing, and is no part of it: carried into another system, it would be false. */
export const isOwnLabel = (record: DxfRecord) =>
  textOf(record, 7) === TEXT_STYLE && /, (EPSG:\d+|false easting \d+ m)$/.test(textOf(record, 1));

function zoneNamed(name: string, datum: Datum): AnyZone | undefined {
  const [, width, number] = /^([36])° zone (\d+)$/.exec(name) ?? [];
  if (width) return getZone(Number(number), Number(width) as ZoneWidth);
  const [, utm, side] = /^UTM zone (\d+)([NS])$/.exec(name) ?? [];
  if (utm) return utmZone(Number(utm), side === 'S' ? 'south' : 'north', datum);
  const degrees = Number(/^the local zone at (-?[\d.]+)°$/.exec(name)?.[1]);
  if (Number.isNaN(degrees)) return undefined;
  // The line has eight decimals, and a meridian is most often a whole number of minutes.
  const rounded = Math.round(degrees * 60) / 60;
  return { width: null, number: null, centralMeridian: Math.abs(rounded - degrees) < 1e-8 ? rounded : degrees };
}

function crsOfLine(line: string): SourceCrs | undefined {
  const code = EPSG.exec(line)?.[1];
  const known = code && findEpsg(Number(code));
  if (code) return known ? { ...known, name: line } : undefined;
  const [, title = '', name = '', offset] = PLANE.exec(line) ?? [];
  const datum = datumNamed(title);
  if (!datum) return undefined;
  const zone = zoneNamed(name, datum);
  // Of any other plane, the line has only the name.
  if (!zone) return { name: line, datum, local: true };
  const { centralMeridian } = zone;
  const plane = flatParameters({ ...zone.plane, centralMeridian, falseEasting: Number(offset) }, datum);
  return { name: line, datum, zoneWidth: zone.plane ? undefined : (zone.width ?? undefined), plane };
}

/** Undefined where drawings in several systems have been pasted together. */
function ownCrs({ entities }: Drawing, text: string): SourceCrs | undefined {
  const texts = entities.filter(({ type }) => type === 'TEXT').map((record) => textOf(record, 1));
  const lines = new Set(texts.filter((line) => EPSG.test(line) || PLANE.test(line)));
  if (lines.size === 0) lines.add(/^999\r\n(.*)\r\n/.exec(text)?.[1] ?? '');
  return lines.size === 1 ? crsOfLine([...lines][0]!) : undefined;
}

const keyOf = ({ datum, plane }: SourceCrs) => [datum, plane?.centralMeridian.toFixed(7), plane?.falseEasting].join();

/**
 * The drawing's own line comes before a .prj, which may belong to a Shapefile of the same name. But a drawing that was
 * moved in CAD keeps its old line, so the options can set that aside.
 */
export function drawingCrs(
  drawing: Drawing,
  text: string,
  file: WholeFile,
  options: ReadOptions,
): SourceCrs | undefined {
  const [own, beside] = [ownCrs(drawing, text), file.prj()];
  if (!own || (beside?.plane && (own.local ? beside.datum === own.datum : keyOf(beside) === keyOf(own))))
    return own?.epsg ? own : beside;
  const isOtherDatum = options.datum !== undefined && options.datum !== own.datum;
  const isSetAside = own.epsg
    ? isOtherDatum && beside?.datum === options.datum
    : isOtherDatum || (options.plane !== undefined && !own.local);
  if (isSetAside) {
    notify(options, [
      `The drawing states that it is in ${own.name}, but the options are used instead.`,
      `图中注明的坐标系是 ${own.name}，以所指定的为准。`,
    ]);
    return beside;
  }
  if (beside && keyOf(beside) !== keyOf(own)) {
    notify(options, [
      `The drawing states that it is in ${own.name}, which is used instead of the .prj beside it (${beside.name}). If the drawing has been transformed since, delete that line of text or give ${opt('datum')}.`,
      `图中注明的坐标系是 ${own.name}，以此为准，未采用同名的 .prj（${beside.name}）。若图形此后已作转换，请删除图中那行文字，或指定 ${opt('datum')}。`,
    ]);
  }
  return own;
}
