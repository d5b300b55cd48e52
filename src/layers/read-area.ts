import type { GeometryCollection } from 'geojson';
import type { ConvertOptions } from '../crs/convert.js';
import { createConverter } from '../crs/convert.js';
import type { Crs } from '../crs/crs.js';
import { geographicCrs } from '../crs/crs.js';
import type { Datum } from '../crs/datums.js';
import { notify, notingOnce } from '../errors.js';
import type { AreaFileOptions, NamedFile } from '../formats/reader.js';
import { inMemory } from '../formats/whole-file.js';
import { createVertexBudget } from '../geometry/arcs.js';
import { collectShapes } from '../geometry/collect-shapes.js';
import type { FlatGeometry } from '../geometry/flat.js';
import { shapesOf } from '../sheets/cover/shapes.js';
import { opt } from '../wording.js';
import { convertShapes } from './convert-layer.js';
import { hasLooseRing } from './join.js';
import type { Layer, SourceLayer } from './layer.js';
import { failInFile, featuresOf, resolveLayers } from './layer.js';
import { openLayers } from './open.js';

/** The result of `readArea`. */
export interface Area {
  /** Longitudes and latitudes on `datum`, as `cover` takes them. */
  geometry: GeometryCollection;
  /** The datum in the options, else the file's own if that is not WGS 84, else the default. */
  datum: Datum;
  /** True if neither the options nor a file gave the datum, so the default was used. */
  datumAssumed?: boolean;
}

/** Says where what is read as points or lines may have been meant as an area. */
export async function suggestJoin(layer: SourceLayer, options: AreaFileOptions): Promise<void> {
  if (options.join) return;
  const [{ format, summary }, join] = [layer, opt('join', 'polygon')];
  if (format === 'table' && summary.count > 2) {
    notify(options, [
      `The points are read as separate points. If they outline an area, add ${join}.`,
      `各点按单独的点处理。若它们是界址点，请指定 ${join}。`,
    ]);
  } else if (format === 'dxf' && summary.withPolygons === 0 && hasLooseRing(await featuresOf(layer))) {
    notify(options, [
      `The lines are read as lines, not as an area. For the area that they enclose, add ${join}.`,
      `线段按线处理。若要它们围成的范围，请指定 ${join}。`,
    ]);
  }
}

/** The shapes of layers in one CRS, batch by batch. */
export async function* shapesIn(
  layers: readonly Layer[],
  to: Crs,
  options: ConvertOptions,
): AsyncGenerator<FlatGeometry> {
  const spend = createVertexBudget();
  for (const layer of layers) {
    try {
      const converter = createConverter(layer.crs, to, options);
      for await (const { geometry } of layer.batches()) yield convertShapes(geometry, converter, spend);
    } catch (error) {
      failInFile(layer.file, error);
    }
  }
}

/** Reads boundary files as one area in longitudes and latitudes, for `cover`. See `readFeatures` for the formats. */
export async function readArea(files: readonly NamedFile[], given: AreaFileOptions = {}): Promise<Area> {
  const options = notingOnce(given);
  const { layers, datum, datumAssumed } = await resolveLayers(await openLayers(files.map(inMemory), options), options);
  for (const layer of layers) await suggestJoin(layer, options);
  const geometry = await collectShapes(shapesIn(layers, geographicCrs(datum), options));
  // What `cover` would refuse is refused here already.
  shapesOf(geometry);
  return { geometry, datum, datumAssumed };
}
