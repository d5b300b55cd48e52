// A table of areas as text, JSON, CSV or xlsx.
import type { Batches } from '../../formats/table/fields.js';
import { type Cell, type Field, realField } from '../../formats/table/fields.js';
import { writeTable } from '../../formats/table/write-table.js';
import type { Language } from '../../wording.js';
import { listOf, mapBatches } from '../core/batches.js';
import type { Context, Output } from '../core/job.js';
import { jsonResult, oneFile, writerSettings } from '../output/result.js';
import { fixed } from '../text/numbers.js';
import { textTable } from '../text/table.js';
import { ownHeadings, wordsIn } from '../text/words.js';
import type { Areas } from './parcels.js';

export const UNIT_FIELDS = [realField('area_m2', 2), realField('area_ha', 4), realField('area_mu', 2)];
export const AREA_FIELDS = [...UNIT_FIELDS, realField('plane_m2', 2)];

/** Hectares and 亩 are of the area on the ellipsoid, or on the plane where there is none. */
export function inUnits({ areaM2, planeAreaM2 }: Areas) {
  const area = areaM2 ?? planeAreaM2!;
  return { areaM2, hectares: area / 1e4, mu: (area * 15) / 1e4, planeAreaM2 };
}

export const areaCells = (areas: Areas): Cell[] => Object.values(inUnits(areas));

export interface AreaTable<Row> {
  batches: Batches<Row>;
  fields: Field[];
  cells(row: Row): Cell[];
  /** The cells of the last line of a text table or a workbook, after its first. */
  total(): Cell[];
  json(row: Row): object;
}

export async function tableOutput<Row>(
  { batches, fields, cells, total, json }: AreaTable<Row>,
  options: { headings?: Language },
  context: Context,
): Promise<Output> {
  const { format = 'text', textLang } = context;
  if (format === 'json') return jsonResult(mapBatches(batches, (row) => [json(row)]));
  if (format === 'csv' || format === 'xlsx') {
    // Programs read CSV, and would take a total for a parcel.
    async function* rows() {
      let count = 0;
      for await (const batch of batches) {
        count += batch.length;
        yield batch.map((row) => ({ cells: cells(row) }));
      }
      if (format === 'xlsx' && count > 1)
        yield [{ cells: [wordsIn(options.headings ?? 'en')('total', '合计'), ...total()] }];
    }
    return {
      format,
      files: writeTable({ name: 'areas', fields, batches: rows() }, { ...writerSettings(options, context), format }),
    };
  }
  const shown = (line: Cell[]) =>
    line.map((cell, i) =>
      fields[i]!.type === 'real' && typeof cell !== 'string' ? fixed(cell, fields[i]!.decimals) : String(cell ?? ''),
    );
  const rows = await listOf(mapBatches(batches, (row) => [shown(cells(row))]));
  const last = rows.length > 1 ? [[wordsIn(textLang)('total', '合计'), ...total()]] : [];
  const headings = ownHeadings(
    fields.map(({ name }) => name),
    textLang,
  );
  const align = fields.map(({ type }) => (type === 'real' || type === 'integer' ? 'r' : 'l')).join('');
  return oneFile('text', [textTable([headings, ...rows, ...last.map(shown)], { align })]);
}
