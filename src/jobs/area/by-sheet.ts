// The control areas of a boundary, as a table or on an index map.

import { geographicCrs } from '../../crs/crs.js';
import type { Datum } from '../../crs/datums.js';
import { badOption } from '../../errors.js';
import type { Batch } from '../../formats/reader.js';
import { realField, textField } from '../../formats/table/fields.js';
import { collectShapes } from '../../geometry/collect-shapes.js';
import { partsOf } from '../../geometry/rings.js';
import { type ControlArea, controlAreas } from '../../layers/control-areas.js';
import { convertLayer } from '../../layers/convert-layer.js';
import type { Layer } from '../../layers/layer.js';
import type { AreaMethod } from '../../layers/measure.js';
import type { CutOptions } from '../../layers/on-sheets.js';
import { shapesIn } from '../../layers/read-area.js';
import { sheetCode } from '../../sheets/systems.js';
import { type Language, opt } from '../../wording.js';
import type { Context, Output } from '../core/job.js';
import { oneFile } from '../output/result.js';
import { polygonsOf } from './parcels.js';
import { areaCells, inUnits, tableOutput, UNIT_FIELDS } from './tables.js';

type Options = CutOptions & {
  method: AreaMethod;
  datum: Datum;
  datumAssumed: boolean;
  title?: string;
  headings?: Language;
};

const FIELDS = [textField('code'), realField('sheet_m2', 2), ...UNIT_FIELDS, realField('outside_m2', 2)];

/** All the layers as one, in degrees if their coordinates differ. The first pass checks their polygons. */
function asOneLayer(given: Layer[], options: Options): Layer {
  const isAlike = given.every(
    ({ crs }) => JSON.stringify([crs.kind, crs.label]) === JSON.stringify([given[0]!.crs.kind, given[0]!.crs.label]),
  );
  const layers = isAlike ? given : given.map((layer) => convertLayer(layer, geographicCrs(options.datum), options));
  let isChecked = false;
  async function* batches(): AsyncGenerator<Batch> {
    for (const layer of layers) {
      if (isChecked) yield* layer.batches();
      else for await (const { batch } of polygonsOf(layer, options)) yield batch;
    }
    isChecked = true;
  }
  return { ...layers[0]!, file: undefined, batches };
}

async function indexMap(areas: ControlArea[], layer: Layer, options: Options, context: Context): Promise<Output> {
  const [{ controlPages }, { pdfChunks }] = await Promise.all([
    import('../../print/layouts/index-map/control-pages.js'),
    import('../../print/pdf.js'),
  ]);
  const outline = partsOf(
    await collectShapes(shapesIn([layer], geographicCrs(options.datum), options)),
  ).polygons.flat();
  const { lang, onNote } = context;
  const pages = await controlPages(areas, { ...options, lang, outline, onNote });
  return oneFile('pdf', pdfChunks(pages, { title: pages[0]!.title, onNote }));
}

export async function areasBySheet(layers: Layer[], options: Options, context: Context): Promise<Output> {
  const { datum, method } = options;
  const { format = 'text' } = context;
  if (!['text', 'json', 'csv', 'xlsx', 'pdf'].includes(format)) {
    throw badOption([
      `Control areas can be written only as a table or a PDF, not as ${format}. To get the parts as features, use ${opt('job', 'split')}.`,
      `控制面积只能输出为表格或 PDF，不能输出为 ${format}。如需各图幅内的图形，请用 ${opt('job', 'split')}。`,
    ]);
  }
  const layer = asOneLayer(layers, options);
  const rows = await controlAreas(layer, datum, options);
  context.found({ kind: 'sheets', sheets: rows.map(({ sheet }) => sheet), datum });
  if (format === 'pdf') return indexMap(rows, layer, options, context);
  const figures = ({ sheetAreaM2, areaM2 }: Omit<ControlArea, 'sheet'>) => [
    sheetAreaM2,
    ...areaCells({ areaM2, planeAreaM2: null }).slice(0, 3),
    sheetAreaM2 - areaM2,
  ];
  const sum = (key: 'sheetAreaM2' | 'areaM2') => rows.reduce((total, row) => total + row[key], 0);
  const json = ({ sheet, sheetAreaM2, areaM2 }: ControlArea) => {
    const { hectares, mu } = inUnits({ areaM2, planeAreaM2: null });
    const outsideAreaM2 = sheetAreaM2 - areaM2;
    return {
      code: sheetCode(sheet),
      system: sheet.system,
      scale: sheet.scale,
      datum,
      method,
      sheetAreaM2,
      areaM2,
      hectares,
      mu,
      outsideAreaM2,
      whole: outsideAreaM2 === 0,
    };
  };
  const cells = (row: ControlArea) => [sheetCode(row.sheet), ...figures(row)];
  const total = () => figures({ sheetAreaM2: sum('sheetAreaM2'), areaM2: sum('areaM2') });
  return tableOutput({ batches: [rows], fields: FIELDS, cells, total, json }, options, context);
}
