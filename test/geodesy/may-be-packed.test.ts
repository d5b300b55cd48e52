import { mayBePacked } from 'neatline';
import { expect, test } from 'vitest';

test.each([
  ['82.3618', true, true],
  ['-82,36185', true, true],
  ['116.20', true, false],
  ['116', false, false],
  ['116.0000', false, false],
  ['116.75', false, false],
  ['116.2575', false, false],
  ['116°20′', false, false],
])('%s may be DD.MMSS: %s; and with its seconds in full: %s', (text, short, full) => {
  expect([mayBePacked(text), mayBePacked(text, { seconds: true })]).toEqual([short, full]);
});
