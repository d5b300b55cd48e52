// A DXF R12 drawing, which every CAD program reads, round its entities.
import { CHUNK } from '../../codecs/byte-buffer.js';
import { encodeGbk } from '../../codecs/text/code-pages.js';
import type { Extent } from '../../geometry/parts.js';
import type { Group } from './records.js';
import { dxfText, groups, TEXT_STYLE } from './write-entities.js';

export interface Drawing {
  /** Of its coordinate system. */
  description: string;
  extent: Extent;
  /** AutoCAD's colour number of each. */
  layers: ReadonlyMap<string, number>;
  /** Of the mark of a point, in the drawing's units. */
  pointSize: number;
}

export const STYLE_GROUPS: Group[] = [
  [70, 0],
  [40, 0],
  [41, 1],
  [50, 0],
  [71, 0],
  [42, 1],
  [3, 'simhei.ttf'],
  [4, ''],
];

/** The centre and the height of the view that the drawing opens with; the origin is millions of metres away. */
export function viewOf({
  extent: [minX, minY, maxX, maxY],
  pointSize,
}: Drawing): [x: number, y: number, height: number] {
  return [(minX + maxX) / 2, (minY + maxY) / 2, 1.1 * Math.max(maxY - minY, (maxX - minX) / 1.5, 40 * pointSize)];
}

function viewport(drawing: Drawing): string {
  const [x, y, height] = viewOf(drawing);
  return (
    groups(2, '*ACTIVE', 70, 0, 10, 0, 20, 0, 11, 1, 21, 1, 12, x, 22, y, 13, 0, 23, 0, 14, 1, 24, 1, 15, 1, 25, 1) +
    groups(16, 0, 26, 0, 36, 1, 17, 0, 27, 0, 37, 0, 40, height, 41, 1.5, 42, 50, 43, 0, 44, 0, 50, 0, 51, 0) +
    groups(71, 0, 72, 1000, 73, 1, 74, 1, 75, 0, 76, 0, 77, 0, 78, 0)
  );
}

const table = (name: string, entries: string[]) =>
  groups(0, 'TABLE', 2, name, 70, entries.length) +
  entries.map((entry) => groups(0, name) + entry).join('') +
  groups(0, 'ENDTAB');

export const ownTables = (drawing: Drawing) =>
  [
    groups(0, 'SECTION', 2, 'TABLES'),
    table('VPORT', [viewport(drawing)]),
    table('LTYPE', [groups(2, 'CONTINUOUS', 70, 0, 3, 'Solid line', 72, 65, 73, 0, 40, 0)]),
    table(
      'LAYER',
      Array.from(drawing.layers, ([name, colour]) => groups(2, name, 70, 0, 62, colour, 6, 'CONTINUOUS')),
    ),
    table('STYLE', [groups(2, TEXT_STYLE, ...STYLE_GROUPS.flat())]),
    groups(0, 'ENDSEC'),
  ].join('');

function opening(drawing: Drawing): string {
  const { description, extent, pointSize } = drawing;
  const [minX, minY, maxX, maxY] = extent;
  return [
    description && groups(999, dxfText(description)),
    groups(0, 'SECTION', 2, 'HEADER', 9, '$ACADVER', 1, 'AC1009'),
    groups(9, '$DWGCODEPAGE', 3, 'ANSI_936', 9, '$PDSIZE', 40, pointSize),
    groups(9, '$EXTMIN', 10, minX, 20, minY, 30, 0, 9, '$EXTMAX', 10, maxX, 20, maxY, 30, 0, 9, '$PDMODE', 70, 2),
    groups(0, 'ENDSEC'),
    ownTables(drawing),
    groups(0, 'SECTION', 2, 'ENTITIES'),
  ].join('');
}

export function* dxfChunks(drawing: Drawing & { entities: Iterable<string> }): Generator<Uint8Array> {
  let held = opening(drawing);
  for (const entity of drawing.entities) {
    held += entity;
    if (held.length < CHUNK) continue;
    yield encodeGbk(held);
    held = '';
  }
  yield encodeGbk(held + groups(0, 'ENDSEC', 0, 'EOF'));
}
