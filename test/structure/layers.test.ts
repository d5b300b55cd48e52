import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const root = fileURLToPath(new URL('../../', import.meta.url));

/** The order of docs/architecture.md. The files directly in src/ come before them all. */
const LAYERS =
  'geodesy geometry crs sheets survey tables codecs formats layers raster tiles overlay print jobs node cli'.split(' ');

/** Each import in a folder's sources, with the folder of src/ that a relative one leads into. */
function importsOf(folder) {
  const files = readdirSync(join(root, folder), { recursive: true }).filter((name) => /(?<!config)\.tsx?$/.test(name));
  return files.flatMap((name) => {
    const file = join(root, folder, name);
    return Array.from(readFileSync(file, 'utf8').matchAll(/(?:from |import\()'([^']+)'/g), ([, path]) => ({
      file: relative(root, file),
      path,
      target: path.startsWith('.') ? relative(root, join(dirname(file), path)).replace(/\.js$/, '.ts') : undefined,
      into: path.startsWith('.') ? relative(join(root, 'src'), join(dirname(file), path)).split(sep)[0] : undefined,
    }));
  });
}

const layerOf = ({ file }) => file.split(sep)[1];

test('every folder of src has its place in the order', () => {
  const folders = readdirSync(join(root, 'src')).filter((name) => !name.includes('.'));
  expect(LAYERS).toEqual(expect.arrayContaining(folders));
});

test('a folder imports only from those before it', () => {
  const library = importsOf('src').filter(
    (entry) => !['cli', 'index.ts', 'deprecated.ts', 'unstable.ts'].includes(layerOf(entry)),
  );
  const upwards = (entry) => LAYERS.indexOf(entry.into) > LAYERS.indexOf(layerOf(entry));
  expect(library.filter((entry) => upwards(entry) || /^neatline\b/.test(entry.path))).toEqual([]);
});

test('the command and the app import the package by its name, as users do', () => {
  const faces = [...importsOf('src/cli'), ...importsOf('demo')];
  expect(faces.filter(({ into }) => into !== undefined && into !== 'cli' && into !== '..')).toEqual([]);
});

test('no import leads back to its own file, not even by way of a type', () => {
  const imports = new Map();
  for (const { file, target } of importsOf('src'))
    if (target) imports.set(file, [...(imports.get(file) ?? []), target]);
  const [done, cycles] = [new Set(), []];
  function visit(file, trail) {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(' → '));
    else if (!done.has(file)) {
      for (const target of imports.get(file) ?? []) visit(target, [...trail, file]);
      done.add(file);
    }
  }
  for (const file of imports.keys()) visit(file, []);
  expect(done.size).toBeGreaterThan(400);
  expect(cycles).toEqual([]);
});
