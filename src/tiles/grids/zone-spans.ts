import type { ZoneRole } from '../../crs/overlap.js';
import { type Zone, zoneAt } from '../../crs/zones.js';
import { EDGE_SLACK } from '../layers/layer.js';
import type { TileSettings } from '../options.js';
import type { Span } from './tile-grid.js';

export interface ZoneSpans extends Record<ZoneRole, Span[]> {
  zone: Zone;
  /** The central meridian, running on past ±180° like the longitudes asked for. */
  meridian: number;
}

/** Each zone that reaches or touches the longitudes, with its own span and its overlap strips cut to them. */
export function zoneSpans(west: number, east: number, settings: TileSettings): ZoneSpans[] {
  const { zoneWidth: width, overlapEast, overlapWest } = settings;
  const cut = (from: number, to: number): Span[] => {
    const span: Span = [Math.max(west, from), Math.min(east, to)];
    return span[1] - span[0] > EDGE_SLACK ? [span] : [];
  };
  const zones: ZoneSpans[] = [];
  // 3°E is a central meridian at both widths.
  const first = 3 + width * Math.ceil((west - width / 2 - overlapEast - 3) / width);
  for (let meridian = first; meridian - width / 2 - overlapWest <= east; meridian += width) {
    const [from, to] = [meridian - width / 2, meridian + width / 2];
    const adjacent = [...cut(from - overlapWest, from), ...cut(to, to + overlapEast)];
    zones.push({ zone: zoneAt(meridian, width), meridian, primary: cut(from, to), adjacent });
  }
  return zones;
}
