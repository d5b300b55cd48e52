import { readFileSync } from 'node:fs';
import { coverShares, sheetCode } from 'neatline';
import { expect, test } from 'vitest';

const { area, shares } = JSON.parse(readFileSync(new URL('../fixtures/buffered-shares.json', import.meta.url), 'utf8'));

test.each(Object.keys(shares))(
  'a ragged polygon with a hole, and a line, have GEOS’s shares with a buffer of %s m',
  async (buffer) => {
    const sheets = [
      ...(await coverShares(area, { scale: 2000, system: 'rect', onPlane: true, buffer: Number(buffer) })),
    ];
    expect(sheets.map(sheetCode).sort()).toEqual(Object.keys(shares[buffer]).sort());
    expect(Math.max(...sheets.map((sheet) => Math.abs(sheet.share - shares[buffer][sheetCode(sheet)])))).toBeLessThan(
      5e-5,
    );
  },
);
