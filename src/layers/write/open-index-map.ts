// OpenIndexMaps 1.0.0, the GeoJSON in which map libraries share their indexes: openindexmaps.org/specification/1.0.0

import type { ShiftOptions } from '../../crs/datum-shift.js';
import { type NoteOptions, notify } from '../../errors.js';
import { inBatches, type OutputFile } from '../../formats/table/fields.js';
import { rectPlaneCell } from '../../formats/table/plane-cell.js';
import { neatLine } from '../../sheets/neat-line.js';
import { summarizeRectSheet } from '../../sheets/plane-sheets.js';
import { formatScale } from '../../sheets/scales.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { type SheetOptions, sheetDatum } from '../../sheets/sheet-zones.js';
import { getSeries, SYSTEMS, sheetCode, sheetCodes } from '../../sheets/systems.js';
import { cutAtAntimeridian } from './cut-antimeridian.js';
import type { Shape, Xy } from './shapes.js';
import { createWgs84Placer } from './to-wgs84.js';

/** Options for `writeOpenIndexMap`. */
export interface OpenIndexMapOptions extends Pick<SheetOptions, 'datum'>, ShiftOptions, NoteOptions {}

/** The elements that the specification types as true or false, and as a list. All others of a user's are text. */
const BOOLEANS = ['available', 'contLines', 'bathLines', 'photomos'];
const LISTS = ['location'];
const [YES, NO] = [/^(true|yes|y|1|是|有)$/i, /^(false|no|n|0|否|无)$/i];

function element(name: string, text: string, options: NoteOptions): unknown {
  if (LISTS.includes(name)) return text.split(/\s*\|\s*/);
  if (!BOOLEANS.includes(name)) return text;
  if (YES.test(text) || NO.test(text)) return YES.test(text);
  notify(options, [
    `${name} must be true or false in an index map, so “${text}” is written as ${name}Text.`,
    `索引图中 ${name} 只能是 true 或 false，“${text}”已写入 ${name}Text。`,
  ]);
  return undefined;
}

/** The box of a ring. It has its west above its east where a shift has taken it across 180°. */
function boxOf(parts: Xy[][]) {
  const edges = (part: Xy[], axis: 0 | 1) => part.map((position) => position[axis]);
  const [first, last] = [parts, parts].map((all, i) => all.toSorted((a, b) => b[0]![0] - a[0]![0]).at(-i)!);
  const lats = edges(parts.flat(), 1);
  const [west, east] = [Math.min(...edges(first!, 0)), Math.max(...edges(last!, 0))];
  return { west, east, north: Math.max(...lats), south: Math.min(...lats) };
}

/** What a rectangular sheet's code leaves open. */
function rectElements(entry: SheetEntry) {
  const { sheetSize, plane, gridBounds } = summarizeRectSheet(entry);
  return {
    sheet_size: sheetSize,
    plane: rectPlaneCell(plane),
    grid_south: gridBounds.south,
    grid_west: gridBounds.west,
  };
}

/**
 * Writes sheets as an OpenIndexMaps GeoJSON file in WGS 84. The entries' `attributes` become its elements, such as
 * `available` and `datePub`.
 */
export function writeOpenIndexMap(
  sheets: Iterable<SheetEntry> | AsyncIterable<readonly SheetEntry[]>,
  options: OpenIndexMapOptions = {},
): OutputFile[] {
  const { place, metadata } = createWgs84Placer(options);

  function feature(entry: SheetEntry): string {
    const datum = sheetDatum(entry, options);
    const parts = cutAtAntimeridian(place({ path: neatLine(entry), datum } as Shape), 'Polygon');
    const twin = SYSTEMS.find((system) => system === getSeries(entry.system).twin);
    const own = {
      label: sheetCode(entry),
      labelAlt: (twin && sheetCodes(entry)[twin]) || undefined,
      title: entry.name,
      ...boxOf(parts),
      scale: formatScale(entry.scale),
      system: entry.system,
      datum,
      ...(entry.layout && rectElements(entry)),
      share: entry.share,
    };
    const properties = new Map<string, unknown>(Object.entries(own).filter(([, value]) => value !== undefined));
    for (const [name, cell] of Object.entries(entry.attributes ?? {})) {
      const text = cell.trim();
      // Empty elements are left out, and one that only repeats ours.
      if (!text || String(properties.get(name)) === text) continue;
      const value = properties.has(name) ? undefined : element(name, text, options);
      properties.set(value === undefined ? `${name}Text` : name, value ?? text);
    }
    const geometry =
      parts.length === 1
        ? { type: 'Polygon', coordinates: parts }
        : { type: 'MultiPolygon', coordinates: parts.map((ring) => [ring]) };
    return JSON.stringify({ type: 'Feature', properties: Object.fromEntries(properties), geometry });
  }

  async function* chunks() {
    yield '{"type":"FeatureCollection","features":[';
    let separator = '\n';
    for await (const given of Symbol.asyncIterator in sheets ? sheets : [sheets]) {
      for (const batch of inBatches(given, (entry) => [feature(entry)])) {
        if (batch.length === 0) continue;
        yield separator + batch.join(',\n');
        separator = ',\n';
      }
    }
    yield `\n],"metadata":${JSON.stringify(metadata())}}\n`;
  }
  return [{ extension: 'geojson', chunks: chunks() }];
}
