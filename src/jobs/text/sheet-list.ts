// Sheets, one to a line, as tables that sheet, grid and print read back with their system and datum.
import type { FilePoint } from '../../formats/points/read-points.js';
import type { SheetEntry } from '../../formats/sheet-entry.js';
import type { Batches } from '../../formats/write/fields.js';
import type { Datum } from '../../geodesy/datums.js';
import { summarizeSheet } from '../../sheets/describe.js';
import { formatScale, type Scale } from '../../sheets/scales.js';
import { getSeries, SYSTEMS } from '../../sheets/systems.js';
import type { Context } from '../core/job.js';
import type { PointInput } from '../input/points.js';
import { angleText, areaText, datumText, fixed } from './numbers.js';
import { textTable } from './table.js';
import { ownHeadings, wordsIn } from './words.js';

export async function* coverText(
  batches: Batches<SheetEntry>,
  { datum, share, scale }: { datum: Datum; share: boolean; scale: Scale },
  { live, textLang }: Context,
): AsyncGenerator<string> {
  const t = wordsIn(textLang);
  let header = [ownHeadings(['code', 'scale', 'system', 'datum', 'area_km2', ...(share ? ['share'] : [])], textLang)];
  let [count, total] = [0, 0];
  const layout = { align: 'lrllr', widths: [] };
  for await (const batch of batches) {
    const rows = batch.map((entry) => {
      const sheet = summarizeSheet(entry, { datum });
      total += sheet.areaM2;
      const cells = [sheet.code, String(scale), sheet.system, sheet.datum, fixed(sheet.areaM2 / 1e6, 4)];
      return share ? [...cells, fixed(entry.share!, 4)] : cells;
    });
    yield textTable([...header, ...rows], layout);
    count += rows.length;
    header = [];
  }
  if (!live) return;
  const [number, at, area] = [count.toLocaleString('en'), formatScale(scale), areaText(total)];
  yield `\n${t(`${number} sheet${count === 1 ? '' : 's'} at ${at}, ${area}`, `${at} 图幅共 ${number} 幅，${area}`)}\n`;
}

export type Located = SheetEntry & { point: FilePoint };

export async function* locatedText(
  batches: Batches<Located>,
  { columns, file }: PointInput,
  { textLang }: Context,
): AsyncGenerator<string> {
  const t = wordsIn(textLang);
  let header = [[...columns, ...ownHeadings(['code', 'scale', 'system', 'datum', 'also'], textLang)]];
  const layout = { align: `${'l'.repeat(columns.length)}lrl`, widths: [] };
  for await (const batch of batches) {
    const rows = batch.map((entry) => {
      const { code, scale, system, datum, codes } = summarizeSheet(entry, entry);
      // A Soviet sheet is given the old Chinese code too, or else the new one.
      const other =
        SYSTEMS.map((name) => name !== system && getSeries(name).twin && codes[name]).find(Boolean) || undefined;
      const given = columns.map((_, i) => entry.point.cells[i]?.trim() || '-');
      return [...given, code, formatScale(scale), system, datum, other ?? '-'];
    });
    if (!file && batch[0]) {
      const { lon, lat, datum } = batch[0].point;
      // A line that starts with # is passed over when this is read as a list of codes.
      yield `# ${angleText(lon, 'lon', 1)} ${angleText(lat, 'lat', 1)}${t(' on ', '，')}${datumText(datum, textLang)}\n`;
    }
    yield textTable([...header, ...rows], layout);
    header = [];
  }
  yield textTable(header, layout);
}
