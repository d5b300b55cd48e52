// A drawing that passes through a job looks as it did. The drawings are made, moved and read by ezdxf.
import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fixture } from '../formats/areas/support.ts';
import { scratchDir } from '../support/cli.ts';
import { hasGdal, transform } from '../support/gdal.ts';
import { fileAt, run } from '../support/jobs.ts';
import { canRun } from '../support/tools.ts';

const python = ['python3', '/usr/bin/python3'].find((name) => spawnSync(name, ['-c', 'import ezdxf']).status === 0);
const hasEzdxf = canRun(python, 'Install ezdxf (python3-ezdxf) to check drawings with it.');
const script = (...args) =>
  execFileSync(python, ['test/fixtures/drawings/styled.py', ...args.map(String)], { encoding: 'utf8' });
const SHEETS = { scale: '10k', system: 'cn-new', datum: 'cgcs2000' };

function made(version) {
  const path = join(scratchDir(), 'a.dxf');
  script('make', version, path);
  return path;
}

const described = (path, ...move) => JSON.parse(script('describe', path, ...move));

function readBack({ bytes }) {
  const path = join(scratchDir(), 'out.dxf');
  writeFileSync(path, bytes);
  const drawing = described(path);
  expect(drawing.faults).toEqual([]);
  return drawing;
}

const ofType = ({ entities }, type) => entities.filter(({ look }) => look.type === type);
const near = ({ look, numbers }) => ({ look, numbers: numbers.map((value) => expect.closeTo(value, 4)) });

describe.skipIf(!hasEzdxf).each(['R12', 'R2000', 'R2018'])('a drawing of %s', (version) => {
  test('is turned, scaled and shifted as CAD would do it', async () => {
    const path = made(version);
    const { files, notes } = await run('transform', [fileAt(path)], { with: '100,200,30deg,1.5x' });
    // The formula turns from north to east, which is clockwise.
    const [ours, theirs] = [readBack(files[0]), described(path, -30, 1.5, 200, 100)];
    expect(ours.entities).toEqual(theirs.entities.map(near));
    expect(ours.layers.居民地).toEqual([6, 'DASHED']);
    expect(notes.join()).not.toMatch(/exploded|short lines/);
  });

  test('keeps what a neat line does not cut, and the style of what it does', async () => {
    const path = made(version);
    const source = described(path);
    const { files, notes } = await run('split', [fileAt(path)], SHEETS);
    const [west, east] = files.slice(0, 2).map(readBack);
    const isCut = ({ look, numbers }) => look.type === 'HATCH' || Math.abs(numbers[0] - 38_500_000) < 200;
    const whole = source.entities.filter((entity) => !isCut(entity));
    expect(whole.length).toBeGreaterThan(6);
    expect(east.entities).toEqual(expect.arrayContaining(whole));
    const [{ look }] = source.entities;
    expect(west.entities[0]).toMatchObject({
      look: { ...look, type: expect.stringMatching(/POLYLINE/), code: '141101' },
    });
    expect(west.entities[0].numbers).toEqual(expect.arrayContaining([38_499_900, 0.3, expect.closeTo(38_500_000, 3)]));
    // The circle of the block that is cut has the colour of its reference.
    expect(ofType(east, 'CIRCLE').at(-1)).toMatchObject({
      look: { color: 5, layer: '居民地', code: '202101' },
      numbers: [38_500_010, 4_345_140, 0, 2],
    });
    expect(ofType(east, 'TEXT').at(-1).look.text).toBe('52.31');
    for (const sheet of [west, east])
      expect(ofType(sheet, 'HATCH').map(({ look }) => look)).toEqual(ofType(source, 'HATCH').map(({ look }) => look));
    expect(notes.join()).toMatch(/Block references that are cut/);
  });
});

describe.skipIf(!hasEzdxf || !hasGdal())('a drawing', () => {
  test('keeps its arcs and blocks in another zone, where PROJ puts them', async () => {
    const path = made('R2018');
    const source = described(path);
    const { files } = await run('rezone', [fileAt(path)], { datum: 'cgcs2000', toZone: 39 }, { format: 'dxf' });
    const ours = readBack(files[0]);
    expect(ours.entities.map(({ look }) => look)).toEqual(source.entities.map(({ look }) => look));
    for (const type of ['ARC', 'INSERT', 'TEXT', 'MTEXT', 'ELLIPSE']) {
      const [[x, y]] = transform([ofType(source, type)[0].numbers.slice(0, 2)], 'EPSG:4526', 'EPSG:4527');
      expect(ofType(ours, type)[0].numbers.slice(0, 2)).toEqual([expect.closeTo(x, 3), expect.closeTo(y, 3)]);
    }
  });

  test('keeps its dimensions, its leaders and a block at the origin', async () => {
    const path = join(scratchDir(), 'a.dxf');
    script('annotate', path);
    expect(readBack((await run('split', [fileAt(path)], SHEETS)).files[0]).entities).toEqual(described(path).entities);
    const { files } = await run('rezone', [fileAt(path)], { datum: 'cgcs2000', toZone: 39 }, { format: 'dxf' });
    const ours = readBack(files[0]);
    const [[x, y]] = transform([[38_501_000, 4_345_000]], 'EPSG:4526', 'EPSG:4527');
    for (const type of ['CIRCLE', 'LEADER'])
      expect(ofType(ours, type)[0].numbers.slice(0, 2)).toEqual([expect.closeTo(x, 3), expect.closeTo(y, 3)]);
    expect(ofType(ours, 'MTEXT')).toHaveLength(1);
  });

  test('has no circles in degrees, where they would be ellipses', async () => {
    const { files, notes } = await run('unproject', [fileAt(made('R2018'))], { datum: 'cgcs2000' }, { format: 'dxf' });
    const ours = readBack(files[0]);
    expect(['ARC', 'CIRCLE', 'INSERT'].flatMap((type) => ofType(ours, type))).toEqual([]);
    expect(ofType(ours, 'MTEXT')).toHaveLength(1);
    expect(notes.join()).toMatch(/become short lines/);
  });

  test('with no header or tables keeps its extended data', async () => {
    const { files } = await run('split', [fixture('formats/xdata.dxf')], SHEETS);
    expect(readBack(files[0]).entities).toMatchObject([{ look: { type: 'LWPOLYLINE', code: '141101' } }]);
  });

  test('has no escapes in the names of its layers', async () => {
    const { files, notes } = await run('split', [fixture('formats/layer-m2.geojson')], SHEETS, { format: 'dxf' });
    expect(readBack(files[0]).layers).toHaveProperty('面积m2');
    expect(notes.join()).toContain('面积m² → 面积m2');
  });
});
