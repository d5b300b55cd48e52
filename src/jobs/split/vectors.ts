// Cuts features by sheet: into a file for each sheet with an index of them, or into one file with a column of codes.

import { wktOf } from '../../crs/labels/file-crs.js';
import { isTied } from '../../crs/planes/plane.js';
import { NeatlineError, notify } from '../../errors.js';
import type { FileCrs } from '../../formats/features/feature.js';
import type { FeatureLayer, SourceLayer } from '../../formats/reader.js';
import type { Part } from '../../formats/shapefile/stored.js';
import { type Cell, integerField, type OutputFile, textField } from '../../formats/table/fields.js';
import { writeTable } from '../../formats/table/write-table.js';
import type { FeatureFormat } from '../../formats/write-features.js';
import { type CutOptions, createSheetCutter } from '../../layers/on-sheets.js';
import { outputCrs } from '../../layers/output-crs.js';
import type { Sheet } from '../../sheets/lattice.js';
import { sheetCode } from '../../sheets/systems.js';
import { grouped, type Language, opt } from '../../wording.js';
import type { JobInput } from '../core/files.js';
import type { Context, Output, ResultFile } from '../core/job.js';
import { type DatumOptions, noteAssumedDatum } from '../input/datum.js';
import { featureProgress, readLayerInput } from '../input/layers.js';
import { keptEncoding, layerSuffixes, layerTable } from '../output/layers.js';
import { writerSettings } from '../output/result.js';
import { type CutChoices, cutLayer } from './cut-layer.js';
import { sheetFileName } from './names.js';

type Options = CutOptions & CutChoices & DatumOptions & { oneFile?: boolean; headings?: Language };

interface CutLayer {
  layer: SourceLayer;
  crs: FileCrs | undefined;
  sheets: [Sheet, Part[]][];
}

/** What is written where no format is asked for, if it is not the source's own. */
const STAND_INS: Partial<Record<FeatureLayer['format'], FeatureFormat>> = {
  'esri-json': 'geojson',
  gpx: 'geojson',
  table: 'shp',
};
const CODE = textField('code');
const INDEX_FIELDS = [CODE, ...['system', 'datum', 'file'].map(textField), integerField('features')];
const MAX_SHEETS = 100_000;

const formatOf = (layer: FeatureLayer, { format }: Context) =>
  (format ?? STAND_INS[layer.format] ?? layer.format) as FeatureFormat;

/** Returns a function that writes some of a layer's sheets as one table. */
function layerWriter({ layer, crs }: CutLayer, options: Options, context: Context) {
  const { name, features, stored } = layer;
  const own = options.oneFile ? [CODE] : [];
  const { fields, rowOf } = layerTable(layer, own, context);
  const wkt = crs && wktOf(crs, 'esri');
  return async (sheets: CutLayer['sheets']): Promise<OutputFile[]> => {
    if (stored) return [...stored.write(sheets[0]![1]), ...(wkt ? [{ extension: 'prj', chunks: [wkt] }] : [])];
    const batches = sheets.map(([sheet, parts]) => {
      const code = own.map(() => sheetCode(sheet));
      return parts.map(({ index, geometry }) => {
        const row = rowOf(features[index]!);
        return { ...row, cells: [...code, ...row.cells], geometry: geometry ?? row.geometry };
      });
    });
    const { writeFeatures } = await import('../../formats/write-features.js');
    const settings = {
      ...writerSettings(options, context),
      format: formatOf(layer, context),
      encoding: keptEncoding(layer),
    };
    return writeFeatures({ name, fields: [...own, ...fields], crs, batches }, settings);
  };
}

async function cutLayers(inputs: JobInput[], given: Options, context: Context) {
  const { where, join, outlines, oneFile, mapOffset } = given;
  const stored = (context.format ?? 'shp') === 'shp' && !(where ?? join ?? outlines ?? oneFile ?? mapOffset);
  const input = await readLayerInput(inputs, { ...given, stored, drawing: 'labels' as const }, context);
  const { layers, datum, datumAssumed } = input;
  if (layers.some(({ format }) => format === 'dxf')) {
    notify(context, [
      'The drawing’s lines, points and texts are split, on their layers. Blocks are exploded, arcs become short lines, and styles are not kept.',
      '图中的线、点和文字按原图层分幅。图块被分解，圆弧化为折线，样式不予保留。',
    ]);
  }
  const step = featureProgress(layers, context);
  const cut: CutLayer[] = [];
  let { options } = input;
  for (const layer of layers) {
    await input.within(layer, async () => {
      const cutter = await createSheetCutter(layer, datum, options);
      const { ground, layout } = cutter;
      cut.push({
        layer,
        sheets: cutLayer(layer, cutter, step, options),
        crs: outputCrs(layer, ground, datumAssumed, options),
      });
      if (datumAssumed && (!layout || ground?.inMetres === false)) noteAssumedDatum(datum, context);
      // All the layers get the same rectangular sheets.
      if (layout && ground) options = { ...options, plane: layout.plane, zone: undefined, centralMeridian: undefined };
    });
  }
  return { cut, datum, datumAssumed };
}

export async function splitVectors(inputs: JobInput[], options: Options, context: Context): Promise<Output> {
  const { cut, datum, datumAssumed } = await cutLayers(inputs, options, context);
  const sheets = [...new Map(cut.flatMap((own) => own.sheets).map(([sheet]) => [sheetCode(sheet), sheet])).values()];
  if (sheets.every(({ layout }) => !layout || isTied(layout.plane))) context.found({ kind: 'sheets', sheets, datum });
  const count = grouped(sheets.length);
  if (!options.oneFile && sheets.length > MAX_SHEETS) {
    throw new NeatlineError('limit-exceeded', [
      `This would make files for ${count} sheets. Choose a smaller ${opt('scale')}, or add ${opt('oneFile')}.`,
      `将生成 ${count} 幅图的文件，数量过多。请改用较小的 ${opt('scale')}，或指定 ${opt('oneFile')}。`,
    ]);
  }
  const [files, index]: [ResultFile[], { cells: Cell[] }[]] = [[], []];
  const suffixes = layerSuffixes(cut.map(({ layer }) => layer));
  for (const [i, own] of cut.entries()) {
    const write = layerWriter(own, options, context);
    for (const group of options.oneFile ? [own.sheets] : own.sheets.map((one) => [one])) {
      context.signal?.throwIfAborted();
      const [sheet, parts] = group[0]!;
      const stem = (options.oneFile ? '' : sheetFileName(sheet)) + suffixes[i];
      const named = (await write(group)).map((file) => ({ ...file, suffix: stem + (file.suffix ?? '') }));
      files.push(...named);
      const main = named.filter(({ extension }) => extension === named[0]!.extension);
      const names = main.map(({ suffix, extension }) => `${suffix}.${extension}`).join(' ');
      index.push({ cells: [sheetCode(sheet), sheet.system, datumAssumed ? null : datum, names, parts.length] });
    }
  }
  const format = formatOf(cut[0]!.layer, context);
  const made = `${count} ${sheets.length === 1 ? 'sheet' : 'sheets'}`;
  if (options.oneFile) return { format, files, summary: () => [`${made}.`, `共 ${count} 幅。`] };
  const [list] = writeTable(
    { name: 'index', fields: INDEX_FIELDS, batches: [index] },
    { ...writerSettings(options, context), format: 'csv' },
  );
  return {
    format,
    folder: true,
    files: [...files, { ...list!, suffix: 'index' }],
    summary: () => [`${made}, listed in index.csv.`, `共 ${count} 幅，清单见 index.csv。`],
  };
}
