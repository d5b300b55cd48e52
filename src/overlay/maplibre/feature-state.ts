import type { Map as MapLibreMap } from 'maplibre-gl';
import type { MarkName, Marks } from '../sheet-marks.js';
import { sourceOf } from './listen.js';

/** What a sheet has once its mark is taken off. */
const UNMARKED: Record<MarkName, unknown> = { color: null, selected: false, hover: false };

/** Returns a function that brings the sheets' feature state in line with the marks, and touches only those that differ. */
export function createStateWriter(map: MapLibreMap, source: string): (marks: Marks) => void {
  let target: unknown;
  let written: Partial<Marks> = {};
  return (marks) => {
    if (target !== sourceOf(map, source)) written = {};
    target = sourceOf(map, source);
    for (const name of target ? (Object.keys(UNMARKED) as MarkName[]) : []) {
      const [old, next] = [written[name], marks[name]];
      if (old === next) continue;
      const set = (id: number, value: unknown) =>
        map.setFeatureState({ source, sourceLayer: 'sheets', id }, { [name]: value });
      for (const id of old?.keys() ?? []) if (!next.has(id)) set(id, UNMARKED[name]);
      for (const [id, value] of next) if (old?.get(id) !== value) set(id, value);
      written[name] = next;
    }
  };
}
