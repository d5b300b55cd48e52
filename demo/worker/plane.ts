import { project, readPlane, writePlane } from 'neatline';
import type { Said } from '../work/types.js';
import { saidOf } from './request.js';

/** A .prj from a Chinese Windows may be in GBK. */
export function decode(bytes: ArrayBuffer): string {
  const text = new TextDecoder().decode(bytes);
  return text.includes('\ufffd') ? new TextDecoder('gbk').decode(bytes) : text;
}

/** A plane for the map, with its shortest text. */
export async function plane(source: string | File) {
  const notes: Said[] = [];
  const given = typeof source === 'string' ? source : decode(await source.arrayBuffer());
  const read = readPlane(given, { onNote: (note) => notes.push(saidOf(note)) });
  // This throws for a plane that is not georeferenced, and so lies nowhere on a map.
  project({ lon: read.centralMeridian ?? 0, lat: read.originLatitude ?? 30 }, { plane: read });
  const text = /^\s*(EPSG\W*)?\d+\s*$/i.test(given)
    ? `EPSG:${read.epsg}`
    : JSON.stringify(JSON.parse(writePlane(read)));
  return { plane: read, text, notes };
}
