import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { neatline, scratchDir } from '../support/cli.ts';
import { refusalOf, run } from '../support/jobs.ts';

const list = { name: 'plan.csv', bytes: '图幅号,图名,作业员\nJ50G019016,"A&B <1>","=1+1,""x"""\n' };
const fill = async (name, bytes) =>
  (await run('sheet', [list], { datum: 'cgcs2000', template: { name, bytes } })).files[0];

test.each([
  [
    'a.txt',
    '{code} {图名} {zone} {坐标系} {west} {neighbour_n} {东南邻图幅} {{code}}',
    /^J50G019016 A&B <1> 38 2000国家大地坐标系 114.9375 J50G018016 J50G020017 \{code\}$/,
  ],
  ['a.xml', '<a b="{作业员}">{name}</a>', /^<a b="=1\+1,&quot;x&quot;">A&amp;B &lt;1&gt;<\/a>$/],
  ['a.json', '{"by":{"who":"{作业员}"}}', /^\{"by":\{"who":"=1\+1,\\"x\\""\}\}$/],
  ['a.csv', '作业员,{作业员}', /^作业员,"'=1\+1,""x"""$/],
])('the values in %s are escaped for its format', async (name, text, expected) => {
  expect(strFromU8((await fill(name, strToU8(text))).bytes)).toMatch(expected);
});

test('a template in GBK is written in GBK', async () => {
  const bytes = Buffer.from('cdbcb7f9bac5a3ba7bcdbcb7f9bac57d0d0a', 'hex');
  expect(new TextDecoder('gbk').decode((await fill('a.txt', bytes)).bytes)).toBe('图幅号：J50G019016\r\n');
});

test('a workbook keeps its other parts, and a field that Excel broke into runs is found', async () => {
  const strings = '<sst><si><r><t>{co</t></r><r><rPr/><t>de}</t></r></si><si><t>{图名}</t></si></sst>';
  const workbook = zipSync({
    'xl/workbook.xml': strToU8('<workbook a="{b}"/>'),
    'xl/sharedStrings.xml': strToU8(strings),
  });
  const parts = unzipSync((await fill('a.xlsx', workbook)).bytes);
  expect(strFromU8(parts['xl/workbook.xml'])).toBe('<workbook a="{b}"/>');
  expect(strFromU8(parts['xl/sharedStrings.xml']).replace(/<.*?>/g, '')).toBe('J50G019016A&amp;B &lt;1&gt;');
});

test('an unknown field is refused with the known ones', async () => {
  const template = { name: 'a.txt', bytes: '{cod}' };
  expect(await refusalOf('sheet', [list], { template })).toMatch(/a.txt: \{cod\} is not a field.*作业员.*nw_northing/);
});

test('the command fills a folder', () => {
  const cwd = scratchDir();
  writeFileSync(join(cwd, 'meta.txt'), '{code}');
  neatline(['sheet', 'J-50-25', 'J-50-26', '--template', 'meta.txt', '--name', '{cn_new}M', '-o', 'out'], { cwd });
  expect(readFileSync(join(cwd, 'out', 'J50D003002M.txt'), 'utf8')).toBe('J-50-26');
});
