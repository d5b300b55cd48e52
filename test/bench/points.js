// Long files of points, and the run of cs2cs that the jobs on them are measured against.
import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { isInstalled, timeProcess } from './measure.js';

function writeLines(path, count, header, line) {
  const file = openSync(path, 'w');
  writeSync(file, header);
  for (let start = 0; start < count; start += 10_000) {
    const lines = Array.from({ length: 10_000 }, (_, k) => {
      const i = start + k;
      return line(`P${i}`, (i * 0.618_033_988_7) % 1, (i * 0.754_877_666_2) % 1);
    });
    writeSync(file, lines.join(''));
  }
  closeSync(file);
  return path;
}

const metres = (up, across) =>
  [3_000_000 + up * 2_000_000, 39_370_000 + across * 130_000].map((value) => value.toFixed(3));

/** Named points in the west of 3° zone 39. */
export const writeGridPoints = (dir, count) =>
  writeLines(
    join(dir, `grid-${count}.csv`),
    count,
    'name,x,y\n',
    (name, up, across) => `${name},${metres(up, across)}\n`,
  );

const REMARKS = ['"路口东侧,水泥桩"', '钢钉', '', '"已复测; 标志""完好"",可用"', '房角 (2023-05)'];

/** The same points as a survey program exports them, with quoted names and a column of remarks. */
export const writeRemarkedPoints = (dir, count) =>
  writeLines(
    join(dir, `remarks-${count}.csv`),
    count,
    '"name","x","y","备注"\n',
    (name, up, across) => `"${name}",${metres(up, across)},${REMARKS[Math.floor(up * 1000) % REMARKS.length]}\n`,
  );

/** Named places over 6° × 15°, which is 34,560 sheets of 1:10,000, in no order. */
export const writePlaces = (dir, count) =>
  writeLines(
    join(dir, `places-${count}.csv`),
    count,
    'name,lon,lat\n',
    (name, up, across) => `${name},${(114 + 6 * across).toFixed(8)},${(30 + 15 * up).toFixed(8)}\n`,
  );

/** Times a million of the grid points to zone 38, to 0.1 mm. Undefined without cs2cs. */
export function cs2csOfMillion(dir) {
  if (!isInstalled('cs2cs', ['-l'])) return undefined;
  const input = writeLines(
    join(dir, 'proj.txt'),
    1e6,
    '',
    (name, up, across) => `${metres(up, across).join(' ')} 0 ${name}\n`,
  );
  return () => {
    const file = openSync(join(dir, 'proj-out.txt'), 'w');
    const result = timeProcess('cs2cs', ['-f', '%.4f', 'EPSG:4527', 'EPSG:4526', input], {
      stdio: ['ignore', file, 'pipe'],
    });
    closeSync(file);
    return result;
  };
}
