// Km lines are checked by proj4js, and files by GDAL.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import proj4 from 'proj4';
import { expect, test } from 'vitest';
import { scratchDir } from '../support/cli.ts';
import { gdal, hasGdal, ogrFeatures } from '../support/gdal.ts';
import { refusalOf, run, runJson } from '../support/jobs.ts';

async function saved(format, ...request) {
  const dir = scratchDir();
  const { files } = await run(...request, { format });
  for (const { extension, bytes } of files) writeFileSync(join(dir, `out.${extension}`), bytes);
  return join(dir, `out.${format}`);
}

test.each(['113.8,39,114.6,39.3', '179.7,-0.2,-179.6,0.2'])(
  'km lines over %s lie on their values, in both zones',
  async (bbox) => {
    const { json } = await runJson('grid', [], { bbox, spacing: 10_000, datum: 'cgcs2000' });
    expect(new Set(json.map(({ zone, role }) => `${zone} ${role}`)).size).toBe(4);
    for (const { zone, axis, value, vertices } of json) {
      const { forward } = proj4(
        '+proj=longlat +ellps=GRS80',
        `+proj=tmerc +ellps=GRS80 +lon_0=${6 * zone - 3} +x_0=${zone}500000`,
      );
      for (const { lon, lat } of vertices)
        expect(forward([lon, lat])[axis === 'easting' ? 0 : 1]).toBeCloseTo(value, 3);
    }
  },
);

test('a graticule is on multiples of its interval on both sides of 180°, and on a sheet’s edges', async () => {
  const labels = async (...request) => (await runJson('grid', ...request)).json.map(({ label }) => label).join(' ');
  expect(await labels([], { bbox: '170,-8,-170,1', graticule: '7d' })).toBe('175°E 175°W 7°S 0°');
  expect(await labels(['J-50-25'], { graticule: '10m' })).toBe('114°E 114°10′E 114°20′E 114°30′E 39°N 39°10′N 39°20′N');
  expect(await labels([], { bbox: '1.01,2.01,1.03,2.03', graticule: '90s', graticuleFormat: 'dm' })).toBe(
    '1°01.5′E 2°01.5′N',
  );
});

test('a boundary stands for the box round it, and a note says so', async () => {
  const line = {
    type: 'LineString',
    coordinates: [
      [179.5, 10.2],
      [-179.5, 11.5],
    ],
  };
  const file = { name: 'track.geojson', bytes: new TextEncoder().encode(JSON.stringify(line)) };
  const { json, notes } = await runJson('grid', [file], { asArea: true, graticule: '1d', datum: 'wgs84' });
  expect(json.map(({ label }) => label)).toEqual(['180°', '11°N']);
  expect(notes).toContain('The lines fill the area’s bounding box: 179.5,10.2,180.5,11.5.');
});

test('options that would be left unused are refused, and so are too many lines', async () => {
  expect(await refusalOf('grid', ['J-50-25'], { graticule: '1m', spacing: 500 })).toMatch(/Leave out `spacing`/);
  expect(await refusalOf('grid', [], { bbox: '0,0,170,80', spacing: 10 })).toMatch(/larger `spacing`/);
});

test.each(['text', 'csv', 'xlsx', 'geojson', 'kml', 'gpkg', 'shp', 'dxf'])(
  'a graticule is written as %s',
  async (format) => {
    const options = { bbox: '114,39,114.5,39.5', graticule: '15m', datum: 'cgcs2000' };
    if (format === 'text') expect((await run('grid', [], options)).text).toMatch(/Meridian +114°15′E +114°15′00.000″E/);
    else if (hasGdal()) {
      const features = ogrFeatures(await saved(format, 'grid', [], options));
      expect(features.filter(({ geometry }) => geometry?.type !== 'Point')).toHaveLength(6);
    }
  },
);

test.runIf(hasGdal())(
  'a GeoPackage holds its default style, and a Shapefile has one when it is asked for',
  async () => {
    const file = await saved('gpkg', 'grid', ['J-50-25'], {});
    const [{ properties }] = ogrFeatures(file, '-sql', 'SELECT * FROM layer_styles');
    expect(properties).toMatchObject({ f_table_name: 'grid', f_geometry_column: 'geom', useAsDefault: true });
    const { files } = await run('grid', ['J-50-25'], { gisStyle: 'qgis' }, { format: 'shp' });
    expect(files.find(({ extension }) => extension === 'qml').bytes.toString()).toBe(properties.styleQML);
    const plain = await saved('gpkg', 'grid', ['J-50-25'], { gisStyle: 'none' });
    expect(gdal('ogrinfo', ['-q', plain])).not.toContain('layer_styles');
  },
);

test.runIf(hasGdal()).each([false, true])(
  'GDAL reads MBTiles, with a fixed graticule (without ids: %s)',
  async (noIds) => {
    const file = await saved('mbtiles', 'tiles', ['J-50-25'], {
      scales: '50k',
      graticule: '15m',
      maxZoom: 9,
      ...(noIds && { noIds }),
    });
    const values = (layer, name) =>
      [...new Set(ogrFeatures(file, layer).map(({ properties }) => properties[name]))].sort();
    expect(values('sheets', 'code')).toEqual(['J-50-25-A', 'J-50-25-B', 'J-50-25-C', 'J-50-25-D']);
    expect(values('graticule', 'label')).toEqual(['114°15′E', '114°30′E', '114°E', '39°15′N', '39°N']);
    const labels = ogrFeatures(file, 'sheet_labels', '-t_srs', 'EPSG:4326');
    const { geometry, properties } = labels.find((label) => label.properties.code === 'J-50-25-A');
    const [lon, lat] = geometry.coordinates.flat();
    // A unit of a tile at zoom 9 is 0.00017°.
    expect(Math.hypot(lon - 114.125, lat - 39.25)).toBeLessThan(0.00017);
    expect(Boolean(properties.mvt_id)).toBe(!noIds);
  },
);
