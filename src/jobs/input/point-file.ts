import { peek, readWhole } from '../../codecs/byte-source.js';
import { concatBytes } from '../../codecs/concat-bytes.js';
import { looksLikeJson } from '../../codecs/parse-json.js';
import { findMapOffset } from '../../crs/declared-offset.js';
import type { ResolveOptions } from '../../crs/resolve.js';
import { IN_DEGREES, noteUnusedZone } from '../../crs/resolve.js';
import type { PointFileOptions } from '../../formats/reader.js';
import { HEAD_BYTES } from '../../formats/registry.js';
import type { PointKind } from '../../layers/detect/axis-order.js';
import type { PlainLines } from '../../layers/points/plain-lines.js';
import type { PointFile } from '../../layers/points/point-file.js';
import { readPoints } from '../../layers/points/read-points.js';
import { failIn, type JobFile, listeners, readerOf, streamFile } from '../core/files.js';
import type { Context } from '../core/job.js';
import { type DatumOptions, fileDatum } from './datum.js';
import { findGisFiles, isGisFile } from './gis-files.js';

export type PointInputOptions = PointFileOptions & DatumOptions & Pick<ResolveOptions, 'acceptsLocal' | 'zoneIsTarget'>;

/** JSON with no geometry is a table. So is our own GeoJSON, whose properties hold the points before any shift. */
function isJsonTable(head: Uint8Array, { columns }: PointFileOptions): boolean {
  const text = new TextDecoder().decode(head.subarray(0, HEAD_BYTES));
  const has = (keys: string) => new RegExp(`"(${keys})"\\s*:`).test(text);
  if (!looksLikeJson(text)) return false;
  return !!columns || !has('coordinates|geometry|features|spatialReference') || (has('datum') && has('lon|northing'));
}

async function readEither(file: JobFile, options: PointFileOptions, context: Context): Promise<PointFile & PlainLines> {
  const pieces = streamFile(file, context);
  const { head, all } = await peek(pieces, (taken) => concatBytes(taken).length >= HEAD_BYTES);
  const start = concatBytes(head);
  if (!isGisFile(file.name, start) || isJsonTable(start, options)) return readPoints(all, options);
  const [{ pointsOfLayers }, { openLayers }] = await Promise.all([
    import('../../layers/points/read-map-points.js'),
    import('../../layers/open.js'),
  ]);
  // A pipe cannot be read again.
  const source = readerOf(file).range ? file : { ...file, bytes: await readWhole(all) };
  await pieces.return(undefined);
  const reading = { ...options, drawing: 'points', join: undefined } as const;
  return pointsOfLayers(await openLayers(await findGisFiles([source], context), reading), reading);
}

/** Streams a table of points, or the points of a GIS file. Bad rows are rejected with their lines. */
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
  if (layout.reading && layout.kind === 'geographic') noteUnusedZone(settings, IN_DEGREES);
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
