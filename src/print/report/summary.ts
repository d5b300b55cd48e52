import { formatFixed } from '../../codecs/text/format-number.js';
import { formatAngle } from '../../geodesy/format-angle.js';
import type { AdjustedObservation, Adjustment } from '../../survey/adjustment/adjustment.js';
import { ratioText } from '../../survey/naming.js';
import type { ObservationKind } from '../../survey/network.js';
import { maxBy } from '../../survey/plane/vectors.js';
import { isOverLimit } from '../../survey/traverse/judge.js';
import type { Language } from '../../wording.js';
import { meridianName } from '../layouts/figures.js';
import { type Fact, plusMinus } from './tables.js';
import { traverseFacts } from './traverses.js';
import { WORDS, type Words } from './words.js';

const MAX_ALTERNATIVES = 4;

/** From a minute up, degrees and minutes show which digit slipped. */
const secondsText = (seconds: number) =>
  Math.abs(seconds) < 60
    ? `${plusMinus(seconds, 1)}″`
    : (seconds < 0 ? '-' : '+') + formatAngle(Math.abs(seconds) / 3600, { decimals: 0 });

function blunderFacts({ blunder, observations, criticalValue }: Adjustment, words: Words): Fact[] {
  const { colon, semicolon } = words.terms;
  const cite = (observation: AdjustedObservation) =>
    words.observation(observation) + (observation.line ? words.onLine(observation.line) : '');
  if (!blunder) {
    const largest = observations.reduce((most, { standardised }) => Math.max(most, Math.abs(standardised ?? 0)), 0);
    return [[words.blunder, words.noBlunder(formatFixed(largest, 2), formatFixed(criticalValue, 2))]];
  }
  const { observation, size, sigma0Without, alternatives } = blunder;
  const amount = observation.kind === 'distance' ? `${plusMinus(size, 3)} m` : secondsText(size);
  const rest = sigma0Without === null ? '' : semicolon + words.without(formatFixed(sigma0Without, 2));
  const value = cite(observation) + colon + words.offBy(amount, plusMinus(observation.standardised ?? 0, 2)) + rest;
  const others = alternatives.slice(0, MAX_ALTERNATIVES).map(cite);
  if (alternatives.length > others.length) others.push(words.more(alternatives.length - others.length));
  return [[words.blunder, value], ...(others.length > 0 ? [[words.alternatives, others.join(semicolon)] as Fact] : [])];
}

/** What a checker wants to know before any table. */
export function summaryOf(adjustment: Adjustment, lang: Language): Fact[] {
  const words = WORDS[lang];
  const { datum, zone, points, observations, sigma0, sigma0Range, triangles, weakestSide: side } = adjustment;
  const { terms } = words;
  const fresh = points.filter(({ known }) => !known);
  const counts = Object.entries(words.kinds).flatMap(([kind, word]) => {
    const count = observations.filter((observation) => observation.kind === (kind as ObservationKind)).length;
    return count > 0 ? [words.counted(count, word)] : [];
  });
  const facts: Fact[] = [[terms.datum, datum ? words.datum(adjustment) : words.local]];
  if (zone)
    facts.push([
      terms.zone,
      zone.number === null && !zone.plane ? words.meridian(meridianName(zone.centralMeridian)) : terms.zoneInFull(zone),
    ]);
  facts.push(
    [words.reduction, adjustment.reduced ? words.reduced(adjustment.height) : words.notReduced],
    [words.points, words.pointCounts(points.length - fresh.length, fresh.length)],
    [words.observations, counts.join(terms.comma)],
    ...traverseFacts(adjustment, lang),
  );
  if (adjustment.compassShift !== null)
    return [...facts, [words.method, words.compass(formatFixed(adjustment.compassShift * 1000, 1))]];
  facts.push([words.freedom, words.freedomValue(adjustment.degreesOfFreedom, adjustment.unknowns)]);
  if (sigma0 === null || !sigma0Range) facts.push([words.sigma0, words.noSigma0]);
  else {
    const [low, high] = sigma0Range;
    const overLimit = adjustment.traverses.some(isOverLimit);
    const verdict = words.verdicts[sigma0 > high ? 'high' : overLimit ? 'overLimit' : sigma0 < low ? 'low' : 'within'];
    const value = words.sigma0Value(formatFixed(sigma0, 2), formatFixed(low, 2), formatFixed(high, 2));
    facts.push([words.sigma0, value + terms.colon + verdict]);
    const prior = observations.find(({ kind }) => kind === 'direction')?.sigma;
    if (prior)
      facts.push([words.direction, words.directionValue(formatFixed(prior * sigma0, 2), formatFixed(prior, 2))]);
    facts.push(...blunderFacts(adjustment, words));
  }
  facts.push([words.sigmas, words.sigmaKinds[adjustment.sigmas]]);

  const weakest = maxBy(fresh, ({ sigmaPosition }) => sigmaPosition);
  if (weakest)
    facts.push([words.weakestPoint, `${weakest.name}${terms.comma}${formatFixed(weakest.sigmaPosition * 1000, 1)} mm`]);
  if (side)
    facts.push([words.weakestSide, `${side.from} – ${side.to}${terms.comma}${ratioText(side.relativePrecision!)}`]);
  const worst = maxBy(triangles, ({ misclosure }) => Math.abs(misclosure));
  if (worst) {
    const value = words.closuresValue(
      triangles.length,
      plusMinus(worst.misclosure, 2),
      formatFixed(adjustment.ferrero!, 2),
    );
    facts.push([words.closures, value]);
  }
  return facts;
}
