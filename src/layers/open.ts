// Opens files as layers. One pass makes each layer's summary. Small files are then held, and large ones are read again.

import { badFile, notify, notingOnce, oneOf } from '../errors.js';
import type {
  Batch,
  FeatureLayer,
  GisFile,
  LayerHeader,
  NamedFile,
  RangeFile,
  ReadOptions,
} from '../formats/reader.js';
import { emptyBatch } from '../formats/reader.js';
import { batchesOf, inMemory, wholeReader } from '../formats/whole-file.js';
import { createTurns } from '../take-turns.js';
import { createLayerChoice, createWhere } from './choose.js';
import type { FoundFile } from './find-files.js';
import { findFiles, stemOf } from './find-files.js';
import { joinLayer } from './join.js';
import type { SourceLayer } from './layer.js';
import { featuresOf, inFile } from './layer.js';
import { createSurvey } from './summary.js';

/** Bytes, over all the files of a job, whose batches are held from the first pass. */
const HELD_BYTES = 4_000_000;

type Where = ReturnType<typeof createWhere>;

function kept(batch: Batch, where: Where): Batch {
  if (!where) return batch;
  const chosen = emptyBatch();
  for (const [i, row] of batch.rows.entries()) {
    if (!where.keeps(row)) continue;
    chosen.geometry.addFrom(batch.geometry, i);
    chosen.rows.push(row);
  }
  return chosen;
}

async function* replayed(held: readonly Batch[]): AsyncGenerator<Batch> {
  const giveTurn = createTurns();
  for (const batch of held) {
    await giveTurn();
    yield batch;
  }
}

async function openFile(
  file: FoundFile & GisFile,
  holds: boolean,
  where: Where,
  options: ReadOptions,
): Promise<SourceLayer[]> {
  const read = file.format
    ? await file.format.reader!()
    : wholeReader((await import('./points/read-point-table.js')).readPointTable);
  const found = new Map<LayerHeader, { survey: ReturnType<typeof createSurvey>; held: Batch[] }>();
  for await (const [header, all] of read(file, options)) {
    if (!found.has(header)) found.set(header, { survey: createSurvey(header), held: [] });
    const [{ survey, held }, batch] = [found.get(header)!, kept(all, where)];
    survey.addFields(all.rows);
    survey.add(batch);
    if (holds) held.push(batch);
  }

  /** A layer is known again by its name, or else by its place among the file's layers. */
  async function* readAgain({ name }: LayerHeader, place: number): AsyncGenerator<Batch> {
    const [seen, quiet] = [[] as LayerHeader[], { ...options, onNote: undefined, onError() {} }];
    for await (const [header, batch] of read({ ...file, wants: (layer) => layer === name }, quiet)) {
      if (!seen.includes(header)) seen.push(header);
      if (file.format!.hasLayers || header === seen[place]) yield kept(batch, where);
    }
  }

  return Array.from(found, ([header, { survey, held }], place) => ({
    ...header,
    name: header.name ?? stemOf(file.name),
    encoding: header.encoding ?? 'utf-8',
    fields: survey.fields(),
    summary: survey.summary,
    batches: () => (holds ? replayed(held) : readAgain(header, place)),
  }));
}

function checkNotEmpty(layers: SourceLayer[], options: ReadOptions): void {
  const [all, empty] = (['count', 'empty'] as const).map((key) =>
    layers.reduce((sum, { summary }) => sum + summary[key], 0),
  );
  if (empty === all) throw badFile(['The input contains no points, lines or polygons.', '其中没有点、线或面。']);
  if (empty === 0) return;
  notify(options, [`Features with no geometry: ${empty} of ${all}.`, `${all} 个要素中有 ${empty} 个没有图形。`]);
}

/** Joining needs all of a layer's features at once. */
async function joined(layer: SourceLayer, options: ReadOptions): Promise<SourceLayer> {
  const { withPolygons, count, empty } = layer.summary;
  if (withPolygons + empty === count && !layer.summary.withLines) return layer;
  const made = joinLayer(await featuresOf(layer), options);
  const header = { ...layer, fields: made.fields, dbf: undefined, drawing: undefined };
  const [survey, held] = [createSurvey(header), [...batchesOf(made)]];
  for (const batch of held) survey.add(batch);
  return { ...header, summary: survey.summary, batches: () => replayed(held) };
}

/** The layers that the options ask for, less those with no features. */
export async function openLayers(files: readonly RangeFile[], given: ReadOptions = {}): Promise<SourceLayer[]> {
  const options = notingOnce(given);
  if (options.join !== undefined) oneOf(['the shape to join', '连接方式'], options.join, ['line', 'polygon']);
  const [choice, where] = [createLayerChoice(options), createWhere(options)];
  const all = await findFiles(files, options);
  const single = all.filter(({ format }) => !format?.hasLayers).map(({ name }) => stemOf(name));
  const choosesFiles = single.some(choice.isAsked);
  const layers: SourceLayer[] = [];
  let heldBytes = 0;
  for (const file of all) {
    if (choosesFiles && !file.format?.hasLayers && !choice.isAsked(stemOf(file.name))) continue;
    const name = all.length > 1 ? file.name : undefined;
    heldBytes += file.size + (file.beside('.dbf')?.size ?? 0);
    const holds = !file.format?.streams || heldBytes <= HELD_BYTES;
    const opened = await inFile(name, () => openFile({ ...file, wants: choice.wants }, holds, where, options));
    for (const layer of opened) layers.push({ ...layer, file: name });
  }
  choice.finish(single);
  where?.finish(layers.flatMap(({ fields }) => fields.map(({ name }) => name)));
  if (options.keepsEmpty) return layers;
  checkNotEmpty(layers, options);
  const filled = layers.filter(({ summary }) => summary.count > 0);
  return options.join ? Promise.all(filled.map((layer) => joined(layer, options))) : filled;
}

/**
 * Reads GIS files as layers of features with attributes, without converting their coordinates. It reads GeoJSON, Esri
 * JSON, KML, KMZ, GPX, Shapefiles (zipped, or as separate files), GeoPackage, DXF, land-survey text and tables of
 * points.
 */
export async function readFeatures(files: readonly NamedFile[], options: ReadOptions = {}): Promise<FeatureLayer[]> {
  return Promise.all((await openLayers(files.map(inMemory), options)).map(featuresOf));
}
