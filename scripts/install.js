// Checks the version of Node, then installs the locked dependencies unless they are all in place already.
import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { nodeProblem } from './node-version.js';

const root = new URL('../', import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));

function isInstalled([path, locked]) {
  try {
    return readJson(`${path}/package.json`).version === locked.version;
  } catch {
    return false;
  }
}

const { packages } = readJson('package-lock.json');
const problem = nodeProblem(process.versions.node, packages['node_modules/vite'].engines.node);
if (problem) {
  console.error(problem);
  process.exit(1);
}

const required = Object.entries(packages).filter(
  ([path, locked]) => path !== '' && !locked.optional && !locked.devOptional,
);
if (!required.every(isInstalled)) {
  console.error('Installing dependencies…');
  execSync('npm ci --ignore-scripts --include=dev', { cwd: root, stdio: 'inherit' });
}
