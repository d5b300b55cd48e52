// What `draw` names, as the layers of a printed map: GIS files, rasters, archives of tiles and addresses of tiles.

import { readWhole } from '../../codecs/byte-source.js';
import { decodeText } from '../../codecs/text/decode-text.js';
import type { Datum } from '../../crs/datums.js';
import { getDatum } from '../../crs/datums.js';
import type { SourceCrs } from '../../crs/labels/source-crs.js';
import type { Plane } from '../../crs/planes/plane.js';
import { hasLonLat } from '../../crs/planes/plane.js';
import { NO_ZONE } from '../../crs/stated-crs.js';
import { badOption, notify } from '../../errors.js';
import type { AreaFileOptions } from '../../formats/reader.js';
import { stemOf } from '../../layers/find-files.js';
import { inFile, resolveLayers } from '../../layers/layer.js';
import { featureBounds } from '../../print/layouts/sheet-pages.js';
import type { MapLayer } from '../../print/map/map-frame.js';
import type { Color } from '../../print/page.js';
import { DEFAULT_DPI } from '../../print/png.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { sheetDatum } from '../../sheets/sheet-zones.js';
import { isTileArchive, openTileArchive } from '../../tiles/sources/archives.js';
import { isAddress, openTileServer } from '../../tiles/sources/server.js';
import { about, opt } from '../../wording.js';
import type { JobInput } from '../core/files.js';
import { asFile, baseName, failIn, isFile, nameOf, readerOf } from '../core/files.js';
import type { Context } from '../core/job.js';
import type { OptionValues } from '../core/option.js';
import { isCompanionFile } from '../input/companions.js';
import type { DatumOptions } from '../input/datum.js';
import { openLayerInput } from '../input/layers.js';
import { areImages, withSidecars } from '../input/raster-files.js';
import type { ScanOptions } from '../input/scans.js';
import { readScans } from '../input/scans.js';
import { warpSettings } from '../scans/examine.js';
import { type Drawing, NOTHING_DRAWN, rasterLayer } from './draw-rasters.js';
import { type StoredLayer, storeLayers, styleLayers } from './draw-vectors.js';
import type { drawOptions } from './frame-options.js';

export type DrawOptions = OptionValues<typeof drawOptions> &
  AreaFileOptions &
  DatumOptions &
  Pick<ScanOptions, 'system'>;

/** The ground that the maps are on. */
export interface DrawGround {
  datum: Datum;
  /** Of rectangular sheets. */
  plane?: Plane;
}

interface Opened {
  name: string;
  /** The datum that the file names, unless that is WGS 84. */
  datum?: Datum;
  layers(drawing: Drawing): Promise<(StoredLayer | MapLayer)[]>;
}

const ownDatum = (labels: readonly (SourceCrs | undefined)[]) =>
  labels.find((label) => label?.datum && label.datum !== 'wgs84')?.datum;

async function openVectors(
  input: JobInput,
  { datum, plane }: DrawGround,
  options: DrawOptions,
  context: Context,
): Promise<Opened> {
  const isLocal = plane !== undefined && !hasLonLat(plane);
  // `zoneWidth` is the sheets', and the file may be in zones of the other width.
  const reading = {
    ...options,
    zoneWidth: undefined,
    datum: undefined,
    defaultDatum: datum,
    zoneIsTarget: plane !== undefined,
  };
  const { sources, within } = await openLayerInput(
    [input],
    { ...reading, ...(isLocal && { plane, acceptsLocal: true }), drawing: 'labels' },
    context,
  );
  const local = isLocal && {
    ...NO_ZONE,
    fromCrs: { name: 'local', datum: undefined, namesNoDatum: true, local: true },
    onNote: undefined,
  };
  const name = nameOf(input);
  return {
    name,
    datum: options.fromCrs?.datum ?? ownDatum(sources.map(({ label }) => label)),
    layers: (drawing) =>
      within(undefined, async () => {
        const { layers } = await resolveLayers(sources, {
          ...reading,
          datum: drawing.datum ?? datum,
          onNote: context.onNote,
          ...local,
        });
        const stored = await storeLayers(layers, stemOf(baseName(name)), drawing);
        if (stored.every(({ pages }) => pages.length === 0)) notify(context, about(name, NOTHING_DRAWN));
        return stored;
      }),
  };
}

async function openRasters(
  inputs: JobInput[],
  { datum, plane }: DrawGround,
  options: DrawOptions,
  context: Context,
): Promise<Opened> {
  const { system, zone, centralMeridian, fromCrs, includeDoubtful } = options;
  const reading = {
    system,
    zone,
    centralMeridian,
    plane: plane ?? options.plane,
    fromCrs,
    includeDoubtful,
    datum,
    datumIsDefault: true,
  };
  const quiet = Object.assign(Object.create(context), { watched: false });
  const entries = await readScans(inputs, reading, quiet);
  if (entries.length === 1 && entries[0]!.error) failIn(entries[0]!.file, entries[0]!.error);
  return {
    name: nameOf(inputs[0]!),
    datum: ownDatum(entries.map(({ scan }) => scan?.stated?.crs.label)),
    layers: async (drawing) => [await rasterLayer(entries, drawing, reading, quiet)],
  };
}

async function openTiles(input: JobInput, options: DrawOptions, context: Context): Promise<Opened> {
  const source = isAddress(input)
    ? openTileServer(input, { ...options, signal: context.signal })
    : await inFile(nameOf(input), async () => openTileArchive(await withSidecars(asFile(input), [])));
  const { tileLayer } = await import('./draw-tiles.js');
  return {
    name: source.name,
    layers: async (drawing) => [await tileLayer({ ...source, credit: options.attribution ?? source.credit }, drawing)],
  };
}

async function readStyleFile({ style }: DrawOptions, { lang, onNote }: Context) {
  if (!style) return undefined;
  const [{ readStyle }, bytes] = await Promise.all([
    import('../../print/map/maplibre-style.js'),
    readWhole(readerOf(style).stream()),
  ]);
  return inFile(style.name, () => readStyle(decodeText(bytes), { lang, onNote }));
}

/** Opens the files, which may bring a datum to the maps. `layers` then reads them for the pages. */
export async function openDrawn(ground: DrawGround, options: DrawOptions, context: Context) {
  const { draw = [], colors = [], dpi = DEFAULT_DPI } = options;
  // In the app a file's parts are chosen along with it, and have no folder.
  const isPart = (input: JobInput) => isFile(input) && !input.beside && isCompanionFile(input.name);
  const parts = draw.filter(isPart).map(asFile);
  const opened: Opened[] = [];
  for (const given of draw.filter((input) => !isPart(input))) {
    const input = isFile(given) && !given.beside ? { ...given, beside: () => [given, ...parts] } : given;
    if (isAddress(input) || isTileArchive(nameOf(input))) opened.push(await openTiles(input, options, context));
    else if (areImages([input])) opened.push(await openRasters([input], ground, options, context));
    else opened.push(await openVectors(input, ground, options, context));
  }
  const style = await readStyleFile(options, context);

  async function layers(frames: Drawing['frames'], datum: Datum): Promise<MapLayer[]> {
    const isLocal = ground.plane !== undefined && !hasLonLat(ground.plane);
    const drawing = { frames, datum: isLocal ? undefined : datum, dpi, settings: await warpSettings(options, context) };
    const [all, colours] = [[] as (StoredLayer | MapLayer)[], new Map<StoredLayer, Color | undefined>()];
    for (const [i, one] of opened.entries()) {
      for (const layer of await one.layers(drawing)) {
        all.push(layer);
        if ('pages' in layer) colours.set(layer, colors[i]);
      }
    }
    const styled = styleLayers([...colours.keys()], style, colours, { ...options, onNote: context.onNote });
    return all.map((layer) => ('pages' in layer ? styled.shift()! : layer));
  }
  return { datumFrom: opened.find(({ datum }) => datum), layers };
}

/** Sheets that were given no datum take that of a file, as they do that of control points. */
export async function layersOfSheets(
  sheets: SheetEntry[],
  options: DrawOptions,
  context: Context,
): Promise<MapLayer[]> {
  const isStated =
    sheets.some(({ datum, layout }) => datum ?? layout?.datum) || (options.datum && !options.datumIsDefault);
  const usual = sheetDatum(sheets[0]!, options);
  const { datumFrom, layers } = await openDrawn({ datum: usual, plane: sheets[0]!.layout?.plane }, options, context);
  const datum = (!isStated && datumFrom?.datum) || usual;
  if (datum !== usual) {
    notify(context, [
      `The sheets are printed on ${datum}, the datum of ${datumFrom!.name}.`,
      `图幅按 ${datumFrom!.name} 所用的${getDatum(datum).titleZh}打印。`,
    ]);
  }
  if (!isStated && datumFrom) for (const sheet of sheets) sheet.datum = datum;
  if (sheets.some((sheet) => sheetDatum(sheet, options) !== datum)) {
    throw badOption([
      `${opt('draw')} needs all the sheets on one datum. Give ${opt('datum')}.`,
      `使用 ${opt('draw')} 时，各图幅须属于同一坐标系。请指定 ${opt('datum')}。`,
    ]);
  }
  return layers(
    sheets.map((sheet) => ({ bounds: featureBounds(sheet), scale: sheet.scale })),
    datum,
  );
}
