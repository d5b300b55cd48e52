// The datum that a table names: in a column, or in the words around the table.

import { type Datum, datumOfEpsg, findDatum, LOOKALIKES } from '../../crs/datums.js';
import { NeatlineError, type NoteOptions, notify } from '../../errors.js';
import { opt, type Wording } from '../../wording.js';

export const DATUM_HEADING = /^(datum|(平面|大地)?坐标系统?|(大地|坐标)基准)$/;
/** These may hold a datum or an offset map, or something else. */
export const SYSTEM_HEADING =
  /^([cs]rs|coord(inate)?(type|sys|system)|(坐标系?|经纬度)(类型|名称|来源)|空间参考|参考系)$/;

const DATUM_WORDS: [Datum, RegExp][] = [
  ['beijing1954', /(?:北京|beijing|bj|\b[xybl])[\s_]*(?:19)?54(?![\d.])|54\s*年?\s*(?:北京|坐标)|^(?:19)?54$/i],
  ['xian1980', /(?:西安|xi['’]?an|\b[xybl])[\s_]*(?:19)?80(?![\d.])|80\s*年?\s*(?:西安|坐标)|^(?:19)?80$/i],
  ['cgcs2000', /(?:cgcs|国家|大地|\b[xybl])[\s_-]*2000(?![\d.])|(?<!\d:?)2000\s*(?:国家|大地|坐标)|^2000$/i],
  ['wgs84', /wgs[\s_-]*(?:19)?84/i],
  ['pulkovo1942', /pulkovo|[сs][кk][\s-]*42/i],
];

/** A city's own system, or a conversion, only mentions a datum. */
const NOT_ITSELF = /独立|地方|城市|转|local|\bto\b/i;

export const datumsIn = (text: string) =>
  DATUM_WORDS.filter(([, pattern]) => pattern.test(text.normalize('NFKC'))).map(([name]) => name);

export function datumOfCell(cell: string): Datum | undefined {
  const named = findDatum(cell) ?? datumOfEpsg(Number(/^epsg:?\s*(\d+)$/i.exec(cell)?.[1]));
  if (named || NOT_ITSELF.test(cell) || LOOKALIKES.test(cell)) return named;
  const [only, other] = datumsIn(cell);
  return other ? undefined : only;
}

/**
 * Reads a datum column from the top down. An empty cell takes the datum above it, as a merged one does.
 * Undefined means that the row names none; text that is no known datum is an error, unless `datum` stands in for it.
 */
export function createDatumReader({ datum, onNote }: NoteOptions & { datum?: Datum }) {
  let above = '';
  let [wasEmpty, hasTold] = [false, false];
  const tell = (wording: Wording) => {
    if (!hasTold && !datum) notify({ onNote }, wording);
    hasTold = true;
  };
  return (text = ''): Datum | undefined => {
    const cell = text.trim() || above;
    above = cell;
    if (!cell) {
      wasEmpty = true;
      return undefined;
    }
    const named = datumOfCell(cell);
    if (!named && !datum) {
      throw new NeatlineError('ambiguous-input', [
        `${cell}: not a known datum. Specify the datum with ${opt('datum')}.`,
        `${cell}：无法识别的坐标系。请用 ${opt('datum')} 指定。`,
      ]);
    }
    if (!text.trim()) {
      tell(['An empty datum cell takes the datum of the row above it.', '坐标系为空的行沿用上一行。']);
    }
    if (wasEmpty) {
      tell([
        `The first rows have no datum, so the default is used. If all are on ${named}, add ${opt('datum', named)}.`,
        `开头几行没有坐标系，按默认坐标系读取。若全部为 ${named}，请指定 ${opt('datum', named)}。`,
      ]);
    }
    return named;
  };
}

/** Tells if a title, a heading or a remark names another datum than the one in use. */
export function checkDatumWords(text: string, used: Datum, options: NoteOptions): void {
  const named = datumsIn(text);
  const [lookalike] = LOOKALIKES.exec(text) ?? [];
  if (lookalike && named.includes(used)) {
    notify(options, [
      `The file mentions ${lookalike}, which is a different datum from ${used}. It is read as ${used}.`,
      `文件中提到“${lookalike}”，它与 ${used} 不是同一个坐标系。现按 ${used} 读取。`,
    ]);
  }
  if (named.length === 0 || named.includes(used)) return;
  notify(options, [
    `The file names ${named.join(' and ')}, but is read as ${used}. If the file is right, add ${opt('datum', named[0])}.`,
    `文件中写有 ${named.join('、')}，但按 ${used} 读取。若以文件为准，请指定 ${opt('datum', named[0])}。`,
  ]);
}
