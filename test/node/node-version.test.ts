import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { nodeProblem } from '../../scripts/node-version.js';

const { node: range } = JSON.parse(readFileSync('node_modules/vite/package.json', 'utf8')).engines;

test.each(['20.19.0', '20.20.2', '22.12.0', '24.0.0'])('Node %s can build the project', (version) => {
  expect(nodeProblem(version, range)).toBeUndefined();
});

test.each(['18.20.4', '20.18.3', '21.7.0', '22.11.0'])('Node %s is told which version to install', (version) => {
  expect(nodeProblem(version, range)).toContain(`Node 20.19+ or 22.12+, and this is Node ${version}`);
});

test.each(['README.md', 'README.zh-CN.md'])('%s states the versions that Vite needs', (file) => {
  for (const least of range.match(/\d+\.\d+/g)) expect(readFileSync(file, 'utf8')).toContain(least);
});
