import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { JOBS } from 'neatline/jobs';
import { describe, expect, test } from 'vitest';
import { readManual } from '../../demo/build/manual.ts';
import { addressOfTool, pagesFor, translate } from '../../demo/manual/find.ts';
import { createSearch, textOf } from '../../demo/manual/search.ts';
import { root } from '../support/examples.ts';

const pages = readManual();
const [english, chinese] = ['en', 'zh'].map((language) => pagesFor(pages, language));

/** Every short text in quotes in the sources of the app, the jobs and the series. */
const phrases = new Set(
  ['demo', 'src/jobs', 'src/sheets/series'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((name) => /\.tsx?$/.test(name))
      .flatMap((name) => readFileSync(join(root, folder, name), 'utf8').match(/(?<=')[^'\n]{1,40}(?=')/g) ?? []),
  ),
);
const frames = [...phrases].filter((phrase) => phrase.includes('{0}')).map((phrase) => phrase.split('{0}'));
const isInApp = (label) =>
  phrases.has(label) ||
  frames.some(
    ([start, end]) =>
      label.startsWith(start) &&
      label.endsWith(end) &&
      phrases.has(label.slice(start.length, label.length - end.length)),
  );

describe.each([
  ['guide.md', 'en', /(?<=\*\*)[^*]+(?=\*\*)/, /\*\*[^*]+\*\*/g],
  ['guide.zh-CN.md', 'zh', /[^“”]+/, /“[^”]+”/g],
])('%s', (name, language, inside, marked) => {
  const { sections } = pages.find((page) => page.name === name);

  test('every button and option that it names is in the app', () => {
    const text = readFileSync(join(root, 'docs', name), 'utf8').replace(/\s+/g, ' ');
    const labels = text.match(marked).map((label) => inside.exec(label)[0]);
    expect(labels.length).toBeGreaterThan(150);
    expect(labels.filter((label) => !label.endsWith('.') && !isInApp(label))).toEqual([]);
  });

  test('each tool opens a section that names it', () => {
    for (const [job, { title }] of Object.entries(JOBS)) {
      const section = sections.find(({ anchor }) => addressOfTool(pages, language, job) === `${name}#${anchor}`);
      expect(section.tools, job).toContain(job);
      if (job !== 'cover') expect(textOf(section)).toContain(title[language === 'en' ? 0 : 1]);
    }
  });
});

test('the two guides have the same sections, steps, commands and pictures', () => {
  const outline = ({ sections }) =>
    sections.map(({ level, tools, html }) => ({
      level,
      tools,
      parts: ['<li>', '<tr>', '<img'].map((tag) => html.split(tag).length),
      commands: html.match(/(?<=\$ neatline )\w+/g)?.filter((job, i, all) => job !== all[i - 1]),
    }));
  expect(outline(chinese[0])).toEqual(outline(english[0]));
  expect(translate(pages, 'guide.md#check-a-delivery', 'zh')).toBe('guide.zh-CN.md#检查分幅成果');
  expect(translate(pages, 'reference.zh-CN.md#rezone', 'en')).toBe('reference.md#rezone');
});

test('a Chinese reader gets the Chinese pages first, then those that have no translation', () => {
  const names = chinese.map(({ name }) => name);
  expect(names.slice(0, 3)).toEqual(['guide.zh-CN.md', 'reference.zh-CN.md', 'README.zh-CN.md']);
  expect(names).toContain('api.md');
  expect(names).not.toContain('guide.md');
  expect(english.filter(({ language }) => language === 'zh')).toEqual([]);
});

test.each([
  ['如何换带', chinese, '高斯正算、反算和换带'],
  ['接边限差', chinese, '检查分幅成果'],
  ['ＤＷＧ 不支持', chinese, '遇到提示或错误'],
  ['3度带', chinese, '高斯正算、反算和换带'],
  ['经纬度转XY', chinese, '高斯正算、反算和换带'],
  ['导线平差', chinese, '平差并查看报告'],
  ['四参数', chinese, '求转换参数'],
  ['乱码', chinese, '遇到提示或错误'],
  ['max-offset', chinese, '测量用表（table）'],
  ['edge tolerance', english, 'Check a delivery'],
  ['parseSheets', english, 'parseSheets()'],
])('a search for %s finds its section first', (query, own, title) => {
  expect(createSearch(own)(query)[0].section.title).toBe(title);
});

test.each(['zzzz', '(((', '鑫鑫鑫', ' '])('a search for “%s” finds nothing', (query) => {
  expect(createSearch(chinese)(query)).toEqual([]);
});
