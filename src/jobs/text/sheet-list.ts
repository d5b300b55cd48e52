// Sheets, one to a line, as tables that sheet, grid and print read back with their system and datum.

import type { Datum } from '../../crs/datums.js';
import type { Batches } from '../../formats/table/fields.js';
import type { FilePoint } from '../../layers/points/point-file.js';
import { summarizeSheet } from '../../sheets/describe.js';
import type { System } from '../../sheets/lattice.js';
import type { Numbering } from '../../sheets/numbers.js';
import { formatScale, type Scale } from '../../sheets/scales.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { getSeries, SYSTEMS } from '../../sheets/systems.js';
import { grouped } from '../../wording.js';
import type { Context } from '../core/job.js';
import type { PointInput } from '../input/points.js';
import { isRect } from '../options/rect.js';
import { NUMBER_COLUMN } from '../output/numbers.js';
import { summaryJson } from '../output/sheet-json.js';
import { RECT_LIST } from '../text/rect.js';
import { angleText, areaText, datumText, fixed } from './numbers.js';
import { textTable } from './table.js';
import { ownHeadings, wordsIn } from './words.js';

export async function* coverText(
  batches: Batches<SheetEntry>,
  {
    datum,
    share,
    scale,
    system,
    numbering,
  }: { datum: Datum; share: boolean; scale: Scale; system?: System; numbering?: Numbering },
  { live, textLang }: Context,
): AsyncGenerator<string> {
  const t = wordsIn(textLang);
  const list = isRect(system)
    ? RECT_LIST
    : { headings: ['code', 'scale', 'system', 'datum', 'area_km2'], align: 'lrllr' };
  let header = [
    ownHeadings([...(numbering ? [NUMBER_COLUMN] : []), ...list.headings, ...(share ? ['share'] : [])], textLang),
  ];
  let [count, total] = [0, 0];
  const layout = { align: (numbering ? 'l' : '') + list.align, widths: [] };
  for await (const batch of batches) {
    const rows = batch.map((entry) => {
      const sheet = summaryJson(entry, { datum });
      const area = 'areaM2' in sheet ? sheet.areaM2 : sheet.planeAreaM2;
      total += area;
      const own = entry.layout
        ? RECT_LIST.cells(entry)
        : [sheet.code, String(scale), sheet.system, sheet.datum!, fixed(area / 1e6, 4)];
      const cells = numbering ? [entry.attributes![NUMBER_COLUMN]!, ...own] : own;
      return share ? [...cells, fixed(entry.share!, 4)] : cells;
    });
    yield textTable([...header, ...rows], layout);
    count += rows.length;
    header = [];
  }
  if (!live) return;
  const [number, at, area] = [grouped(count), formatScale(scale), areaText(total)];
  yield `\n${t(`${number} sheet${count === 1 ? '' : 's'} at ${at}, ${area}`, `${at} 图幅共 ${number} 幅，${area}`)}\n`;
}

export type Located = SheetEntry & { point: FilePoint };

export async function* locatedText(
  batches: Batches<Located>,
  { columns, file }: PointInput,
  areRect: boolean,
  { textLang }: Context,
): AsyncGenerator<string> {
  const t = wordsIn(textLang);
  let header = [
    [...columns, ...ownHeadings(areRect ? RECT_LIST.headings : ['code', 'scale', 'system', 'datum', 'also'], textLang)],
  ];
  const layout = { align: `${'l'.repeat(columns.length)}lrl`, widths: [] };
  for await (const batch of batches) {
    const rows = batch.map((entry) => {
      const given = columns.map((_, i) => entry.point.cells[i]?.trim() || '-');
      if (areRect) return [...given, ...RECT_LIST.cells(entry)];
      const { code, scale, system, datum, codes } = summarizeSheet(entry, entry);
      // A Soviet sheet is given the old Chinese code too, or else the new one.
      const other =
        SYSTEMS.map((name) => name !== system && getSeries(name).twin && codes[name]).find(Boolean) || undefined;
      return [...given, code, formatScale(scale), system, datum, other ?? '-'];
    });
    if (!file && batch[0] && !Number.isNaN(batch[0].point.lon)) {
      const { lon, lat, datum } = batch[0].point;
      // A line that starts with # is passed over when this is read as a list of codes.
      yield `# ${angleText(lon, 'lon', 1)} ${angleText(lat, 'lat', 1)}${t(' on ', '，')}${datumText(datum, textLang)}\n`;
    }
    yield textTable([...header, ...rows], layout);
    header = [];
  }
  yield textTable(header, layout);
}
