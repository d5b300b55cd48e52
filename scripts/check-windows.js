// Runs each command's first example, and its first that writes a file, with Windows' Node under Wine and with this
// Node, in folders with Chinese and spaced names, and compares the results. Build first.
// WINDOWS_NODE is the path of node.exe: see "Windows" in docs/commands.md.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const script = fileURLToPath(import.meta.url);
const root = join(script, '../..');
const cli = join(root, 'dist/cli.js');
const DATA = '样例 数据';
const LIST = '../examples.json';

/** Runs the examples in the current folder. Each leaves its exit code and its output in a text file. */
function runExamples() {
  for (const [i, pipeline] of JSON.parse(readFileSync(LIST, 'utf8')).entries()) {
    let [input, report] = ['', ''];
    for (const args of pipeline) {
      const { status, stdout, stderr } = spawnSync(process.execPath, [cli, ...args, '--lang', 'en'], {
        input,
        encoding: 'utf8',
      });
      input = stdout;
      report += `exit ${status}\n${stderr}`;
    }
    writeFileSync(`${i} ${pipeline.at(-1)[0]}.log`, report + input);
  }
}

const help = (...args) =>
  execFileSync(process.execPath, [cli, ...args, '--help-all', '--lang', 'en'], { encoding: 'utf8' });

function parse(line) {
  const words = (command) => command.match(/"[^"]*"|\S+/g).map((word) => word.replace(/^"|"$/g, ''));
  const renamed = (word, i, all) => (all[i - 1] === '-o' ? `成果 ${word}` : word.replace(/^data\//, `${DATA}/`));
  return line.split(' | ').map((command) => words(command).slice(1).map(renamed));
}

async function listExamples() {
  const { JOBS } = await import('../dist/jobs.js');
  return Object.keys(JOBS).flatMap((name) => {
    const lines = help(name).split('Examples:\n')[1].split('\n\n')[0].trim().split(/\n\s*/);
    return [...new Set([lines[0], lines.find((line) => line.includes(' -o ')) ?? lines[0]])].map(parse);
  });
}

/** Line ends, the slant of paths, times taken and the dates in files differ by design. */
const comparable = (bytes) =>
  bytes
    .toString('latin1')
    .replaceAll('\r\n', '\n')
    .replaceAll('\\', '/')
    .replace(/ in [\d.]+ m?s|D:\d{14}|\/ID \[.*\]|\d{4}-\d\d-\d\dT[\d:.]+Z/g, '');

function differences(linux, windows) {
  const files = (dir) => readdirSync(dir, { recursive: true }).filter((name) => statSync(join(dir, name)).isFile());
  const read = (dir, name) => existsSync(join(dir, name)) && comparable(readFileSync(join(dir, name)));
  const names = [...new Set([...files(linux), ...files(windows)])].filter((name) => !name.startsWith(DATA));
  console.log(`${names.length} results were compared.`);
  const failed = (name) => name.endsWith('.log') && !`${read(linux, name)}`.startsWith('exit 0');
  return names.filter((name) => failed(name) || read(linux, name) !== read(windows, name));
}

/** sharp's Windows binary needs a DLL that Wine 8 lacks, so its WebAssembly build stands in. Returns its folder. */
function installPortableSharp(scratch) {
  const { version } = JSON.parse(readFileSync(join(root, 'node_modules/sharp/package.json'), 'utf8'));
  execFileSync('npm', ['install', '--force', '--silent', '--prefix', scratch, `@img/sharp-wasm32@${version}`]);
  return join(scratch, 'node_modules');
}

async function compare() {
  const { WINDOWS_NODE } = process.env;
  if (!WINDOWS_NODE) throw new Error('Set WINDOWS_NODE to the path of node.exe.');
  const scratch = mkdtempSync(join(tmpdir(), 'neatline-windows-'));
  const [linux, windows] = ['linux', 'windows'].map((name) => join(scratch, `测绘 项目 ${name}`));
  for (const dir of [linux, windows]) cpSync(join(root, 'data'), join(dir, DATA), { recursive: true });
  writeFileSync(join(linux, LIST), JSON.stringify(await listExamples()));

  const env = { ...process.env, LC_ALL: 'C.UTF-8', WINEDEBUG: '-all', WINEPREFIX: join(scratch, 'wine') };
  const onDrive = (path) => `Z:${path.replaceAll('/', '\\')}`;
  execFileSync(process.execPath, [script, 'run'], { cwd: linux, env, stdio: 'inherit' });
  execFileSync('wine', ['winecfg', '-v', 'win10'], { env, stdio: 'ignore' });
  // Node under Wine cannot use inherited descriptors, so cmd gives it files.
  const line = `${onDrive(WINDOWS_NODE)} ${onDrive(script)} run <NUL >..\\wine.log 2>&1`;
  const NODE_PATH = onDrive(installPortableSharp(scratch));
  spawnSync('wine', ['cmd', '/c', line], { cwd: windows, env: { ...env, NODE_PATH }, stdio: 'ignore' });

  const different = differences(linux, windows);
  if (different.length > 0) throw new Error(`These failed or differ, in ${scratch}:\n${different.join('\n')}`);
  rmSync(scratch, { recursive: true, force: true });
}

if (process.argv[2] === 'run') runExamples();
else await compare();
