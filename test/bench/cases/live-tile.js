// One call of the tiler with all five layers and every scale, timed in this process after 200 tiles of warm-up.
// The 1,800 tiles are spread evenly over zooms 1 to 18 between 18°N and 54°N, and half lie on a zone boundary, where
// there are two grids. Each is drawn in three passes, and its time is the median.
import { createTiler } from '../../../dist/index.js';
import { median } from '../measure.js';

export const title = 'One live tile, all layers';

const FRAME_MS = 16;

const tiles = Array.from({ length: 1800 }, (_, i) => {
  const zoom = 1 + (i % 18);
  const place = Math.floor(i / 18);
  const lon = 78 + 6 * (place % 10) + (place % 4 < 2 ? 0.05 : 2.3);
  const lat = 18 + 0.36 * place;
  const y = 0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI);
  return [zoom, Math.floor(((lon + 180) / 360) * 2 ** zoom), Math.floor(y * 2 ** zoom)];
});

function timeTiles(tiler) {
  for (const tile of tiles.slice(0, 200)) tiler(...tile);
  const passes = [0, 1, 2].map(() =>
    tiles.map((tile) => {
      const start = performance.now();
      tiler(...tile);
      return performance.now() - start;
    }),
  );
  return tiles.map((_, i) => median(passes.map((pass) => pass[i]))).sort((a, b) => a - b);
}

/** The two are timed in turns, so that both meet the same warm engine. */
function againstGaussKruger(layers) {
  const totals = { 'gauss-kruger': [], mgrs: [] };
  for (let turn = 0; turn < 3; turn++) {
    for (const [grid, sums] of Object.entries(totals)) {
      sums.push(timeTiles(createTiler({ layers, grid, datum: 'wgs84' })).reduce((sum, time) => sum + time));
    }
  }
  const ratio = median(totals.mgrs) / median(totals['gauss-kruger']);
  const mean = median(totals.mgrs) / tiles.length;
  return { result: `${ratio.toFixed(2)}× the time; mean ${mean.toFixed(3)} ms`, met: ratio <= 1.1 };
}

export async function* run() {
  for (const [name, options] of [
    ['Chinese sheets, all twelve scales', {}],
    ['Soviet sheets, all nine scales, shifted from Pulkovo 1942', { system: 'soviet' }],
    ['Chinese sheets at 1:10,000 alone, 3° zones', { scales: [10_000] }],
  ]) {
    const times = timeTiles(createTiler(options));
    const p95 = times[Math.floor(times.length * 0.95)];
    const share = `${(p95 / FRAME_MS).toFixed(3)}× a ${FRAME_MS} ms frame`;
    yield {
      name,
      result: `95th percentile ${p95.toFixed(2)} ms, ${share}; median ${median(times).toFixed(2)} ms`,
      target: 'at most 0.5 ms',
      met: p95 <= 0.5,
    };
  }
  yield { name: 'An MGRS tile, against a Gauss-Krüger one', ...againstGaussKruger(), target: 'at most 1.1×' };
  yield { name: 'Their grid and zones alone', result: againstGaussKruger(['grid', 'zones']).result };
}
