// Where a Chinese code is to be expected, and what else it may be elsewhere.

import { about, opt, type Wording } from '../../../wording.js';
import { usualSystemsAt } from '../../extent.js';
import { type Cells, cellBounds, millionLattice, type Sheet } from '../../lattice.js';
import { getSeries } from '../../systems.js';
import { cnNew } from '../cn-new.js';
import { cnOld } from '../cn-old.js';
import { millionSheet, ROW_LETTERS } from '../parts/million.js';
import { addNote } from '../parts/reading.js';
import type { Reading } from '../series.js';
import type { Tokenised } from './tokenise.js';

/** The first and last column of 1:1,000,000 sheets that China's maps take up, in each of the rows A to N. */
const FIRST = [49, 49, 49, 49, 48, 47, 45, 44, 43, 43, 43, 44, 45, 50];
const LAST = [50, 50, 50, 51, 51, 51, 52, 52, 52, 52, 53, 53, 53, 52];

export function isNearChina(cells: Cells): boolean {
  const { south, letter, number } = millionSheet(cells);
  const band = ROW_LETTERS.indexOf(letter);
  return !south && number >= FIRST[band]! && number <= LAST[band]!;
}

/** Rows A to N of columns 43 to 53. */
export function isInChinaBox(cells: Cells): boolean {
  const { south, letter, number } = millionSheet(cells);
  return !south && letter <= 'N' && number >= 43 && number <= 53;
}

/** A note for a sheet with a Chinese code on ground far from China, where another series is likelier to be meant. */
export function farFromChina(sheet: Sheet): Wording | undefined {
  const series = [cnOld, cnNew].find(({ name }) => name === sheet.system);
  if (!series || isNearChina(sheet)) return undefined;
  const [west, south, east, north] = cellBounds(sheet, millionLattice(sheet.scale));
  const [lon, lat] = [(west + east) / 2, (south + north) / 2];
  const place = `${Math.abs(lon).toFixed(0)}°${lon < 0 ? 'W' : 'E'} ${Math.abs(lat).toFixed(0)}°${lat < 0 ? 'S' : 'N'}`;
  const [usual] = usualSystemsAt({ lon, lat }).filter((system) => !getSeries(system).twin);
  const [system, all] = [opt('system', usual), opt('job', 'series')];
  const [en, zh] = usual
    ? [`The usual series there is ${system}.`, `该处通常使用 ${system}。`]
    : [`For another series, add ${system}: ${all} lists them.`, `若为其他分幅体系，请指定 ${system}（见 ${all}）。`];
  return about(series.write(sheet), [
    `this is a Chinese code, but the sheet lies at ${place}, far from China. ${en}`,
    `这是中国的图号，但位于 ${place}，远离中国。${zh}`,
  ]);
}

/** Whether a sheet lies in Vietnam or beside it, and clear of China. */
export function isByVietnam(cells: Cells): boolean {
  const [west, south, east, north] = cellBounds(cells, millionLattice(cells.scale));
  const mainland = west >= 102 && east <= 108 && north <= (east <= 106.5 ? 22.34 : 21.34);
  return south >= 8 && (mainland || (west >= 108 && east <= 109.5 && north <= 16));
}

/** Series that neatline does not cut, whose codes look the same. */
export function noteLookAlikes(reading: Reading, code: Tokenised, cells: Cells): void {
  const [, token] = code.cells[0]!;
  if (token?.kind !== 'number' || token.bracket || cells.scale > 100_000) return;
  const number = Number(token.text);
  if (/[NS]/.test(code.prefix) && number <= 16 && cells.scale === 100_000) {
    addNote(reading, [
      'read as a Chinese 1:100,000 sheet. Other countries number their 1:250,000 sheets like this, but those cover different areas and are not supported.',
      '按中国 1:100,000 图幅读取。其他国家的 1:250,000 图幅也这样编号，范围不同，暂不支持。',
    ]);
  } else if (number <= 96 && isByVietnam(cells)) {
    addNote(reading, [
      'read as a Chinese code. A Vietnamese sheet of this name covers a different area, and is not supported.',
      '按中国图号读取。越南的同名图幅范围不同，暂不支持。',
    ]);
  }
}
