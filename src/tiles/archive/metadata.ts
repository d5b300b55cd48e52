import { type Datum, getDatum } from '../../crs/datums.js';
import { planeWording } from '../../crs/planes/plane.js';
import { formatScale } from '../../sheets/scales.js';
import { LAYERS } from '../drawer.js';
import type { TileSettings } from '../options.js';
import type { ArchivePlan } from './plan.js';

/** The JSON metadata of an archive. */
export interface TileArchiveMetadata {
  name: string;
  description: string;
  type: 'overlay';
  format: 'pbf';
  /** As in TileJSON 3.0. */
  vector_layers: { id: string; fields: Record<string, string>; minzoom: number; maxzoom: number }[];
  /** The datum of the sheets and grids. The tiles themselves are WGS 84. */
  datum: Datum;
  /** Present when the datum differs from WGS 84 and was not shifted. */
  warning?: string;
  neatline: {
    /** Goes up when a layer or a property changes its meaning. */
    version: 1;
    /** With every default filled in. `createTiler` makes the archive's tiles from them, byte for byte. */
    options: TileSettings;
  };
}

function gridText({ plane, grid, zoneWidth }: TileSettings): string {
  if (plane) return `grid of ${planeWording(plane)[0]}`;
  return grid === 'mgrs' ? 'MGRS on WGS 84' : grid === 'utm' ? 'UTM zones' : `Gauss-Krüger zones of ${zoneWidth}°`;
}

/**
 * It holds no date and no file name, so that the same request gives the same bytes. The zooms are those that have a
 * tile, which can be fewer than were planned.
 */
export function archiveMetadata(
  { settings, shift }: Pick<ArchivePlan, 'settings' | 'shift'>,
  minZoom: number,
  maxZoom: number,
): TileArchiveMetadata {
  const { title } = getDatum(settings.datum);
  const contents = [
    ...(settings.scales.length > 0 ? [`Map sheets at ${settings.scales.map(formatScale).join(', ')}.`] : []),
    `Datum ${title}, ${gridText(settings)}.`,
    ...(shift.identity ? [] : [`Shifted to WGS 84 by ${shift.name}.`]),
    ...(settings.mapOffset === 'gcj02' ? ['Offset to lie on a GCJ-02 base map.'] : []),
  ];
  return {
    name: `Map sheets and grids, ${title}`,
    description: contents.join(' '),
    type: 'overlay',
    format: 'pbf',
    vector_layers: settings.layers.map((id) => ({
      id,
      fields: LAYERS[id].fields,
      minzoom: Math.min(maxZoom, Math.max(LAYERS[id].minZoom(settings), minZoom)),
      maxzoom: maxZoom,
    })),
    datum: settings.datum,
    warning: shift.warning?.message,
    neatline: { version: 1, options: settings },
  };
}
