// Packs the package, installs it outside the checkout from the tarball and from a git URL, and uses it as a user would.
import assert from 'node:assert/strict';
import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, lstatSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

/** The manual's pictures are in it three times: in docs, in the served app and in neatline.html. */
const MAX_BYTES = 17e6;
/** With all its dependencies, as `du -m` counts. */
const MAX_INSTALLED_BYTES = 110 * 2 ** 20;
const root = fileURLToPath(new URL('../', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'neatline-package-'));
const { devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

function run(command, cwd) {
  console.log(`$ ${command}`);
  try {
    return execSync(command, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
  } catch (error) {
    throw new Error(`${command} failed.\n${error.stdout}`);
  }
}

function install(name, ...packages) {
  const dir = join(scratch, name);
  cpSync(join(root, 'test/package'), dir, { recursive: true });
  run(`npm install --no-audit --no-fund --prefer-offline ${packages.map((spec) => `"${spec}"`).join(' ')}`, dir);
  return dir;
}

/** Counts the blocks that the files take, as `du` does, where the system tells them. */
function checkInstalledSize(dir) {
  const modules = join(dir, 'node_modules');
  const stats = readdirSync(modules, { recursive: true }).map((path) => lstatSync(join(modules, path)));
  const bytes = stats.reduce((sum, { size, blocks }) => sum + Math.max(size, 512 * (blocks || 0)), 0);
  const { packages } = JSON.parse(readFileSync(join(modules, '.package-lock.json'), 'utf8'));
  console.log(`Installed, it has ${(bytes / 2 ** 20).toFixed(1)} MB in ${Object.keys(packages).length} packages.`);
  assert.ok(bytes < MAX_INSTALLED_BYTES, 'The installed package is too large.');
}

/** A repository of the working tree, so that what is not yet committed is checked too. */
function gitUrl() {
  const dir = join(scratch, 'repository');
  const left = ['.git', '.cache', 'dist', 'node_modules'].map((name) => join(root, name));
  cpSync(root, dir, { recursive: true, filter: (path) => !left.includes(path) });
  run(
    'git init -q && git add -A && git -c user.name=check -c user.email= -c commit.gpgsign=false commit -qm check',
    dir,
  );
  return `git+${pathToFileURL(dir)}`;
}

async function checkServe(dir) {
  const args = [join(dir, 'node_modules/neatline/dist/cli.js'), 'serve', 'sheets.pmtiles', '--port', '0'];
  const server = spawn(process.execPath, args, { cwd: dir, stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(server, 'close');
  try {
    const [line] = await Promise.race([once(server.stdout, 'data'), closed]);
    const [address] = /http:\S+/.exec(line);
    const get = async (path) => (await fetch(new URL(path, address))).text();
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await get('/'));
    assert.match(await get(script), /neatline/);
    assert.match(await get('archive.pmtiles'), /^PMTiles/);
  } finally {
    server.kill();
    await closed;
  }
}

async function checkUse(dir) {
  const neatline = (args) => run(`npx --no neatline ${args}`, dir);
  assert.match(neatline('sheet J-50-107'), /4135454\.38/);
  neatline('tiles J-50-25 --threads 2 -o sheets.pmtiles');
  const [data, on2000] = ['node_modules/neatline/data', '--datum cgcs2000'];
  const roads = [1, 2].map((column) => `${data}/sample-roads-J50G01900${column}.geojson`).join(' ');
  const drawn = `--draw ${data}/sample-topo.gpkg --style ${data}/sample-style.json`;
  for (const [command, file, start] of [
    ['print J-50-107 --lang zh', 'corners.pdf', '%PDF'],
    ['sheet J-50-107', 'sheet.gpkg', 'SQLite'],
    [`georef ${data}/J50G019001.webp ${on2000}`, 'georef.json', '['],
    [`merge ${data}/J50G019001.webp ${on2000} --maxzoom 13`, 'scans.pmtiles', 'PMTiles'],
    [`merge ${roads} --rejoin`, 'roads.gpkg', 'SQLite'],
    [`check ${roads}`, 'report.pdf', '%PDF'],
    [`print J50G019001 --layout frame ${drawn} --dpi 30`, 'map.png', '\x89PNG'],
    [`print ${data}/sample-boundary.geojson --layout atlas --scale 100000 --base-map`, 'atlas.pdf', '%PDF'],
    ['cover node_modules/neatline/data/sample-boundary.geojson --scale 10k --buffer 100', 'sheets.xlsx', 'PK'],
  ]) {
    neatline(`${command} -o ${file}`);
    assert.ok(readFileSync(join(dir, file), 'latin1').startsWith(start), file);
  }
  assert.match(readFileSync(join(dir, 'node_modules/neatline/docs/api.md'), 'utf8'), /### parseSheet\(\)/);
  await checkServe(dir);
  run('node script.js', dir);
}

try {
  run(`npm pack --silent --pack-destination "${scratch}"`, root);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  const { size } = statSync(tarball);
  console.log(`The tarball has ${(size / 1e6).toFixed(2)} MB.`);
  assert.ok(size < MAX_BYTES, 'The tarball is too large.');
  run(`npx --no publint run "${tarball}" --strict`, root);
  // The package is ES modules alone, and the script for a tag and the base map are no modules at all.
  const exceptions =
    '--ignore-rules cjs-resolves-to-esm --exclude-entrypoints dist/neatline.global.js data/base-map.geojson';
  run(`npx --no attw "${tarball}" ${exceptions}`, root);

  const packed = install('packed', tarball);
  assert.ok(!readdirSync(join(packed, 'node_modules')).includes('maplibre-gl'), 'maplibre-gl must be optional.');
  checkInstalledSize(packed);
  await checkUse(packed);

  const tools = ['vite', 'typescript', 'maplibre-gl', '@types/node'].map((name) => `${name}@${devDependencies[name]}`);
  const page = install('page', tarball, ...tools);
  for (const project of ['tsconfig.json', 'tsconfig.node.json']) run(`npx --no -- tsc -p ${project}`, page);
  run('npx --no -- vite build --logLevel error', page);
  assert.ok(
    readdirSync(join(page, 'dist/assets')).some((name) => name.endsWith('.ttf')),
    'Vite must find the font.',
  );

  // TypeScript 5 is the last that resolves by node10.
  const maps = ['leaflet', '@types/leaflet', 'ol'].map((name) => `${name}@${devDependencies[name]}`);
  const older = install('maplibre-5', tarball, 'maplibre-gl@5', 'typescript@5', ...maps);
  run('npx --no -- tsc -p tsconfig.node10.json', older);
  assert.match(readFileSync(join(older, 'node_modules/neatline/dist/neatline.global.js'), 'utf8'), /^var neatline\b/);

  await checkUse(install('git', gitUrl()));
  console.log('The package installs and works.');
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
