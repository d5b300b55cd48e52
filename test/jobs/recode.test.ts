import { runJob } from 'neatline/jobs';
import { expect, test } from 'vitest';

async function recode(text, options = {}) {
  const [lines, marks] = [[], []];
  const { files } = await runJob('recode', {
    inputs: [{ name: 'list.txt', bytes: text }],
    options,
    format: 'csv',
    excel: false,
    onError: ({ line }) => lines.push(line),
    onFinding: ({ kind, index, mark }) => kind === 'row' && marks.push([index, mark]),
  });
  let csv = '';
  for await (const chunk of files[0].chunks) csv += Buffer.from(chunk);
  return { rows: csv.trimEnd().split('\n'), lines, marks };
}

// GB/T 13989 counts J-50-25-(17) as row 19 and column 1 of J50.
test('each line of a list has its row, be it good, bad, blank or a repeat', async () => {
  const { rows, lines, marks } = await recode('J-50-25-(17)\nJ-50-145\n\nj50g019001\nJ-50-25-(18)、J-50-25-(19)\n');
  expect(rows).toEqual([
    'input,cn_new,cn_old,soviet,scale,remark',
    expect.stringMatching(/^J-50-25-\(17\),J50G019001,J-50-25-\(17\),J-50-25-А-в-1,"1:10,000",$/),
    expect.stringMatching(/^J-50-145,,,,,.*1 to 144/),
    ',,,,,',
    expect.stringMatching(/^j50g019001,J50G019001,.*,Repeats line 1\.$/),
    expect.stringMatching(/^J-50-25-\(18\)、J-50-25-\(19\),J50G019002; J50G019003,/),
  ]);
  expect([lines, marks.join(' ')]).toEqual([[2], '1,bad 3,repeat']);
});

test('a table keeps its own columns, and gets Chinese headings and remarks', async () => {
  const { rows } = await recode('图名\t图号\n甲村\tJ-50-25\n乙村\tJ-50-25\n', { headings: 'zh' });
  expect(rows[0]).toBe('图名,图号,新图幅号,旧图幅号,苏联图幅号,比例尺,转换说明');
  expect(rows[2]).toBe('乙村,J-50-25,J50D003001,J-50-25,J-50-25,"1:100,000",与第 2 行重复。');
});

test('totals and repeated headers keep their rows, and the marks still count them', async () => {
  const { rows, marks } = await recode('图号,图名\nJ-50-25,甲\n小计,1幅\n\n图号,图名\nJ-50-25,乙\n合计,2幅\n');
  const own = rows.slice(1).map((row) => row.split(',', 2).join());
  expect(own).toEqual(['J-50-25,甲', '小计,1幅', ',', '图号,图名', 'J-50-25,乙', '合计,2幅']);
  expect(marks).toEqual([[4, 'repeat']]);
  expect((await recode(rows.join('\n'))).lines).toEqual([]);
});
