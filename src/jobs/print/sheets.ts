// Corner pages, frames and index maps of the sheets that `print` is given.

import type { Datum } from '../../crs/datums.js';
import { badFile, notify } from '../../errors.js';
import type { PrintOptions } from '../../print/layouts/options.js';
import { sheetPages } from '../../print/layouts/sheet-pages.js';
import { numberSheets } from '../../sheets/numbers.js';
import { isPlaced } from '../../sheets/plane-sheets.js';
import { sheetCode } from '../../sheets/systems.js';
import type { JobInput } from '../core/files.js';
import type { Context, Output } from '../core/job.js';
import { noteAssumedDatum } from '../input/datum.js';
import type { SubjectOptions } from '../input/print-subject.js';
import { readControlPoints, readSubject } from '../input/print-subject.js';
import { createNamer } from '../output/sheet-names.js';
import type { DrawOptions } from './draw.js';
import { pageFiles, sheetFiles } from './files.js';

type Options = Omit<PrintOptions, 'points' | 'datum'> &
  DrawOptions &
  SubjectOptions & { name?: string; numbering?: Parameters<typeof numberSheets>[1] };

export async function printSheets(inputs: JobInput[], options: Options, context: Context): Promise<Output> {
  let assumedDatum: Datum | undefined;
  const holdDatum = (datum: Datum) => {
    assumedDatum = datum;
  };
  const { sheets: listed, ...area } = await readSubject(
    inputs,
    options,
    Object.assign(Object.create(context), { holdDatum }),
  );
  // A project's number stands where a name does, and before it.
  const sheets = options.numbering
    ? numberSheets(listed, options.numbering).map((one) => ({
        ...one,
        name: [one.number, one.name ?? []].flat().join(' '),
      }))
    : listed;
  // Each code that could not be read has been rejected.
  if (sheets.length === 0 && context.rejected > 0) return { format: context.format ?? 'pdf', files: [] };
  if (sheets.length === 0)
    throw badFile(['There are no sheets to print: the input contains none.', '输入中没有可打印的图幅。']);
  const lacksDatum = sheets.filter(({ datum }) => !datum);
  const points = options.points && (await readControlPoints(options.points, sheets, options, context));
  const layers = options.draw && (await (await import('./draw.js')).layersOfSheets(sheets, options, context));
  if (context.format === 'dxf' && layers?.some((layer) => 'render' in layer))
    notify(context, ['A DXF cannot hold rasters, so they are left out.', 'DXF 不含栅格，已将其略去。']);
  // The points or the layers may have brought their datum to the sheets.
  if (lacksDatum.length > 0 && lacksDatum.every(({ datum }) => datum)) assumedDatum = undefined;
  if (assumedDatum) noteAssumedDatum(assumedDatum, context);
  context.found({ kind: 'sheets', sheets: sheets.filter(isPlaced), datum: options.datum });

  const settings = { ...options, ...area, points, layers, assumedDatum };
  if (options.name !== undefined) {
    const pagesOf = (only: number) => {
      const onProgress = () => context.progress({ done: only + 1, total: sheets.length, unit: ['sheets', '幅'] });
      return sheetPages(sheets, { ...settings, only, onProgress });
    };
    const nameOf = createNamer(options);
    return sheetFiles(
      sheets.map((sheet) => nameOf(sheet)),
      pagesOf,
      options,
      context,
    );
  }
  const codes = options.layout === 'index' ? undefined : sheets.map((sheet) => sheetCode(sheet));
  const title = options.title ?? (sheets.length === 1 ? sheetCode(sheets[0]!) : undefined);
  return pageFiles(sheetPages(sheets, settings), codes, { ...options, title }, context);
}
