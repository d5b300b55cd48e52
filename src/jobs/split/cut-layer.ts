// One layer's features, sheet by sheet.
import type { Geometry } from 'geojson';
import { type NoteOptions, notify } from '../../errors.js';
import { type SourceLayer, someOf } from '../../formats/reader.js';
import type { Part } from '../../formats/shapefile/stored.js';
import { crossesItself, partsOf } from '../../geometry/rings.js';
import type { createSheetCutter } from '../../layers/on-sheets.js';
import type { Sheet } from '../../sheets/lattice.js';
import { opt, type Wording } from '../../wording.js';

export interface CutChoices extends NoteOptions {
  whole?: boolean;
  outlines?: boolean;
}

function outlinesOf(geometry: Geometry | null): Geometry | null {
  const { points, lines, polygons } = partsOf(geometry);
  if (polygons.length === 0) return geometry;
  const paths: Geometry = { type: 'MultiLineString', coordinates: [...lines, ...polygons.flat()] };
  if (points.length === 0) return paths;
  return { type: 'GeometryCollection', geometries: [{ type: 'MultiPoint', coordinates: points }, paths] };
}

/** From the north-west, row by row. */
export function cutLayer(
  { name, features, fields, stored }: SourceLayer,
  { cut, sheetOfBox }: Awaited<ReturnType<typeof createSheetCutter>>,
  step: () => void,
  options: CutChoices,
): [Sheet, Part[]][] {
  const sheets = new Map<Sheet, Part[]>();
  const add = (sheet: Sheet, part: Part) => sheets.get(sheet)?.push(part) ?? sheets.set(sheet, [part]);
  const [crossing, empty]: [number[], number[]] = [[], []];
  let isCut = false;
  for (const index of stored?.indices ?? features.keys()) {
    step();
    const box = stored?.box(index);
    const holder = box && sheetOfBox(box);
    if (holder) {
      add(holder, { index });
      continue;
    }
    const own = stored ? stored.geometry(index) : features[index]!.geometry;
    const given = options.outlines ? outlinesOf(own) : own;
    const pieces = cut(given);
    for (const { sheet, geometry } of pieces)
      add(sheet, options.whole || geometry === own ? { index } : { index, geometry });
    if (pieces.length === 0) empty.push(index + 1);
    if (pieces.length < 2 || options.whole) continue;
    isCut = true;
    if (partsOf(given).polygons.some((rings) => rings.some(crossesItself))) crossing.push(index + 1);
  }
  const tell = (items: unknown[], wording: (list: Wording) => Wording) => {
    if (items.length > 0) notify(options, wording(someOf(items.map(String))));
  };
  tell(empty, ([en, zh]) => [
    `These features of ${name} have no geometry, and are on no sheet: ${en}.`,
    `${name} 的这些要素没有图形，未归入任何图幅：${zh}。`,
  ]);
  tell(crossing, ([en, zh]) => [
    `These features of ${name} cross themselves, so their parts may be wrong: ${en}.`,
    `${name} 的这些要素自相交，裁切结果可能有误：${zh}。`,
  ]);
  const sizes = fields
    .map((field) => field.name)
    .filter((field) => isCut && /area|leng|面积|长度|周长|mj$/i.test(field));
  tell(sizes, ([en, zh]) => [
    `The values of ${en} are those of whole features, and not of their parts. ${opt('job', 'area')} measures the parts.`,
    `${zh} 是整个要素的值，不是裁切后各部分的值。各部分的面积可用 ${opt('job', 'area')} 计算。`,
  ]);
  return [...sheets].sort(([a], [b]) => b.row - a.row || a.column - b.column);
}
