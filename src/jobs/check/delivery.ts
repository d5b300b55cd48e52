// The files of a delivery, and how they compare with the plan: what is missing, extra or misnamed.

import { badFile, notify } from '../../errors.js';
import type { RangeFile } from '../../formats/reader.js';
import { isSidecar } from '../../formats/registry.js';
import { commonest } from '../../layers/edges/crs-identity.js';
import { withoutExtension } from '../../layers/find-files.js';
import type { Sheet } from '../../sheets/lattice.js';
import { formatScale } from '../../sheets/scales.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { sheetCode } from '../../sheets/systems.js';
import { opt, someOf } from '../../wording.js';
import { asFile, baseName, isFolder, type JobFile, type JobInput, readerOf } from '../core/files.js';
import type { Context } from '../core/job.js';
import { isRasterSidecar } from '../input/companions.js';
import { findGisFiles, firstBytesOf, isGisFile } from '../input/gis-files.js';
import { readPlan } from '../input/plan.js';
import { filesUnder } from '../input/raster-files.js';
import { createPathReader, type PathReader } from '../input/sheet-files.js';
import { nameFromTemplate } from '../output/sheet-names.js';
import type { CheckOptions, Fault } from './faults.js';

export interface DeliveredFile {
  /** As it was given, and from the delivery's folder. */
  path: string;
  file: string;
  sheet: Sheet;
  /** A file of features with its sidecars, or else a raster. */
  family?: RangeFile[];
  raster?: JobFile;
}

export interface Delivery {
  paths: PathReader;
  plan: Map<string, SheetEntry> | undefined;
  /** Row by row from the north-west. */
  files: DeliveredFile[];
  /** All the files, among which a raster's sidecars are. */
  given: JobFile[];
  /** The list that a split left in the folder. */
  index?: JobFile;
}

const RASTER = /\.(tiff?|gtiff?|btf)$/i;

async function dataFiles(inputs: readonly JobInput[], given: readonly JobFile[], context: Context) {
  const chosen: JobInput[] = [];
  for (const input of inputs)
    if (isFolder(input) || isGisFile(asFile(input).name, await firstBytesOf(asFile(input)))) chosen.push(input);
  const features = await findGisFiles(chosen, context);
  const sidecars = new Map<string, RangeFile[]>();
  const stemOf = ({ name }: RangeFile) => withoutExtension(name).toLowerCase();
  for (const file of features.filter(({ name }) => isSidecar(name)))
    sidecars.set(stemOf(file), [...(sidecars.get(stemOf(file)) ?? []), file]);
  return [
    ...features
      .filter(({ name }) => !isSidecar(name))
      .map((file) => ({ path: file.name, family: [file, ...(sidecars.get(stemOf(file)) ?? [])] })),
    ...given.filter(({ name }) => RASTER.test(name)).map((raster) => ({ path: raster.name, raster })),
  ];
}

/** A layer's name may stand in the template, or after it. */
function fitsTemplate(file: string, entry: SheetEntry, options: CheckOptions): [fits: boolean, expected: string] {
  const expected = nameFromTemplate(
    options.name!,
    entry,
    { ...options, plane: undefined },
    { name: '\ufffc', suffix: '' },
  );
  const pattern = expected.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replaceAll('\ufffc', '[^/]+');
  return [new RegExp(`(^|/)${pattern}(_[^/]+)?$`).test(withoutExtension(file)), expected.replaceAll('\ufffc', '*')];
}

export async function readDelivery(
  inputs: readonly JobInput[],
  options: CheckOptions,
  report: (fault: Fault) => void,
  context: Context,
): Promise<Delivery> {
  const given = inputs
    .flatMap((input) => (isFolder(input) ? filesUnder(input) : [asFile(input)]))
    .filter((file) => !/^[.~]/.test(baseName(file.name)) && readerOf(file).size !== undefined);
  const planNames = [options.sheets?.name, options.area?.name];
  const found = (await dataFiles(inputs, given, context)).filter(({ path }) => !planNames.includes(path));

  // The files' own names tell the series and the scale, unless the options or the list do.
  const named = found.flatMap(({ path }) => createPathReader(inputs, options).sheetOf(path)?.sheet ?? []);
  const usual = commonest(named, ({ system, scale }) => `${system} ${scale}`);
  const plan = await readPlan(
    options.area
      ? { ...options, scale: options.scale ?? usual?.scale, system: options.system ?? usual?.system }
      : options,
    context,
  );
  const model = plan?.values().next().value ?? usual;
  if (!model) {
    throw badFile([
      `No GIS file or GeoTIFF here is named by a sheet’s code. For rectangular sheets or another country’s series, give ${opt('system')}.`,
      `没有找到按图幅号命名的 GIS 文件或 GeoTIFF。若为矩形图幅或其他国家的图幅，请指定 ${opt('system')}。`,
    ]);
  }
  if (!plan) {
    notify(context, [
      `Without ${opt('sheets')} or ${opt('area')}, there is no check for missing and extra sheets.`,
      `未指定 ${opt('sheets')} 或 ${opt('area')}，不检查缺少和多余的图幅。`,
    ]);
  }
  const paths = createPathReader(inputs, { ...options, system: model.system, scale: model.scale });
  paths.survey(found.map(({ path }) => path));

  const files = found.flatMap((own): DeliveredFile[] => {
    const [file, read, scale] = [paths.relative(own.path), paths.sheetOf(own.path), formatScale(model.scale)];
    if (!read) {
      report({
        kind: 'name',
        file,
        wording: [
          `Its name has no code of a ${scale} sheet, so it was not inspected.`,
          `文件名中没有 ${scale} 图幅的图幅号，未作检查。`,
        ],
      });
      return [];
    }
    const { sheet, isSpelled } = read;
    const code = sheetCode(sheet);
    const [fits, expected] = options.name === undefined ? [] : fitsTemplate(file, plan?.get(code) ?? sheet, options);
    if (fits === false)
      report({ kind: 'name', sheet, file, wording: [`Its name should be ${expected}.`, `文件名应为 ${expected}。`] });
    else if (!isSpelled && !fits)
      report({
        kind: 'name',
        severity: 'warning',
        sheet,
        file,
        wording: [`Its code should be written ${code}.`, `图幅号应写作 ${code}。`],
      });
    if (plan && !plan.has(code))
      report({ kind: 'extra', sheet, file, wording: ['This sheet is not in the project.', '该图幅不属于本项目。'] });
    return [{ ...own, file, sheet }];
  });

  const [read, stems] = [
    new Set(found.map(({ path }) => path)),
    new Set(found.map(({ path }) => withoutExtension(path))),
  ];
  const others = given.filter(
    ({ name }) => !read.has(name) && !stems.has(withoutExtension(name)) && !planNames.includes(name),
  );
  const unread = others.filter(
    ({ name }) =>
      !/\.csv$/i.test(name) && (/\.(dbf|shx)$/i.test(name) || !isRasterSidecar(name)) && paths.sheetOf(name),
  );
  for (const { name } of unread.filter(({ name }) => /\.shx$/i.test(name)))
    report({
      kind: 'unreadable',
      sheet: paths.sheetOf(name)!.sheet,
      file: paths.relative(name),
      wording: ['It has no .shp beside it.', '缺少对应的 .shp 文件。'],
    });
  if (unread.length > 0) {
    const [en, zh] = someOf(unread.map(({ name }) => paths.relative(name)));
    notify(context, [
      `These files were not inspected, because their types are not supported: ${en}.`,
      `这些文件不属于可检查的类型：${zh}。`,
    ]);
  }
  const codes = new Set(files.map(({ sheet }) => sheetCode(sheet)));
  for (const [code, sheet] of plan ?? [])
    if (!codes.has(code))
      report({ kind: 'missing', sheet, wording: ['This sheet has no file.', '没有该图幅的文件。'] });
  files.sort((a, b) => b.sheet.row - a.sheet.row || a.sheet.column - b.sheet.column);
  return { paths, plan, files, given, index: given.find(({ name }) => baseName(name) === 'index.csv') };
}
