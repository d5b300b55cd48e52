import { expect, test } from 'vitest';
import { neatline } from '../support/cli.ts';

const CHINESE = { LC_ALL: 'zh_CN.UTF-8' };

test.each([
  ['shet J-50', /unknown command 'shet'\. Did you mean sheet\?/, /没有 shet 这个命令。是不是 sheet？/],
  ['sheet J-50 --datm x', /unknown option '--datm'\. Did you mean --datum\?/, /没有 --datm 这个选项/],
  ['sheet J-50 --datum --format json', /--datum needs a value/, /--datum 后面缺少取值/],
  ['cover J-50', /--scale is required/, /必须指定 --scale/],
  ['adjust', /The file is missing/, /缺少控制网文件/],
  ['sheet J-50 --zone-width 4', /--zone-width: 4 is not one of 6, 3/, /--zone-width：4 不是 6、3 之一/],
])('%s is bad usage, in either language', (line, en, zh) => {
  expect(neatline(line.split(' '))).toMatchObject({ status: 2, stderr: expect.stringMatching(en) });
  expect(neatline(line.split(' '), { env: CHINESE })).toMatchObject({ status: 2, stderr: expect.stringMatching(zh) });
});

test('in a Chinese locale notes are Chinese, and a piped result is English until a language is asked for', () => {
  const sheet = (env, ...flags) => neatline(['sheet', 'J50G019001', ...flags], { env: { ...CHINESE, ...env } });
  expect(sheet()).toMatchObject({
    stderr: expect.stringMatching(/^提示：未指定坐标系/),
    stdout: expect.stringContaining('Neighbours'),
  });
  expect(sheet({ NEATLINE_LANG: 'zh' }).stdout).toContain('邻接图幅');
  expect(sheet({ NEATLINE_LANG: 'zh' }, '--lang=en').stderr).toMatch(/^note: No datum/);
});

test('an office’s habits come from the environment', () => {
  const env = { NEATLINE_SYSTEM: 'cn-new', NEATLINE_DATUM: 'cgcs2000' };
  expect(neatline(['sheet', 'J-50-25'], { env }).stdout).toMatch(/^J50D003001 .* CGCS2000\n/);
});

test('a bare neatline shows five jobs, and a job’s help begins with its common options', () => {
  expect(neatline([]).stdout.match(/^ {2}neatline \w+/gm)).toHaveLength(5);
  expect(neatline(['print', '--help-all']).stdout).toMatch(/\nCommon options:\n {2}--layout .*\nPages:\n/s);
  expect(neatline(['print', '--help', '--lang', 'zh']).stdout).toMatch(/\n常用选项：\n {2}--layout .*标准图框/);
});

test('--help has only the common options and two examples, and says where the rest are', () => {
  const { stdout } = neatline(['help', 'print']);
  expect(stdout).toMatch(/\nCommon options:\n {2}--layout /);
  expect(stdout).not.toContain('\nPages:\n');
  expect(stdout.match(/^ {2}neatline print /gm)).toHaveLength(2);
  expect(stdout).toMatch(/neatline print --help-all\n$/);
  expect(stdout.split('\n').length).toBeLessThan(40);
});
