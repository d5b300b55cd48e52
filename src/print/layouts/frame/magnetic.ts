// Magnetic north, by the World Magnetic Model of NOAA and the British Geological Survey.

import { badOption, notify } from '../../../errors.js';
import type { LonLat } from '../../../geodesy/degrees.js';
import { about, opt } from '../../../wording.js';
import type { Job, MagneticModel } from '../options.js';
import { MARGIN_WORDS } from './margin-words.js';

/** Where the horizontal field is weaker, in nT, the model's makers warn against the compass. */
const CAUTION = 6000;

/** A year or a month stands for its first day. */
function dayOf(given: string): Date {
  const [, year, month = 1, day = 1] =
    /^(\d{4})(?:[-/.年]\s*(\d\d?)(?:[-/.月]\s*(\d\d?))?)?[年月日]?$/.exec(given.normalize('NFKC').trim()) ?? [];
  const date = new Date(Date.UTC(Number(year), Number(month) - 1, Number(day)));
  if (date.getUTCMonth() === Number(month) - 1) return date;
  throw badOption(
    about(given, [
      `write ${opt('magneticNorth')} as a date, such as 2026-06-01.`,
      `${opt('magneticNorth')} 应为日期，如 2026-06-01。`,
    ]),
    given,
  );
}

export async function loadMagneticModel(given: string): Promise<MagneticModel> {
  const day = dayOf(given);
  const { magneticField, MODEL_EPOCH: first, MODEL_VALID_UNTIL: end } = (await import('magvar')).default;
  const [name, year] = [`WMM${first}`, day.getUTCFullYear()];
  if (year < first || year >= end) {
    throw badOption(
      about(given, [
        `the magnetic model, ${name}, is valid from ${first} to ${end - 1} only.`,
        `地磁模型 ${name} 只适用于 ${first} 至 ${end - 1} 年。`,
      ]),
      given,
    );
  }
  return {
    name,
    date: day.toISOString().slice(0, 10),
    at({ lon, lat }) {
      const angleAt = (when: Date | number) => {
        const { x, y } = magneticField(lat, lon, 0, when);
        return (Math.atan2(y, x) * 180) / Math.PI;
      };
      const change = ((angleAt(year + 0.99) - angleAt(year) + 540) % 360) - 180;
      return { declination: angleAt(day), change: change / 0.99, strength: magneticField(lat, lon, 0, day).h };
    },
  };
}

/** To the minute, which is already finer than the model. */
function inMinutes(degrees: number): string {
  const minutes = Math.round(Math.abs(degrees) * 60);
  const sign = minutes === 0 ? '' : degrees < 0 ? '−' : '+';
  return `${sign}${Math.floor(minutes / 60)}°${String(minutes % 60).padStart(2, '0')}′`;
}

/** The declination at a sheet's centre, and its line among the notes. `convergence` is in degrees. */
export function magneticNorth(
  centre: LonLat,
  convergence: number,
  job: Job,
): { declination: number; note: string } | undefined {
  if (!job.magneticModel) return undefined;
  const { name, date, at } = job.magneticModel;
  const { declination, change, strength } = at(centre);
  if (strength < CAUTION) {
    notify(job, [
      'Near a magnetic pole, the declination is uncertain and a compass unreliable.',
      '靠近磁极，磁偏角不准确，罗盘也不可靠。',
    ]);
  }
  const [words, { colon, comma, gridLies }] = [MARGIN_WORDS[job.lang], job.terms];
  const angle = inMinutes(declination);
  const parts = [
    angle + (gridLies[angle[0]!] ?? ''),
    `${words.gridMagnetic} ${inMinutes(declination - convergence)}`,
    words.yearly(inMinutes(change)),
  ];
  return { declination, note: words.declination(date, name) + colon + parts.join(comma) };
}
