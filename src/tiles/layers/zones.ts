import type { AddToZones } from '../grids/tile-grid.js';
import type { Layer } from './layer.js';

export const zones: Layer = {
  fields: { kind: 'String', zone: 'Number', zone_width: 'Number', label: 'String' },
  minZoom: () => 0,
  painter(settings, writers, _, grid) {
    const add: AddToZones = (id, kind, { number, width }, label, type, paths) =>
      writers.zones!.addShared(id, [kind, number, width, label], type, paths);
    return (frame) => {
      for (const box of frame.boxesWithin(settings.bounds)) grid.paintZones(frame, box, add);
    };
  },
};
