// The entities of DXF R12. Its text is GBK, as a Chinese AutoCAD saves it: AutoCAD reads \U+ escapes too, but GDAL and
// QGIS show them as they stand. So only what GBK lacks is escaped.
import type { Position } from 'geojson';
import { encodeIn, isInEveryGbk } from '../../codecs/text/code-pages.js';

/** Of a string. AutoCAD refuses a drawing with a longer one. */
export const MAX_TEXT_BYTES = 255;
export const TEXT_STYLE = 'NEATLINE';
/** The layer of labels, and of the line that names the coordinate system. */
export const LABELS = 'LABELS';

/** Group codes and their values, in turn. */
export function groups(...items: (string | number)[]): string {
  let text = '';
  for (let i = 0; i < items.length; i += 2) text += `${`${items[i]}`.padStart(3)}\r\n${items[i + 1]}\r\n`;
  return text;
}

export const escaped = (unit: string) => `\\U+${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;

function spelt(character: string): string {
  if (character <= '~') return character === '^' ? '^ ' : character;
  return isInEveryGbk(character) ? character : character.replace(/./gs, escaped);
}

/** %%, \U+ and ^ begin CAD's own codes. Programs differ on escaping the first two, which get full-width marks. */
export function dxfText(text: string, onCut?: () => void, isGbk = false): string {
  if (text.length <= MAX_TEXT_BYTES && /^[\w ().,/-]*$/.test(text)) return text;
  const plain = text
    .replace(/\p{Cc}+/gu, ' ')
    .replace(/%{2,}/g, (run) => '％'.repeat(run.length))
    .replace(/\\(?=[UM]\+)/gi, '＼');
  let [kept, bytes] = ['', 0];
  for (const character of plain) {
    const next = isGbk ? character : spelt(character);
    bytes += next > '~' ? 2 : next.length;
    if (bytes > MAX_TEXT_BYTES) {
      onCut?.();
      break;
    }
    kept += next;
  }
  return kept;
}

/** Without the marks that AutoCAD forbids there. One is the backslash, so m² cannot be escaped, and becomes m2. */
export function layerName(name: string): string {
  const plain = Array.from(name.trim(), (own) => (isInEveryGbk(own) ? own : own.normalize('NFKC'))).join('');
  const inGbk = plain.replace(/\P{ASCII}/gu, (own) => (encodeIn('gbk', own) ? own : '_'));
  return dxfText(inGbk.replace(/[<>/\\":;?*|,=`^]/g, '_'), undefined, true) || '0';
}

export interface TextPlace {
  at: Position;
  /** Of a capital letter. */
  height: number;
  /** 0 for left, 1 for centre and 2 for right. */
  align?: number;
  /** Degrees, anticlockwise. */
  rotation?: number;
}

/** In all of these, `layer` has been through `layerName`. */
export function textEntity(layer: string, text: string, place: TextPlace, onCut?: () => void): string {
  const {
    at: [x = 0, y = 0, z = 0],
    height,
    align = 0,
    rotation = 0,
  } = place;
  const head = groups(0, 'TEXT', 8, layer, 10, x, 20, y, 30, z, 40, height, 1, dxfText(text, onCut), 50, rotation);
  return text ? head + groups(7, TEXT_STYLE, 72, align, 11, x, 21, y, 31, z) : '';
}

const placed = (type: string, layer: string, [x, y, z = 0]: Position) =>
  `  0\r\n${type}\r\n  8\r\n${layer}\r\n 10\r\n${x}\r\n 20\r\n${y}\r\n 30\r\n${z}\r\n`;

export const pointEntity = (layer: string, at: Position) => placed('POINT', layer, at);

export const circleEntity = (layer: string, centre: Position, radius: number) =>
  placed('CIRCLE', layer, centre) + groups(40, radius);

/** A closed path does not repeat its first vertex. One that is not level is a 3D polyline, which has no `width`. */
export function polylineEntity(layer: string, path: readonly Position[], closed: boolean, width = 0): string {
  const elevation = path[0]?.[2] ?? 0;
  const level = path.every((position) => (position[2] ?? 0) === elevation);
  let text =
    placed('POLYLINE', layer, [0, 0, level ? elevation : 0]) + groups(66, 1, 70, Number(closed) + (level ? 0 : 8));
  if (width > 0) text += groups(40, width, 41, width);
  for (const position of path) text += placed('VERTEX', layer, position) + (level ? '' : groups(70, 32));
  return text + groups(0, 'SEQEND', 8, layer);
}

/** A filled triangle or quadrilateral. The format takes the last two corners crosswise. */
export function solidEntity(layer: string, [a, b, c, d = c]: readonly Position[]): string {
  return (
    groups(0, 'SOLID', 8, layer) +
    [a!, b!, d!, c!].map(([x, y], i) => groups(10 + i, x!, 20 + i, y!, 30 + i, 0)).join('')
  );
}
