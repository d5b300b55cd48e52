// project, unproject and rezone on a file of lines or polygons, to a format that can hold them.

import { createConverter, placesOn } from '../../crs/convert.js';
import type { Crs } from '../../crs/crs.js';
import { geographicCrs, unitOf, zoneCrs, zoneOfCrs } from '../../crs/crs.js';
import type { Datum } from '../../crs/datums.js';
import type { AnyZone } from '../../crs/eastings.js';
import { zoneWording } from '../../crs/eastings.js';
import { sameCrsNote, targetDatum } from '../../crs/rezone.js';
import type { TargetOptions } from '../../crs/stated-crs.js';
import { checkTargetDatum, crsOfStated } from '../../crs/stated-crs.js';
import { zoneAt } from '../../crs/zones.js';
import type { Note } from '../../errors.js';
import { badFile, badOption, notify } from '../../errors.js';
import type { FeatureFormat } from '../../formats/writer.js';
import type { LonLat } from '../../geodesy/degrees.js';
import { samePlace } from '../../geometry/rings.js';
import { vertexConverter } from '../../layers/convert-layer.js';
import type { PointKind } from '../../layers/detect/axis-order.js';
import type { Layer } from '../../layers/layer.js';
import { resolveLayers } from '../../layers/layer.js';
import { labelOfCrs, labelOfTarget } from '../../layers/output-crs.js';
import { checkGridDatum } from '../../layers/points/read-map-points.js';
import { writeMovedLayer } from '../../layers/write/keep-layer.js';
import type { WriteOptions } from '../../layers/write/write-layer.js';
import { opt } from '../../wording.js';
import type { JobInput } from '../core/files.js';
import { nameOf } from '../core/files.js';
import type { Context, Output } from '../core/job.js';
import { fileDatum, noteAssumedDatum } from '../input/datum.js';
import type { LayerOptions } from '../input/layers.js';
import { openLayerInput, showLayers } from '../input/layers.js';
import { IN_WGS84 } from './formats.js';
import { filesOfLayers, noteDrawings, withOldPositions } from './layers.js';
import { writerSettings } from './result.js';

export type ConvertedOptions = LayerOptions &
  TargetOptions &
  Pick<WriteOptions, 'eastings' | 'headings'> & { adjacent?: string };

export interface Conversion {
  /** What the input must hold. */
  holds: PointKind;
  /** The zone of the result, for a place in the middle of the data. Absent where the result is in degrees. */
  zoneFor?(place: LonLat & { datum: Datum; zone: AnyZone }): AnyZone;
  /** The option that would name that zone, if none was named. */
  unnamed?: string;
}

function checkHolds({ crs }: Layer, { holds }: Conversion): void {
  if (crs.kind === 'local') throw crs.refusal;
  if (holds === 'grid' && crs.kind === 'geographic')
    throw badFile([
      `The input has no grid coordinates. Use ${opt('job', 'project')}.`,
      `其中不是高斯平面坐标。请改用 ${opt('job', 'project')}。`,
    ]);
}

/** The middle of the first layer, so that all the layers go to one zone. */
function middleOf({ crs, summary }: Layer, datum: Datum) {
  const [west, south, east, north] = summary.extent;
  const middle = summary.byPrefix.length > 1 ? summary.first! : [(west + east) / 2, (south + north) / 2];
  const place = placesOn(crs, datum)(middle);
  return { ...place, datum, zone: zoneOfCrs(crs, middle)?.zone ?? zoneAt(place.lon, 6) };
}

async function targetOf(
  layer: Layer,
  datum: Datum,
  conversion: Conversion,
  format: string,
  options: ConvertedOptions,
): Promise<Crs> {
  const { toCrs, crs, eastings } = options;
  checkTargetDatum(toCrs, datum, options);
  if (toCrs) return crsOfStated(toCrs, datum);
  const inDegrees = crs ? crs !== 'projected' : !conversion.zoneFor;
  if (inDegrees) return geographicCrs(crs === 'wgs84' || (!crs && IN_WGS84.includes(format)) ? 'wgs84' : datum);
  const middle = middleOf(layer, datum);
  const zone = conversion.zoneFor?.(middle) ?? middle.zone;
  if (conversion.unnamed) {
    const [[en, zh], choose] = [zoneWording(zone), opt(conversion.unnamed)];
    notify(options, [
      `The features are converted to ${en}. Use ${choose} to choose another.`,
      `要素已换算到${zh}。可用 ${choose} 另选。`,
    ]);
  }
  return zoneCrs(zone, targetDatum(zone.plane, datum, options), eastings);
}

/** Undefined where the input has only points, which get columns of coordinates too. */
export async function convertLayers(
  inputs: JobInput[],
  conversion: Conversion,
  given: ConvertedOptions,
  context: Context,
): Promise<Output | undefined> {
  const { isPreview } = context.host;
  const likeliest = /\.dxf$/i.test(nameOf(inputs[0]!)) ? 'dxf' : 'gpkg';
  const format = (isPreview ? likeliest : context.format) as FeatureFormat;
  // Until it is known that these are not points, nothing is said.
  const held: Note[] = [];
  let onNote = (note: Note): unknown => held.push(note);
  const reading = {
    ...given,
    ...fileDatum(given),
    defaultDatum: fileDatum(given).defaultDatum ?? given.defaultDatum,
    drawing: 'labels' as const,
    toDrawing: format === 'dxf',
  };
  const { sources, options, within } = await openLayerInput(
    inputs,
    reading,
    Object.assign(Object.create(context), { onNote: (note: Note) => onNote(note) }),
  );
  if (sources.every(({ summary }) => summary.withLines + summary.withPolygons === 0)) return undefined;
  onNote = context.onNote;
  for (const note of held) onNote(note);

  if ((given.adjacent ?? 'never') !== 'never')
    throw badOption([
      `${opt('adjacent')} applies only to points, not to lines or polygons.`,
      `${opt('adjacent')} 只用于点，不用于线和面。`,
    ]);
  const { layers, ...chosen } = await within(undefined, () => resolveLayers(sources, options));
  const [first] = layers as [Layer];
  for (const layer of layers) {
    await within(layer, () => {
      checkHolds(layer, conversion);
      if (conversion.holds === 'grid') checkGridDatum(layer, options);
    });
  }
  const datum = (conversion.holds === 'grid' && first.crs.datum) || chosen.datum;
  if (chosen.datumAssumed && !given.datum && datum !== first.crs.label?.datum) noteAssumedDatum(datum, context);
  noteDrawings(layers, context, format);
  await within(undefined, () => showLayers(layers, datum, context));

  const target = await within(first, () => targetOf(first, datum, conversion, format, { ...given, ...options }));
  const [start, zone] = [first.summary.first!, zoneOfCrs(target, [0, 0])?.zone];
  if (zone && samePlace(createConverter(first.crs, target).forward(start), start)) notify(context, sameCrsNote(zone));
  if (isPreview) return { format, files: [] };
  const isOwn = given.toCrs && (target.kind === 'other' || given.toCrs.ownDatum);
  const label = isOwn ? labelOfTarget(given.toCrs!, context) : labelOfCrs(target, [[0, 0]]);
  const write = (layer: Layer) =>
    within(layer, () =>
      writeMovedLayer(layer, vertexConverter(layer.crs, target, options), label, {
        ...writerSettings(given, context),
        format,
        rename: (fields) => withOldPositions(fields, context),
        textScale: unitOf(layer.crs) / unitOf(target),
      }),
    );
  return { format, files: await filesOfLayers(layers, write) };
}
