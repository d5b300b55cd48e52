// The label of a file that is written.

import type { Position } from 'geojson';
import type { Crs } from '../crs/crs.js';
import { getDatum } from '../crs/datums.js';
import { falseEasting } from '../crs/eastings.js';
import { zoneEpsg } from '../crs/epsg.js';
import { isGaussKruger } from '../crs/fit/sides.js';
import type { FileCrs } from '../crs/labels/file-crs.js';
import type { SourceCrs } from '../crs/labels/source-crs.js';
import { isProjected } from '../crs/labels/source-crs.js';
import type { WktCrs } from '../crs/labels/write-wkt.js';
import { crsWkt, hasWkt, planeLine } from '../crs/labels/write-wkt.js';
import { PREFIX_UNIT } from '../crs/zones.js';
import type { NoteOptions } from '../errors.js';
import { notify } from '../errors.js';
import type { Wording } from '../wording.js';
import { opt } from '../wording.js';
import type { Layer } from './layer.js';

/** A label with no false easting reads as a plane of its own, by whose name a drawing could not be read back. */
function asLocalZone(crs: WktCrs): WktCrs {
  const own = crs.plane!.zone.plane;
  if (own?.falseEasting !== 0 || !isGaussKruger({ ...own, falseEasting: undefined })) return crs;
  const zone = { width: null, number: null, centralMeridian: own.centralMeridian! };
  return { ...crs, plane: { zone, form: 'natural' } };
}

/** The label of coordinates in a CRS, of which `samples` has one for each zone prefix. */
export function labelOfCrs(crs: Crs, samples: readonly Position[]): FileCrs | undefined {
  if (crs.kind === 'geographic') return { epsg: getDatum(crs.datum).epsg };
  if (crs.kind !== 'projected') return undefined;
  const [{ datum }, { zone, offset }] = [crs, crs.zoneAt(samples[0]!)];
  if (!hasWkt(zone.plane) || samples.some((sample) => crs.zoneAt(sample).offset !== offset)) return undefined;
  const form = offset === 0 && !zone.plane ? 'natural' : offset === falseEasting(zone) ? 'prefixed' : 'unprefixed';
  const epsg = form === 'natural' ? null : zoneEpsg(datum, zone, { prefix: form === 'prefixed' });
  const known = { datum, plane: { zone, form }, epsg } as const;
  return { ...(epsg ? { epsg } : { wkt: crsWkt(known, 'ogc') }), description: planeLine(asLocalZone(known)) };
}

/** How the coordinates contradict their label, if they do. */
export function faultOf(label: SourceCrs, { crs, summary }: Layer): Wording | undefined {
  const { name, plane } = label;
  if (crs.kind === 'local' && label.local) return undefined;
  if (crs.kind !== 'geographic' && !isProjected(label))
    return [
      `The file is labelled ${name}, in degrees, but its coordinates are in metres.`,
      `文件标注为经纬度（${name}），坐标却是米。`,
    ];
  if (!plane || crs.kind !== 'projected') return undefined;
  if (!summary.byPrefix.some((first) => Math.abs(crs.zoneAt(first).offset - plane.falseEasting) > PREFIX_UNIT / 2))
    return undefined;
  return [
    `The eastings and the file’s ${name} disagree on the zone’s prefix.`,
    `横坐标与文件标注的 ${name} 在是否加带号上不一致。`,
  ];
}

/**
 * What a file in a layer's own coordinates declares: the layer's label, where that is true of them. A datum that was
 * only assumed is not declared.
 */
export function outputCrs(layer: Layer, isAssumed: boolean, options: NoteOptions): FileCrs | undefined {
  const { crs, summary } = layer;
  const { label, origin } = crs;
  const isKnown = label?.datum !== undefined || !isAssumed;
  const told = () =>
    isKnown ? labelOfCrs(crs, summary.byPrefix) : crs.kind === 'geographic' ? { geographic: true } : undefined;
  const isOverridden = origin.plane === 'option' && label?.plane;
  if (!label || !(label.wkt ?? label.epsg) || isOverridden || (label.local && crs.kind !== 'local')) return told();
  const { wkt, epsg, name, datum, mapOffset, ownDatum } = label;
  const fault = faultOf(label, layer);
  const suiting = fault || (datum && !mapOffset && !ownDatum) ? told() : undefined;
  // Esri's .prj has no code, without which GeoJSON and DXF cannot name the system.
  if (!fault) return { description: suiting?.description, wkt, epsg: epsg ?? suiting?.epsg, ...(wkt && { name }) };
  const [done, doneZh] = suiting
    ? ['The result’s coordinate system is set to match the eastings.', '成果按实际横坐标标注。']
    : ['The result states no coordinate system.', '成果未标注坐标系。'];
  notify(options, [`${fault[0]} ${done}`, fault[1] + doneZh]);
  return suiting;
}

/** The label for `toCrs`, where it is no transverse Mercator. */
export function labelOfTarget({ name, wkt, epsg }: SourceCrs, options: NoteOptions): FileCrs | undefined {
  if (wkt ?? epsg) return { name, wkt, epsg };
  notify(options, [
    `${opt('toCrs')} is a PROJ string, so the result states no coordinate system. To have it stated, give a .prj.`,
    `${opt('toCrs')} 是 PROJ 字符串，成果未标注坐标系。如需标注，请提供 .prj 文件。`,
  ]);
  return undefined;
}
