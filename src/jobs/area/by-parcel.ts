// Parcels with their areas: as a table, as totals, or as the same features with more fields.

import { badOption } from '../../errors.js';
import type { OutputFile } from '../../formats/table/fields.js';
import { givenFields, integerField, textField } from '../../formats/table/fields.js';
import type { FeatureFormat } from '../../formats/writer.js';
import { fieldNamed } from '../../layers/choose.js';
import { textOf } from '../../layers/fields.js';
import { isNumericField, type Layer } from '../../layers/layer.js';
import { outputCrs } from '../../layers/output-crs.js';
import { createLayerWriter } from '../../layers/write/keep-layer.js';
import type { Language } from '../../wording.js';
import { opt } from '../../wording.js';
import { started } from '../core/batches.js';
import type { Context, Output } from '../core/job.js';
import { filesOfLayers } from '../output/layers.js';
import { writerSettings } from '../output/result.js';
import type { MeasureOptions, Parcel } from './parcels.js';
import { addTo, emptyTotal, measureLayer, totalsBy } from './parcels.js';
import { AREA_FIELDS, areaCells, inUnits, tableOutput } from './tables.js';

type Options = MeasureOptions & { datumAssumed: boolean; by?: string; headings?: Language };

/** Throws an error again, with the name of the layer's file. */
type Fail = (error: unknown, layer: Layer) => never;

const TABLES = ['text', 'json', 'csv', 'xlsx'];

async function asFeatures(
  layer: Layer,
  format: FeatureFormat,
  options: Options,
  context: Context,
): Promise<OutputFile[]> {
  // Land-survey text has its own field for the area.
  const after = format === 'land-survey' ? [] : AREA_FIELDS;
  const writer = createLayerWriter(layer, { ...writerSettings(options, context), format, after });
  const store = writer.newStore();
  for await (const { batch, parcels } of measureLayer(layer, options)) {
    for (const parcel of parcels)
      writer.add(store, batch, parcel.index, { cells: areaCells(parcel).slice(0, after.length) });
  }
  return writer.write(store, outputCrs(layer, options.datumAssumed, options));
}

export async function areasByParcel(layers: Layer[], fail: Fail, options: Options, context: Context): Promise<Output> {
  const { by, method } = options;
  const { format = 'text' } = context;
  if (format === 'pdf') {
    throw badOption([
      `The PDF is the index map of control areas. Give the ${opt('scale')} of its sheets.`,
      `PDF 是图幅理论面积与控制面积接合图表，请用 ${opt('scale')} 指定图幅的比例尺。`,
    ]);
  }
  if (!TABLES.includes(format)) {
    if (by !== undefined)
      throw badOption([
        `Totals can be written only as a table, not as ${format}.`,
        `汇总结果只能输出为表格，不能输出为 ${format}。`,
      ]);
    const write = (layer: Layer) =>
      asFeatures(layer, format as FeatureFormat, options, context).catch((error) => fail(error, layer));
    return { format, files: await filesOfLayers(layers, write) };
  }

  const total = emptyTotal();
  async function* measured(): AsyncGenerator<Parcel[]> {
    for (const layer of layers) {
      try {
        for await (const { parcels } of measureLayer(layer, options)) {
          for (const parcel of parcels) addTo(total, parcel);
          yield parcels;
        }
      } catch (error) {
        fail(error, layer);
      }
    }
  }
  const names = [...new Set(layers.flatMap(({ fields }) => fields.map(({ name }) => name)))];
  if (by !== undefined) {
    const own = [integerField('parcels'), ...AREA_FIELDS];
    return tableOutput(
      {
        batches: [await totalsBy(measured(), fieldNamed(names, by))],
        fields: [...givenFields([by], own, () => isNumericField(layers, fieldNamed(names, by))), ...own],
        cells: (row) => [row.value, row.count, ...areaCells(row)],
        total: () => [total.count, ...areaCells(total)],
        json: (row) => ({ value: row.value, count: row.count, method, ...inUnits(row) }),
      },
      options,
      context,
    );
  }
  // A file keeps all the attributes. Text has room for the name alone.
  const columns = format === 'text' ? [] : names;
  return tableOutput(
    {
      batches: (await started(measured())) ?? [],
      fields: [
        ...(columns[0]
          ? givenFields(columns, AREA_FIELDS, (i) => isNumericField(layers, columns[i]!))
          : [textField('parcel')]),
        ...AREA_FIELDS,
      ],
      cells: (parcel) => [
        ...(columns[0] ? columns.map((name) => textOf(parcel.row.properties[name])) : [parcel.name()]),
        ...areaCells(parcel),
      ],
      total: () => [...columns.slice(1).map(() => null), ...areaCells(total)],
      json: (parcel) => ({
        name: parcel.name(),
        datum: parcel.datum,
        method,
        ...inUnits(parcel),
        attributes: parcel.row.properties,
      }),
    },
    options,
    context,
  );
}
