import type { StationMean } from '../../survey/index.js';
import type { Language } from '../../wording.js';
import { dms, fixed, seconds } from '../text/numbers.js';
import { textTable } from '../text/table.js';
import { type Words, wordsIn } from '../text/words.js';

function facesText({ faces }: StationMean, t: Words): string {
  const rows = faces.flatMap((set, i) =>
    (set?.sights ?? []).map(({ target, twoC }, k) => [
      k ? '' : String(i + 1),
      target,
      seconds(twoC),
      k ? '' : `${fixed(set!.range, 2)}″`,
    ]),
  );
  const headings = [t('Set', '测回'), t('Target', '照准点'), '2C', t('Range of 2C', '2C 互差')];
  return rows.length > 0 ? `\n${textTable([headings, ...rows], { align: 'llr' })}` : '';
}

export function meanText(mean: StationMean, lang: Language): string {
  const t = wordsIn(lang);
  const { directions, closures, degreesOfFreedom, sigma, sigmaOfMean } = mean;
  const small = (value: number | null) => (value === null ? '' : seconds(value));
  const rows = [
    [t('Target', '照准点'), t('Direction', '方向值'), t('Misclosure', '互差'), ...closures.map((_, i) => `v${i + 1}`)],
    ...directions.map(({ target, direction, misclosure, residuals }) => [
      target,
      dms(direction),
      small(misclosure).replace('+', ''),
      ...residuals.map(small),
    ]),
    ...(closures.some((closure) => closure !== null) ? [[t('Closure', '归零差'), '', '', ...closures.map(small)]] : []),
  ];
  const facts = [
    [t('Degrees of freedom', '多余观测数'), String(degreesOfFreedom)],
    [t('σ of a direction in one set', '一测回方向中误差'), `${fixed(sigma, 2)}″`],
    [t(`σ of the mean of ${closures.length}`, `${closures.length} 测回中数的中误差`), `${fixed(sigmaOfMean, 2)}″`],
  ];
  return (
    textTable(rows, { align: 'lr' }) +
    facesText(mean, t) +
    (sigma === null ? '' : `\n${textTable(facts, { align: 'l' })}`)
  );
}
