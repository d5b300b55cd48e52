// Each line is traced once on its zone's plane, across all that the tile sees of the zone, and is then cut into its
// roles. So the primary and the adjacent part meet in one point.
import { gridLabel } from '../../sheets/grid/grid-lines.js';
import { clipLine } from '../clip.js';
import type { Frame, Rectangle } from '../frame.js';
import type { GridPart, TileGrid } from '../grids/tile-grid.js';
import { planeRanges, traceFamily } from '../grids/zone-plane.js';
import { type LayerWriter, LINE } from '../mvt.js';
import type { TileSettings } from '../options.js';
import { gridMinZoom, tileGridSpacing } from '../zooms.js';
import type { Layer } from './layer.js';

/** Metres: makes every northing and natural easting positive, for an id. */
const ID_OFFSET = 10_000_000;
/** The same on a plane of the user's own, whose coordinates may be anything. */
const PLANE_ID_OFFSET = 1e9;

const AXES = ['northing', 'easting'] as const;
const ROLES = ['primary', 'adjacent'] as const;

function paintZone(frame: Frame, settings: TileSettings, writer: LayerWriter, part: GridPart, rule: TileGrid): void {
  const { zone, meridian, projection, south, north } = part;
  const roles = ROLES.filter((role) => part[role].length > 0);
  if (roles.length === 0) return;
  const lons: number[] = [];
  for (const role of roles) for (const [west, east] of part[role]) lons.push(west, east);
  const ranges = planeRanges(projection, [Math.min(...lons) - meridian, south, Math.max(...lons) - meridian, north]);
  // On a turned plane an edge may bulge past its ends.
  for (const range of zone.plane?.tie ? ranges : []) {
    const margin = (range[1] - range[0]) / 50;
    [range[0], range[1]] = [range[0] - margin, range[1] + margin];
  }
  const spacing = tileGridSpacing(frame.zoom, settings)!;
  const [top, bottom] = [frame.y(north), frame.y(south)];

  for (const [axisIndex, axis] of AXES.entries()) {
    const [min, max] = ranges[axisIndex]!;
    const values: number[] = [];
    // A plane's lines are round as they are written.
    const offset = axis === 'easting' && zone.plane ? rule.easting(0, zone)! : 0;
    for (let at = spacing * Math.ceil((min + offset) / spacing); at <= max + offset; at += spacing)
      values.push(at - offset + 0);
    const edges = axis === 'easting' ? lons.map((lon) => frame.x(lon)) : [top, bottom];
    const cuts = edges.filter((edge) => !frame.edges.includes(edge));
    const lines = traceFamily(frame, projection, { meridian, axis, values, along: ranges[1 - axisIndex]!, cuts });
    for (const role of roles) {
      const rectangles = part[role].map(([west, east]): Rectangle => [frame.x(west), top, frame.x(east), bottom]);
      const slot = (zone.number ?? 0) + (zone.hemisphere === 'south' ? 60 : 0);
      const firstId =
        (((slot * 2 + ROLES.indexOf(role)) * 2 + axisIndex) * 2 + 1) * (slot ? ID_OFFSET : PLANE_ID_OFFSET);
      for (let i = 0; i < lines.length; i++) {
        const paths: number[][] = [];
        for (const rectangle of rectangles) clipLine(frame, lines[i]!, rectangle, paths);
        if (paths.length === 0) continue;
        const value = axis === 'northing' ? values[i]! : rule.easting(values[i]!, zone);
        const label = gridLabel(value ?? values[i]!);
        writer.addShared(
          firstId + Math.round(values[i]!),
          [zone.number, zone.width, role, axis, value, label],
          LINE,
          paths,
        );
      }
    }
  }
}

export const grid: Layer = {
  fields: { zone: 'Number', zone_width: 'Number', role: 'String', axis: 'String', value: 'Number', label: 'String' },
  minZoom: gridMinZoom,
  painter: (settings, writers, _, rule) => (frame) => {
    for (const box of frame.boxesWithin(settings.bounds)) {
      for (const part of rule.parts(box, frame.zoom)) paintZone(frame, settings, writers.grid!, part, rule);
    }
  },
};
