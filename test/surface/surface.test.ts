// What programs and scripts may rely on. A release may add to these files, and may take nothing out of them.
// After an addition: npx vitest run test/surface --update. At a release, they are copied into released/, which no
// update touches.
import { readFileSync } from 'node:fs';
import { VectorTile } from '@mapbox/vector-tile';
import { createTiler, TABLE_NAMES } from 'neatline';
import { flagOf } from 'neatline/jobs';
import { PbfReader } from 'pbf';
import { expect, test } from 'vitest';
import { ENTRIES, exportsOf, mentionedBy } from '../../scripts/declarations.js';
import { allOptions, COMMANDS } from '../../src/cli/commands.ts';
import { exampleDir, runLine } from '../support/examples.ts';
import { promisesOf } from './promises.ts';

async function expectToGrow(record, text) {
  const released = promisesOf(record, readFileSync(new URL(`released/${record}.txt`, import.meta.url), 'utf8'));
  const kept = new Set(promisesOf(record, text));
  expect(released.length).toBeGreaterThan(500);
  expect(released.filter((promise) => !kept.has(promise))).toEqual([]);
  await expect(text).toMatchFileSnapshot(`${record}.txt`);
}

const section = (title, lines) => `## ${title}\n${lines.join('\n')}\n`;

test('the exports, their types and the error codes are as released', async () => {
  const lines = (declarations) => declarations.map(({ text }) => text).sort();
  const exported = Object.values(ENTRIES).map(exportsOf);
  const sections = Object.keys(ENTRIES).map((name, i) => section(name, lines(exported[i])));
  const mentioned = lines(mentionedBy(exported.flat()));
  await expectToGrow('exports', [...sections, section('Mentioned above', mentioned)].join('\n'));
});

test('the commands and their flags are as released', async () => {
  const sections = [];
  for (const [name, { load }] of Object.entries(COMMANDS)) {
    const { declaration } = await load();
    const options = allOptions(declaration);
    const flags = Object.entries(options).map(([key, { type, value, choices }]) => {
      const flag = `${key === 'output' ? '-o, ' : ''}${flagOf(key, options)}${value ? ` <${value}>` : ''}`;
      return type === 'choice' || key === 'paper'
        ? `${flag}  ${choices.map((choice) => choice.value).join(', ')}`
        : flag;
    });
    const slots = declaration.inputs.map(({ name, many, required }) =>
      (required ? '<_>' : '[_]').replace('_', many ? `${name}...` : name),
    );
    sections.push(section([name, ...slots].join(' '), flags.sort()));
  }
  await expectToGrow('commands', sections.join('\n'));
});

function fieldsOf(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, path));
  if (value === null || typeof value !== 'object') return [path];
  return Object.entries(value).flatMap(([key, inner]) => fieldsOf(inner, path ? `${path}.${key}` : key));
}

const LINE = '2435277.46 19750520.59 2411296.282 19750488.076';
const REQUESTS = [
  ['sheet J-50-25', 'json', 'csv', 'geojson'],
  ['locate data/sample-points.csv --scale 10k', 'json', 'csv', 'geojson'],
  ['cover J-50-25 --scale 50k --share', 'json', 'csv', 'geojson'],
  ['grid J-50-25', 'json', 'csv', 'geojson'],
  ['grid J-50-25 --control-points', 'json', 'csv', 'geojson'],
  ['project data/sample-places.csv --adjacent auto', 'json', 'csv', 'geojson'],
  ['unproject data/sample-points.csv', 'json', 'csv'],
  ['rezone data/sample-points.csv', 'json', 'csv'],
  [`reduce ${LINE}`, 'json', 'csv'],
  [`reduce ${LINE} --triangle "56,83" --side left`, 'json'],
  ...TABLE_NAMES.map((name) => [`table ${name} --from 20 --to 20`, 'json', 'csv']),
  ...['sizes', 'projection', 'zone-change', 'zone-change --short'].map((name) => [
    `table ${name} --corrections --from 20 --to 20`,
    'json',
  ]),
  ['survey polar 0 0 45 100', 'json'],
  ['survey join 0 0 100 100', 'json'],
  ['survey intersection 0 0 0 100 60 60 60 --side left', 'json'],
  ['survey resection 1000 0 0 -500 866 120 -500 -866 240', 'json'],
  ['survey eccentric 0.011 3328.1 222', 'json'],
  ['survey mean data/sample-rounds.csv', 'json'],
  ['adjust data/sample-network.csv', 'json', 'csv', 'geojson'],
];

const READERS = {
  json: (text) => fieldsOf(JSON.parse(text)),
  csv: (text) => text.split('\n')[0].split(','),
  geojson(text) {
    const { features, ...collection } = JSON.parse(text);
    return fieldsOf({ ...collection, properties: features.map(({ properties }) => properties) });
  },
};

test('the fields of JSON, CSV and GeoJSON are as released', async () => {
  const cwd = exampleDir();
  const sections = REQUESTS.flatMap(([request, ...formats]) =>
    formats.map((format) => {
      const line = `neatline ${request} --format ${format}`;
      return section(line, [[...new Set(READERS[format](runLine(line, cwd)))].join(' ')]);
    }),
  );
  await expectToGrow('fields', sections.join('\n'));
});

test('the tile layers and their properties are as released', () => {
  const { layers } = new VectorTile(new PbfReader(createTiler()(8, 209, 97)));
  const properties = Object.entries(layers).map(([name, layer]) => {
    const keys = Array.from({ length: layer.length }, (_, i) => Object.keys(layer.feature(i).properties));
    return [name, [...new Set(keys.flat())].sort().join(' ')];
  });
  expect(Object.fromEntries(properties)).toEqual({
    sheets: 'code scale',
    sheet_labels: 'code scale',
    grid: 'axis label role value zone zone_width',
    zones: 'kind label zone zone_width',
    graticule: 'axis label value',
  });
});
