// Whole processes, from the command to the file. Ours also finds the sheets and works out their attributes, where
// ogr2ogr only copies the finished features, in one transaction and with its R-tree. One run each, as they are long.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { cliPath, isInstalled, notInstalled, timeNode, timeProcess } from '../measure.js';

export const title = 'Writing the 870,912 sheets of 1:10,000 from 73°E 18°N to 136°E 54°N';

const VALIDATOR = 'osgeo_utils.samples.validate_gpkg';

export async function* run(dir) {
  const write = (name) =>
    timeNode([
      cliPath,
      'cover',
      '--bbox',
      '73,18,136,54',
      '--scale',
      '10k',
      '--datum',
      'cgcs2000',
      '-o',
      join(dir, name),
    ]);
  const shp = write('sheets.shp');
  yield {
    name: 'Peak memory for a Shapefile',
    result: `${shp.megabytes.toFixed(0)} MB, in ${shp.seconds.toFixed(1)} s`,
    target: 'under 250 MB',
    met: shp.megabytes < 250,
  };
  const gpkg = write('sheets.gpkg');
  const ours = join(dir, 'sheets.gpkg');
  const size = statSync(ours).size / 1e6;
  yield {
    name: 'Peak memory for a GeoPackage, over its size',
    result: `${(gpkg.megabytes / size).toFixed(2)}× (${gpkg.megabytes.toFixed(0)} MB against ${size.toFixed(0)} MB)`,
    target: 'under 2×',
    met: gpkg.megabytes < 2 * size,
  };
  if (isInstalled('ogr2ogr', ['--version'])) {
    const peer = timeProcess('ogr2ogr', ['-gt', 'unlimited', join(dir, 'peer.gpkg'), ours]);
    yield {
      name: 'Time of ogr2ogr over ours',
      result: `${(peer.seconds / gpkg.seconds).toFixed(2)}× (${peer.seconds.toFixed(1)} s against ${gpkg.seconds.toFixed(1)} s)`,
      target: '1× or more',
      met: peer.seconds >= gpkg.seconds,
    };
  } else yield notInstalled('ogr2ogr', 'Debian’s gdal-bin');
  const python = ['python3', '/usr/bin/python3'].find((name) => isInstalled(name, ['-c', `import ${VALIDATOR}`]));
  if (python) {
    const met = isInstalled(python, ['-m', VALIDATOR, ours]);
    yield { name: 'GDAL’s validator', result: met ? 'passes' : 'fails', target: 'passes', met };
  } else yield notInstalled('GDAL’s validator', 'Debian’s python3-gdal');
}
