import type { Geometry, GeometryCollection } from 'geojson';
import type { Datum } from '../crs/datums.js';
import { notify } from '../errors.js';
import { type AreaFileOptions, type FeatureLayer, type NamedFile, notingOnce } from '../formats/reader.js';
import { createVertexBudget } from '../geometry/arcs.js';
import { firstPosition, partsOf } from '../geometry/rings.js';
import { shapesOf } from '../sheets/cover/shapes.js';
import { opt } from '../wording.js';
import { datumOfLayers, groundOf } from './ground.js';
import { hasLooseRing } from './join.js';
import { inFile, readFeatures } from './read-features.js';
import { toLonLat } from './to-lon-lat.js';

export interface Area {
  /** Longitudes and latitudes on `datum`, as `cover` takes them. */
  geometry: GeometryCollection;
  /** The one asked for; else the file's own, if that is not WGS 84; else the default. */
  datum: Datum;
  /** True where neither the options nor a file gave the datum, so that a default stands in. */
  datumAssumed?: boolean;
}

/** Says where what is read as points or lines may have been meant as an area. */
export function suggestJoin(layer: FeatureLayer, options: AreaFileOptions): void {
  if (options.join) return;
  const join = opt('join', 'polygon');
  if (layer.format === 'table' && layer.features.length > 2) {
    notify(options, [
      `The points are taken one by one. If they outline an area, add ${join}.`,
      `各点按单独的点处理。若它们是界址点，请指定 ${join}。`,
    ]);
  } else if (
    layer.format === 'dxf' &&
    layer.features.every(({ geometry }) => !partsOf(geometry).polygons[0]) &&
    hasLooseRing(layer)
  ) {
    notify(options, [
      `The lines are taken as lines. For the area that they enclose, add ${join}.`,
      `线段按线处理。若要它们围成的范围，请指定 ${join}。`,
    ]);
  }
}

/** The area of layers that `readFeatures` gave. */
export async function areaOfLayers(layers: FeatureLayer[], given: AreaFileOptions = {}): Promise<Area> {
  const options = notingOnce(given);
  const { datum, datumAssumed } = datumOfLayers(layers, options);
  const spend = createVertexBudget();
  const parts: Geometry[][] = [];
  for (const layer of layers) {
    const features = layer.features.filter(({ geometry }) => firstPosition(geometry));
    if (features.length === 0) continue;
    suggestJoin(layer, options);
    await inFile(layer.file, async () => {
      const ground = await groundOf(layer, datum, options);
      parts.push(features.flatMap(({ geometry }) => toLonLat(geometry, ground, spend)));
      // Checked here, where the file is known.
      for (const geometry of parts.at(-1)!) shapesOf(geometry);
    });
  }
  return { geometry: { type: 'GeometryCollection', geometries: parts.flat() }, datum, datumAssumed };
}

/** Reads boundaries from any of the files that `readFeatures` reads. Several files make one area. */
export async function readArea(files: readonly NamedFile[], options: AreaFileOptions = {}): Promise<Area> {
  return areaOfLayers(await readFeatures(files, options), options);
}
