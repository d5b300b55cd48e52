// An atlas of the area or the track that `print` is given.

import { createConverter } from '../../crs/convert.js';
import { geographicCrs } from '../../crs/crs.js';
import type { Datum } from '../../crs/datums.js';
import { getDatum } from '../../crs/datums.js';
import type { Grid } from '../../crs/planes/grid-choice.js';
import { isUtm } from '../../crs/planes/grid-choice.js';
import { badOption, notify } from '../../errors.js';
import type { LonLat } from '../../geodesy/degrees.js';
import { wrapLongitude } from '../../geodesy/degrees.js';
import { collectShapes } from '../../geometry/collect-shapes.js';
import { extentOfPaths, pathsOf } from '../../geometry/parts.js';
import { convertShapes } from '../../layers/convert-layer.js';
import type { AtlasOptions } from '../../print/layouts/atlas/atlas-pages.js';
import { atlasPages, layOutAtlas } from '../../print/layouts/atlas/atlas-pages.js';
import type { Page } from '../../print/page.js';
import { usualSystemsAt } from '../../sheets/extent.js';
import { isCoreSystem } from '../../sheets/systems.js';
import { opt } from '../../wording.js';
import { listOf } from '../core/batches.js';
import type { JobInput } from '../core/files.js';
import type { Context } from '../core/job.js';
import { readAreaInput } from '../input/area.js';
import { openPoints } from '../input/point-file.js';
import type { SubjectOptions } from '../input/print-subject.js';
import type { DrawOptions } from './draw.js';

type Options = Omit<AtlasOptions, 'datum' | 'scale' | 'points'> &
  DrawOptions &
  Omit<SubjectOptions, 'scale' | 'layout' | 'draw'> & { scale?: number };

/** Gauss-Krüger where the Chinese and Soviet series are used, on the datum that is usual there today, and elsewhere UTM. */
function usualGrid(place: LonLat): { datum: Datum; grid: Grid } {
  const [system] = usualSystemsAt(place);
  if (!system || !isCoreSystem(system)) return { datum: 'wgs84', grid: 'utm' };
  return { datum: system === 'soviet' ? 'pulkovo1942' : 'cgcs2000', grid: 'gauss-kruger' };
}

export async function printAtlas(inputs: JobInput[], options: Options, context: Context): Promise<AsyncIterable<Page>> {
  const { scale } = options;
  if (!scale)
    throw badOption([
      `An atlas needs a ${opt('scale')}, such as 1:25000.`,
      `图册需要指定 ${opt('scale')}，如 1:25000。`,
    ]);
  const given = options.plane?.datum ?? (options.datumIsDefault ? undefined : options.datum);
  // What states no datum, or is on WGS 84, is first read as it stands. Its place then decides.
  const reading = { ...options, scale: undefined, datum: given ?? options.datum ?? 'cgcs2000', datumIsDefault: !given };
  const read = await readAreaInput([...inputs, ...(options.area ? [options.area] : [])], reading, context);
  if (read.cut)
    throw badOption([
      `An atlas needs longitudes and latitudes. Leave out ${opt('system')}.`,
      `图册需要经纬度，请不要指定 ${opt('system')}。`,
    ]);
  const shapes = await collectShapes(read.shapes());
  const [west, south, east, north] = extentOfPaths(pathsOf(shapes));
  const usual = usualGrid({ lon: wrapLongitude((west + east) / 2), lat: (south + north) / 2 });
  const grid = options.plane
    ? undefined
    : (options.grid ?? ((options.zoneWidth ?? options.centralMeridian) ? 'gauss-kruger' : usual.grid));
  const isOpen = !given && read.datum === 'cgcs2000';
  const datum = isOpen ? (isUtm(grid) ? 'wgs84' : usual.datum) : read.datum;
  const settings = { shift: options.shift, onNote: context.onNote };
  const area =
    datum === read.datum
      ? shapes
      : await collectShapes(
          (async function* () {
            const converter = createConverter(geographicCrs('wgs84'), geographicCrs(datum), settings);
            for await (const batch of read.shapes()) yield convertShapes(batch, converter);
          })(),
        );
  const { title, titleZh } = getDatum(datum);
  if (!given)
    notify(context, [
      `The atlas is on ${title}. Use ${opt('datum')} to choose another datum.`,
      `图册采用${titleZh}。可用 ${opt('datum')} 另选。`,
    ]);

  const zoneWidth =
    options.zoneWidth ??
    (grid === 'gauss-kruger' && !options.zone && datum !== 'pulkovo1942' && scale <= 10_000 ? 3 : undefined);
  const plan = {
    ...options,
    ...settings,
    scale,
    datum,
    grid,
    zoneWidth,
    points: undefined,
    hasLegend: Boolean(options.draw),
  };
  const atlas = layOutAtlas(area, plan);
  const layers =
    options.draw &&
    (await (await (await import('./draw.js')).openDrawn({ datum }, options, context)).layers(atlas.frames, datum));
  const pointOptions = {
    ...options,
    scale: undefined,
    grid,
    zoneIsTarget: true,
    nameColumn: undefined,
    zoneWidth: undefined,
    datum,
    datumIsDefault: false,
  };
  const points = options.points && (await listOf((await openPoints(options.points, pointOptions, context)).batches));
  return atlasPages(area, { ...plan, layers, points }, atlas);
}
