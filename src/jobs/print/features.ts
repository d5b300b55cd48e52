// The map file that frames draw inside them.

import { isTied } from '../../crs/planes/plane.js';
import { badOption, notify } from '../../errors.js';
import type { AreaFileOptions, FeatureLayer, ReadOptions } from '../../formats/reader.js';
import { findHeading } from '../../formats/table/header.js';
import { createVertexBudget } from '../../geometry/arcs.js';
import { textOf } from '../../layers/fields.js';
import { datumOfLayers, groundOf } from '../../layers/ground.js';
import { readFeatures } from '../../layers/read-features.js';
import { toLonLat } from '../../layers/to-lon-lat.js';
import type { DrawnFeature } from '../../print/layouts/options.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { sheetDatum } from '../../sheets/sheet-zones.js';
import { opt } from '../../wording.js';
import { failIn, type JobFile, type JobInput, listeners, nameOf } from '../core/files.js';
import type { Context } from '../core/job.js';
import type { DatumOptions } from '../input/datum.js';
import { loadMapFiles } from '../input/map-files.js';

export async function readLayers(inputs: JobInput[], options: ReadOptions, context: Context): Promise<FeatureLayer[]> {
  const name = inputs.map(nameOf).join(', ');
  const files = await loadMapFiles(inputs, context);
  return readFeatures(files, { ...options, ...listeners(name, context) }).catch((error) => failIn(name, error));
}

/** Reads the first attribute whose name fits one of the patterns, in their order. */
export function attributeOf({ fields }: FeatureLayer, ...patterns: RegExp[]) {
  const names = fields.map(({ name }) => name);
  const name = names[findHeading(names, ...patterns)];
  return (properties: Record<string, unknown>) => (name && textOf(properties[name]).trim()) || undefined;
}

const LABELS = [
  /^(text|label|注记)$/,
  /^(name|名称|点名|点号|(地块|宗地)名称?)$/,
  /^((地块|宗地|图斑)(编?号|代码)|编号)$/,
];

/** On the sheets' datum. Sheets that were given none take the file's, as they do that of control points. */
export async function readDrawnFeatures(
  file: JobFile,
  sheets: SheetEntry[],
  options: AreaFileOptions & DatumOptions,
  context: Context,
): Promise<DrawnFeature[]> {
  const stated =
    sheets.find(({ datum, layout }) => datum ?? layout?.datum) || (options.datum && !options.datumIsDefault);
  const usual = sheetDatum(sheets[0]!, options);
  // `zoneWidth` is the sheets', and the file may be in zones of the other width.
  const reading = { ...options, zoneWidth: undefined, datum: undefined, defaultDatum: usual, onNote: context.onNote };
  const layers = await readLayers([file], { ...reading, drawing: 'labels' }, context);
  const plane = sheets[0]!.layout?.plane;
  const onItsOwn = plane && !isTied(plane);
  const { datum } = onItsOwn
    ? { datum: usual }
    : datumOfLayers(layers, { ...reading, datum: stated ? usual : undefined });
  if (datum !== usual) {
    notify(context, [
      `The sheets are printed on ${datum}, the datum of ${file.name}.`,
      `图幅按 ${file.name} 的坐标系 ${datum} 打印。`,
    ]);
    for (const sheet of sheets) sheet.datum = datum;
  }
  if (sheets.some((sheet) => sheetDatum(sheet, options) !== datum)) {
    throw badOption([
      `${opt('draw')} needs all the sheets on one datum. Give ${opt('datum')}.`,
      `使用 ${opt('draw')} 时，各图幅须属于同一坐标系。请指定 ${opt('datum')}。`,
    ]);
  }
  const spend = createVertexBudget();
  const drawn: DrawnFeature[] = [];
  for (const layer of layers) {
    const labelOf = attributeOf(layer, ...LABELS);
    const ground = onItsOwn
      ? undefined
      : await groundOf(layer, datum, reading).catch((error) => failIn(file.name, error));
    for (const { geometry, properties } of layer.features) {
      const isText = layer.format === 'dxf' && /TEXT|ATTRIB/.test(textOf(properties.entity));
      const geometries = ground ? toLonLat(geometry, ground, spend) : geometry ? [geometry] : [];
      drawn.push({ geometry: { type: 'GeometryCollection', geometries }, label: labelOf(properties), isText });
    }
  }
  return drawn;
}
