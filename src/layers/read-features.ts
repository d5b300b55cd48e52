import { isZip, unzip } from '../codecs/zip/unzip.js';
import { NeatlineError, notify, oneOf } from '../errors.js';
import {
  badFile,
  type FeatureLayer,
  type MapFile,
  type NamedFile,
  notingOnce,
  type ReadOptions,
  someOf,
} from '../formats/reader.js';
import { findReader, isSidecar, MAP_FILE_NAMES } from '../formats/registry.js';
import { firstPosition } from '../geometry/rings.js';
import { checkFileSize } from '../limits.js';
import { about } from '../wording.js';
import { createLayerChoice, matching } from './choose.js';
import { layerFields } from './fields.js';
import { joinLayer } from './join.js';
import { readPointTable } from './points/read-point-table.js';

/** Runs a step, and puts into its error the name of the file among several that it is about. */
export async function inFile<T>(name: string | undefined, step: () => Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    if (!name || !(error instanceof NeatlineError)) throw error;
    const { code, wording, line, value, cause } = error;
    throw new NeatlineError(code, about(line ? [`${name}, line ${line}`, `${name} 第 ${line} 行`] : name, wording), {
      value,
      cause,
    });
  }
}

const withoutExtension = (name: string) => name.replace(/\.[^./\\]*$/, '');
const stemOf = (name: string) => withoutExtension(name).replace(/^.*[/\\]/, '');

/** The map files of a zip. Undefined for a workbook. */
async function unpack(bytes: Uint8Array, options: ReadOptions): Promise<NamedFile[] | undefined> {
  const names: string[] = [];
  const entries = await unzip(bytes, { test: (name) => names.push(name) > 0 && MAP_FILE_NAMES.test(name) });
  if (names.some((name) => /workbook\.xml$/.test(name))) return undefined;
  const files = Object.entries(entries)
    .map(([name, content]) => ({ name, bytes: content }))
    .filter((file) => isSidecar(file.name) || findReader(file.name, file.bytes));
  const read = new Set(files.map(({ name }) => name));
  const passed = names.filter(
    (name) => !read.has(name) && /\.(dwg|mdb|gdbtable|tab|mif|csv|xlsx?|zip|rar|7z|(ov)?kmz)$/i.test(name),
  );
  // With nothing else, the refusal of one of them says what to do.
  if (files.length === 0) await findReader(passed[0] ?? '', new Uint8Array())?.load();
  if (passed.length > 0) {
    const [list, listZh] = someOf(passed.map((name) => name.replace(/(?<=\.gdb)\/.*/i, '')));
    notify(options, [`These files in the zip are not read: ${list}.`, `未读取压缩包中的这些文件：${listZh}。`]);
  }
  return files;
}

/** The files to read, each with those that came with it. */
async function gather(
  files: readonly NamedFile[],
  options: ReadOptions,
  isPacked = false,
): Promise<(NamedFile & Pick<MapFile, 'beside'>)[]> {
  const byName = new Map(files.map(({ name, bytes }) => [name.toLowerCase(), bytes]));
  const main = files.filter(({ name }) => !isSidecar(name));
  const stems = new Set(main.map(({ name }) => withoutExtension(name).toLowerCase()));
  const orphan = files.find(({ name }) => /\.shx$/i.test(name) && !stems.has(withoutExtension(name).toLowerCase()));
  if (orphan && main.length > 0)
    notify(options, [`${orphan.name} has no .shp beside it.`, `${orphan.name} 缺少对应的 .shp 文件。`]);
  if (main.length === 0) {
    throw badFile([
      'There is no .shp, KML, GPX or GeoJSON file here, nor a GeoPackage, a DXF or land-survey text.',
      '其中没有 .shp、KML、GPX、GeoJSON、GeoPackage、DXF 或界址点坐标文件。',
    ]);
  }
  const found = [];
  for (const { name, bytes } of main) {
    const inner = await inFile(main.length > 1 ? name : undefined, async () => {
      checkFileSize(bytes.length);
      const packed = isZip(bytes) && !isPacked ? await unpack(bytes, options) : undefined;
      return packed && gather(packed, options, true);
    });
    found.push(
      inner ?? [{ name, bytes, beside: (ending: string) => byName.get(withoutExtension(name).toLowerCase() + ending) }],
    );
  }
  return found.flat();
}

function checkNotEmpty(layers: FeatureLayer[], options: ReadOptions): void {
  let [all, empty] = [0, 0];
  for (const { features } of layers) {
    all += features.length;
    for (const { geometry } of features) if (!firstPosition(geometry)) empty++;
  }
  if (empty === all) throw badFile(['This holds no points, lines or polygons.', '其中没有点、线或面。']);
  if (empty === 0) return;
  notify(options, [`Features with no geometry: ${empty} of ${all}.`, `${all} 个要素中有 ${empty} 个没有图形。`]);
}

/**
 * The features of map files in their own coordinates, with their attributes: GeoJSON, Esri JSON, KML, KMZ, GPX,
 * Shapefiles (zipped, or loose with their other parts), GeoPackage, DXF, land-survey text and tables of points.
 */
export async function readFeatures(files: readonly NamedFile[], given: ReadOptions = {}): Promise<FeatureLayer[]> {
  const options = notingOnce(given);
  if (options.join !== undefined) oneOf(['the shape to join', '连接方式'], options.join, ['line', 'polygon']);
  const choice = createLayerChoice(options);
  const all = (await gather(files, options)).map((file) => ({ file, reader: findReader(file.name, file.bytes) }));
  const single = all.filter(({ reader }) => !reader?.hasLayers).map(({ file }) => stemOf(file.name));
  const choosesFiles = single.some(choice.isAsked);
  let layers: FeatureLayer[] = [];
  for (const { file, reader } of all) {
    if (choosesFiles && !reader?.hasLayers && !choice.isAsked(stemOf(file.name))) continue;
    const name = all.length > 1 ? file.name : undefined;
    const read = await inFile(name, async () =>
      (reader ? await reader.load() : readPointTable)({ ...file, wants: choice.wants }, options),
    );
    for (const layer of read) {
      const fields = layerFields(layer);
      layers.push({
        ...layer,
        name: layer.name ?? stemOf(file.name),
        encoding: layer.encoding ?? 'utf-8',
        fields,
        file: name,
      });
    }
  }
  choice.finish(single);
  if (options.where) {
    const kept = new Set(
      matching(
        layers.flatMap(({ features }) => features),
        options,
      ),
    );
    layers = layers.map((layer) => ({ ...layer, features: layer.features.filter((feature) => kept.has(feature)) }));
  }
  checkNotEmpty(layers, options);
  const filled = layers.filter(({ features }) => features.length > 0);
  return options.join ? filled.map((layer) => joinLayer(layer, options)) : filled;
}
