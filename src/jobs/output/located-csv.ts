// Points with their sheets as CSV. A sheet's cells take longer to make and write than all the rest of a row, and points
// share sheets, so their bytes are kept.

import { TextBuffer } from '../../codecs/text/text-buffer.js';
import { cellWriter, lineEnd } from '../../formats/csv/write-csv.js';
import { cellTranslator } from '../../formats/table/chinese-values.js';
import { type Batches, givenFields } from '../../formats/table/fields.js';
import { writeTable } from '../../formats/table/write-table.js';
import { SUMMARY_COLUMNS } from '../../layers/write/sheet-columns.js';
import { type SheetOptions, sheetDatum } from '../../sheets/sheet-zones.js';
import type { Language } from '../../wording.js';
import type { Context } from '../core/job.js';
import type { Located } from '../text/sheet-list.js';
import { writerSettings } from './result.js';

/** Bytes, for about 180,000 sheets. Those that come later are made each time. */
const KEPT = 24_000_000;
const COMMA = 44;

export async function* locatedCsv(
  batches: Batches<Located>,
  columns: readonly string[],
  options: SheetOptions & { headings?: Language },
  context: Context,
): AsyncGenerator<string | Uint8Array> {
  const given = givenFields(columns, SUMMARY_COLUMNS.fields);
  const table = { name: 'sheets', fields: [...given, ...SUMMARY_COLUMNS.fields], batches: [] };
  const [out, kept] = [new TextBuffer(), new TextBuffer()];
  const [addGiven, addOwn] = [cellWriter(given, out), cellWriter(SUMMARY_COLUMNS.fields, out)];
  const translate = cellTranslator(SUMMARY_COLUMNS.fields, options.headings);
  const end = lineEnd(context.excel);
  const { zoneWidth, grid, plane } = options;
  /** By datum, scale, row and column: where a sheet's bytes are kept, after their count. */
  const places = new Map<unknown, Map<number, Map<number, Map<number, number>>>>();
  const within = <Key, Inner>(map: Map<Key, Inner>, key: Key) =>
    map.get(key) ?? map.set(key, new Map() as Inner).get(key)!;

  function addSheet(entry: Located): void {
    const inRow = within(within(within(places, entry.datum), entry.scale), entry.row);
    const place = inRow.get(entry.column);
    if (place !== undefined) {
      out.addBytes(kept.bytes.subarray(place + 4, place + 4 + kept.view.getInt32(place, true)));
      return;
    }
    const start = out.length;
    const cells = SUMMARY_COLUMNS.cells(entry, { datum: sheetDatum(entry, options), zoneWidth, grid, plane });
    addOwn(translate?.(cells) ?? cells);
    out.addText(end);
    if (kept.length > KEPT) return;
    inRow.set(entry.column, kept.length);
    kept.addInt32(out.length - start);
    kept.addBytes(out.bytes.subarray(start, out.length));
  }

  function addRows(entries: readonly Located[]): void {
    for (const entry of entries) {
      addGiven(entry.point.cells);
      if (given.length > 0) out.addByte(COMMA);
      addSheet(entry);
    }
  }

  // It makes twice the room. Pages that are never written to take no memory.
  kept.reserve(KEPT / 2 + 1000);
  yield* writeTable(table, { ...writerSettings(options, context), format: 'csv' })[0]!.chunks;
  for await (const entries of batches) {
    addRows(entries);
    if (out.length >= 1 << 18) yield out.takeBytes();
  }
  yield out.takeBytes();
}
