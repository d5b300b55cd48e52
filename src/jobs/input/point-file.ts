import { peek, readWhole } from '../../codecs/byte-source.js';
import { concatBytes } from '../../codecs/concat-bytes.js';
import { looksLikeJson } from '../../codecs/parse-json.js';
import { findMapOffset } from '../../crs/declared-offset.js';
import { HEAD_BYTES } from '../../formats/registry.js';
import type { PointKind } from '../../layers/detect/axis-order.js';
import type { PointFileOptions } from '../../layers/detect/layout.js';
import type { PlainLines } from '../../layers/points/plain-lines.js';
import type { PointFile } from '../../layers/points/point-file.js';
import { readPoints } from '../../layers/points/read-points.js';
import { baseName, failIn, type JobFile, listeners, streamFile } from '../core/files.js';
import type { Context } from '../core/job.js';
import { type DatumOptions, fileDatum } from './datum.js';
import { isMapFile, loadMapFiles } from './map-files.js';

export type PointInputOptions = PointFileOptions & DatumOptions;

/** JSON with no geometry is a table. So is our own GeoJSON, whose properties hold the points before any shift. */
function isJsonTable(head: Uint8Array, { columns }: PointFileOptions): boolean {
  const text = new TextDecoder().decode(head.subarray(0, HEAD_BYTES));
  const has = (keys: string) => new RegExp(`"(${keys})"\\s*:`).test(text);
  if (!looksLikeJson(text)) return false;
  return !!columns || !has('coordinates|geometry|features|spatialReference') || (has('datum') && has('lon|northing'));
}

async function readEither(file: JobFile, options: PointFileOptions, context: Context): Promise<PointFile & PlainLines> {
  const { head, all } = await peek(streamFile(file, context), (taken) => concatBytes(taken).length >= HEAD_BYTES);
  const start = concatBytes(head);
  if (!isMapFile(file.name, start) || isJsonTable(start, options)) return readPoints(all, options);
  const { readMapPoints } = await import('../../layers/points/read-map-points.js');
  const bytes = await readWhole(all);
  const others = file.beside?.().filter(({ name }) => baseName(name) !== baseName(file.name)) ?? [];
  // Named as its neighbours are, so that its parts are found.
  const loaded = { name: others[0]?.name.replace(/[^/\\]*$/, () => baseName(file.name)) ?? file.name, bytes };
  return readMapPoints(await loadMapFiles([{ ...loaded, beside: () => [loaded, ...others] }], context), options);
}

/** Streams a table of points, or the points of a map file. Bad rows are rejected with their lines. */
export async function openPoints(
  file: JobFile,
  options: PointInputOptions,
  context: Context,
  kind?: PointKind,
): Promise<PointFile & PlainLines> {
  const { name } = file;
  const settings = { ...options, ...fileDatum(options), ...listeners(name, context), kind, fileName: name };
  const { batches, plainLines, ...layout } = await readEither(file, settings, context).catch((error) =>
    failIn(name, error),
  );
  context.found({ kind: 'columns', file: name, layout });
  async function* named() {
    try {
      yield* batches;
    } catch (error) {
      failIn(name, error);
    }
  }
  // The columns go to the result as they came, where nothing else would say that they are offset.
  const offset = layout.reading?.mapOffset;
  const isUnsaid = (heading: string, i: number) => layout.coordinateColumns.includes(i) && !findMapOffset(heading);
  const columns = layout.columns.map((heading, i) =>
    offset && isUnsaid(heading, i) ? `${heading}(${offset.toUpperCase()})` : heading,
  );
  return { ...layout, columns, plainLines, batches: named() };
}
