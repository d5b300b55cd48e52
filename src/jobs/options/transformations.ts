// The options that fit and transform share.
import type { Wording } from '../../wording.js';
import { datum } from './coordinates.js';

const datumOption = (label: Wording, help: Wording) => ({ ...datum, label, help });

export const sideDatums = {
  fromDatum: datumOption(
    ['From datum', '源坐标系'],
    ['the datum of the source, such as beijing1954 or xian1980', '源坐标的坐标系，如 beijing1954 或 xian1980'],
  ),
  toDatum: {
    ...datumOption(
      ['To datum', '目标坐标系'],
      ['the datum of the target, such as cgcs2000', '目标坐标的坐标系，如 cgcs2000'],
    ),
    describes: 'result' as const,
  },
};
