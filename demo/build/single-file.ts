// A step of the build that makes dist/neatline.html. Each file of the app stands in it gzipped, and unpack.js gives
// each a URL that a page on file:// may use.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Plugin } from 'vite';

const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');

const packed = (name: string, content: string | Uint8Array) =>
  `<script type="application/gzip" data-name="${name}">${gzipSync(content).toString('base64')}</script>`;

export const singleFile: Plugin = {
  name: 'single-file',
  enforce: 'post',
  config: () => ({
    publicDir: false,
    experimental: { renderBuiltUrl: (name) => ({ runtime: `self.packedFiles[${JSON.stringify(name)}]` }) },
    // On file:// a worker cannot import, so each is one classic script.
    worker: { format: 'iife', rolldownOptions: { output: { codeSplitting: false } } },
    build: {
      outDir: '../dist',
      emptyOutDir: false,
      modulePreload: false,
      cssCodeSplit: false,
      reportCompressedSize: false,
      rolldownOptions: { input: 'main.tsx', output: { codeSplitting: false, entryFileNames: 'main.js' } },
    },
  }),
  generateBundle: {
    order: 'post',
    handler(_, bundle) {
      const files = Object.entries(bundle).map(([name, file]) => {
        delete bundle[name];
        return packed(name, file.type === 'chunk' ? file.code : file.source);
      });
      const icon = `data:image/svg+xml,${encodeURIComponent(read('../public/icon.svg'))}`;
      const source = read('../index.html')
        .replace(/ *<script type="module".*\n/, '')
        .replace('./icon.svg', icon)
        .replace('</body>', () => `${files.join('\n')}\n<script>${read('./unpack.js')}</script></body>`);
      this.emitFile({ type: 'asset', fileName: 'neatline.html', source });
    },
  },
};
