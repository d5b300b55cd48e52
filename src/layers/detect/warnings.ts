// Readings that are valid but unlikely. Each gets a note, and nothing is changed.

import type { Datum } from '../../crs/datums.js';
import { warnOfOffset } from '../../crs/declared-offset.js';
import { placeDoubt } from '../../crs/plausibility.js';
import type { ZonedPoint } from '../../crs/project.js';
import { type Note, type NoteOptions, notify, wordingOf } from '../../errors.js';
import type { PointFileOptions } from '../../formats/reader.js';
import { checkDatumWords, datumsIn } from '../../formats/table/datum-cells.js';
import { findHeading } from '../../formats/table/header.js';
import type { LonLat } from '../../geodesy/degrees.js';
import { opt } from '../../wording.js';

type Point = LonLat & { line: number; datum: Datum; grid: ZonedPoint | undefined };

const MERIDIAN_WORDS =
  /(?:中央子午线|中央经线|central meridian|(?<![a-z])L0(?=\s*[:=]))[\s:：=为]*(\d{1,3})(?![\d.])(?:\s*[°度:]\s*(\d\d?)(?=\s*[′'分:]))?/i;

const ZONE_WORDS = /(?:带号|(?<![a-z])zone)[\s:=为]*([1-6]\d)(?![\d.])|(?<![\w.])([1-6]\d)\s*带(?![状号])/gi;
/** Words about a change of zone do not say which side this is. */
const CHANGE = /换带|转|原|(?<![a-z])from(?![a-z])/i;

const OTHER_GRID = /(?<![a-z])utm(?![a-z])|(?:独立|地方|城市|城建|施工|假定)(?:平面)?(?:直角)?坐标|抵偿/i;

/** Tells where headings, titles or remarks name another datum, zone or meridian than a point was read with. */
export function checkWords(words: readonly string[], { datum, grid }: Point, options: NoteOptions): void {
  const text = words.join(' ').normalize('NFKC');
  // The coordinates' own headings come first, and outweigh a title.
  checkDatumWords(words.find((part) => datumsIn(part).length > 0) ?? '', datum, options);
  // A numbered zone is the national grid, where a plane or a bare meridian may be what the file says.
  const other =
    grid && typeof grid.zone.number === 'number' && !grid.zone.hemisphere ? OTHER_GRID.exec(text)?.[0] : undefined;
  if (other) {
    const add = /utm/i.test(other) ? opt('grid', 'utm') : opt('plane');
    notify(options, [
      `The file mentions ${other}, but the points are read in a standard Gauss-Krüger zone. If they are in that system, give ${add}.`,
      `文件中提到“${other}”，但坐标按国家统一的高斯投影带读取。若坐标属于该系统，请指定 ${add}。`,
    ]);
  }
  const zones = [...text.matchAll(ZONE_WORDS)].map(([, after, before]) => Number(after ?? before));
  const number = grid?.zone.number;
  if (typeof number === 'number' && zones.length > 0 && !zones.includes(number) && !CHANGE.test(text)) {
    notify(options, [
      `The file names zone ${zones.at(-1)}, but the points are read in zone ${number}. Check the zone.`,
      `文件中注明的是 ${zones.at(-1)} 带，但坐标按 ${number} 带读取，请核对投影带。`,
    ]);
  }
  const [, degrees, minutes] = MERIDIAN_WORDS.exec(text) ?? [];
  const stated = `${degrees}°${minutes ? `${minutes}′` : ''}`;
  const used = grid?.zone.centralMeridian;
  if (degrees && used !== undefined && Math.abs(Number(degrees) + Number(minutes ?? 0) / 60 - used) > 1 / 61) {
    const read = Number(used.toFixed(6));
    notify(options, [
      `The file names the central meridian ${stated}, but the points are read with the central meridian ${read}°. Check the zone.`,
      `文件中的中央子午线为 ${stated}，但坐标按 ${read}° 读取，请核对投影带。`,
    ]);
  }
}

export const REMARKS_HEADING = /^(备注|说明|remarks?|notes?|comments?)$/;

/** Checks the datum of each point against its remark, and that of the first against the file's name. */
export function createRemarkWatch(headings: readonly string[], options: PointFileOptions) {
  const column = findHeading(headings, REMARKS_HEADING);
  const seen = new Set<string>();
  const name = options.fileName?.replace(/^.*[/\\]|\.\w+$/g, '');
  function check(text: string | undefined, datum: Datum): void {
    if (!text || seen.has(text) || seen.size >= 1000) return;
    seen.add(text);
    if (!/^\s*\d+\s*$|转|原|(?<![a-z])(to|from)(?![a-z])/i.test(text)) checkDatumWords(text, datum, options);
  }
  return ({ cells, datum }: { cells: string[]; datum: Datum }) => {
    if (seen.size === 0) check(name, datum);
    check(cells[column], datum);
  };
}

/** Watches the rows of places that are taken as they stand, and tells of the first hint at an offset map. */
export function createOffsetWatch(words: string[], options: PointFileOptions): (cells: readonly string[]) => void {
  let isOver = warnOfOffset([...words, options.fileName?.replace(/^.*[/\\]/, '')].join(' '), options);
  return (cells) => {
    // A cell of digits says nothing, and most are such.
    for (const cell of cells) if (!isOver && cell.charCodeAt(0) > 57) isOver = warnOfOffset(cell, options);
  };
}

/** Watches a file's points go by, and then names the first that lies where a slip would have put it. */
export function createPlaceWatch(options: NoteOptions): { see(points: readonly Point[]): void; tell(): void } {
  let first: { warning: Note; line: number } | undefined;
  let count = 0;
  return {
    see(points) {
      for (const point of points) {
        const warning = placeDoubt(point.grid ?? point);
        if (!warning) continue;
        first ??= { warning, line: point.line };
        count++;
      }
    },
    tell() {
      if (!first) return;
      const [en, zh] = wordingOf(first.warning);
      notify(options, [
        `${en.replace('The point', `The point on line ${first.line}`)}${count > 1 ? ` This affects ${count} points.` : ''}`,
        `第 ${first.line} 行：${zh}${count > 1 ? `共有 ${count} 个可疑点。` : ''}`,
      ]);
    },
  };
}
