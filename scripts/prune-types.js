// Removes the declarations that no entry of the package reaches. They are most of the files, and each takes a disk block.
import { readdirSync, readFileSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../', import.meta.url));
const entries = Object.values(JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).exports);
const reached = new Set(entries.flatMap(({ types }) => (types ? [resolve(root, types)] : [])));
for (const file of reached) {
  for (const [, path] of readFileSync(file, 'utf8').matchAll(/["'](\.\.?\/[^"']+)\.js["']/g)) {
    reached.add(resolve(dirname(file), `${path}.d.ts`));
  }
}

function prune(folder) {
  for (const path of readdirSync(folder).map((name) => join(folder, name))) {
    if (statSync(path).isDirectory()) prune(path);
    else if (!reached.has(path)) rmSync(path);
  }
  if (readdirSync(folder).length === 0) rmdirSync(folder);
}

prune(join(root, 'dist/types'));
