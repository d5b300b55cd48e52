// Parcels with their areas: as a table, as totals, or as the same features with more fields.
import { badOption } from '../../errors.js';
import type { AreaFileOptions } from '../../formats/reader.js';
import { givenFields, integerField, textField } from '../../formats/table/fields.js';
import { type FeatureFormat, writeFeatures } from '../../formats/write-features.js';
import { textOf } from '../../layers/fields.js';
import type { AreaMethod } from '../../layers/measure.js';
import { outputCrs } from '../../layers/output-crs.js';
import { type Language, opt } from '../../wording.js';
import type { Context, Output, ResultFile } from '../core/job.js';
import { keptEncoding, layerSuffixes, layerTable } from '../output/layers.js';
import { writerSettings } from '../output/result.js';
import { type MeasuredLayer, totalOf, totalsBy } from './parcels.js';
import { AREA_FIELDS, areaCells, inUnits, tableOutput } from './tables.js';

type Options = AreaFileOptions & { method: AreaMethod; datumAssumed: boolean; by?: string; headings?: Language };

const TABLES = ['text', 'json', 'csv', 'xlsx'];

async function asFeatures(
  measured: MeasuredLayer[],
  format: FeatureFormat,
  options: Options,
  context: Context,
): Promise<Output> {
  const files: ResultFile[] = [];
  const suffixes = layerSuffixes(measured.map(({ layer }) => layer));
  // Land-survey text has its own field for the area.
  const own = format === 'land-survey' ? [] : AREA_FIELDS;
  for (const [i, { layer, ground, parcels }] of measured.entries()) {
    const { fields, rowOf } = layerTable(layer, own, context);
    const rows = parcels.map((parcel) => {
      const row = rowOf(parcel.feature);
      return { ...row, cells: [...row.cells, ...areaCells(parcel).slice(0, own.length)] };
    });
    const table = {
      name: layer.name,
      fields: [...fields, ...own],
      crs: outputCrs(layer, ground, options.datumAssumed, options),
      batches: [rows],
    };
    const written = await writeFeatures(table, {
      ...writerSettings(options, context),
      format,
      encoding: keptEncoding(layer),
    });
    files.push(...written.map((file) => ({ ...file, suffix: suffixes[i] + (file.suffix ?? '') })));
  }
  return { format, files };
}

export function areasByParcel(measured: MeasuredLayer[], options: Options, context: Context): Output | Promise<Output> {
  const { by, method } = options;
  const { format = 'text' } = context;
  if (format === 'pdf') {
    throw badOption([
      `The PDF is the index map of control areas. Give the ${opt('scale')} of its sheets.`,
      `PDF 是图幅理论面积与控制面积接合图表，请用 ${opt('scale')} 指定图幅的比例尺。`,
    ]);
  }
  if (!TABLES.includes(format)) {
    if (by === undefined) return asFeatures(measured, format as FeatureFormat, options, context);
    throw badOption([`Totals go to a table, not to ${format}.`, `汇总结果只能输出为表格，不能输出为 ${format}。`]);
  }
  const parcels = measured.flatMap(({ parcels: own, ground }) =>
    own.map((parcel) => ({ ...parcel, datum: ground?.datum ?? null })),
  );
  const total = areaCells(totalOf(parcels));
  if (by !== undefined) {
    const own = [integerField('parcels'), ...AREA_FIELDS];
    return tableOutput(
      {
        rows: totalsBy(measured, by),
        fields: [...givenFields([by], own), ...own],
        cells: (row) => [row.value, row.count, ...areaCells(row)],
        total: [parcels.length, ...total],
        json: (row) => ({ value: row.value, count: row.count, method, ...inUnits(row) }),
      },
      options,
      context,
    );
  }
  // A file keeps all the attributes. Text has room for the name alone.
  const columns =
    format === 'text' ? [] : [...new Set(measured.flatMap(({ layer }) => layer.fields.map(({ name }) => name)))];
  return tableOutput(
    {
      rows: parcels,
      fields: [...(columns[0] ? givenFields(columns, AREA_FIELDS) : [textField('parcel')]), ...AREA_FIELDS],
      cells: (row) => [
        ...(columns[0] ? columns.map((name) => textOf(row.feature.properties[name])) : [row.name]),
        ...areaCells(row),
      ],
      total,
      json: (row) => ({
        name: row.name,
        datum: row.datum,
        method,
        ...inUnits(row),
        attributes: row.feature.properties,
      }),
    },
    options,
    context,
  );
}
