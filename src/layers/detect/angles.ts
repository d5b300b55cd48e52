// Reads the longitudes and latitudes of a table, in the notation that the options or the headings give.

import { NeatlineError, notify } from '../../errors.js';
import type { PointFileOptions } from '../../formats/reader.js';
import { checkLonLat, type LonLat } from '../../geodesy/degrees.js';
import { angleAxis, isAlsoPacked, parseAngle } from '../../geodesy/parse-angle.js';
import { opt } from '../../wording.js';
import { most } from './axis-order.js';
import { DEGREES_MINUTES_HEADING, NEGATIVE_HEADINGS, PACKED_HEADING } from './headings.js';
import type { Layout } from './layout.js';

type Notation = PointFileOptions['angles'];

/** 1161500 for 116°15′00″: packed, with no point after the degrees. */
const RUN_TOGETHER = /^\s*(-?\d{1,3})(\d{4})(?:[.,](\d+))?\s*$/;
const isTooLarge = (cell: string) => /^\s*-?[1-9]\d{3,}(?:[.,]\d+)?\s*$/.test(cell);

function tooLarge(heading: string, cell: string): NeatlineError {
  const [packed, columns] = [opt('angles', 'packed'), opt('columns')];
  return new NeatlineError('ambiguous-input', [
    `Column ${heading} holds ${cell}, which is too large for degrees. If 1161500 stands for 116°15′00″, add ${packed}. If these are metres, label the columns X and Y or name them with ${columns}. Otherwise convert them to degrees.`,
    `${heading} 列的 ${cell} 超出了度的范围。若 1161500 表示 116°15′00″，请指定 ${packed}；若是平面坐标，请把表头改为 X、Y，或用 ${columns} 指定；否则请先换算为度。`,
  ]);
}

/** How bare numbers read as angles: as the options say, else as the header says. */
function notation(headings: readonly string[], cells: readonly string[], options: PointFileOptions): Notation {
  const inMinutes = headings.find((heading) => DEGREES_MINUTES_HEADING.test(heading));
  if (inMinutes && !options.angles && cells.some((cell) => /^\s*-?\d+\.\d+\s*$/.test(cell))) {
    throw new NeatlineError('ambiguous-input', [
      `Column ${inMinutes} has degrees and minutes as one number. Write them as 116°15.75′, or give ${opt('angles')}.`,
      `${inMinutes} 列把度和分写成了一个数。请写成 116°15.75′ 的形式，或指定 ${opt('angles')}。`,
    ]);
  }
  if (options.angles || !headings.every((heading) => PACKED_HEADING.test(heading))) return options.angles;
  if (!cells.some(isAlsoPacked)) return undefined;
  notify(options, [
    `Based on the header, the angles are read as DD.MMSS. For decimal degrees, add ${opt('angles', 'decimal')}.`,
    `根据表头，角度按“度.分秒”读取。若为十进制度，请指定 ${opt('angles', 'decimal')}。`,
  ]);
  return 'packed';
}

/**
 * Weighs whether angles read as decimal degrees were meant as DD.MMSS. A decimal fits that form by chance 6 times in
 * 10 for its minutes and again for its seconds, and a packed angle fails it by a slip perhaps once in 20.
 */
function createPackedWatch(options: PointFileOptions) {
  const HOPELESS = -100;
  let logOdds = 0;
  let hasDecimals = false;
  let slips = 0;
  let slip: { line: number; text: string } | undefined;
  return {
    see(text: string, line: number): void {
      if (logOdds < HOPELESS) return;
      const decimals = /^\s*[+-]?\d+(?:[.,](\d*))?\s*$/.exec(text);
      const chance = (decimals?.[1]?.length ?? 0) > 2 ? 0.36 : 0.6;
      if (decimals && isAlsoPacked(text)) {
        hasDecimals ||= /[1-9]/.test(decimals[1] ?? '');
        logOdds += Math.log(0.95 / chance);
        return;
      }
      logOdds += Math.log(0.05 / (1 - chance));
      slip ??= { line, text: text.trim() };
      slips++;
    },
    tell(): void {
      if (!hasDecimals || logOdds <= 0) return;
      const add = opt('angles', 'packed');
      if (!slip) {
        notify(options, [
          `The angles are read as decimal degrees, but each would also be valid as DD.MMSS. If they are DD.MMSS, add ${add}.`,
          `角度按十进制度读取，但每个值也可能是“度.分秒”格式。若是，请指定 ${add}。`,
        ]);
        return;
      }
      const [more, moreZh] = slips > 1 ? [` and ${slips - 1} more`, `等 ${slips} 个值`] : ['', ' '];
      notify(options, [
        `The angles are read as decimal degrees, but all would also be valid as DD.MMSS except ${slip.text} on line ${slip.line}${more}. If they are DD.MMSS, correct that and add ${add}.`,
        `角度按十进制度读取，但除第 ${slip.line} 行的 ${slip.text}${slips > 1 ? ' ' : ''}${moreZh}外，其余都符合“度.分秒”格式。若是“度.分秒”，请改正后指定 ${add}。`,
      ]);
    },
  };
}

/** `sample` holds the first coordinates, of both axes. */
export function createAngleReader(layout: Layout, sample: readonly string[], options: PointFileOptions) {
  const headings = layout.axes.map(([column]) => layout.headings[column!]!);
  const angles = notation(headings, sample, options);
  const filled = sample.filter((cell) => /\d/.test(cell));
  const runTogether = most(filled, isTooLarge);
  // With four digits before the point they are a GPS receiver's degrees and minutes, which stay refused.
  const unpacks = angles === 'packed' && most(filled, (cell) => RUN_TOGETHER.test(cell));
  if (runTogether && !unpacks) {
    const at = sample.findIndex(isTooLarge);
    throw tooLarge(headings[at % 2]!, sample[at]!.trim());
  }
  const watch = angles ? undefined : createPackedWatch(options);

  function axisReader(axis: 'lon' | 'lat', heading: string): (text: string) => number {
    const settings = { axis, angles };
    const read = (text: string) => parseAngle(runTogether ? text.replace(RUN_TOGETHER, '$1.$2$3') : text, settings);
    if (!NEGATIVE_HEADINGS[axis].test(heading)) return read;
    const [side, sideZh] = axis === 'lon' ? ['west', '西经'] : ['south', '南纬'];
    notify(options, [
      `Based on its heading, column ${heading} is read as degrees ${side}.`,
      `根据表头，${heading} 列按${sideZh}读取。`,
    ]);
    return (text) => (angleAxis(text) ? read(text) : 0 - Math.abs(read(text)));
  }
  const [readLon, readLat] = [axisReader('lon', headings[0]!), axisReader('lat', headings[1]!)];

  return {
    angles,
    read(first: string, second: string, line: number): LonLat {
      const place = { lon: readLon(first), lat: readLat(second) };
      checkLonLat(place);
      watch?.see(first, line);
      watch?.see(second, line);
      return place;
    },
    /** Once all are read. */
    tell: () => watch?.tell(),
  };
}
