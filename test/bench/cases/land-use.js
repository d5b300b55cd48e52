// The jobs on a county's land-use layer, as whole processes that are run in turn; the median of three. ogr2ogr changes
// the zone, or shifts the datum by the same seven parameters. It copies text without recoding it, and builds
// no spatial index. BENCH_HUGE=1 adds a layer of 1 GB, for its memory.
import { mkdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { writeLandUse } from '../land-use.js';
import { cliPath, isInstalled, medians, notInstalled, timeNode, timeProcess } from '../measure.js';

export const title = 'A land-use layer with 200 vertices to a polygon and 20 fields';

const SHEETS = ['--scale', '10k', '--system', 'cn-new'];
const SEVEN = '12,-140,-80,0.3,-0.2,1.5,2';
const ZONE_37 = '+proj=tmerc +lon_0=111 +x_0=37500000';
const PIPELINE = `+proj=pipeline +step +inv ${ZONE_37} +ellps=GRS80 +step +proj=cart +ellps=GRS80 +step +proj=helmert +x=12 +y=-140 +z=-80 +rx=0.3 +ry=-0.2 +rz=1.5 +s=2 +convention=position_vector +step +inv +proj=cart +ellps=IAU76 +step ${ZONE_37} +ellps=IAU76`;
const PEERS = [
  ['-t_srs', 'EPSG:4526'],
  ['-s_srs', `${ZONE_37} +ellps=GRS80`, '-t_srs', `${ZONE_37} +ellps=IAU76`, '-ct', PIPELINE],
];

/** Each job's name, its arguments, its output, its peer, and the least ratio of that peer's time to ours. */
const JOBS = [
  ['rezone', ['rezone', '--to-zone', '38'], 'out.shp', 0, 2],
  ['transform, 4 parameters', ['transform', '--with', '12,-140,1.5,2', '--to-datum', 'xian1980'], 'out.shp', 0, 1],
  [
    'transform, 7 parameters',
    ['transform', '--with', `${SEVEN},position-vector`, '--from-datum', 'cgcs2000', '--to-datum', 'xian1980'],
    'out.shp',
    1,
    1,
  ],
  ['cover', ['cover', ...SHEETS], 'out.csv', 0, 1],
  ['area', ['area'], 'out.csv', 0, 1],
  ['cover --share', ['cover', ...SHEETS, '--share'], 'out.csv', 0, 0.5],
  ['area --scale', ['area', ...SHEETS], 'out.csv', 0],
  ['split', ['split', ...SHEETS], 'sheets', 0],
];
const MAX_MEGABYTES = 300;

export async function* run(dir) {
  const hasGdal = isInstalled('ogr2ogr', ['--version']);
  if (!hasGdal) yield notInstalled('ogr2ogr', 'Debian’s gdal-bin');
  /** Neither side's time includes throwing away its last result. */
  function fresh(name) {
    rmSync(join(dir, 'out'), { recursive: true, force: true });
    mkdirSync(join(dir, 'out'));
    return join(dir, 'out', name);
  }
  const ours = (source) =>
    JOBS.map(
      ([, [job, ...args], output]) =>
        () =>
          timeNode([cliPath, job, source, ...args, '-o', fresh(output)]),
    );
  const memoryOf = (what, runs) => ({
    name: `Peak memory, ${what}`,
    result: runs.map(({ megabytes }, i) => `${JOBS[i][0]} ${megabytes.toFixed(0)} MB`).join('; '),
    target: `under ${MAX_MEGABYTES} MB`,
    met: runs.every(({ megabytes }) => megabytes < MAX_MEGABYTES),
  });

  for (const count of [5500, 55_000]) {
    const [source, what] = [writeLandUse(join(dir, 'DLTB'), count), `${count.toLocaleString('en')} polygons`];
    const peers = (hasGdal ? PEERS : []).map(
      (args) => () =>
        timeProcess('ogr2ogr', [...args, '-oo', 'ENCODING=', '-lco', 'ENCODING=', fresh('out.shp'), source]),
    );
    const runs = medians([...ours(source), ...peers]);
    for (const [i, [name, , , peer, least]] of hasGdal ? JOBS.entries() : []) {
      const [own, gdal] = [runs[i].seconds, runs[JOBS.length + peer].seconds];
      yield {
        name: `Time of ogr2ogr over ours, ${what}, ${name}`,
        result: `${(gdal / own).toFixed(2)}× (${gdal.toFixed(2)} s against ${own.toFixed(2)} s)`,
        target: least && `${least}× or more`,
        met: gdal / own >= least,
      };
    }
    yield memoryOf(what, runs.slice(0, JOBS.length));
  }
  if (hasGdal) {
    timeProcess('ogr2ogr', [join(dir, 'DLTB.gpkg'), join(dir, 'DLTB.shp')]);
    yield memoryOf('from a GeoPackage', medians(ours(join(dir, 'DLTB.gpkg')), 1));
  }
  if (!process.env.BENCH_HUGE) return;
  const huge = writeLandUse(join(dir, 'DLTB'), 320_000);
  yield memoryOf(`from a .shp of ${(statSync(huge).size / 1e9).toFixed(2)} GB`, medians(ours(huge), 1));
}
