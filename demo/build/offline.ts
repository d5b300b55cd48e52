// A step of the build that writes the served app's service worker, with the list of the files that it keeps.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

export const offline: Plugin = {
  name: 'offline',
  enforce: 'post',
  generateBundle: {
    order: 'post',
    handler(_, bundle) {
      const files = JSON.stringify([...Object.keys(bundle), 'icon.svg', 'config.json'].sort());
      const version = createHash('sha256').update(files).digest('hex').slice(0, 12);
      const code = readFileSync(new URL('../offline/service-worker.js', import.meta.url), 'utf8');
      const source = `const VERSION = '${version}';\nconst FILES = ${files};\n${code}`;
      this.emitFile({ type: 'asset', fileName: 'service-worker.js', source });
    },
  },
};
