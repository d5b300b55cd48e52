// The files among an area's inputs. Imported at first use: a box or a code needs none of the readers.

import type { Geometry } from 'geojson';
import { isZip } from '../../codecs/zip/unzip.js';
import { createConverter } from '../../crs/convert.js';
import type { Crs } from '../../crs/crs.js';
import { geographicCrs } from '../../crs/crs.js';
import type { NeatlineError, Note } from '../../errors.js';
import type { RangeFile } from '../../formats/reader.js';
import { HEAD_BYTES } from '../../formats/registry.js';
import { inMemory, readAll } from '../../formats/whole-file.js';
import type { FlatGeometry } from '../../geometry/flat.js';
import { readCodes } from '../../layers/codes/read-codes.js';
import { cornersOf } from '../../layers/convert-layer.js';
import { resolveLayers } from '../../layers/layer.js';
import { openLayers } from '../../layers/open.js';
import { shapesIn, suggestJoin } from '../../layers/read-area.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { defaultDatum } from '../../sheets/systems.js';
import type { JobInput } from '../core/files.js';
import { failIn, listeners } from '../core/files.js';
import type { Context } from '../core/job.js';
import type { AreaInputOptions } from '../options/area.js';
import { readingSystem } from '../options/area.js';
import { isRect } from '../options/rect.js';
import { fileDatum } from './datum.js';
import { findGisFiles, isGisFile } from './gis-files.js';
import { openLayerInput, showLayers } from './layers.js';

/** Notes and bad rows, held back until it is known whether this reading of a file is the right one. */
function heldReports(name: string, context: Context) {
  const { onNote, onError } = listeners(name, context);
  const held: (() => void)[] = [];
  return {
    onNote: (note: Note) => held.push(() => onNote(note)),
    onError: (error: NeatlineError) => held.push(() => onError(error)),
    release() {
      for (const report of held) report();
    },
  };
}

const SAMPLE = 1 << 16;

/** A table with codes and no coordinates stands for its sheets. */
async function listedSheets(file: RangeFile, options: AreaInputOptions, context: Context) {
  if (isGisFile(file.name, await file.range(0, Math.min(file.size, HEAD_BYTES)))) return undefined;
  const bytes = await readAll(file).catch((error) => failIn(file.name, error));
  const quiet = { ...options, ...fileDatum(options), where: undefined, layer: undefined, onNote() {}, onError() {} };
  // A long table shows what it is by its start.
  const start = bytes.length > SAMPLE && !isZip(bytes) ? bytes.lastIndexOf(10, SAMPLE) : -1;
  const hasPoints = await openLayers(
    [inMemory({ ...file, bytes: bytes.subarray(0, start > 0 ? start : undefined) })],
    quiet,
  ).then(
    () => true,
    (error: NeatlineError) => error.code === 'missing-zone',
  );
  if (hasPoints) return undefined;
  const { release, ...held } = heldReports(file.name, context);
  const settings = { ...options, ...fileDatum(options), system: readingSystem(options), scale: undefined, ...held };
  const list = await readCodes(bytes, settings).catch(() => undefined);
  // Beside other columns, J12 is more likely the name of a point than a 1:1,000,000 sheet.
  if (!list?.entries.some(({ scale }) => scale < 1e6 || list.columns.length < 2)) return undefined;
  release();
  return list.entries;
}

/** Adds the sheets that some files list to `sheets`, and opens the other files. Undefined if there are none. */
export async function readAreaFiles(
  inputs: JobInput[],
  sheets: SheetEntry[],
  given: AreaInputOptions,
  context: Context,
) {
  const [all, maps] = [await findGisFiles(inputs, context), [] as RangeFile[]];
  for (const file of all) {
    const listed = await listedSheets(file, given, context);
    if (!listed) maps.push(file);
    for (const sheet of listed ?? []) sheets.push(sheet);
  }
  if (maps.length === 0 && all.length > 0) return undefined;

  const [system, stated] = [given.system ?? sheets[0]?.system, fileDatum(given)];
  const usual = sheets[0]?.layout?.datum ?? sheets[0]?.datum ?? stated.defaultDatum ?? defaultDatum(system);
  const isOnPlane = isRect(system);
  const reading = { ...given, ...stated, defaultDatum: usual, acceptsLocal: isOnPlane, zoneIsTarget: isOnPlane };
  const { sources, options, within, fail } = await openLayerInput(inputs, reading, context, maps);
  const { layers, datum, datumAssumed } = await within(undefined, () => resolveLayers(sources, options));
  for (const layer of layers) {
    if (layer.crs.kind === 'local' && !isOnPlane) fail(layer.crs.refusal, layer);
    await suggestJoin(layer, options);
  }
  return {
    layers,
    datum,
    datumAssumed,
    /** The corners of each layer's box, in degrees. */
    corners: () =>
      layers.flatMap(({ crs, summary }) =>
        cornersOf(summary.extent).map(createConverter(crs, geographicCrs(datum)).forward),
      ),
    show: (more: Geometry[]) => within(undefined, () => showLayers(layers, datum, context, more)),
    async *shapesIn(to: Crs): AsyncGenerator<FlatGeometry> {
      try {
        yield* shapesIn(layers, to, options);
      } catch (error) {
        fail(error);
      }
    },
  };
}
