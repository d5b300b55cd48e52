// Files in memory, and the readers of formats that are read whole: drawings, land-survey text and tables.

import { chooseEncoding } from '../codecs/text/declared-encoding.js';
import { decodeText } from '../codecs/text/decode-text.js';
import { crsOfWkt } from '../crs/labels/read-wkt.js';
import type { SourceCrs } from '../crs/labels/source-crs.js';
import { checkFileSize } from '../limits.js';
import type {
  Batch,
  FeatureLayer,
  GisFile,
  LayerHeader,
  MapFeature,
  NamedFile,
  RangeFile,
  Reader,
  ReadOptions,
  Row,
} from './reader.js';
import { emptyBatch, isFull, readLabel } from './reader.js';

/** A layer that is held as objects. */
export type ReadLayer = Pick<FeatureLayer, 'format' | 'crs'> &
  Partial<Omit<FeatureLayer, 'features'>> &
  Pick<LayerHeader, 'drawing'> & { features: (MapFeature & Pick<Row, 'part'>)[] };

export interface WholeFile extends NamedFile, Pick<GisFile, 'wants'> {
  /** What the .prj beside it says. */
  prj(): SourceCrs | undefined;
}

export const inMemory = ({ name, bytes }: NamedFile): RangeFile => ({
  name,
  size: bytes.length,
  range: async (start, end) => bytes.subarray(start, end),
});

export async function readAll({ size, range }: RangeFile): Promise<Uint8Array> {
  checkFileSize(size);
  return range(0, size);
}

/** Loads the .prj beside a file. It is parsed when it is asked for. */
export async function prjBeside(file: GisFile, options: ReadOptions): Promise<WholeFile['prj']> {
  const prj = file.beside('.prj');
  const wkt = prj && decodeText(await readAll(prj)).trim();
  return () => readLabel(options, () => (wkt ? crsOfWkt(wkt) : undefined));
}

export function* batchesOf({ features, pointNames }: Pick<ReadLayer, 'features' | 'pointNames'>): Generator<Batch> {
  let batch = emptyBatch();
  for (const { geometry, properties, id, part } of features) {
    if (isFull(batch)) {
      yield batch;
      batch = emptyBatch();
    }
    batch.geometry.add(geometry, pointNames);
    batch.rows.push({ id, properties, part });
  }
  yield batch;
}

export const wholeReader = (
  read: (file: WholeFile, options: ReadOptions) => ReadLayer[] | Promise<ReadLayer[]>,
): Reader =>
  async function* (file, options) {
    const whole = {
      name: file.name,
      wants: file.wants,
      bytes: await readAll(file),
      prj: await prjBeside(file, options),
    };
    for (const { features, pointNames, crs, ...rest } of await read(whole, options)) {
      const header = { ...rest, label: crs };
      for (const batch of batchesOf({ features, pointNames })) yield [header, batch];
    }
  };

export const textReader = (read: (text: string, options: ReadOptions) => ReadLayer[]) =>
  wholeReader(({ bytes }, options) => {
    const encoding = chooseEncoding(bytes, undefined, options);
    return read(decodeText(bytes, { encoding }), options).map((layer) => ({ ...layer, encoding }));
  });
