import { expect, test } from 'vitest';
import { createSheetMarks } from '../../src/overlay/sheet-marks.ts';

const { setSheetColors } = createSheetMarks({}).methods;

test.each([null, undefined, 'red'])('%s in place of the colours is refused, with the way to clear them', (colors) =>
  expect(setSheetColors(colors)).rejects.toMatchObject({
    code: 'invalid-option',
    message: `setSheetColors needs codes and colours, not ${colors}. To clear the colours, pass {}.`,
  }),
);

test('a missing colour is reported with its sheet', () =>
  expect(setSheetColors({ 'J-50-25': undefined })).rejects.toThrow('The colour of J-50-25 is undefined. Give a CSS'));
