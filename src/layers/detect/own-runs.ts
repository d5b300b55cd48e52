// A table that has been through several of our jobs holds the edges of sheets, and more than one zone. Each zone stands
// right after what it describes, and must not be taken for that of other coordinates.
import { chineseHeading, FRAME, firstName, ownName } from '../../formats/table/column-names.js';

const COORDINATE = /^(northing|(natural_)?easting|lon|lat|[xyz])$/;
const EDGE = /^(grid_)?(west|south|east|north)$/;
const SHEET_START = /^(grid_)?west,(grid_)?south,(grid_)?east,(grid_)?north,area_m2$/;
const GRID_START = /^northing,(natural_)?easting,zone,zone_width,central_meridian$/;

/** The columns of each run that begins as `start` does. */
function runsOf(names: readonly string[], start: RegExp, goesOn: (name: string) => boolean): number[][] {
  return names.flatMap((_, first) => {
    if (!start.test(names.slice(first, first + 5).join())) return [];
    let end = first + 5;
    while (end < names.length && goesOn(names[end]!)) end++;
    return [Array.from({ length: end - first }, (_, i) => first + i)];
  });
}

function sheetRuns(headings: readonly string[], names: readonly string[]): number[][] {
  const runs = runsOf(names, SHEET_START, (name) => chineseHeading(name) !== undefined && !COORDINATE.test(name));
  // A rectangular sheet's plane comes before its edges.
  if (runs.length > 0) return runs.map((run) => (names[run[0]! - 1] === 'plane' ? [run[0]! - 1, ...run] : run));
  // Where columns have been moved or headed anew, any zone that no job has moved aside may be the sheet's.
  const loose = headings.map((heading) => ownName(heading.replace(/[(（].*/, '')).replaceAll(' ', '_'));
  const edges = [...loose.keys()].filter((i) => EDGE.test(loose[i]!));
  if (edges.length < 4 || !loose.some((name) => /^(system|cn_new|sheet_size)$/.test(name))) return [];
  return [[...edges, ...[...loose.keys()].filter((i) => FRAME.test(loose[i]!))]];
}

/** With blanks for the columns that describe a sheet, whose `north` and `east` are no point's. */
export function withoutSheets(headings: readonly string[]): string[] {
  const ofSheets = new Set(sheetRuns(headings, headings.map(firstName)).flat());
  return headings.map((heading, i) => (ofSheets.has(i) ? '' : heading));
}

/** The headings in which to look for the zone of the coordinates in the column `axis`. */
export function frameHeadings(headings: readonly string[], axis: number): readonly string[] {
  const names = headings.map(firstName);
  const runs = [...sheetRuns(headings, names), ...runsOf(names, GRID_START, (name) => FRAME.test(name))];
  if (runs.length === 0) return headings;
  const own = runs.find(([first]) => first === axis);
  const others = new Set(runs.flat());
  return headings.map((heading, i) => {
    const isOthers = others.has(i) ? !own?.includes(i) : own && names[i] !== 'epsg';
    if (isOthers) return '';
    return FRAME.test(names[i]!) ? names[i]! : heading;
  });
}
