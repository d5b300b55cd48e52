import { describeSheet, readCodes, readPoints } from 'neatline';
import { describe, expect, test } from 'vitest';

const READERS = {
  'a list of codes': {
    header: '图号',
    row: 'J50G005037',
    badRow: 'J-50-145',
    read: async (text, options) => (await readCodes(text, options)).entries.map((entry) => describeSheet(entry).datum),
  },
  'a point file': {
    header: 'X,Y',
    row: '4411292.692,39435798.838',
    badRow: ',39435798.838',
    async read(text, options) {
      const datums = [];
      for await (const batch of (await readPoints(text, options)).batches) datums.push(...batch.map((p) => p.datum));
      return datums;
    },
  },
};

describe.each(Object.entries(READERS))('the datum of %s', (_, { header, row, badRow, read }) => {
  const table = (...cells) => [`${header},平面坐标系`, ...cells.map((cell) => `${row},${cell}`)].join('\n');
  async function withNotes(text) {
    const notes = [];
    return [await read(text, { onNote: ({ message }) => notes.push(message) }), notes.join('\n')];
  }

  test.each([
    ['CGCS2000国家大地坐标系', 'cgcs2000'],
    ['2000', 'cgcs2000'],
    ['EPSG:4490', 'cgcs2000'],
    ['CGCS2000_3_Degree_GK_Zone_39', 'cgcs2000'],
    ['80', 'xian1980'],
    ['1980年西安坐标系 3度带', 'xian1980'],
  ])('%s is %s', async (cell, datum) => {
    expect(await withNotes(table(cell))).toEqual([[datum], '']);
  });

  test.each(['市坐标', '基于CGCS2000的独立坐标系', '北京54转西安80'])('%s is no known datum', async (cell) => {
    await expect(read(table(cell))).rejects.toMatchObject({ code: 'ambiguous-input', line: 2 });
    expect(await read(table(cell), { datum: 'xian1980' })).toEqual(['xian1980']);
  });

  test('an empty cell is read as a merged one, and one at the top is told', async () => {
    expect(await withNotes(table('CGCS2000', ''))).toEqual([['cgcs2000', 'cgcs2000'], expect.stringMatching(/above/)]);
    expect(await withNotes(table('', 'CGCS2000'))).toEqual([
      ['beijing1954', 'cgcs2000'],
      expect.stringMatching(/add `datum: cgcs2000`/),
    ]);
  });

  test('a merged cell holds for the rows below a bad one, also where it is no known datum', async () => {
    const lines = [];
    const onError = ({ line }) => lines.push(line);
    expect(await read(`${header},坐标系\n${badRow},CGCS2000\n${row},`, { onError })).toEqual(['cgcs2000']);
    expect(await read(table('市坐标', ''), { onError })).toEqual([]);
    expect(lines).toEqual([2, 2, 3]);
  });

  test('a title or a remark that names another datum gets a note', async () => {
    for (const text of [
      `某县2000国家大地坐标系清单\n${header}\n${row}`,
      `${header}\n${row}\n备注：2000国家大地坐标系`,
    ]) {
      expect(await withNotes(text)).toEqual([['beijing1954'], expect.stringMatching(/add `datum: cgcs2000`/)]);
    }
  });
});
