// Fetched when a page first names sheets by their codes, since reading every spelling takes more code than drawing.
import { badOption, NeatlineError, type Note } from '../errors.js';
import { type ParseSheetOptions, parseSheet } from '../sheets/codes/parse-sheet.js';
import type { Scale } from '../sheets/scales.js';
import { isCoreSystem } from '../sheets/systems.js';
import type { TileSettings } from '../tiles/options.js';
import { sheetFeatureId } from '../tiles/tiler.js';

export type CodeReading = { id: number; notes: Note[] } | NeatlineError;

function readCode(code: string, options: ParseSheetOptions): CodeReading {
  const notes: Note[] = [];
  try {
    const sheet = parseSheet(code, { ...options, onNote: (note) => notes.push(note) });
    // With no system, the tiles hold Chinese sheets, none of which is merged.
    if (options.system || (isCoreSystem(sheet.system) && sheet.span === 1)) return { id: sheetFeatureId(sheet), notes };
    return badOption([
      `${code} is a sheet of ${sheet.system}, which the overlay does not draw. Set the overlay’s system.`,
      `${code} 是 ${sheet.system} 的图幅，叠加层未绘制该体系。请设置叠加层的 system。`,
    ]);
  } catch (error) {
    if (error instanceof NeatlineError) return error;
    throw error;
  }
}

/** Readings that are remembered, so that a list which comes again with other colours is not read again. */
const MAX_KNOWN = 500_000;

/** Finds the id that tiles with these settings give a code's sheet. A pinned scale decides a code that reads at two. */
export function codeReader(settings: TileSettings, scale: Scale | undefined): (code: string) => CodeReading {
  const { system, sheetSize, origin, zonePrefix, digits, plane, datum } = settings;
  const options = { system, ...('sheetSize' in settings && { sheetSize, origin, zonePrefix, digits, plane, datum }) };
  const known = new Map<string, CodeReading>();
  return (code) => {
    let reading = known.get(code);
    if (!reading) {
      reading = readCode(code, { ...options, scale });
      if (scale && reading instanceof NeatlineError) reading = readCode(code, options);
      if (known.size < MAX_KNOWN) known.set(code, reading);
    }
    return reading;
  };
}
