import { badOption, notify } from '../errors.js';
import { coverBatches } from '../sheets/cover/cover.js';
import { coverBatchShares } from '../sheets/cover/shares.js';
import type { SheetEntry } from '../sheets/sheet-entry.js';
import { opt } from '../wording.js';
import { type Context, defineJob } from './core/job.js';
import { switchOption, textOption } from './core/option.js';
import { areaSlot, readAreaInput } from './input/area.js';
import { farWatcher } from './input/sheets.js';
import { areaOptions } from './options/area.js';
import { datum, zoneWidth } from './options/coordinates.js';
import { numbering, rectOptions } from './options/rect.js';
import { anySystem, scaleOption } from './options/sheets.js';
import { toNumber } from './options/values.js';
import { IN_WGS84 } from './output/formats.js';
import { NUMBER_COLUMN, withNumbers } from './output/numbers.js';
import { summaryJson } from './output/sheet-json.js';
import { outputSheets, SHEET_FORMATS, sheetFormat, sheetOutputOptions } from './output/sheets.js';
import { coverText } from './text/sheet-list.js';

function toShare(text: string): number {
  const share = text.endsWith('%') ? toNumber(text.slice(0, -1)) / 100 : toNumber(text);
  if (share >= 0 && share <= 1) return share;
  throw badOption([
    `${text} is not between 0 and 1. Write 5% or 0.05.`,
    `${text} 不在 0 和 1 之间。请写成 5% 或 0.05。`,
  ]);
}

/** The sheets that are covered enough, with the job's progress through them all. */
function kept(sheets: Iterable<SheetEntry> & { count: number }, least: number, context: Context) {
  const total = sheets.count;
  return {
    count: least > 0 ? undefined : total,
    *[Symbol.iterator]() {
      let done = 0;
      const watch = farWatcher(context);
      for (const sheet of sheets) {
        if (++done % 2000 === 0) context.progress({ done, total, unit: ['sheets', '幅'] });
        watch(sheet);
        if ((sheet.share ?? 1) >= least) yield sheet;
      }
    },
  };
}

export const job = defineJob({
  inputs: [areaSlot],
  options: {
    scale: { ...scaleOption(['the sheets’ scale', '图幅的比例尺']), required: true },
    system: anySystem,
    numbering,
    ...rectOptions,
    datum,
    zoneWidth,
    share: switchOption({
      group: 'area',
      describes: 'preference',
      label: ['Share covered', '覆盖比例'],
      help: ['report how much of each sheet is covered', '给出各图幅被范围覆盖的比例'],
    }),
    minShare: textOption(
      {
        group: 'area',
        describes: 'result',
        value: 'share',
        label: ['Minimum share', '最小覆盖比例'],
        help: [
          'leave out sheets with less than this share covered, such as 5% or 0.05',
          '舍去覆盖比例低于此值的图幅：5% 或 0.05',
        ],
      },
      toShare,
    ),
    ...areaOptions,
    ...sheetOutputOptions,
  },
  common: ['scale', 'system', 'datum', 'bbox', 'buffer'],
  formats: [...SHEET_FORMATS, 'land-survey', 'openindexmaps'],
  details: [
    [
      `A sheet that only touches the area is left out. ${opt('bbox')} is read on the sheets’ datum.`,
      `仅与范围边线相接的图幅不计入。${opt('bbox')} 与图幅为同一坐标系。`,
    ],
  ],
  examples: [
    {
      inputs: ['data/sample-boundary.geojson'],
      options: { scale: '1:25000', datum: 'cgcs2000', buffer: 500, share: true },
    },
    { options: { bbox: '116,39.5,117,40', scale: '50k' } },
    { inputs: ['J-50-25'], options: { scale: '10k', system: 'cn-new' }, output: 'sheets.gpkg' },
    {
      inputs: ['data/sample-parcels.txt'],
      options: { scale: 500, system: 'rect', numbering: 'serial' },
      output: 'plans.dxf',
    },
  ],
  async run(inputs, given, context) {
    const format = sheetFormat(given, context.format);
    const { shapes, datum, system, hasFiles, isUnprefixed, cut } = await readAreaInput(inputs, given, context);
    // A shift that brought a boundary to the sheets' datum has been used, whatever the output does with it.
    const shift = !hasFiles || given.crs === 'wgs84' || IN_WGS84.includes(format) ? given.shift : undefined;
    const share = given.share || given.minShare !== undefined;
    const options = { ...given, scale: given.scale!, datum, system, shift, share, format, details: false };
    const sheets = await (share ? coverBatchShares : coverBatches)(shapes, {
      ...options,
      ...cut,
      onNote: context.onNote,
    });
    if (sheets.count === 0) {
      notify(context, [
        'No sheet lies here: sheets end at 88°, north and south.',
        '此处没有图幅：分幅只到南北纬 88°。',
      ]);
    }
    const { eastings, plane, toPlane, toCentralMeridian } = given;
    if (format === 'dxf' && isUnprefixed && (eastings ?? plane ?? toPlane ?? toCentralMeridian) === undefined) {
      notify(context, [
        `The frames’ eastings have a zone prefix, but the boundary’s have none. To lay them over the boundary in CAD, give ${opt('eastings', 'unprefixed')}.`,
        `图框的横坐标加了带号，而范围文件没有。如需在 CAD 中与原图套合，请指定 ${opt('eastings', 'unprefixed')}。`,
      ]);
    }
    const wanted = kept(sheets, given.minShare ?? 0, context);
    return outputSheets(
      given.numbering ? withNumbers(wanted, given.numbering) : wanted,
      {
        text: (batches) => coverText(batches, options, context),
        json: (entry) => [
          { ...summaryJson(entry, options), share: entry.share, number: entry.attributes?.[NUMBER_COLUMN] },
        ],
        writer: 'writeSheets',
      },
      { ...options, ...(given.numbering && { attributes: [NUMBER_COLUMN] }) },
      context,
    );
  },
});
