import { getDatum } from '../crs/datums.js';
import { isUtm } from '../crs/planes/grid-choice.js';
import { badOption } from '../errors.js';
import { inBatches } from '../formats/table/fields.js';
import type { Bounds } from '../geodesy/degrees.js';
import { trySheet } from '../layers/codes/try-sheet.js';
import { sheetBounds } from '../sheets/bounds.js';
import { parseSheet } from '../sheets/codes/parse-sheet.js';
import { cover, coverBatches } from '../sheets/cover/cover.js';
import { parseScale, type Scale } from '../sheets/scales.js';
import { sheetZones } from '../sheets/sheet-zones.js';
import { defaultDatum, getSeries, systemScales } from '../sheets/systems.js';
import { type ArchiveOptions, planArchive } from '../tiles/archive/plan.js';
import type { TileArchiveSummary } from '../tiles/archive/write-archive.js';
import { makeTileArchive, TILE_LAYERS } from '../tiles/index.js';
import { grouped, opt, type Wording } from '../wording.js';
import { type JobInput, nameOf } from './core/files.js';
import { type Context, defineJob, type Output } from './core/job.js';
import { choiceOption, type OptionValues, switchOption, textOption, withHelp } from './core/option.js';
import { areaSlot, isPath, readAreaInput } from './input/area.js';
import { leavesDatumOpen, noteAssumedDatum, withoutUnsuitableDefault } from './input/datum.js';
import { bbox } from './options/area.js';
import { ADJACENT, datum, overlapOptions, shift, zoneWidth } from './options/coordinates.js';
import { gisFileOptions } from './options/gis-files.js';
import { graticule, graticuleFormat } from './options/graticule.js';
import { checkRectOnly, isRect, rectCutOptions } from './options/rect.js';
import { anySystem, spacing } from './options/sheets.js';
import { ARCHIVE_FORMATS, maxZoomOption, minZoomOption } from './options/tiles.js';
import { inDegrees, toCount, toList } from './options/values.js';
import { oneFile } from './output/result.js';

const group = 'tiles';

const OPTIONS = {
  bbox,
  ...gisFileOptions,
  scales: textOption(
    {
      group,
      value: 'list',
      label: ['Scales', '比例尺'],
      help: [
        'the sheet scales, such as 100k,50k,10k (default: all from 1:1,000,000 to 1:10,000, or to the scale of the given code)',
        '如 100k,50k,10k（默认从 1:1,000,000 到 1:10,000，或到图幅号的比例尺）',
      ],
    },
    // A comma before 000 separates thousands, as in 1:10,000, and not scales. PowerShell passes it as a space.
    (text) => toList(text.replace(/(?<=\d)[, ](?=000(?!\d))/g, '')).map(parseScale),
  ),
  layers: textOption(
    {
      group,
      value: 'list',
      label: ['Layers', '图层'],
      help: [
        `the layers to include, from ${TILE_LAYERS.join(', ')} (default: all)`,
        `从 ${TILE_LAYERS.join('、')} 中选择（默认全部）`,
      ],
    },
    (text) => toList(text.toLowerCase()) as ArchiveOptions['layers'],
  ),
  minZoom: minZoomOption(['the lowest zoom level (default: the first with anything in it)', '默认为有内容的最小级别']),
  maxZoom: maxZoomOption([
    'the highest zoom level (default: where the largest scale’s sheets are 256 px wide; 12 or more with a grid)',
    '默认为最大比例尺图幅宽 256 像素的级别；含公里网时不小于 12',
  ]),
  system: anySystem,
  ...rectCutOptions,
  datum,
  shift,
  zoneWidth,
  adjacent: choiceOption(
    {
      group: 'coordinates',
      value: 'when',
      label: ['Neighbouring zone', '邻带'],
      help: ['include the neighbouring zone’s grid in the overlap strips', '在重叠带内绘出邻带公里网'],
    },
    [ADJACENT[0], ADJACENT[2]],
  ),
  ...overlapOptions,
  spacing: withHelp(spacing, [
    'the distance between grid lines; by default it changes with the zoom',
    '公里网线的间距，默认随级别变化',
  ]),
  graticule: withHelp(graticule, [
    'the interval between meridians and parallels, such as 1d, 10m or 30s; by default it changes with the zoom',
    '经纬线的间隔，如 1d（度）、10m（分）或 30s（秒），默认随级别变化',
  ]),
  graticuleFormat,
  noIds: switchOption({
    group,
    label: ['Without ids', '不含要素 id'],
    help: [
      'leave out feature ids; the archive is smaller, but a map cannot highlight, select or colour a sheet',
      '瓦片包更小，但地图无法高亮、选中图幅或为图幅着色',
    ],
  }),
  baseOffset: choiceOption(
    {
      group,
      value: 'name',
      label: ['Base map’s offset', '底图偏移'],
      help: ['offset the tiles to match a base map such as Amap or Tencent', '使瓦片加偏，以套合高德、腾讯等底图'],
    },
    [
      ['none', 'None', '无偏移'],
      ['gcj02', 'GCJ-02 (Amap, Tencent)', 'GCJ-02，高德、腾讯'],
    ],
  ),
  maxTiles: textOption(
    {
      group,
      value: 'count',
      label: ['Maximum tiles', '瓦片数上限'],
      help: ['stop with an error if there are more tiles than this', '瓦片数超过此值时拒绝执行'],
      default: 1_000_000,
    },
    toCount,
  ),
  threads: textOption(
    {
      group,
      value: 'count',
      label: ['Threads', '线程数'],
      help: [
        'the number of threads for building PMTiles (default: one for each processor, up to 4)',
        '用于 PMTiles（默认每个处理器一个，最多 4 个）',
      ],
      commandOnly: true,
    },
    toCount,
  ),
};

type Subject = Pick<ArchiveOptions, 'bounds' | 'system' | 'scales' | 'zoneWidth' | 'datum' | 'plane'>;

/** The box round the sheets that a boundary needs, at the largest scale. */
async function subjectOfArea(
  inputs: JobInput[],
  options: OptionValues<typeof OPTIONS>,
  context: Context,
): Promise<Subject> {
  const { shapes, datum, system, cut } = await readAreaInput(inputs, options, context);
  const scales = options.scales ?? getSeries(system).scales.filter((scale) => cut || scale >= 10_000);
  const scale = Math.min(...scales) as Scale;
  const bounds: Bounds = [180, 90, -180, -90];
  for (const sheet of await coverBatches(shapes, { ...(cut && { ...options, datum, ...cut }), scale, system })) {
    for (const [i, edge] of sheetBounds(sheet).entries()) bounds[i] = (i < 2 ? Math.min : Math.max)(bounds[i]!, edge);
  }
  return { bounds, datum, system, ...(cut && { plane: cut.plane, zoneWidth: undefined, grid: undefined }) };
}

function subjectOf(code: string | undefined, options: OptionValues<typeof OPTIONS>, { onNote }: Context): Subject {
  const { bbox } = options;
  if (bbox && code === undefined) {
    const { extent, scales } = getSeries(options.system);
    // A cover refuses a box outside the series' extent, and remarks on one that reaches out of it.
    if (extent) cover(inDegrees(bbox), { system: options.system, scale: scales[0]!, onNote });
    return { bounds: inDegrees(bbox), system: options.system };
  }
  if (bbox || code === undefined) {
    throw badOption([
      `Give the area as ${opt('bbox')} west,south,east,north or as a sheet code${bbox ? ', not both' : ''}.`,
      `请用 ${opt('bbox')}（西,南,东,北）或图幅号给出范围${bbox ? '，二者只能选一' : ''}。`,
    ]);
  }
  const sheet = parseSheet(code, { system: options.system, onNote });
  // With no system the codes are cn-old too, and the scales that it lacks can still be had.
  const system = options.system ?? (sheet.system === getSeries().name ? undefined : sheet.system);
  const named = { bounds: sheetBounds(sheet), system };
  if (options.scales) return named;
  // The archive of a sheet holds that sheet, with the grid that `sheet`, `grid` and `print` give it.
  const scales = systemScales(sheet.system).filter((scale) => scale >= sheet.scale);
  return {
    ...named,
    zoneWidth: sheetZones(sheet, options)[0]!.width ?? undefined,
    ...(sheet.scale < 10_000 && { scales }),
  };
}

function summaryOf({ tiles, bytes, minZoom, maxZoom }: TileArchiveSummary, settings: ArchiveOptions): Wording {
  const { title, titleZh } = getDatum(settings.datum ?? settings.plane?.datum ?? defaultDatum(settings.system));
  const count = grouped(tiles);
  const size = bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
  const [en, zh] =
    minZoom === maxZoom
      ? [`zoom ${minZoom}`, `${minZoom} 级`]
      : [`zooms ${minZoom} to ${maxZoom}`, `${minZoom} 至 ${maxZoom} 级`];
  return [
    `${count} ${tiles === 1 ? 'tile' : 'tiles'}, ${en}, ${title}, ${size}`,
    `${count} 个瓦片，${zh}，${titleZh}，${size}`,
  ];
}

/** Checks the request and shows its sheets at the largest scale, and makes no tiles. */
function preview(options: ArchiveOptions, context: Context): Output {
  const { tileCount, settings } = planArchive(options);
  const { system, datum, scales } = settings;
  const scale = Math.min(...scales) as Scale;
  if (!isRect(system) && getSeries(system).scales.includes(scale)) {
    for (const sheets of inBatches(cover(options.bounds, { system, scale }), (sheet) => [sheet]))
      context.found({ kind: 'sheets', sheets, datum });
  }
  const count = grouped(tileCount);
  return { format: 'pmtiles', files: [], summary: () => [`Up to ${count} tiles.`, `最多 ${count} 个瓦片。`] };
}

export const job = defineJob({
  inputs: [
    {
      ...areaSlot,
      name: 'code',
      help: [`a sheet code or a boundary file, in place of ${opt('bbox')}`, `图幅号或范围文件，代替 ${opt('bbox')}`],
    },
  ],
  options: OPTIONS,
  common: ['bbox', 'scales', 'system', 'datum'],
  formats: ARCHIVE_FORMATS,
  details: [
    [
      'A scale first appears at the zoom where its sheets are 16 px wide: 1:1,000,000 at 1, 1:100,000 at 5, 1:10,000 at 8, 1:500 at 13.',
      '各比例尺从其图幅宽 16 像素的级别开始出现：1:1,000,000 为 1 级，1:100,000 为 5 级，1:10,000 为 8 级，1:500 为 13 级。',
    ],
    [
      `Zones are 3° wide if all the scales use 3° zones, else 6°; with a code and no ${opt('scales')}, they are as wide as that sheet’s.`,
      `所有比例尺都用 3°带时取 3°带，否则取 6°带；只给图幅号而不指定 ${opt('scales')} 时，与该图幅的分带相同。`,
    ],
  ],
  examples: [
    { inputs: ['J-50-25'], output: 'j-50-25.pmtiles' },
    { options: { bbox: '113.5,39,114.5,40', scales: '50k,10k', datum: 'cgcs2000' }, output: 'sheets.pmtiles' },
    { inputs: ['N-37'], options: { system: 'soviet', layers: 'grid,zones', maxZoom: 11 }, output: 'grid.pmtiles' },
    { inputs: ['J-50-25'], options: { graticule: '5m' }, output: 'j-50-25.mbtiles' },
  ],
  async run(inputs, options, context) {
    const { onNote, signal, host } = context;
    const onProgress = (done: number, total: number) => context.progress({ done, total, unit: ['tiles', '个瓦片'] });
    const named = options.system ?? trySheet(inputs.map(nameOf)[0], {})?.system;
    checkRectOnly(options, named);
    const isArea = inputs.length > 1 || inputs.some(isPath) || isRect(named);
    const subject = isArea
      ? await subjectOfArea(inputs, options, context)
      : subjectOf(inputs.map(nameOf)[0], options, context);
    // The job's `mapOffset` is the boundary's, as in every job, and the archive's is the base map's.
    const mapOffset = options.baseOffset;
    const ids = options.noIds ? false : undefined;
    const settings = {
      ...withoutUnsuitableDefault(options, subject.system),
      ...subject,
      mapOffset,
      ids,
      onNote,
      onProgress,
      signal,
    };
    // A box alone is on WGS 84 under UTM. A sheet stays on its own datum, as it does in every other job.
    if (isUtm(options.grid) && !settings.system) settings.datum ??= options.bbox ? 'wgs84' : defaultDatum();
    if (!settings.datum && leavesDatumOpen(settings.system)) noteAssumedDatum(defaultDatum(settings.system), context);
    if (host.isPreview) return preview(settings, context);
    if (context.format === 'mbtiles') {
      const { makeMbtiles } = await import('../tiles/archive/make-mbtiles.js');
      const { summary, chunks } = await makeMbtiles(settings, host.scratch);
      return { ...oneFile('mbtiles', chunks), summary: () => summaryOf(summary, settings) };
    }
    const { chunks, ...made } = { chunks: undefined, ...(await (host.saveArchive ?? makeTileArchive)(settings)) };
    const output = chunks ? oneFile('pmtiles', chunks) : { format: 'pmtiles', files: [] };
    return { ...output, summary: () => summaryOf(made, settings) };
  },
});
