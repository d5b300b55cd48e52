import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import { alias } from './vite.config.ts';

/** They replace modules, so each needs them afresh. The rest share one copy of the library, which saves loading it. */
const MOCKING = ['test/jobs/headings.test.ts', 'test/node/replace-file.test.ts'];

/** The longest files start first, or they would end alone. */
class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const rank = ({ moduleId }: TestSpecification) =>
      ['/test/cli/', '/test/docs/', '/test/browser/'].findIndex((folder) => moduleId.includes(folder));
    return (await super.sort(files)).sort((a, b) => rank(b) - rank(a));
  }
}

export default defineConfig({
  resolve: { alias },
  test: {
    setupFiles: ['test/support/setup.ts'],
    // Generous, because many tests start the command, GDAL or a browser. No test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: Math.min(availableParallelism(), 8),
    sequence: { sequencer: SlowFirst },
    projects: [
      { extends: true, test: { name: 'shared', include: ['test/**/*.test.ts'], exclude: MOCKING, isolate: false } },
      { extends: true, test: { name: 'mocking', include: MOCKING } },
    ],
  },
});
