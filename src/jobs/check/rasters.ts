// Inspects GeoTIFFs: first the headers of all, which tell what is usual, and then the pixels of each and of its overlaps.
import { TAG, valuesOf } from '../../codecs/tiff/tags.js';
import { unitOf, zoneOfCrs } from '../../crs/crs.js';
import { badFile, notify, wordingOf } from '../../errors.js';
import { commonest, planeKey } from '../../layers/edges/crs-identity.js';
import { frameOf, type SheetFrame } from '../../layers/edges/frame.js';
import { compareOverlap, findEmpty, type Pixels } from '../../raster/inspect.js';
import { overlap, SAME_LATTICE } from '../../raster/mosaic.js';
import type { Placement } from '../../raster/open-raster.js';
import { isGeoreferenced, openRasterInput, type RasterInput } from '../../raster/raster-input.js';
import { type StatedMapping, statedMapping } from '../../raster/stated-mapping.js';
import { createWarp, uprightLattice } from '../../raster/warp/warp.js';
import { onThisThread } from '../../raster/warp/workers.js';
import { prefixMetres, standardCentres, widened } from '../../sheets/raster-extent.js';
import { sheetNeighbours } from '../../sheets/relatives.js';
import { sheetCode } from '../../sheets/systems.js';
import { about, grouped, type Wording } from '../../wording.js';
import type { Context } from '../core/job.js';
import { withSidecars } from '../input/raster-files.js';
import type { DeliveredFile, Delivery } from './delivery.js';
import { attempt, type Delivered, faultIn, type Inspection, metresText } from './faults.js';
import { createDuplicateWatch, elsewhere, labelReading } from './files.js';

interface SheetRaster extends Delivered, Placement {
  input: RasterInput;
  mapping: StatedMapping;
  frame: SheetFrame;
}

const SIDES: Wording[] = [
  ['west', '西'],
  ['south', '南'],
  ['east', '东'],
  ['north', '北'],
];

const prefixIn = ({ crs, position }: SheetRaster) => prefixMetres(zoneOfCrs(crs, position)?.offset);
const isWhole = (pixels: number) => Math.abs(pixels - Math.round(pixels)) < SAME_LATTICE;
const sizeOf = ({ pixelWidth, pixelHeight }: Placement) =>
  [...new Set([pixelWidth, pixelHeight].map((size) => Number(size.toPrecision(9))))].join(' × ');
/** Where its pixels' centres lie, in hundredths of a pixel past the multiples of their size. */
const phaseOf = (own: SheetRaster) =>
  `${[(own.west - prefixIn(own)) / own.pixelWidth + 0.5, own.north / own.pixelHeight - 0.5].map((pixels) => Math.round((pixels - Math.floor(pixels)) * 100) % 100)}`;
const STANDARD = '0,0';
const meaningOf = ({ input: { kind, values, tags } }: SheetRaster) =>
  JSON.stringify([kind.format, `${kind.nodata}`, values, tags && valuesOf(tags, TAG.colourMap)]);
const edgesOf = ({ west, north, pixelWidth, pixelHeight, input }: SheetRaster) => [
  west,
  north - input.height * pixelHeight,
  west + input.width * pixelWidth,
  north,
];

async function openSheet(
  one: DeliveredFile,
  layer: string,
  { given }: Delivery,
  inspection: Inspection,
  context: Context,
): Promise<SheetRaster | undefined> {
  const named = { sheet: one.sheet, file: one.file, layer };
  const onNote: Context['onNote'] = (note) => notify(context, about(one.file, wordingOf(note)));
  const open = async () =>
    openRasterInput(await withSidecars(one.raster!, one.raster!.beside ? [] : given), {
      onNote,
      nodata: inspection.options.nodata,
    });
  const input = await attempt(open, { kind: 'unreadable', ...named }, inspection);
  if (!input) return undefined;
  async function place(input: RasterInput): Promise<SheetRaster> {
    if (!isGeoreferenced(input)) throw badFile(['It is not georeferenced.', '没有地理定位信息。']);
    const [west = 0, dx = 0, skewX, north = 0, skewY, dy = 0] = input.reference.affine ?? [];
    if (!(dx > 0 && dy < 0) || skewX || skewY)
      throw badFile([
        'It is rotated or flipped: its rows must run east and its columns south.',
        '栅格有旋转或翻转，行列与坐标轴不平行。',
      ]);
    const reading = {
      ...labelReading(input.reference.label, inspection),
      acceptsLocal: Boolean(one.sheet.layout),
      onNote,
    };
    const mapping = await statedMapping(input.reference, input, inspection.datum, reading);
    const [{ crs }, position] = [mapping, [west + (dx * input.width) / 2, north + (dy * input.height) / 2]];
    return {
      ...named,
      crs,
      position,
      input,
      mapping,
      frame: frameOf(one.sheet, crs, position),
      west,
      north,
      pixelWidth: dx,
      pixelHeight: -dy,
    };
  }
  return attempt(() => place(input), { kind: 'crs', ...named }, inspection);
}

/** How far each edge lies beyond the sheet's corners. */
const overhangsOf = (own: SheetRaster) =>
  edgesOf(own).map((edge, i) => (edge - own.frame.bounds[i]!) * (i < 2 ? -1 : 1));

/** By how much each edge lies too far out. Without a stated margin, an edge may be a pixel and a half from the usual one. */
function extentErrors(own: SheetRaster, margin: number | undefined, usual: number): number[] {
  const pixel = Math.max(own.pixelWidth, own.pixelHeight);
  if (margin === undefined || phaseOf(own) !== STANDARD || unitOf(own.crs) > 1) {
    const wanted = margin === undefined ? usual : margin / unitOf(own.crs);
    return overhangsOf(own).map((overhang) => (Math.abs(overhang - wanted) > 1.5 * pixel ? overhang - wanted : 0));
  }
  const [west, south, east, north] = own.frame.bounds;
  const centres = Object.values(standardCentres(widened({ west, south, east, north }, margin), pixel, prefixIn(own)));
  const errors = edgesOf(own).map((edge, i) => (edge - centres[i]!) * (i < 2 ? -1 : 1) - pixel / 2);
  return errors.map((error) => (Math.abs(error) > SAME_LATTICE * pixel ? error : 0));
}

/** Gives those that lie on their sheets. */
function checkHeaders(all: readonly SheetRaster[], { options, report }: Inspection, context: Context): SheetRaster[] {
  const size = `${options.pixel ?? sizeOf(commonest(all, sizeOf)!)}`;
  const sized = all.filter((own) => sizeOf(own) === size);
  const phase =
    sized.length > 0 &&
    phaseOf(
      commonest(
        [...sized.filter((own) => phaseOf(own) === STANDARD), ...sized.filter((own) => phaseOf(own) !== STANDARD)],
        phaseOf,
      )!,
    );
  if (phase && phase !== STANDARD) {
    notify(context, [
      'The pixel centres of most sheets are not at multiples of the pixel size, as the standard extents require. The sheets are compared with each other instead.',
      '多数图幅的像元中心不在像元大小的整数倍上，与标准裁切范围不符，各图幅之间相互比较。',
    ]);
  }
  const meaning = meaningOf(commonest(all, meaningOf)!);
  const overhangs = all.flatMap(overhangsOf).sort((a, b) => a - b);
  const margin = Math.max(0, overhangs[overhangs.length >> 1]!);
  return all.filter((own) => {
    const tell = (kind: 'pixel' | 'schema' | 'extent', wording: Wording) => report({ kind, ...faultIn(own), wording });
    if (sizeOf(own) !== size)
      tell('pixel', [
        `Its pixel size is ${sizeOf(own)}, and should be ${size}.`,
        `像元大小为 ${sizeOf(own)}，应为 ${size}。`,
      ]);
    else if (phaseOf(own) !== phase)
      tell('pixel', ['Its pixels are not aligned with those of the other sheets.', '像元格网与其他图幅不一致。']);
    if (meaningOf(own) !== meaning)
      tell('schema', [
        'Its bands, data type, palette or nodata value differ from those of other sheets.',
        '波段、数据类型、调色板或无效值与其他图幅不同。',
      ]);
    const [[x, y], [west, south, east, north]] = [own.position as [number, number], own.frame.bounds];
    if (x < west || x > east || y < south || y > north) {
      report({ kind: 'extent', ...faultIn(own), at: own, wording: elsewhere(own.sheet, own) });
      return false;
    }
    const errors = extentErrors(own, options.margin, margin).flatMap((error, i): Wording[] => {
      const [[en, zh], metres] = [SIDES[i]!, metresText(Math.abs(error) * unitOf(own.crs))];
      return error
        ? [
            [
              `${metres} m too ${error > 0 ? 'long' : 'short'} in the ${en}`,
              `${zh}侧${error > 0 ? '多' : '少'} ${metres} 米`,
            ],
          ]
        : [];
    });
    if (errors.length > 0)
      tell('extent', [
        `Its extent is ${errors.map(([en]) => en).join(', ')}.`,
        `裁切范围${errors.map(([, zh]) => zh).join('，')}。`,
      ]);
    return true;
  });
}

const locatedAt = (own: SheetRaster, { pixel }: Pixels) =>
  pixel && { crs: own.crs, position: uprightLattice(own.crs, own).toPosition(pixel) };

/** On the rim of a project the data may end within a sheet, so only holes count there. */
async function checkEmpty(
  own: SheetRaster,
  isInterior: boolean,
  { report }: Inspection,
  context: Context,
): Promise<true> {
  const { toPixel } = uprightLattice(own.crs, own);
  const ring = own.frame.sides.flatMap(({ from, to, turn, positionAt }) =>
    Array.from({ length: 32 }, (_, i) =>
      toPixel(positionAt(turn > 0 ? from + ((to - from) * i) / 32 : to - ((to - from) * i) / 32)),
    ),
  );
  function columnsOf(row: number): [number, number] {
    const y = row + 0.5;
    const xs = ring.flatMap(([x1, y1], i) => {
      const [x0, y0] = ring.at(i - 1) as [number, number];
      return y0 < y !== y1! < y ? x0 + ((x1! - x0) * (y - y0)) / (y1! - y0) : [];
    });
    return xs.length > 0 ? [Math.ceil(Math.min(...xs)), Math.floor(Math.max(...xs))] : [0, 0];
  }
  const { all, enclosed, hasData } = await findEmpty(await own.input.image(), columnsOf, () =>
    context.signal?.throwIfAborted(),
  );
  const [empty, fault] = [isInterior ? all : enclosed, { kind: 'pixel', ...faultIn(own) } as const];
  const count = grouped(empty.count);
  if (!hasData) report({ ...fault, wording: ['It has no data within the neat line.', '图廓内没有有效像元。'] });
  else if (empty.count > 0)
    report({
      ...fault,
      at: locatedAt(own, empty),
      wording: [`${count} pixels within the neat line are empty.`, `图廓内有 ${count} 个像元没有数据。`],
    });
  return true;
}

async function checkOverlap(own: SheetRaster, other: SheetRaster, { options, report }: Inspection): Promise<void> {
  const [{ valueTolerance = 0 }, { width, height }] = [options, own.input];
  const isOnePlane = planeKey(own.crs, own.position) === planeKey(other.crs, other.position);
  const isAligned =
    isOnePlane &&
    sizeOf(own) === sizeOf(other) &&
    isWhole((own.west - other.west) / own.pixelWidth) &&
    isWhole((own.north - other.north) / own.pixelHeight);
  // A wrong lattice has been reported, and its values would differ for that reason alone.
  if (isOnePlane && !isAligned) return;
  const source = { ...other.mapping, image: await other.input.image() };
  const warp = createWarp(source, uprightLattice(own.crs, own), {
    resample: isAligned ? 'nearest' : 'bilinear',
    workers: onThisThread(),
  });
  const window = overlap(warp.window, { left: 0, top: 0, right: width, bottom: height });
  if (!window) return;
  const { compared, over, worst, shift } = await compareOverlap(
    await own.input.image(),
    window,
    warp.render,
    valueTolerance,
  );
  if (isAligned ? over.count === 0 : shift === 0) return;
  const [code, value] = [sheetCode(other.sheet), Number((isAligned ? worst : shift).toPrecision(4))];
  const wording: Wording = isAligned
    ? [
        `${grouped(over.count)} of the ${grouped(compared)} pixels that it shares with ${code} differ, by up to ${value}.`,
        `与 ${code} 重叠的 ${grouped(compared)} 个像元中有 ${grouped(over.count)} 个不一致，最大相差 ${value}。`,
      ]
    : [
        `Where it overlaps ${code}, the values differ by ${value} on average.`,
        `与 ${code} 重叠部分的像元值平均相差 ${value}。`,
      ];
  report({ kind: 'edge-value', ...faultIn(own), neighbour: other.sheet, at: locatedAt(own, over), wording });
}

export async function checkRasters(delivery: Delivery, inspection: Inspection, context: Context) {
  const [byLayer, isDuplicate] = [new Map<string, SheetRaster[]>(), createDuplicateWatch(inspection)];
  for (const one of delivery.files.filter(({ raster }) => raster)) {
    const layer = delivery.paths.layerOf(one.path, one.sheet);
    const own = isDuplicate({ sheet: one.sheet, file: one.file, layer })
      ? undefined
      : await openSheet(one, layer, delivery, inspection, context);
    if (own && !byLayer.get(layer.toLowerCase())?.push(own)) byLayer.set(layer.toLowerCase(), [own]);
  }
  for (const all of byLayer.values()) {
    const placed = checkHeaders(all, inspection, context);
    const [codes, done] = [new Set(placed.map(({ sheet }) => sheetCode(sheet))), new Map<string, SheetRaster>()];
    for (const [i, own] of placed.entries()) {
      context.progress({ done: i, total: placed.length, unit: ['sheets', '幅'] });
      const around = Object.entries(sheetNeighbours(own.sheet)).map(
        ([side, sheet]) => [side, sheet ? sheetCode(sheet) : ''] as const,
      );
      const fault = { kind: 'unreadable', ...faultIn(own) } as const;
      if (
        !(await attempt(
          () =>
            checkEmpty(
              own,
              around.every(([, code]) => codes.has(code)),
              inspection,
              context,
            ),
          fault,
          inspection,
        ))
      )
        continue;
      for (const [side, code] of around) {
        const other = side.length === 1 && done.get(code);
        if (other && meaningOf(other) === meaningOf(own) && other.crs.datum === own.crs.datum)
          await attempt(() => checkOverlap(own, other, inspection), fault, inspection);
      }
      done.set(sheetCode(own.sheet), own);
    }
  }
  return [...byLayer.values()].flat();
}
