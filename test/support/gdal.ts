import { spawnSync } from 'node:child_process';
import { canRun, findOnPath } from './tools.ts';

export const hasGdal = () => canRun(findOnPath('ogr2ogr'), 'Install GDAL (gdal-bin) to check files with it.');

/** The output of one of GDAL's programs, which must have nothing to complain of. */
export function gdal(program, args, options = {}) {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 28, ...options });
  const complaints = stderr.replace(/^.*Several drivers matching.*\n/m, '');
  if (status !== 0 || complaints) throw new Error(`${program} ${args.join(' ')}: ${stderr}`);
  return stdout;
}

/** A file's features as GDAL reads them, east first. `args` go to ogr2ogr. */
export function ogrFeatures(file, ...args) {
  // GDAL lists a GeoPackage's styles as a second layer, and GeoJSON holds only one.
  const [, styled] =
    (file.endsWith('.gpkg') && /^1: (\S+).*\n2: layer_styles /m.exec(gdal('ogrinfo', ['-q', file]))) || [];
  const layer = styled && !args.includes(styled) && !args.includes('-sql') ? [styled] : [];
  const format = ['-f', 'GeoJSON', '-lco', 'COORDINATE_PRECISION=11'];
  return JSON.parse(gdal('ogr2ogr', [...format, '/vsistdout/', file, ...layer, ...args])).features;
}

/** The EPSG code by which GDAL knows a file's system, or null. */
export function ogrEpsg(file) {
  const code = /^ {4}ID\["EPSG",(\d+)\]\]/m.exec(gdal('ogrinfo', ['-so', '-al', file]))?.[1];
  return code ? Number(code) : null;
}

/** Points, east first, from one system to another by PROJ. */
export function transform(points, from, to) {
  const input = points.map(([x, y]) => `${x} ${y}\n`).join('');
  const lines = gdal('gdaltransform', ['-s_srs', from, '-t_srs', to, '-output_xy'], { input }).trim().split('\n');
  return lines.map((line) => line.trim().split(' ').map(Number));
}

export const verticesOf = ({ geometry }) =>
  [geometry.coordinates].flat({ Point: 0, LineString: 1, MultiPolygon: 3 }[geometry.type] ?? 2);

/** From a point to the nearest of some others. */
export const distanceTo = (points, [x, y]) => Math.min(...points.map(([u, v]) => Math.hypot(u - x, v - y)));
