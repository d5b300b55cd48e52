// Cuts features by sheet: into a file for each sheet with an index of them, or into one file with a column of codes.

import { hasLonLat } from '../../crs/planes/plane.js';
import { NO_ZONE } from '../../crs/stated-crs.js';
import { badOption, NeatlineError, notify } from '../../errors.js';
import type { FeatureRow } from '../../formats/features/feature.js';
import { type Cell, integerField, textField } from '../../formats/table/fields.js';
import { writeTable } from '../../formats/table/write-table.js';
import { writePackage } from '../../formats/write-features.js';
import type { FeatureFormat } from '../../formats/writer.js';
import type { Layer } from '../../layers/layer.js';
import { type CutOptions, createSheetCutter } from '../../layers/on-sheets.js';
import { layerSuffixes } from '../../layers/write/keep-layer.js';
import { sheetCode } from '../../sheets/systems.js';
import { grouped, type Language, opt } from '../../wording.js';
import type { JobInput } from '../core/files.js';
import type { Context, Output, ResultFile } from '../core/job.js';
import { noteAssumedDatum } from '../input/datum.js';
import { readLayerInput, showLayers } from '../input/layers.js';
import type { PlanOptions } from '../input/plan.js';
import { isRect } from '../options/rect.js';
import { noteDrawings } from '../output/layers.js';
import { writerSettings } from '../output/result.js';
import { createNamer } from '../output/sheet-names.js';
import { withTargetDatum } from '../output/target-crs.js';
import { type CutChoices, cutLayer } from './cut-layer.js';
import { createPlacer, isMoved, type PlacedSheet, type PlacingOptions } from './place-sheets.js';
import { readSplitPlan } from './plan.js';

type Options = CutOptions &
  CutChoices &
  PlanOptions &
  PlacingOptions & { name?: string; layersTogether?: boolean; headings?: Language };

/** What is written where no format is asked for, if it is not the source's own. */
const STAND_INS: Partial<Record<Layer['format'], FeatureFormat>> = {
  'esri-json': 'geojson',
  gpx: 'geojson',
  table: 'shp',
};
const CODE = textField('code');
const INDEX_FIELDS = [CODE, ...['system', 'datum', 'file'].map(textField), integerField('features')];
const MAX_SHEETS = 100_000;
/** Metres. A neat line with chords of this length is followed to 0.25 mm in any zone, up to 40° of latitude. */
const LONGEST_CHORD = 120;

const formatOf = (layer: Layer, { format }: Context) =>
  (format ?? STAND_INS[layer.format] ?? layer.format) as FeatureFormat;

async function cutLayers(inputs: JobInput[], given: Options, context: Context) {
  const onPlane = isRect(given.system);
  const input = await readLayerInput(
    inputs,
    {
      ...withTargetDatum(given),
      longestChord: isMoved(given) ? LONGEST_CHORD : undefined,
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
      const settings = {
        ...writerSettings(given, context),
        format: formatOf(layer, context),
        before: given.oneFile ? [CODE] : [],
      };
      const placer = await createPlacer(layer, { ...options, datum, datumAssumed }, settings);
      const sheets = await cutLayer(layer, cutter, placer.writer, options);
      const { layout } = cutter;
      if (datumAssumed && (!layout || layer.crs.kind === 'geographic')) noteAssumedDatum(datum, context);
      // All the layers get the same rectangular sheets.
      if (layout) options = { ...options, ...NO_ZONE, plane: layout.plane };
      return { layer, sheets: placer.place(sheets) };
    });
    cut.push(own);
  }
  return { cut, datum, datumAssumed };
}

function* batchesOfAll(sheets: readonly PlacedSheet[]): Generator<FeatureRow[]> {
  for (const { store } of sheets) yield* store;
}

/** The features of one layer that go into one file. */
interface Part {
  layer: Layer;
  sheets: PlacedSheet[];
}

function writeParts(parts: readonly Part[], options: Options, context: Context): Promise<ResultFile[]> {
  const batchesOf = ({ sheets }: Part) => (options.oneFile ? batchesOfAll(sheets) : sheets[0]!.store);
  const { writer, crs } = parts[0]!.sheets[0]!;
  if (!options.layersTogether) return writer.write(batchesOf(parts[0]!), crs);
  const tables = parts.map((part) => part.sheets[0]!.writer.table(batchesOf(part), part.sheets[0]!.crs));
  return writePackage(tables, { ...writerSettings(options, context), format: 'gpkg' });
}

function checkOutput({ oneFile, ownZone, name, layersTogether }: Options, { format = 'gpkg' }: Context): void {
  if (oneFile && (ownZone || name !== undefined)) {
    const key = opt(ownZone ? 'ownZone' : 'name');
    throw badOption([
      `${key} applies only to a folder of sheets, not to a single file.`,
      `${key} 只用于每幅一个文件的情形，不能合为一个文件。`,
    ]);
  }
  if (!layersTogether || format === 'gpkg') return;
  throw badOption([
    `${opt('layersTogether')} writes GeoPackages, and not ${format}.`,
    `${opt('layersTogether')} 只能输出 GeoPackage，不能输出 ${format}。`,
  ]);
}

export async function splitVectors(inputs: JobInput[], options: Options, given: Context): Promise<Output> {
  checkOutput(options, given);
  const context: Context = options.layersTogether ? Object.assign(Object.create(given), { format: 'gpkg' }) : given;
  const plan = await readSplitPlan(options, context);
  const { cut, datum, datumAssumed } = await cutLayers(inputs, { ...options, wants: plan.wants }, context);
  const sheets = [...new Map(cut.flatMap((own) => own.sheets).map(({ sheet }) => [sheetCode(sheet), sheet])).values()];
  plan.finish(sheets);
  if (sheets.every(({ layout }) => !layout || hasLonLat(layout.plane)))
    context.found({ kind: 'sheets', sheets, datum });
  const count = grouped(sheets.length);
  if (!options.oneFile && sheets.length > MAX_SHEETS) {
    throw new NeatlineError('limit-exceeded', [
      `This would make files for ${count} sheets. Choose a smaller ${opt('scale')}, or add ${opt('oneFile')}.`,
      `将生成 ${count} 幅图的文件，数量过多。请改用较小的 ${opt('scale')}，或指定 ${opt('oneFile')}。`,
    ]);
  }
  const suffixes = layerSuffixes(cut.map(({ layer }) => layer));
  const nameOf = createNamer({ ...options, datum, plane: undefined });
  const byStem = new Map<string, Part[]>();
  for (const [i, { layer, sheets: all }] of cut.entries()) {
    const named = options.layersTogether ? undefined : { name: layer.name, suffix: suffixes[i]! };
    for (const group of options.oneFile && all.length > 0 ? [all] : all.map((one) => [one])) {
      const stem = options.oneFile ? (named?.suffix ?? '') : nameOf(plan.entryOf(group[0]!.sheet), named);
      byStem.set(stem, [...(byStem.get(stem) ?? []), { layer, sheets: group }]);
    }
  }
  const [files, index]: [ResultFile[], { cells: Cell[] }[]] = [[], []];
  for (const [stem, parts] of byStem) {
    context.signal?.throwIfAborted();
    const written = await writeParts(parts, options, context);
    const named = written.map((file) => ({ ...file, suffix: stem + (file.suffix ?? '') }));
    files.push(...named);
    const main = named.filter(({ extension }) => extension === named[0]!.extension);
    const names = main.map(({ suffix, extension }) => `${suffix}.${extension}`).join(' ');
    const { sheet } = parts[0]!.sheets[0]!;
    const features = parts.reduce((sum, part) => sum + part.sheets[0]!.store.count, 0);
    index.push({ cells: [sheetCode(sheet), sheet.system, datumAssumed ? null : datum, names, features] });
  }
  const format = formatOf(cut[0]!.layer, context);
  if (options.oneFile && format === 'gpkg' && byStem.size > 1) {
    notify(context, [
      `Each layer is in a file of its own, with the layer’s name at the end. Use ${opt('layersTogether')} to put them in one file.`,
      `每个图层各写一个文件，文件名以图层名结尾。指定 ${opt('layersTogether')} 可写入同一个文件。`,
    ]);
  }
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
