import { badOption, NeatlineError, notify, oneOf } from '../../errors.js';
import { type Bounds, checkLonLat, type LonLat } from '../../geodesy/degrees.js';
import { extentOfPaths, pathsOf } from '../../geometry/parts.js';
import { chooseLanguage } from '../../language.js';
import { sheetBounds } from '../../sheets/bounds.js';
import { cellBounds, type Sheet } from '../../sheets/lattice.js';
import { isPlaced } from '../../sheets/plane-sheets.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { sheetDatum } from '../../sheets/sheet-zones.js';
import { sheetLattice } from '../../sheets/systems.js';
import { opt } from '../../wording.js';
import { loadFont } from '../font.js';
import { featureLayer } from '../map/default-style.js';
import { meets } from '../map/page-parts.js';
import { oneLine, type Page } from '../page.js';
import { cornerPage } from './corners/corner-page.js';
import { groundKey } from './facts.js';
import { liesOn } from './frame/control-points.js';
import { framePage } from './frame/frame-page.js';
import { loadMagneticModel } from './frame/magnetic.js';
import { indexPages } from './index-map/index-pages.js';
import type { Job, Layout, PrintOptions } from './options.js';
import { PAPERS } from './paper.js';
import { rectCornerPage } from './rect/corner-page.js';
import { rectFramePage } from './rect/frame-page.js';
import { TERMS, withAssumedDatum } from './terms.js';

type Pages = Iterable<[page: Page, pages: number]> | AsyncIterable<[page: Page, pages: number]>;

async function* pagesOfEach(
  sheets: readonly SheetEntry[],
  job: Job,
  draw: (sheet: Sheet, job: Job, index: number) => Promise<Page[]>,
): Pages {
  for (const [index, sheet] of sheets.entries()) {
    if (index !== (job.only ?? index)) continue;
    const pages = await draw(sheet, { ...job, datum: sheet.datum ?? job.datum }, index);
    for (const page of pages) yield [page, sheets.length * pages.length];
  }
}

/** In the coordinates of its points and features: degrees, or the metres of a plane that is not georeferenced. */
export const featureBounds = (sheet: Sheet): Bounds =>
  isPlaced(sheet) ? sheetBounds(sheet) : cellBounds(sheet, sheetLattice(sheet));

const isWithin = ([west, south, east, north]: Bounds, { lon, lat }: LonLat) =>
  lon >= west && lon <= east && lat >= south && lat <= north;

/** A point that is on no sheet is often in another zone or datum than its owner thinks. */
function checkPoints(sheets: readonly SheetEntry[], { points = [], datum, onNote }: Job): void {
  if (points.length === 0) return;
  if (sheets.every(isPlaced)) points.forEach(checkLonLat);
  for (const own of new Set(sheets.map((sheet) => sheetDatum(sheet, { datum })))) {
    const other = points.find((point) => (point.datum ?? own) !== own)?.datum;
    if (!other) continue;
    throw new NeatlineError(
      'ambiguous-input',
      [
        `The points are on ${other} and the sheets on ${own}, and points are not transformed between datums here. Print the sheets on ${other}: ${opt('datum', other)}.`,
        `控制点属 ${other}，图幅属 ${own}，打印时不作坐标系转换。请指定 ${opt('datum', other)}。`,
      ],
      { value: other },
    );
  }
  const all = sheets.map(featureBounds);
  const off = points.filter(
    (point) => !all.some((bounds, i) => (isPlaced(sheets[i]!) ? liesOn : isWithin)(bounds, point)),
  );
  if (off.length === 0) return;
  const { name, lon, lat } = off[0]!;
  const first = `${name ?? ''} (${lon.toFixed(4)}, ${lat.toFixed(4)})`.trim();
  notify({ onNote }, [
    `Not plotted, because they are outside every sheet: ${off.length} of ${points.length} points, the first being ${first}.`,
    `${points.length} 个点中有 ${off.length} 个不在任何图幅内，未展绘，首个为 ${first}。`,
  ]);
}

function checkFeatures(sheets: readonly SheetEntry[], job: Job): void {
  const { features } = job;
  if (
    !features ||
    sheets
      .map(featureBounds)
      .some((bounds) => features.some(({ geometry }) => meets(bounds, extentOfPaths(pathsOf(geometry)))))
  )
    return;
  notify(job, [
    'None of the data to draw lies on these sheets. Check its zone and its datum.',
    '要绘制的要素都不在这些图幅内，请检查其投影带和坐标系。',
  ]);
}

const DRAWERS: Record<Layout, (sheets: readonly SheetEntry[], job: Job) => Pages> = {
  corners: (sheets, job) =>
    pagesOfEach(sheets, job, async (sheet, own) => [(sheet.layout ? rectCornerPage : cornerPage)(sheet, own)]),
  frame(sheets, job) {
    checkPoints(sheets, job);
    checkFeatures(sheets, job);
    const layers = [...(job.layers ?? []), ...(job.features ? [featureLayer(job.features)] : [])];
    return pagesOfEach(sheets, { ...job, layers }, (sheet, ...rest) =>
      (sheet.layout ? rectFramePage : framePage)(sheet, ...rest),
    );
  },
  index: indexPages,
};

/** The values of the `layout` option of `sheetPages`. */
export const LAYOUTS = Object.keys(DRAWERS) as readonly Layout[];

const tidy = (name?: string) => oneLine(name ?? '').trim() || undefined;

export async function jobOf(options: PrintOptions, nameOf: Job['nameOf'] = () => undefined): Promise<Job> {
  const [lang, { magneticNorth }] = [chooseLanguage(options.lang), options];
  return {
    ...options,
    title: tidy(options.title),
    lang,
    terms: withAssumedDatum(TERMS[lang], options.assumedDatum),
    magneticModel: magneticNorth === undefined ? undefined : await loadMagneticModel(magneticNorth),
    font: options.font ?? (await loadFont()),
    nameOf,
  };
}

/**
 * Lays out sheets as corner tables, frames or an index map, and yields the pages for `toPdf` or `toSvg`. A sheet may
 * have its own `name` and `datum`. Throws if there are no sheets.
 */
export async function* sheetPages(sheets: Iterable<SheetEntry>, options: PrintOptions = {}): AsyncGenerator<Page> {
  const draw = DRAWERS[oneOf(['the layout', '版式'], options.layout ?? 'corners', LAYOUTS)];
  oneOf(['the paper', '纸张'], options.paper ?? 'A4', PAPERS);
  oneOf(['the adjacent grid', '邻带公里网'], options.adjacentGrid ?? 'ticks', ['ticks', 'lines']);
  oneOf(['the number of decimals', '小数位数'], options.decimals ?? 1, [0, 1, 2, 3, 4]);
  oneOf(['eastings', '横坐标形式'], options.eastings ?? 'prefixed', ['prefixed', 'unprefixed', 'natural']);
  const list = [...sheets];
  if (list.length === 0) {
    throw badOption(['There are no sheets to print.', '没有可打印的图幅。']);
  }
  const names = new Map(list.filter(({ name }) => tidy(name)).map((sheet) => [groundKey(sheet), tidy(sheet.name)]));
  const job = await jobOf(options, (sheet: SheetEntry) => tidy(sheet.name) ?? names.get(groundKey(sheet)));
  let done = 0;
  for await (const [page, pages] of draw(list, job)) {
    yield page;
    options.onProgress?.(++done, pages);
  }
}
