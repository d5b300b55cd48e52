// How sheet, locate, cover and grid write a list of sheets.
import type { AnyZone } from '../../crs/eastings.js';
import { badOption, notify } from '../../errors.js';
import { FILE_FORMATS, type FileFormat } from '../../formats/file-formats.js';
import { type Batches, inBatches } from '../../formats/table/fields.js';
import type { WriteSheetOptions } from '../../layers/write/write-sheets.js';
import { isPlaced } from '../../sheets/plane-sheets.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { sheetZones } from '../../sheets/sheet-zones.js';
import { opt } from '../../wording.js';
import { listOf, mapBatches, started } from '../core/batches.js';
import type { Context, Output, ResultFile } from '../core/job.js';
import { choiceOption, switchOption } from '../core/option.js';
import { crsOptions, headings } from '../options/writing.js';
import { IN_WGS84, ONE_CRS } from './formats.js';
import { jsonResult, oneFile, writerSettings } from './result.js';

export const SHEET_FORMATS = ['text', 'json', ...FILE_FORMATS];

export const sheetOutputOptions = {
  headings,
  ...crsOptions,
  splitZones: switchOption({
    group: 'output',
    label: ['A file for each zone', '按带分文件'],
    help: ['write a projected file for each zone', '每个投影带各写一个平面坐标文件'],
    formats: ONE_CRS,
  }),
  gisStyle: choiceOption(
    {
      group: 'output',
      value: 'name',
      label: ['Style in a GIS', 'GIS 样式'],
      help: [
        'add a QGIS style for lines and labels (included in a gpkg by default; written as a .qml beside a shp on request)',
        'QGIS 的线型和注记：gpkg 默认包含，shp 可另附 .qml 文件',
      ],
      formats: ['gpkg', 'shp'],
    },
    [
      ['qgis', 'For QGIS', 'QGIS 样式'],
      ['none', 'None', '不含样式'],
    ],
  ),
};

export type SheetOutputOptions = Omit<WriteSheetOptions, 'format'> & { splitZones?: boolean };

/** A cover is gone through as it is, since its `count` lets a writer refuse too many sheets at once. */
type Sheets<Entry> = Iterable<Entry> | AsyncIterable<Entry[]>;

export interface SheetRenderer<Entry> {
  text(batches: Batches<Entry>): AsyncIterable<string>;
  json(entry: Entry): object[];
  /** A quicker way to the same CSV as the writer's. */
  csv?(batches: Batches<Entry>): AsyncIterable<string | Uint8Array>;
  writer: 'writeSheets' | 'writeGrids' | 'writeControlPoints';
}

/** The format to write. It throws for options that the format would ignore, before any work is done. */
export function sheetFormat(options: SheetOutputOptions, format = 'text'): string {
  const unused = (['crs', 'toCrs', 'toZone', 'toCentralMeridian', 'toPlane', 'eastings', 'splitZones'] as const).find(
    (key) => options[key] !== undefined && !(options.crs === 'wgs84' && /crs/i.test(key) && IN_WGS84.includes(format)),
  );
  if (unused && !ONE_CRS.includes(format)) throw onlyForOneCrs(unused, format);
  if (options.gisStyle === 'qgis' && format !== 'gpkg' && format !== 'shp') {
    const name = opt('gisStyle');
    throw badOption([
      `${name} applies only to gpkg and shp, not to ${format}.`,
      `${name} 只用于 gpkg 和 shp，不用于 ${format}。`,
    ]);
  }
  const { splitZones, toZone, toCentralMeridian, toPlane, crs = 'projected' } = options;
  if (splitZones && ((toZone ?? toCentralMeridian ?? toPlane) !== undefined || crs !== 'projected')) {
    throw badOption([
      `${opt('splitZones')} puts each sheet in its own zone. Leave out ${opt('toZone')} and ${opt('crs')}.`,
      `${opt('splitZones')} 把各图幅写入各自的带，请去掉 ${opt('toZone')} 和 ${opt('crs')}。`,
    ]);
  }
  return format;
}

export const onlyForOneCrs = (key: string, format: string) =>
  badOption([
    `${opt(key)} applies only to gpkg, shp and dxf, not to ${format}.`,
    `${opt(key)} 只用于 gpkg、shp 和 dxf，不用于 ${format}。`,
  ]);

/** What tells a zone's file from the others. */
export function zoneSuffix({ width, number, hemisphere }: AnyZone): string {
  if (hemisphere) return `_utm${number}${hemisphere[0]}`;
  return number === null ? '' : `_${width}deg_zone${number}`;
}

function byZone(entries: readonly SheetEntry[], options: SheetOutputOptions): Map<string, SheetEntry[]> {
  const groups = new Map<string, SheetEntry[]>();
  for (const entry of entries) {
    const zone = sheetZones(entry, options)[0]!;
    // Rectangular sheets are on planes, which may be those of several zones.
    const onPlane = entry.layout && zone.plane?.epsg ? `_epsg${zone.plane.epsg}` : '';
    const suffix = zoneSuffix(zone) || onPlane;
    if (!groups.has(suffix)) groups.set(suffix, []);
    groups.get(suffix)!.push(entry);
  }
  return groups;
}

/** The same sheets, each batch of which is reported as it passes. */
async function* told<Entry extends SheetEntry>(all: Sheets<Entry>, { datum }: SheetOutputOptions, context: Context) {
  for await (const sheets of Symbol.iterator in all ? inBatches(all, (entry) => [entry]) : all) {
    context.found({ kind: 'sheets', sheets: sheets.filter(isPlaced), datum });
    yield sheets;
  }
}

export function noteUnshifted(options: SheetOutputOptions, format: string, context: Context): void {
  if (options.shift !== undefined && ![...ONE_CRS, ...IN_WGS84].includes(format)) {
    notify(context, [
      `The ${format} output is on the sheets’ own datum, and ${opt('shift')} has no effect on it.`,
      `${format} 结果仍在图幅本身的坐标系中，${opt('shift')} 对它不起作用。`,
    ]);
  }
}

export async function outputSheets<Entry extends SheetEntry>(
  given: Sheets<Entry>,
  renderer: SheetRenderer<Entry>,
  options: SheetOutputOptions & { format: string },
  context: Context,
): Promise<Output> {
  const { format } = options;
  const found = Symbol.iterator in given ? given : await started(given);
  // Where every code was bad, an older file of that name is worth more than an empty one.
  if (!found && context.rejected > 0) return { format, files: [] };
  const sheets = found && context.watched ? told(found, options, context) : (found ?? []);
  const batches = Symbol.iterator in sheets ? inBatches(sheets, (entry) => [entry]) : sheets;
  noteUnshifted(options, format, context);
  if (format === 'text') return oneFile(format, renderer.text(batches));
  if (format === 'csv' && renderer.csv) return oneFile(format, renderer.csv(batches));
  if (format === 'json') {
    return jsonResult(
      mapBatches(batches, (entry) => {
        const { name, attributes } = entry;
        return renderer.json(entry).map((item) => ({ name, attributes, ...item }));
      }),
    );
  }
  if (format === 'openindexmaps') {
    const { writeOpenIndexMap } = await import('../../layers/write/open-index-map.js');
    return { format, files: writeOpenIndexMap(sheets, { ...options, onNote: context.onNote }) };
  }
  const write = (await import('./writers.js'))[renderer.writer];
  const settings = { ...options, ...writerSettings(options, context), format: format as FileFormat };
  if (!options.splitZones) return { format, files: await write(sheets, settings) };
  const files: ResultFile[] = [];
  for (const [suffix, group] of byZone(await listOf(batches), options)) {
    for (const file of await write(group, { ...settings, crs: 'projected' }))
      files.push({ ...file, suffix: suffix + (file.suffix ?? '') });
  }
  return { format, files };
}
