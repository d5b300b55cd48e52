import { type Scale, type Sheet, SYSTEMS } from 'neatline';

/** Sheets as plain numbers. A long list of objects would stall the page each time it passed to or from a worker. */
export type PackedSheets = Int32Array;

const FIELDS = 5;

export function packSheets(sheets: readonly Sheet[]): PackedSheets {
  const list = new Int32Array(sheets.length * FIELDS);
  for (const [i, { system, scale, row, column, span }] of sheets.entries()) {
    list.set([SYSTEMS.indexOf(system as 'soviet'), scale, row, column, span], i * FIELDS);
  }
  return list;
}

export function unpackSheets(list: PackedSheets, limit = Number.POSITIVE_INFINITY): Sheet[] {
  return Array.from({ length: Math.min(limit, list.length / FIELDS) }, (_, i) => {
    const [system, scale, row, column, span] = list.subarray(i * FIELDS);
    return { system: SYSTEMS[system!]!, scale: scale as Scale, row: row!, column: column!, span: span! };
  });
}
