// What an adjustment report says, as text in rows and columns. The PDF and the command's text both set this.

import { formatFixed } from '../../codecs/text/format-number.js';
import { wordingOf } from '../../errors.js';
import { chooseLanguage } from '../../language.js';
import type {
  AdjustedObservation,
  AdjustedPoint,
  AdjustedSide,
  Adjustment,
} from '../../survey/adjustment/adjustment.js';
import { ratioText } from '../../survey/naming.js';
import { type Language, type NameOption, say } from '../../wording.js';
import { summaryOf } from './summary.js';
import {
  type Column,
  dms,
  metres,
  millimetres,
  plusMinus,
  type ReportContent,
  type ReportTable,
  tableOf,
} from './tables.js';
import { traverseTables } from './traverses.js';
import { WORDS, type Words } from './words.js';

/** Options for the wording of a report. */
export interface ContentOptions {
  /** Default: the locale's. */
  lang?: Language;
  /** How a note shows an option that it names. */
  nameOption?: NameOption;
}

function pointTables({ points, scale, method }: Adjustment, words: Words): ReportTable[] {
  const { terms } = words;
  const rigorous = method === 'least-squares';
  const place: Column<Pick<AdjustedPoint, 'name' | 'northing'> & { easting: number | null }>[] = [
    [words.point, ({ name }) => name, 'left'],
    [terms.northing, ({ northing }) => metres(northing)],
    [words.easting, ({ easting }) => (easting === null ? '-' : metres(easting))],
  ];
  const sheet: Column<AdjustedPoint> = [
    `${words.sheet} 1:${scale?.toLocaleString('en')}`,
    (point) => point.sheet ?? '',
    'left',
  ];
  const precision: Column<AdjustedPoint>[] = [
    ['σx', ({ sigmaNorthing }) => millimetres(sigmaNorthing)],
    ['σy', ({ sigmaEasting }) => millimetres(sigmaEasting)],
    ['σp', ({ sigmaPosition }) => millimetres(sigmaPosition)],
    ['a', ({ ellipse }) => millimetres(ellipse.semiMajor)],
    ['b', ({ ellipse }) => millimetres(ellipse.semiMinor)],
    ['θ', ({ ellipse }) => `${Math.round(ellipse.bearing) % 180}°`],
  ];
  const adjacent = points.flatMap(({ name, adjacent: others }) => others.map((other) => ({ ...other, name })));
  return [
    tableOf(
      words.knownPoints,
      points.filter(({ known }) => known),
      [...place, sheet],
    ),
    tableOf(
      rigorous ? words.newPoints : words.compassPoints,
      points.filter(({ known }) => !known),
      [...place, ...(rigorous ? precision : []), sheet],
      ...(rigorous ? [words.newPointsNote] : []),
    ),
    tableOf(words.adjacentPoints, adjacent, [
      ...place,
      [terms.zone, ({ zone }) => (zone.number === null ? '' : terms.zoneName(zone)), 'left'],
    ]),
  ];
}

function observationTable({ observations, criticalValue }: Adjustment, lengths: boolean, words: Words): ReportTable {
  const items = observations.filter(({ kind }) => (kind === 'distance') === lengths);
  const [whole, unit, decimals] = lengths ? [metres, 1000, 1] : [dms, 1, 2];
  const correction = (value: number) => (value === 0 ? '' : plusMinus(value * unit, decimals));
  const mixed = items.some(({ kind }) => kind === 'angle' || kind === 'bearing');
  const repeated = items.some(({ set = 1 }) => set !== 1);
  const columns: Column<AdjustedObservation>[] = [
    [words.station, ({ station }) => station, 'left'],
    [words.set, ({ set }) => (repeated && set ? String(set) : '')],
    [words.target, ({ kind, target, backsight }) => (kind === 'angle' ? `${backsight} → ${target}` : target), 'left'],
    [words.kind, ({ kind }) => (mixed ? words.kinds[kind] : ''), 'left'],
    [words.observed, ({ value }) => whole(value)],
    ['σ', ({ sigma }) => (sigma === 0 ? words.fixed : formatFixed(sigma * unit, 1))],
    [words.centring, ({ centring }) => correction(centring)],
    [words.projection, ({ projection }) => correction(projection)],
    ['v', ({ residual }) => plusMinus(residual * unit, decimals)],
    [words.adjusted, ({ adjusted }) => whole(adjusted)],
    ['r', ({ redundancy }) => formatFixed(redundancy, 2)],
    ['w', ({ standardised }) => (standardised === null ? '' : plusMinus(standardised, 2))],
    ['', ({ standardised }) => (Math.abs(standardised ?? 0) > criticalValue ? '*' : ''), 'left'],
  ];
  const [title, units] = lengths ? [words.distances, words.distancesNote] : [words.angular, words.angularNote];
  return tableOf(title, items, columns, units, words.testNote);
}

function sideTable({ sides }: Adjustment, words: Words): ReportTable {
  const cells: ((side: AdjustedSide) => string)[] = [
    ({ from }) => from,
    ({ to }) => to,
    ({ bearing }) => dms(bearing),
    ({ sigmaBearing }) => formatFixed(sigmaBearing, 2),
    ({ distance }) => metres(distance),
    ({ sigmaDistance }) => millimetres(sigmaDistance),
    ({ relativePrecision }) => (relativePrecision === null ? '' : ratioText(relativePrecision)),
  ];
  return tableOf(
    words.sides,
    sides,
    cells.map((cell, i) => [words.sideColumns[i]!, cell, i < 2 ? 'left' : undefined]),
  );
}

/** Returns the summary and tables of an adjustment report as formatted strings, for your own layout. */
export function reportContent(adjustment: Adjustment, options: ContentOptions = {}): ReportContent {
  const lang = chooseLanguage(options.lang);
  const words = WORDS[lang];
  const rigorous = () => [
    observationTable(adjustment, false, words),
    observationTable(adjustment, true, words),
    tableOf(words.triangles, adjustment.triangles, [
      [words.triangle, ({ points }) => points.join(' – '), 'left'],
      [words.misclosure, ({ misclosure }) => plusMinus(misclosure, 2)],
    ]),
    sideTable(adjustment, words),
  ];
  const tables = [
    ...traverseTables(adjustment, lang),
    ...pointTables(adjustment, words),
    ...(adjustment.method === 'compass' ? [] : rigorous()),
  ];
  return {
    title: words.title + (adjustment.title ? words.terms.colon + adjustment.title : ''),
    summary: summaryOf(adjustment, lang),
    notes: adjustment.notes.map((note) => say(wordingOf(note), lang, options.nameOption)),
    tables: tables.filter(({ rows }) => rows.length > 0),
  };
}
