// The map file that frames draw inside them.

import { geographicCrs } from '../../crs/crs.js';
import { isTied } from '../../crs/planes/plane.js';
import { NO_ZONE } from '../../crs/stated-crs.js';
import { badOption, notify } from '../../errors.js';
import type { AreaFileOptions } from '../../formats/reader.js';
import { findHeading } from '../../formats/table/header.js';
import { convertLayer } from '../../layers/convert-layer.js';
import { textOf } from '../../layers/fields.js';
import type { SourceLayer } from '../../layers/layer.js';
import { resolveLayers } from '../../layers/layer.js';
import type { DrawnFeature } from '../../print/layouts/options.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { sheetDatum } from '../../sheets/sheet-zones.js';
import { opt } from '../../wording.js';
import type { JobFile } from '../core/files.js';
import type { Context } from '../core/job.js';
import type { DatumOptions } from '../input/datum.js';
import { openLayerInput } from '../input/layers.js';

/** Reads the first attribute whose name fits one of the patterns, in their order. */
export function attributeOf({ fields }: Pick<SourceLayer, 'fields'>, ...patterns: RegExp[]) {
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
  const plane = sheets[0]!.layout?.plane;
  const isLocal = plane !== undefined && !isTied(plane);
  const local = isLocal && {
    ...NO_ZONE,
    fromCrs: { name: 'local', datum: undefined, namesNoDatum: true, local: true },
    onNote: undefined,
  };
  const reading = {
    ...options,
    zoneWidth: undefined,
    datum: undefined,
    defaultDatum: usual,
    zoneIsTarget: plane !== undefined,
  };
  const { sources, within } = await openLayerInput(
    [file],
    { ...reading, ...(isLocal && { plane, acceptsLocal: true }), drawing: 'labels' },
    context,
  );
  const settings = { ...reading, datum: stated || isLocal ? usual : undefined, onNote: context.onNote, ...local };
  const { layers, datum } = await within(undefined, () => resolveLayers(sources, settings));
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
  const drawn: DrawnFeature[] = [];
  for (const layer of layers) {
    const labelOf = attributeOf(layer, ...LABELS);
    await within(layer, async () => {
      for await (const { geometry, rows } of (isLocal
        ? layer
        : convertLayer(layer, geographicCrs(datum), settings)
      ).batches()) {
        for (const [i, { properties }] of rows.entries()) {
          const isText = layer.format === 'dxf' && /TEXT|ATTRIB/.test(textOf(properties.entity));
          const shape = geometry.get(i);
          drawn.push({
            geometry: { type: 'GeometryCollection', geometries: shape ? [shape] : [] },
            label: labelOf(properties),
            isText,
          });
        }
      }
    });
  }
  return drawn;
}
