// Cuts features by sheet: into a file for each sheet with an index of them, or into one file with a column of codes.
import type { Geometry } from 'geojson';
import { NeatlineError, notify } from '../../errors.js';
import { type CutOptions, createSheetCutter } from '../../formats/areas/on-sheets.js';
import { outputCrs } from '../../formats/areas/output-crs.js';
import { type FeatureLayer, someOf } from '../../formats/areas/source.js';
import type { FeatureRow, FileCrs } from '../../formats/write/features/feature.js';
import { type Field, integerField, textField } from '../../formats/write/fields.js';
import { type FeatureFormat, writeFeatures } from '../../formats/write/write-features.js';
import { writeTable } from '../../formats/write/write-table.js';
import { crossesItself, partsOf } from '../../sheets/clip/rings.js';
import type { Sheet } from '../../sheets/lattice.js';
import { sheetCode } from '../../sheets/systems.js';
import { type Language, opt, type Wording } from '../../wording.js';
import type { JobInput } from '../core/files.js';
import type { Context, Output, ResultFile } from '../core/job.js';
import { type DatumOptions, noteAssumedDatum } from '../input/datum.js';
import { featureProgress, readLayerInput } from '../input/layers.js';
import { keptEncoding, layerSuffixes, layerTable } from '../output/layers.js';
import { writerSettings } from '../output/result.js';
import { sheetFileName } from './names.js';

type Options = CutOptions &
  DatumOptions & { whole?: boolean; outlines?: boolean; oneFile?: boolean; headings?: Language };
type Cutter = Awaited<ReturnType<typeof createSheetCutter>>;

interface CutLayer {
  layer: FeatureLayer;
  fields: Field[];
  crs: FileCrs | undefined;
  sheets: Map<Sheet, FeatureRow[]>;
}

/** What is written where no format is asked for, if it is not the source's own. */
const STAND_INS: Partial<Record<FeatureLayer['format'], FeatureFormat>> = {
  'esri-json': 'geojson',
  gpx: 'geojson',
  table: 'shp',
};
const CODE = textField('code');
const INDEX_FIELDS = [CODE, ...['system', 'datum', 'file'].map(textField), integerField('features')];
const MAX_FILES = 100_000;

function outlinesOf(geometry: Geometry | null): Geometry | null {
  const { points, lines, polygons } = partsOf(geometry);
  if (polygons.length === 0) return geometry;
  const paths: Geometry = { type: 'MultiLineString', coordinates: [...lines, ...polygons.flat()] };
  return points[0]
    ? { type: 'GeometryCollection', geometries: [{ type: 'MultiPoint', coordinates: points }, paths] }
    : paths;
}

/** The rows of each sheet. */
function cutFeatures(
  layer: FeatureLayer,
  { cut }: Cutter,
  rowOf: ReturnType<typeof layerTable>['rowOf'],
  step: () => void,
  options: Options,
) {
  const sheets = new Map<Sheet, FeatureRow[]>();
  const [crossing, empty]: [string[], string[]] = [[], []];
  let isCut = false;
  for (const [i, feature] of layer.features.entries()) {
    step();
    const pieces = cut(options.outlines ? outlinesOf(feature.geometry) : feature.geometry);
    const row = rowOf(feature);
    for (const { sheet, geometry } of pieces) {
      const own = options.whole || geometry === row.geometry ? row : { ...row, geometry };
      if (!sheets.get(sheet)?.push(own)) sheets.set(sheet, [own]);
    }
    if (pieces.length === 0) empty.push(String(i + 1));
    if (pieces.length < 2 || options.whole) continue;
    isCut = true;
    if (!options.outlines && partsOf(feature.geometry).polygons.flat().some(crossesItself))
      crossing.push(String(i + 1));
  }
  const tell = (names: string[], wording: (list: Wording) => Wording) =>
    names[0] && notify(options, wording(someOf(names)));
  tell(empty, ([en, zh]) => [
    `These features of ${layer.name} have no geometry, and are on no sheet: ${en}.`,
    `${layer.name} 的这些要素没有图形，未归入任何图幅：${zh}。`,
  ]);
  tell(crossing, ([en, zh]) => [
    `These features of ${layer.name} cross themselves, so their parts may be wrong: ${en}.`,
    `${layer.name} 的这些要素自相交，裁切结果可能有误：${zh}。`,
  ]);
  const sizes = layer.fields
    .map(({ name }) => name)
    .filter((name) => isCut && /area|leng|面积|长度|周长|mj$/i.test(name));
  tell(sizes, ([en, zh]) => [
    `A part keeps the whole feature’s ${en}. ${opt('job', 'area')} measures the parts.`,
    `裁切后各部分的 ${zh} 仍是整个要素的值。各部分的面积可用 ${opt('job', 'area')} 计算。`,
  ]);
  return sheets;
}

/** From the north-west, row by row. */
const inOrder = <T>(sheets: Map<Sheet, T>) => [...sheets].sort(([a], [b]) => b.row - a.row || a.column - b.column);

export async function splitVectors(inputs: JobInput[], given: Options, context: Context): Promise<Output> {
  const input = await readLayerInput(inputs, { ...given, drawing: 'labels' as const }, context);
  const { layers, datum, datumAssumed } = input;
  const format = (context.format ?? STAND_INS[layers[0]!.format] ?? layers[0]!.format) as FeatureFormat;
  const step = featureProgress(layers, context);
  const cutLayers: CutLayer[] = [];
  let options = input.options;
  for (const layer of layers) {
    await input.within(layer, async () => {
      const cutter = await createSheetCutter(layer, datum, options);
      const { ground, layout } = cutter;
      const { fields, rowOf } = layerTable(layer, given.oneFile ? [CODE] : []);
      const sheets = cutFeatures(layer, cutter, rowOf, step, options);
      cutLayers.push({ layer, fields, sheets, crs: outputCrs(layer, ground, datumAssumed, options) });
      if (datumAssumed && (!layout || ground?.inMetres === false)) noteAssumedDatum(datum, context);
      // All the layers get the same rectangular sheets.
      if (layout && ground) options = { ...options, plane: layout.plane, zone: undefined, centralMeridian: undefined };
    });
  }
  const sheets = [
    ...new Map(cutLayers.flatMap((own) => [...own.sheets.keys()]).map((sheet) => [sheetCode(sheet), sheet])).values(),
  ];
  if (sheets.every(({ layout }) => !layout || layout.plane.centralMeridian !== undefined))
    context.found({ kind: 'sheets', sheets, datum });
  if (!given.oneFile && sheets.length > MAX_FILES) {
    const count = sheets.length.toLocaleString('en');
    throw new NeatlineError('limit-exceeded', [
      `This would make files for ${count} sheets. Choose a smaller ${opt('scale')}, or add ${opt('oneFile')}.`,
      `将生成 ${count} 幅图的文件，数量过多。请改用较小的 ${opt('scale')}，或指定 ${opt('oneFile')}。`,
    ]);
  }

  const settings = writerSettings(given, context);
  const [files, index, suffixes] = [
    [] as ResultFile[],
    [] as { cells: (string | number | null)[] }[],
    layerSuffixes(layers),
  ];
  for (const [i, { layer, fields, crs, sheets: own }] of cutLayers.entries()) {
    async function write(name: string, suffix: string, columns: Field[], batches: FeatureRow[][]) {
      const written = await writeFeatures(
        { name, fields: columns, crs, batches },
        { ...settings, format, encoding: keptEncoding(layer) },
      );
      const named = written.map((file) => ({ ...file, suffix: suffix + suffixes[i] + (file.suffix ?? '') }));
      files.push(...named);
      return named
        .filter(({ extension }) => extension === named[0]!.extension)
        .map((file) => `${file.suffix}.${file.extension}`);
    }
    if (given.oneFile) {
      const coded = inOrder(own).map(([sheet, rows]) =>
        rows.map((row) => ({ ...row, cells: [sheetCode(sheet), ...row.cells] })),
      );
      await write(layer.name, '', [CODE, ...fields], coded);
      continue;
    }
    for (const [sheet, rows] of inOrder(own)) {
      context.signal?.throwIfAborted();
      const names = await write(layer.name, sheetFileName(sheet), fields, [rows]);
      index.push({
        cells: [sheetCode(sheet), sheet.system, datumAssumed ? null : datum, names.join(' '), rows.length],
      });
    }
  }
  const count = `${sheets.length} ${sheets.length === 1 ? 'sheet' : 'sheets'}`;
  if (given.oneFile) return { format, files, summary: () => [`${count}.`, `共 ${sheets.length} 幅。`] };
  const [list] = writeTable({ name: 'index', fields: INDEX_FIELDS, batches: [index] }, { ...settings, format: 'csv' });
  return {
    format,
    folder: true,
    files: [...files, { ...list!, suffix: 'index' }],
    summary: () => [`${count}, listed in index.csv.`, `共 ${sheets.length} 幅，清单见 index.csv。`],
  };
}
