import { expect, test } from 'vitest';
import { counted } from '../../src/wording.ts';

test('a count has commas between its thousands, and a plural noun unless it is 1', () => {
  expect([0, 1, 1200].map((count) => counted(count, 'sheet'))).toEqual(['0 sheets', '1 sheet', '1,200 sheets']);
  expect(counted(0, 'error', 'no')).toBe('no errors');
});
