// Cuts features by sheet: into a file for each sheet with an index of them, or into one file with a column of codes.

import { isTied } from '../../crs/planes/plane.js';
import { NO_ZONE } from '../../crs/stated-crs.js';
import { NeatlineError } from '../../errors.js';
import type { FeatureRow } from '../../formats/features/feature.js';
import type { FeatureStore } from '../../formats/features/store.js';
import { type Cell, integerField, textField } from '../../formats/table/fields.js';
import { writeTable } from '../../formats/table/write-table.js';
import type { FeatureFormat } from '../../formats/writer.js';
import type { Layer } from '../../layers/layer.js';
import { type CutOptions, createSheetCutter } from '../../layers/on-sheets.js';
import { outputCrs } from '../../layers/output-crs.js';
import { createLayerWriter, layerSuffixes } from '../../layers/write/keep-layer.js';
import type { Sheet } from '../../sheets/lattice.js';
import { sheetCode } from '../../sheets/systems.js';
import { grouped, type Language, opt } from '../../wording.js';
import type { JobInput } from '../core/files.js';
import type { Context, Output, ResultFile } from '../core/job.js';
import { type DatumOptions, noteAssumedDatum } from '../input/datum.js';
import { readLayerInput, showLayers } from '../input/layers.js';
import { isRect } from '../options/rect.js';
import { noteDrawings } from '../output/layers.js';
import { writerSettings } from '../output/result.js';
import { type CutChoices, cutLayer } from './cut-layer.js';
import { sheetFileName } from './names.js';

type Options = CutOptions & CutChoices & DatumOptions & { oneFile?: boolean; headings?: Language };

/** What is written where no format is asked for, if it is not the source's own. */
const STAND_INS: Partial<Record<Layer['format'], FeatureFormat>> = {
  'esri-json': 'geojson',
  gpx: 'geojson',
  table: 'shp',
};
const CODE = textField('code');
const INDEX_FIELDS = [CODE, ...['system', 'datum', 'file'].map(textField), integerField('features')];
const MAX_SHEETS = 100_000;

const formatOf = (layer: Layer, { format }: Context) =>
  (format ?? STAND_INS[layer.format] ?? layer.format) as FeatureFormat;

async function cutLayers(inputs: JobInput[], given: Options, context: Context) {
  const onPlane = isRect(given.system);
  const input = await readLayerInput(
    inputs,
    {
      ...given,
      drawing: 'labels' as const,
      toDrawing: (context.format ?? 'dxf') === 'dxf',
      acceptsLocal: onPlane,
      zoneIsTarget: onPlane,
    },
    context,
  );
  const { layers, datum, datumAssumed } = input;
  noteDrawings(layers, context, context.format ?? 'dxf');
  await input.within(undefined, () => showLayers(layers, datum, context));
  const cut = [];
  let { options } = input;
  for (const layer of layers) {
    const own = await input.within(layer, async () => {
      const cutter = createSheetCutter(layer, datum, options);
      const before = given.oneFile ? [CODE] : [];
      const writer = createLayerWriter(layer, {
        ...writerSettings(given, context),
        format: formatOf(layer, context),
        before,
      });
      const sheets = await cutLayer(layer, cutter, writer, options);
      const { layout } = cutter;
      if (datumAssumed && (!layout || layer.crs.kind === 'geographic')) noteAssumedDatum(datum, context);
      // All the layers get the same rectangular sheets.
      if (layout) options = { ...options, ...NO_ZONE, plane: layout.plane };
      return { layer, sheets, writer, crs: outputCrs(layer, datumAssumed, options) };
    });
    cut.push(own);
  }
  return { cut, datum, datumAssumed };
}

function* batchesOfAll(sheets: readonly [Sheet, FeatureStore][]): Generator<FeatureRow[]> {
  for (const [, store] of sheets) yield* store;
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
    for (const group of options.oneFile ? [own.sheets] : own.sheets.map((one) => [one])) {
      context.signal?.throwIfAborted();
      const [sheet, store] = group[0]!;
      const stem = (options.oneFile ? '' : sheetFileName(sheet)) + suffixes[i];
      const named = (await own.writer.write(options.oneFile ? batchesOfAll(group) : store, own.crs)).map((file) => ({
        ...file,
        suffix: stem + (file.suffix ?? ''),
      }));
      files.push(...named);
      const main = named.filter(({ extension }) => extension === named[0]!.extension);
      const names = main.map(({ suffix, extension }) => `${suffix}.${extension}`).join(' ');
      index.push({ cells: [sheetCode(sheet), sheet.system, datumAssumed ? null : datum, names, store.count] });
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
