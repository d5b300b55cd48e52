// A step of the build. Vite's own list of licences leaves out what only a worker bundles: the PDF and file readers.
import { readdirSync, readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

const FONT_LICENCE = new URL('../../data/fonts/OFL.txt', import.meta.url);

const DATA = `## Map data

Land, lakes and rivers are from Natural Earth, in the public domain.

Towns are from GeoNames (https://www.geonames.org/), under CC BY 4.0 (https://creativecommons.org/licenses/by/4.0/).
They are abridged, and the names of Chinese counties and prefectures are added from GB/T 2260.
`;

function notice(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const file = readdirSync(folder).find((entry) => /^(licen[cs]e|copying)/i.test(entry));
  const text = file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : `Licence: ${license}`;
  return `## ${name} ${version}\n\n${text}\n`;
}

/** `collect` goes among the workers' plugins. `write` goes among the page's, and makes licences.md. */
export function licences(): { collect: Plugin; write: Plugin } {
  const folders = new Set<string>();
  const collect: Plugin = {
    name: 'collect-licences',
    renderChunk(_, { moduleIds }) {
      for (const id of moduleIds) {
        const [folder] = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/')) ?? [];
        // A package may bundle others in a folder of its own, and its licence file then covers them.
        const own = folder?.replace(/\/dist\/node_modules\/.*/, '');
        if (own) folders.add(own);
      }
    },
  };
  const write: Plugin = {
    ...collect,
    name: 'write-licences',
    generateBundle() {
      const font = `## Noto Sans SC\n\n${readFileSync(FONT_LICENCE, 'utf8')}`;
      const notices = [...folders].map(notice).sort();
      const source = ['# Licences of what this app bundles\n', ...notices, font, DATA].join('\n');
      this.emitFile({ type: 'asset', fileName: 'licences.md', source });
    },
  };
  return { collect, write };
}
