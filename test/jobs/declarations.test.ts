import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { say } from 'neatline';
import { asLabels, commandLine, FORMATS, JOBS, loadJob } from 'neatline/jobs';
import { describe, expect, test } from 'vitest';
import { root } from '../support/examples.ts';
import { run } from '../support/jobs.ts';

const jobs = Object.fromEntries(await Promise.all(Object.keys(JOBS).map(async (name) => [name, await loadJob(name)])));

const librarySources = readdirSync(join(root, 'src'), { recursive: true })
  .filter((name) => name.endsWith('.ts') && !name.startsWith('cli'))
  .map((name) => [name, readFileSync(join(root, 'src', name), 'utf8')]);

describe.each(Object.entries(jobs))('%s', (name, { inputs, options, common, formats, details = [] }) => {
  test('has all its help in Chinese', () => {
    const described = [...inputs, ...Object.values(options)];
    const texts = [JOBS[name].title, JOBS[name].summary, ...details, ...described.map(({ label }) => label)];
    const helps = Object.values(options).map(({ help }) => help);
    expect([...texts, ...helps].filter(([en, zh]) => !en || !/\p{sc=Han}/u.test(zh))).toEqual([]);
  });

  test('shows a few options first, and writes known formats', () => {
    expect(Object.keys(options)).toEqual(expect.arrayContaining([...common]));
    expect(common.length).toBeLessThanOrEqual(8);
    expect(Object.keys(FORMATS)).toEqual(expect.arrayContaining([...formats]));
  });
});

test('no message of the library spells a flag', () => {
  const spelt = librarySources.flatMap(([name, text]) =>
    text
      .split('\n')
      .filter((line) => /['`" （]--[a-z]{2}/.test(line) && !/^\s*(\/\/|\/?\*)/.test(line))
      .map((line) => `${name}: ${line.trim()}`),
  );
  expect(spelt).toEqual([]);
});

test('every option that a message names belongs to some job', () => {
  const known = new Set([
    'job',
    'format',
    'lang',
    ...Object.values(jobs).flatMap(({ options }) => Object.keys(options)),
  ]);
  const named = librarySources.flatMap(([name, text]) =>
    Array.from(text.matchAll(/\bopt\('(\w+)'/g), ([, key]) => ({ name, key })),
  );
  expect(named.length).toBeGreaterThan(100);
  expect(named.filter(({ name, key }) => !known.has(key) && !name.startsWith('overlay'))).toEqual([]);
});

test('a form names an option by its label, and a value by its words', async () => {
  const error = await run('print', ['J-50'], { agency: 'Team 1' }).catch((thrown) => thrown);
  expect(say(error.wording, 'zh', asLabels(jobs.print.options))).toBe('“测绘单位” 只用于 “打印内容：标准图框”。');
  expect(error.message).toBe('`agency` applies only to `layout: frame`.');
});

test('a command line keeps a user’s text as text in any shell', () => {
  const request = {
    inputs: ['J-50-25-(17)', '-x.csv'],
    options: { title: 'a"; $(b) `c` %d% & e' },
    output: '图 1.pdf',
  };
  expect(commandLine('print', jobs.print.options, request)).toBe(
    'neatline print "J-50-25-(17)" ./-x.csv --title "a″; ＄(b) ｀c｀ ％d% & e" -o "图 1.pdf"',
  );
});
