import { bareShift, type DatumShift } from '../crs/datum-shift.js';
import type { KnownSeries } from '../sheets/series/known.js';
import { Frame } from './frame.js';
import { gaussKrugerGrid } from './grids/gauss-kruger.js';
import type { OtherGrid } from './grids/tile-grid.js';
import { graticule } from './layers/graticule.js';
import { grid } from './layers/grid.js';
import type { Layer, Writers } from './layers/layer.js';
import { sheets } from './layers/sheets.js';
import { zones } from './layers/zones.js';
import { type Bend, LayerWriter } from './mvt.js';
import type { offsetFrame } from './offset.js';
import { hasOtherGrid, resolveTileOptions, type TileLayer, type TileOptions } from './options.js';
import { Bytes } from './protobuf.js';

export const LAYERS: Record<TileLayer, Layer> = { sheets, sheet_labels: sheets, grid, zones, graticule };

/** A function that returns an uncompressed Mapbox vector tile in a new buffer. An empty tile has no bytes. */
export type Tiler = (z: number, x: number, y: number) => Uint8Array<ArrayBuffer>;

/** The code that only some options need, and that a web page fetches only for them. */
export interface Extras {
  otherGrid?: OtherGrid;
  offsetFrame?: typeof offsetFrame;
  rectPainter?: Layer['painter'];
}

/** Draws a tile into a buffer that the caller uses again. */
export function createDrawer(
  options: TileOptions,
  known: KnownSeries,
  { otherGrid, offsetFrame, rectPainter }: Extras,
): (z: number, x: number, y: number, tile: Bytes) => void {
  const settings = resolveTileOptions(options, known);
  const shift = bareShift(settings.datum, settings);
  const writers = settings.layers.map((name) => new LayerWriter(name, Object.keys(LAYERS[name].fields), settings.ids));
  const byName: Writers = Object.fromEntries(settings.layers.map((name, i) => [name, writers[i]]));
  const layers = [...new Set(settings.layers.map((name) => LAYERS[name]))];
  const rule = (hasOtherGrid(settings) ? otherGrid! : gaussKrugerGrid)(settings);
  // MGRS is on WGS 84, whatever the sheets are on.
  const gridShift = settings.grid === 'mgrs' && !shift.identity ? bareShift('wgs84') : undefined;
  const painters = layers.map((layer) => ({
    from: layer.minZoom(settings),
    paint: (layer === sheets && known[settings.system!]?.sheetSizes ? rectPainter! : layer.painter)(
      settings,
      byName,
      known,
      rule,
    ),
    isGrid: layer === grid || layer === zones,
  }));
  const frameOf = (z: number, x: number, y: number, by: DatumShift): [Frame, Bend?] =>
    settings.mapOffset === 'gcj02' ? offsetFrame!(z, x, y, by) : [new Frame(z, x, y, by)];
  return (z, x, y, tile) => {
    const [frame, bend] = frameOf(z, x, y, shift);
    const gridFrame = gridShift ? frameOf(z, x, y, gridShift)[0] : frame;
    for (const writer of writers) writer.bend = bend;
    for (const { from, paint, isGrid } of painters) if (z >= from) paint(isGrid ? gridFrame : frame);
    tile.length = 0;
    for (const writer of writers) writer.finish(tile);
  };
}

export function tilerOf(options: TileOptions, known: KnownSeries, extras: Extras): Tiler {
  const draw = createDrawer(options, known, extras);
  const tile = new Bytes();
  return (z, x, y) => {
    draw(z, x, y, tile);
    return tile.array.slice(0, tile.length);
  };
}
