// `grid` over an area, and `grid` with a graticule.

import { badOption, notify } from '../../errors.js';
import type { FileFormat } from '../../formats/file-formats.js';
import { isTableFormat } from '../../formats/table/write-table.js';
import { type Bounds, boundsWidth, wrapLongitude } from '../../geodesy/degrees.js';
import type { GraticuleFormat } from '../../geodesy/graticule.js';
import { writeLayer } from '../../layers/write/write-layer.js';
import { sheetBounds } from '../../sheets/bounds.js';
import { checkBounds } from '../../sheets/cover-bounds.js';
import { sheetDatum, sheetGrid, sheetZones } from '../../sheets/sheet-zones.js';
import { sheetCode } from '../../sheets/systems.js';
import type { Wording } from '../../wording.js';
import { about, opt, say } from '../../wording.js';
import { listOf } from '../core/batches.js';
import type { JobInput } from '../core/files.js';
import type { Context, Output, ResultFile } from '../core/job.js';
import { readAreaInput } from '../input/area.js';
import type { SheetInputOptions } from '../input/sheet-source.js';
import { readSheets } from '../input/sheets.js';
import type { AreaInputOptions } from '../options/area.js';
import { jsonResult, oneFile, writerSettings } from '../output/result.js';
import { noteUnshifted, type SheetOutputOptions, zoneSuffix } from '../output/sheets.js';
import { placeCells } from '../text/grid.js';
import { datumText } from '../text/numbers.js';
import { textTable } from '../text/table.js';
import { wordsIn } from '../text/words.js';
import { type Extent, type FreeLine, graticuleLines, kmLines, type LineKind } from './free-lines.js';

type Options = AreaInputOptions &
  SheetInputOptions &
  SheetOutputOptions & { graticule?: number; graticuleFormat?: GraticuleFormat };

const NO_LINE: Wording = ['No line crosses the area at this interval.', '按此间隔，没有格网线经过该范围。'];

const notForRect = () =>
  badOption([
    `Rectangular sheets have only their own grid. For other lines, give ${opt('bbox')} in degrees and no ${opt('system')}.`,
    `矩形分幅只有其自身的格网。如需其他格网线，请用 ${opt('bbox')} 给出经纬度范围，且不指定 ${opt('system')}。`,
  ]);

/** The box round an area: across 180° where that is the narrower way. */
async function areaExtent(inputs: JobInput[], options: Options, context: Context) {
  const { shapes, datum, system, cut } = await readAreaInput(inputs, options, context);
  if (cut) throw notForRect();
  const grid = sheetGrid({ system: system ?? 'cn-old' }, options);
  const { bbox } = options;
  let box: Bounds;
  if (bbox && inputs.length === 0) {
    checkBounds(bbox);
    box = [bbox[0], bbox[1], bbox[0] + Math.min(360, boundsWidth(bbox)), bbox[3]];
  } else {
    const boxes = [0, 360].map((): Bounds => [720, 90, -360, -90]);
    for await (const batch of shapes()) {
      for (let i = 0; i < batch.startOf(batch.count); i++) {
        for (const [turns, own] of boxes.entries()) {
          const [lon, lat] = [batch.xs[i]! + (batch.xs[i]! < 0 ? 360 * turns : 0), batch.ys[i]!];
          boxes[turns] = [Math.min(own[0], lon), Math.min(own[1], lat), Math.max(own[2], lon), Math.max(own[3], lat)];
        }
      }
    }
    const [direct, across] = boxes as [Bounds, Bounds];
    box = across[2] - across[0] < direct[2] - direct[0] - 1 && across[0] < across[2] ? across : direct;
    const shown = box.map((edge) => Number(edge.toFixed(6))).join(',');
    notify(context, [`The lines fill the area’s bounding box: ${shown}.`, `格网线绘满该范围的外接矩形：${shown}。`]);
  }
  if (box[0] < box[2] && box[1] < box[3]) return { extents: [{ box, datum, code: null }], grid };
  throw badOption(['The area has no width or no height. Give a larger one.', '该范围的宽度或高度为零，请扩大范围。']);
}

async function sheetExtents(inputs: JobInput[], options: Options, context: Context) {
  const { batches, columns } = await readSheets(inputs, options, context);
  const sheets = await listOf(batches);
  if (sheets.some(({ layout }) => layout)) throw notForRect();
  if (columns.length > 0) {
    notify(context, [
      `A graticule’s lines carry their sheet’s code, but not the list’s other columns: ${columns.join(', ')}.`,
      `经纬线只带所在图幅的图号，不含清单中的其他列：${columns.join('、')}。`,
    ]);
  }
  context.found({ kind: 'sheets', sheets, datum: options.datum });
  const extents = sheets.map((sheet): Extent => {
    const [zone, datum] = [sheetZones(sheet, options)[0], sheetDatum(sheet, options)];
    return { box: sheetBounds(sheet), datum, code: sheetCode(sheet), zone, scale: sheet.scale };
  });
  return { extents, grid: options.grid };
}

function* linesText(kind: LineKind, extents: Extent[], { textLang }: Context): Generator<string> {
  const t = wordsIn(textLang);
  const header = [t('Line', '格网线'), t('Label', '注记'), t('From', '起点'), '', t('To', '终点')];
  for (const [i, extent] of extents.entries()) {
    const rows = kind
      .linesOf(extent)
      .map(({ title, label, path }) => [
        say(title, textLang),
        label,
        ...[path[0]!, path.at(-1)!].flatMap(({ lon, lat }) => placeCells({ lon: wrapLongitude(lon), lat })),
      ]);
    const none = `${say(NO_LINE, textLang)}\n`;
    const table = rows.length > 0 ? textTable([header, ...rows], { align: 'lrl', indent: '  ' }) : none;
    yield `${i > 0 ? '\n' : ''}${extent.code ? `${extent.code}   ` : ''}${datumText(extent.datum, textLang)}\n\n${table}`;
  }
}

export async function runLines(
  inputs: JobInput[],
  options: Options,
  isArea: boolean,
  format: string,
  context: Context,
): Promise<Output> {
  const { extents, grid } = await (isArea ? areaExtent : sheetExtents)(inputs, options, context);
  if (extents.length === 0) return { format, files: [] };
  const own = { ...options, grid };
  const kind = options.graticule ? graticuleLines(options.graticule, own) : kmLines(own);
  noteUnshifted(options, format, context);
  if (format === 'text') return oneFile(format, linesText(kind, extents, context));
  function* batches() {
    for (const extent of extents) {
      const lines = kind.linesOf(extent);
      if (lines.length === 0) notify(context, extent.code ? about(extent.code, NO_LINE) : NO_LINE);
      yield lines;
    }
  }
  if (format === 'json') {
    const item = ({ cells, path }: FreeLine) => ({
      ...Object.fromEntries(kind.fields.map(({ name }, i) => [name, cells[i]])),
      vertices: path,
    });
    return jsonResult(Array.from(batches(), (lines) => lines.map(item)));
  }
  const isTable = isTableFormat(format as FileFormat);
  const fields = isTable ? [...kind.fields, ...kind.endFields] : kind.fields;
  const groups = new Map<string, FreeLine[]>(options.splitZones ? [] : [['', []]]);
  for (const lines of batches()) {
    for (const line of lines) {
      const suffix = options.splitZones ? zoneSuffix(line.zone) : '';
      if (!groups.has(suffix)) groups.set(suffix, []);
      groups.get(suffix)!.push(isTable ? { ...line, cells: [...line.cells, ...line.ends] } : line);
    }
  }
  const settings = {
    ...options,
    ...writerSettings(options, context),
    ...(options.splitZones && { crs: 'projected' as const }),
  };
  const files: ResultFile[] = [];
  for (const [suffix, lines] of groups) {
    const layer = { name: kind.name, geometry: 'LineString' as const, fields, batches: [lines] };
    const written = await writeLayer(layer, { ...settings, format: format as FileFormat });
    files.push(...written.map((file) => ({ ...file, suffix: suffix + (file.suffix ?? '') })));
  }
  return { format, files };
}
