// What an office says in a frame's margins: from a sheet's row in its list, else from the options.

import { findHeading } from '../../../formats/table/header.js';
import type { SheetEntry } from '../../../sheets/sheet-entry.js';
import { type Box, oneLine, type Shape, text } from '../../page.js';
import { fitText } from '../../text.js';
import type { CaptionOptions, Job } from '../options.js';
import { MARGIN_WORDS } from './margin-words.js';

export type Captions = Partial<Record<keyof CaptionOptions, string>>;

const HEADINGS: Record<keyof CaptionOptions, RegExp> = {
  agency: /^(agency|(测绘|测图|施测|制图|成图|出版|生产)(单位|机关)(名称|全称)?)$/,
  classification: /^(classification|密级|保密等级)$/,
  heightDatum: /^((height|vertical)datum|高程(基准|系统?))$/,
  contourInterval: /^(contourinterval|(基本)?等高距)$/,
  date: /^(date|日期|(测图|成图|测绘|制图|出版)(日期|时间|年月))$/,
};

export function captionsOf({ attributes = {} }: SheetEntry, options: CaptionOptions): Captions {
  const [headings, cells] = [Object.keys(attributes), Object.values(attributes)];
  const tidy = (value: unknown) => oneLine(String(value ?? '')).trim();
  return Object.fromEntries(
    Object.entries(HEADINGS).map(([key, pattern]) => [
      key,
      tidy(cells[findHeading(headings, pattern)]) || tidy(options[key as keyof CaptionOptions]) || undefined,
    ]),
  );
}

/** Metres, if the interval is one plain length. */
export const contourMetres = ({ contourInterval = '' }: Captions) =>
  Number(/^(\d*[.,]?\d+(?:e[-+]?\d+)?)\s*(m|米)?$/i.exec(contourInterval.normalize('NFKC'))?.[1]?.replace(',', '.')) ||
  undefined;

/** For the notes at the lower left. */
export function captionLines(captions: Captions, { lang, terms }: Job): string[] {
  const words = MARGIN_WORDS[lang];
  const { heightDatum = '', contourInterval, date } = captions;
  const metres = contourMetres(captions);
  return [
    [words.heightDatum, Object.hasOwn(words.heightDatums, heightDatum) ? words.heightDatums[heightDatum] : heightDatum],
    [words.contourInterval, metres ? `${metres} m` : contourInterval],
    [words.date, date],
  ].flatMap(([label, value]) => (value ? [label + terms.colon + value] : []));
}

const AGENCY_SIZE = 4;
/** Millimetres that the agency's name takes beside the frame. */
export const AGENCY_WIDTH = 8;

/** Beside the lower part of the left side of `frame`. Chinese characters stand upright, one above another. */
export function agencyName({ agency }: Captions, frame: Box, { font }: Job): Shape[] {
  if (!agency) return [];
  const [x, room] = [frame.left - AGENCY_WIDTH / 2 - 1, frame.bottom - frame.top];
  const characters = [...agency];
  const step = Math.min(1.25 * AGENCY_SIZE, room / characters.length);
  if (!/^\p{Script=Han}+$/u.test(agency) || step < 3) {
    return [fitText(text(agency, x, frame.bottom, { size: AGENCY_SIZE, level: 'middle', rotate: 90 }), room, font, 2)];
  }
  return characters.map((one, i) =>
    text(one, x, frame.bottom - (characters.length - 1 - i) * step, {
      size: 0.8 * step,
      align: 'center',
      level: 'bottom',
    }),
  );
}

/** With its baseline ending at a point. */
export function classificationMark({ classification }: Captions, right: number, y: number, { font }: Job): Shape[] {
  if (!classification) return [];
  return [fitText(text(classification, right, y, { size: 4.5, align: 'right', bold: true }), 72, font, 2.5)];
}
