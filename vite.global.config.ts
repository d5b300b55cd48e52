// dist/neatline.global.js: the overlays in one classic script, as the global `neatline`.
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const entry = fileURLToPath(new URL('./src/overlay/global.ts', import.meta.url));

export default defineConfig({
  build: {
    target: 'es2022',
    emptyOutDir: false,
    lib: { entry, formats: ['iife'], name: 'neatline', fileName: () => 'neatline.global.js' },
    rolldownOptions: {
      // A page that names no encoding, or GBK, would otherwise garble the degree signs and the Chinese.
      plugins: [
        {
          name: 'ascii-only',
          generateBundle(_, bundle) {
            const escaped = (char: string) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
            for (const file of Object.values(bundle)) {
              if (file.type === 'chunk') file.code = file.code.replace(/[\u0080-\uffff]/g, escaped);
            }
          },
        },
      ],
    },
  },
});
