// Options that several commands share, so that each has one name and one help text.
import {
  type Bounds,
  NeatlineError,
  type ParseAngleOptions,
  parseAngle,
  parseDatum,
  parseScale,
  SYSTEMS,
} from 'neatline';
import { readMeridian } from './angle-argument.js';
import { Option } from './commander.js';
import { usageError } from './messages.js';

/** An option whose value is read by `parse`. A value that it refuses is bad usage. */
export function option(flags: string, help: string, parse: (text: string) => unknown = (text) => text) {
  const declared = new Option(flags, help);
  if (!declared.required) return declared;
  return declared.argParser((text) => {
    try {
      return parse(text.replace(/^ (?=-)/, ''));
    } catch (error) {
      throw error instanceof NeatlineError ? usageError(`${declared.long}: ${error.wording[0]}`) : error;
    }
  });
}

/** An option that takes one of a few words or numbers, which its help lists. */
export function choiceOption(flags: string, help: string, choices: readonly (string | number)[]) {
  return option(flags, `${help}: ${choices.join(', ')}`, (text) => {
    const choice = choices.find((candidate) => String(candidate).toLowerCase() === text.toLowerCase());
    if (choice === undefined) throw usageError(`${text} is not one of ${choices.join(', ')}.`);
    return choice;
  });
}

export function toNumber(text: string): number {
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim())) throw usageError(`${text} is not a number.`);
  return Number(text);
}

export function toCount(text: string): number {
  if (!/^\d+$/.test(text.trim())) throw usageError(`${text} is not a whole number.`);
  return Number(text);
}

/** Splits at commas, and also at spaces where there are no commas: PowerShell passes a,b as "a b". */
export const toList = (text: string) => text.trim().split(/[,，]/.test(text) ? /\s*[,，]\s*/ : /\s+/);

/** As a function of the other options, since --angles bears on it. */
function toBounds(text: string): (others: ParseAngleOptions) => Bounds {
  const parts = toList(text);
  if (parts.length !== 4) throw usageError(`${text}: give four angles, west,south,east,north.`);
  const read = ({ angles }: ParseAngleOptions) =>
    parts.map((part, i) => parseAngle(part, { axis: i % 2 ? 'lat' : 'lon', angles })) as Bounds;
  read({});
  return read;
}

export const systemOption = choiceOption('--system <name>', 'how codes are read and written', SYSTEMS);
export const scaleOption = (help: string) =>
  option('--scale <scale>', `${help}: 10000, 1:10,000, 10k or 1万`, parseScale);
export const datumOption = option(
  '--datum <name>',
  'beijing1954 (the default; pulkovo1942 for Soviet sheets), xian1980, cgcs2000, pulkovo1942 or wgs84',
  (text) => (text ? parseDatum(text) : undefined),
).env('NEATLINE_DATUM');
export const zoneWidthOption = choiceOption('--zone-width <degrees>', 'the width of the zones', [6, 3]);
export const zoneOption = option('--zone <number>', 'the zone’s number', toCount);
/** How it reads depends on --angles, so its value is a function of the other options. */
export const meridianOption = (flags: string, help: string) =>
  option(flags, help, (text) => {
    parseAngle(text, { axis: 'lon' });
    return (others: ParseAngleOptions) => readMeridian(text, others);
  });
export const centralMeridianOption = meridianOption(
  '--central-meridian <lon>',
  'any central meridian, in place of a zone',
);
export const adjacentOption = choiceOption('--adjacent <when>', 'the neighbouring zone too (auto: in an overlap)', [
  'auto',
  'always',
  'never',
]);
export const overlapOptions = [
  option('--overlap-east <angle>', 'how far a zone reaches past its east boundary (default 0:30)', parseAngle),
  option('--overlap-west <angle>', 'how far a zone reaches past its west boundary (default 0:07:30)', parseAngle),
];
/** Together these are the library's `SheetOptions`, with `system`. */
export const sheetOptions = [systemOption, datumOption, zoneWidthOption, adjacentOption, ...overlapOptions];
export const spacingOption = option(
  '--spacing <metres>',
  'between grid lines; the default depends on the scale',
  toNumber,
);
export const shiftOption = option(
  '--shift <shift>',
  'from the datum to WGS 84: none, an EPSG code, dx,dy,dz, or dx,dy,dz,rx,ry,rz,ppm,position-vector|coordinate-frame',
);
export const bboxOption = option('--bbox <w,s,e,n>', 'an area: west,south,east,north in degrees', toBounds);
export const encodingOption = option('--encoding <name>', 'of the input, where it is not UTF-8, UTF-16 or GBK');
export const outputOption = option('-o, --output <file>', 'write to a file, whose extension picks the format');
export const formatOption = (formats: readonly string[]) =>
  choiceOption('--format <name>', 'the output format', formats);
