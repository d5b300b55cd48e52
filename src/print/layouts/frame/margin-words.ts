import type { Language } from '../../../wording.js';

// The words of a frame's optional margins.

const en = {
  heightDatum: 'Height datum',
  /** By what people type for them. */
  heightDatums: { 1985: 'National Height Datum 1985', 1956: 'Yellow Sea 1956' } as Record<string, string>,
  contourInterval: 'Contour interval',
  date: 'Date',
  magneticNorth: 'Magnetic north',
  declination: (date: string, model: string) => `Magnetic declination on ${date} (${model})`,
  yearly: (change: string) => `changing by ${change} a year`,
  gridMagnetic: 'from grid north',
  slopeScale: 'Slope scale',
  slopeNote: (interval: number) => `Across 2 to 6 contours, ${interval} m apart`,
};

const zh: typeof en = {
  heightDatum: '高程基准',
  heightDatums: { 1985: '1985国家高程基准', 1956: '1956年黄海高程系' },
  contourInterval: '等高距',
  date: '成图日期',
  magneticNorth: '磁子午线',
  declination: (date, model) => `磁偏角（${date}，${model} 模型）`,
  yearly: (change) => `年变率 ${change}`,
  gridMagnetic: '磁坐偏角',
  slopeScale: '坡度尺',
  slopeNote: (interval) => `量相邻 2～6 条等高线，等高距 ${interval} m`,
};

export const MARGIN_WORDS: Record<Language, typeof en> = { en, zh };
