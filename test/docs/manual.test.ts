// In a console block, each `$` line is followed by its output, where `...` stands for any lines.
// In a js block, a comment after console.log is what it prints.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { anchorOf } from '../../demo/build/manual.ts';
import { exampleDir, root, runLine } from '../support/examples.ts';

const manual = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));
const pages = ['README.md', 'README.zh-CN.md', ...manual.map((name) => `docs/${name}`)];
const read = (page) => readFileSync(join(root, page), 'utf8');

function expectOutput(actual, expected, what) {
  const literal = (line) => `${line.replace(/[^\w ]/g, (mark) => (mark < '\x80' ? `\\${mark}` : mark))}\\n`;
  const pattern = expected.map((line) => (line === '...' ? '(?:.*\\n)*?' : literal(line))).join('');
  // Compared as text only to show the difference.
  if (!new RegExp(`^${pattern}$`).test(actual)) expect(actual, what).toBe(expected.map((line) => `${line}\n`).join(''));
}

function runConsole(block, cwd) {
  for (const step of block.split(/^\$ /m).slice(1)) {
    const [line, ...expected] = step.trimEnd().split('\n');
    expectOutput(runLine(line, cwd), expected, line);
  }
}

function runModule(block, cwd) {
  writeFileSync(join(cwd, 'example.mjs'), block);
  const { status, stdout, stderr } = spawnSync(process.execPath, ['example.mjs'], { cwd, encoding: 'utf8' });
  expect(status, stderr).toBe(0);
  const expected = Array.from(block.matchAll(/console\.log\(.*; \/\/ (.*)/g), ([, text]) => text);
  expectOutput(stdout, expected, block);
}

const anchors = (text) => Array.from(text.matchAll(/^#+ (.*)/gm), ([, heading]) => anchorOf(heading));

describe.each(pages)('%s', (page) => {
  const blocks = [...read(page).matchAll(/^```(console|js)\n([\s\S]*?)^```/gm)];

  if (blocks.length > 0) {
    test('its examples give the output that it shows', { timeout: 300_000 }, () => {
      const cwd = exampleDir();
      for (const [, language, block] of blocks) (language === 'js' ? runModule : runConsole)(block, cwd);
    });
  }

  test('its links lead somewhere', () => {
    const prose = read(page).replace(/^```[\s\S]*?^```|`[^`\n]*`/gm, 'code');
    const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(join(root, target)) || (anchor && !anchors(read(target)).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

test('the README lists every page of the manual', () => {
  expect(manual.filter((name) => !read('README.md').includes(`(docs/${name})`))).toEqual([]);
});
