import { extname } from 'node:path';
import {
  type Bounds,
  DATUMS,
  defaultDatum,
  parseScale,
  parseSheet,
  sheetBounds,
  sheetZones,
  systemScales,
  TILE_LAYERS,
} from 'neatline';
import { type TileArchiveOptions, writeTileArchive } from 'neatline/node';
import type { Command } from '../command.js';
import { note, printable, progressBar, usageError } from '../messages.js';
import {
  bboxOption,
  choiceOption,
  datumOption,
  option,
  overlapOptions,
  shiftOption,
  systemOption,
  toCount,
  toList,
  toNumber,
  zoneWidthOption,
} from '../options.js';

interface Options extends Omit<TileArchiveOptions, 'bounds'> {
  bbox?: Bounds;
  minzoom?: number;
  maxzoom?: number;
  output?: string;
}

/** A comma before 000 separates thousands, as in 1:10,000, and not scales. PowerShell passes it as a space. */
const toScales = (text: string) => toList(text.replace(/(?<=\d)[, ](?=000(?!\d))/g, '')).map(parseScale);

type Area = Pick<TileArchiveOptions, 'bounds' | 'system' | 'scales' | 'zoneWidth'>;

function area(code: string | undefined, options: Options): Area {
  const { bbox } = options;
  if (bbox && code === undefined) return { bounds: bbox, system: options.system };
  if (bbox || code === undefined) {
    throw usageError(`Give the area as --bbox west,south,east,north or as a sheet code${bbox ? ', not both' : ''}.`);
  }
  const sheet = parseSheet(code, { system: options.system, onNote: note });
  // With no system the codes are cn-old too, and the scales that it lacks can still be had.
  const system = options.system ?? (sheet.system === 'cn-old' ? undefined : sheet.system);
  const named = { bounds: sheetBounds(sheet), system };
  if (options.scales) return named;
  // The archive of a sheet holds that sheet, with the grid that `sheet`, `grid` and `print` give it.
  const scales = systemScales(sheet.system).filter((scale) => scale >= sheet.scale);
  return { ...named, zoneWidth: sheetZones(sheet, options)[0]!.width!, ...(sheet.scale < 10_000 && { scales }) };
}

function archivePath({ output }: Options): string {
  if (output === undefined || output === '-') throw usageError('Name the archive: -o sheets.pmtiles.');
  if (extname(output).toLowerCase() === '.pmtiles') return output;
  throw usageError(`${output}: tiles are written as PMTiles. Give a name that ends in .pmtiles.`);
}

const formatSize = (bytes: number) => (bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`);

export const command: Command<Options> = {
  arguments: [['[code]', 'a sheet whose area is wanted, in place of --bbox']],
  options: [
    bboxOption,
    option('-o, --output <file>', 'the archive to write, such as sheets.pmtiles'),
    option(
      '--scales <list>',
      'such as 100k,50k,10k (default: all from 1:1,000,000 to 1:10,000, or to the code’s)',
      toScales,
    ),
    option('--layers <list>', `of ${TILE_LAYERS.join(', ')} (default: all)`, (text) => toList(text.toLowerCase())),
    option('--minzoom <zoom>', 'default: the first zoom with anything in it', toCount),
    option(
      '--maxzoom <zoom>',
      'default: where the largest scale’s sheets are 256 px wide; 12 or more with a grid',
      toCount,
    ),
    systemOption,
    datumOption,
    shiftOption,
    zoneWidthOption,
    choiceOption('--adjacent <when>', 'the neighbouring zone’s grid in the overlap strips', ['auto', 'never']),
    ...overlapOptions,
    option('--spacing <metres>', 'between grid lines; by default it steps with the zoom', toNumber),
    option('--max-tiles <count>', 'refuse a larger request (default 1000000)', toCount),
    option('--threads <count>', 'default: one for each processor, up to 4', toCount),
  ],
  details: [
    'A scale enters at the zoom where its sheets are 16 px wide: 1:1,000,000 at 1, 1:100,000 at 5,',
    '1:10,000 at 8, 1:500 at 13. Zones are 3° wide if all the scales use 3° zones, else 6°;',
    'with a code and no --scales, they are as wide as that sheet’s.',
    'To look at an archive: neatline serve sheets.pmtiles',
  ].join('\n'),
  examples: [
    'neatline tiles J-50-25 -o j-50-25.pmtiles',
    'neatline tiles --bbox "113.5,39,114.5,40" --scales "50k,10k" --datum cgcs2000 -o sheets.pmtiles',
    'neatline tiles N-37 --system soviet --layers "grid,zones" --maxzoom 11 -o grid.pmtiles',
  ],
  async run([code], options) {
    const subject = area(code, options);
    const path = archivePath(options);
    const bar = progressBar('tiles');
    const { tiles, bytes, minZoom, maxZoom } = await writeTileArchive(path, {
      ...options,
      ...subject,
      minZoom: options.minzoom,
      maxZoom: options.maxzoom,
      onNote: note,
      onProgress: bar.update,
    }).finally(bar.finish);
    const facts = [
      `${tiles.toLocaleString('en')} ${tiles === 1 ? 'tile' : 'tiles'}`,
      minZoom === maxZoom ? `zoom ${minZoom}` : `zooms ${minZoom} to ${maxZoom}`,
      DATUMS[options.datum ?? defaultDatum(subject.system)].title,
      formatSize(bytes),
    ];
    process.stdout.write(`${printable(path)}: ${facts.join(', ')}\n`);
  },
};
