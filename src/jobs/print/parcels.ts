// The parcels of a table of boundary points, in the metres of their file, or of a zone where the file has degrees.

import type { Position } from 'geojson';
import { placesOn } from '../../crs/convert.js';
import { zoneOfCrs } from '../../crs/crs.js';
import { getDatum } from '../../crs/datums.js';
import { falseEasting, zoneWording } from '../../crs/eastings.js';
import { zoneProjection } from '../../crs/planes/projection.js';
import { statedCrs } from '../../crs/stated-crs.js';
import { zoneFor } from '../../crs/stated-zone.js';
import { badOption, NeatlineError, notify } from '../../errors.js';
import type { AreaFileOptions, ReadOptions } from '../../formats/reader.js';
import { partsOf } from '../../geometry/rings.js';
import { attributeOf } from '../../layers/fields.js';
import type { SourceLayer } from '../../layers/layer.js';
import { featuresOf, resolveLayer, resolveLayers } from '../../layers/layer.js';
import type { Parcel } from '../../print/boundary/rows.js';
import { TERMS, withAssumedDatum } from '../../print/layouts/terms.js';
import { opt } from '../../wording.js';
import type { JobInput } from '../core/files.js';
import type { Context } from '../core/job.js';
import { type DatumOptions, fileDatum, noteAssumedDatum } from '../input/datum.js';
import { openLayerInput } from '../input/layers.js';

const NUMBERS = [
  /^(宗地(代码|编?号)|地籍号|不动产单元号|zddm|bdcdyh|parcel(no|id|number)?)$/,
  /^((地块|图斑)编?号|dkbh|tbbh|编号|number|id)$/,
];
const NAMES = /^((宗地|地块)(名称?)?|dkmc|名称|name)$/;
const OWNERS = /^(权利人(名称|姓名)?|(土地)?(使用|所有)(权?人|者)|权属单位(名称)?|用地单位|户主|qlr(mc)?|owner)$/;

/** In a table of points these are the first point's, not the parcel's. */
const OF_A_POINT = /^(name|名称|编号|number|id)$/i;

const hasPolygons = ({ summary }: SourceLayer) => summary.withPolygons > 0;

/** How a layer's positions become the printed metres, and what those are called. */
async function planeOf(
  source: SourceLayer,
  options: ReadOptions,
  context: Context,
): Promise<{ system: string; move?(position: Position): Position }> {
  const plain = TERMS[context.lang];
  const label = statedCrs(options) ?? source.label;
  const stated = label?.datum ?? options.plane?.datum ?? options.datum;
  const asGiven = await resolveLayer(source, stated ?? 'cgcs2000', { ...options, zoneIsTarget: !source.summary.large });
  if (asGiven.crs.kind === 'projected' || asGiven.crs.kind === 'local') {
    // The figures are printed as they are, so nothing needs to be assumed. What is not known is left blank.
    if (options.datum && stated !== options.datum) {
      const { title, titleZh } = getDatum(stated!);
      notify(context, [
        `The file is on ${title}, and its coordinates are printed as they are. ${opt('datum')} is not used.`,
        `文件属于${titleZh}，其坐标按原样打印，未采用 ${opt('datum')}。`,
      ]);
    }
    const zone = zoneOfCrs(asGiven.crs, source.summary.first!)?.zone;
    return {
      system: [stated && plain.datumName(stated), zone ? plain.zoneInFull(zone) : label?.name]
        .filter(Boolean)
        .join(plain.comma),
    };
  }

  const { layers, datum, datumAssumed } = await resolveLayers([source], options);
  const isAssumed = datumAssumed && !options.defaultDatum;
  if (isAssumed) noteAssumedDatum(datum, context);
  const toPlace = placesOn(layers[0]!.crs, datum, options);
  const isFree = [options.zone, options.centralMeridian, options.plane, options.grid].every(
    (value) => value === undefined,
  );
  const zone = zoneFor(toPlace(source.summary.first!), {
    ...options,
    datum,
    zoneWidth: options.zoneWidth ?? (isFree ? 3 : undefined),
  });
  const [en, zh] = zoneWording(zone);
  if (isFree)
    notify(context, [
      `The points are projected into ${en}. Use ${opt('zone')} to choose another.`,
      `界址点已投影到${zh}。可用 ${opt('zone')} 另选。`,
    ]);
  const { forward } = zoneProjection(zone, datum);
  const terms = withAssumedDatum(plain, isAssumed ? datum : undefined);
  return {
    system: terms.datumName(datum) + terms.comma + terms.zoneInFull(zone),
    move(position) {
      const { northing, easting } = forward(toPlace(position));
      return [easting + falseEasting(zone), northing];
    },
  };
}

export async function readParcels(
  inputs: JobInput[],
  given: AreaFileOptions & DatumOptions,
  context: Context,
): Promise<Parcel[]> {
  if (inputs.length === 0) throw badOption(['Give a file of parcels.', '请给出地块文件。']);
  const options = { ...given, ...fileDatum(given), acceptsLocal: true, zoneIsTarget: true, onNote: context.onNote };
  let input = await openLayerInput(inputs, options, context);
  // Points or loose lines can only be meant as outlines here.
  if (!input.sources.some(hasPolygons) && !options.join)
    input = await openLayerInput(inputs, { ...options, join: 'polygon' }, context);
  const { sources, within } = input;
  const parcels: Parcel[] = [];
  for (const source of sources.filter(hasPolygons)) {
    const { system, move } = await within(source, () => planeOf(source, options, context));
    const layer = await featuresOf(source);
    const fields = layer.fields.filter((field) => layer.format !== 'table' || !OF_A_POINT.test(field.name));
    const own = { ...layer, fields };
    const [number, name, owner] = [attributeOf(own, ...NUMBERS), attributeOf(own, NAMES), attributeOf(own, OWNERS)];
    for (const { geometry, properties } of layer.features) {
      const pointNames = new Map<Position, string>();
      const moved = (position: Position) => {
        const placed = move?.(position) ?? position;
        pointNames.set(placed, layer.pointNames?.get(position) ?? '');
        return placed;
      };
      const coordinates = partsOf(geometry).polygons.map((rings) => rings.map((ring) => ring.map(moved)));
      const facts = { number: number(properties), name: name(properties), owner: owner(properties), system };
      if (coordinates.length > 0)
        parcels.push({ geometry: { type: 'MultiPolygon', coordinates }, pointNames, ...facts });
    }
  }
  if (parcels.length === 0)
    throw new NeatlineError('invalid-file', ['The input contains no parcels.', '其中没有地块。']);
  const others = sources.reduce((sum, { summary }) => sum + summary.count, 0) - parcels.length;
  if (others > 0)
    notify(context, [
      `Points and lines left out, because only polygons get a table: ${others}.`,
      `另有 ${others} 个点或线要素，未列表。`,
    ]);
  return parcels;
}
