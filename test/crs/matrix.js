// Each job × each input format × each way that a file and the options can state, omit or contradict a CRS.
// The library is a parameter, so that the same cases can be run on a release.

const rectangle = (x, y, width, height) => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];

/** One parcel of 100 m by 200 m, as files state it. `zone` is what a table or land-survey text says in words. */
export const STATEMENTS = {
  labelled: { corners: rectangle(435_800, 4_411_300, 100, 200), epsg: 4548, meridian: 117 },
  'labelled-prefixed': { corners: rectangle(39_435_800, 4_411_300, 100, 200), epsg: 4527, meridian: 117 },
  prefixed: { corners: rectangle(39_435_800, 4_411_300, 100, 200) },
  unprefixed: { corners: rectangle(435_800, 4_411_300, 100, 200) },
  local: { corners: rectangle(52_000, 31_000, 100, 200) },
  'local-large': { corners: rectangle(2_052_000, 3_031_000, 100, 200) },
  'labelled-degrees': { corners: rectangle(116.251, 39.841, 0.001, 0.002), epsg: 4490, inDegrees: true },
  degrees: { corners: rectangle(116.251, 39.841, 0.001, 0.002), inDegrees: true },
};

export const OPTIONS = {
  none: {},
  'datum cgcs2000': { datum: 'cgcs2000' },
  'datum xian1980': { datum: 'xian1980' },
  'zone 39': { zone: 39 },
  'zone 38': { zone: 38 },
  'plane 4548': { plane: 'EPSG:4548' },
  'plane 4547': { plane: 'EPSG:4547' },
  'plane local': { plane: 'local' },
};

async function bytesOf(chunks) {
  const pieces = [];
  for await (const chunk of chunks) pieces.push(Buffer.from(chunk));
  return Buffer.concat(pieces);
}

async function written(library, format, { corners, epsg }, shape) {
  const geometries =
    shape === 'points'
      ? corners.map((coordinates) => ({ type: 'Point', coordinates }))
      : [{ type: 'Polygon', coordinates: [[...corners, corners[0]]] }];
  const features = geometries.map((geometry) => ({ type: 'Feature', geometry, properties: { kind: 'a' } }));
  const files = await library.writeFeatures(library.featureTable('a', features, epsg && { epsg }), { format });
  return Promise.all(
    files.map(async ({ extension, chunks }) => ({ name: `a.${extension}`, bytes: await bytesOf(chunks) })),
  );
}

const text = (name, lines) => [{ name, bytes: Buffer.from(lines.flat(9).join('\n')) }];

function table({ corners, epsg, meridian, inDegrees }) {
  const [headings, cells] = [epsg ? ',datum' : '', epsg ? ',cgcs2000' : ''];
  const rows = corners.map(([x, y], i) => [`J${i + 1}`, ...(inDegrees ? [x, y] : [y, x])].join());
  return text('a.csv', [
    `name,${inDegrees ? 'lon,lat' : 'northing,easting'}${headings}${meridian ? ',central_meridian' : ''}`,
    rows.map((row) => `${row}${cells}${meridian ? `,${meridian}` : ''}`),
  ]);
}

const landSurvey = ({ corners, epsg, meridian }) =>
  text('a.txt', [
    ['[属性描述]', epsg ? '坐标系=2000国家大地坐标系' : [], meridian ? ['几度分带=3', '带号=39'] : []],
    ['[地块坐标]', '4,,1,a,面,,,,@', corners.map(([x, y], i) => `J${i + 1},1,${y},${x}`)],
  ]);

/** Each gives the files of one input, or nothing where the format cannot state that. */
export const FORMATS = {
  csv: (_, statement) => table(statement),
  txt: (_, statement) => landSurvey(statement),
  ...Object.fromEntries(
    ['geojson', 'shp', 'gpkg', 'dxf'].map((format) => [
      format,
      (library, statement, shape) => written(library, format, statement, shape),
    ]),
  ),
  kml: (library, statement, shape) =>
    statement.inDegrees && !statement.epsg ? written(library, 'kml', { ...statement, epsg: 4326 }, shape) : undefined,
};

const fixed = (value, decimals) => value?.toFixed(decimals) ?? '-';
const ofJson = (describe) => (files) => describe(JSON.parse(files[0].text));
const codes = ofJson((sheets) => [...new Set(sheets.map(({ code, datum }) => `${code} ${datum ?? '-'}`))].join(' '));
const place = ofJson(([{ lon, lat, datum }]) => `${fixed(lon, 8)} ${fixed(lat, 8)} ${datum}`);
const metres = ofJson(([{ northing, easting, datum }]) => `${fixed(northing, 3)} ${fixed(easting, 3)} ${datum}`);
const areas = ofJson(([row]) => `${row.code ?? fixed(row.planeAreaM2, 2)} ${fixed(row.areaM2, 2)} ${row.datum}`);
const names = (files) => files.flatMap(({ suffix, extension }) => (extension === 'geojson' ? suffix : [])).join(' ');
const figures = ([{ text }]) => [...new Set(text.match(/(?<=>)\d{5,8}\.\d{3}(?=<)/g))].sort().join(' ');

const SHEETS = { scale: '10k', system: 'cn-new' };
const PLANS = { scale: 500, system: 'rect' };

/** The job, the shape that it reads, its own options, its format, and how its result is put in a few words. */
export const JOBS = {
  cover: ['cover', 'polygon', SHEETS, 'json', codes],
  'cover rect': ['cover', 'polygon', PLANS, 'json', codes],
  area: ['area', 'polygon', {}, 'json', areas],
  'area by sheet': ['area', 'polygon', SHEETS, 'json', areas],
  split: ['split', 'polygon', SHEETS, 'geojson', names],
  'split rect': ['split', 'polygon', PLANS, 'geojson', names],
  transform: ['transform', 'polygon', { with: '100,100,0,0' }, 'json', metres],
  'print boundary': ['print', 'polygon', { layout: 'boundary' }, 'svg', figures],
  locate: ['locate', 'points', SHEETS, 'json', codes],
  'locate rect': ['locate', 'points', PLANS, 'json', codes],
  project: ['project', 'points', {}, 'json', metres],
  unproject: ['unproject', 'points', {}, 'json', place],
  rezone: ['rezone', 'points', { toCentralMeridian: 115.5 }, 'json', metres],
};

/** `answer` is undefined where the job refuses. `notes` name options by their keys. */
export async function runCase(library, { job, format, statement, options }) {
  const [name, shape, own, output, describe] = JOBS[job];
  const files = await FORMATS[format](library, STATEMENTS[statement], shape);
  if (!files) return undefined;
  const { datum, ...others } = options;
  const notes = [];
  const request = {
    inputs: [{ ...files[0], beside: () => files }],
    options: {
      ...own,
      ...(name === 'transform' ? { ...others, fromDatum: datum } : options),
      ...(format === 'csv' && shape === 'polygon' && { join: 'polygon' }),
    },
    format: output,
    locale: 'en',
    onNote: ({ message }) => notes.push(message),
  };
  try {
    const results = [];
    for (const { chunks, ...file } of (await library.runJob(name, request)).files)
      results.push({ ...file, text: (await bytesOf(chunks)).toString() });
    return { answer: describe(results), notes };
  } catch (error) {
    if (error.name !== 'NeatlineError') throw error;
    return { refusal: error.message, notes };
  }
}

/** The results of one job, by `statement | options`, and then by format. */
export async function runMatrix(library, job) {
  const results = {};
  for (const statement of Object.keys(STATEMENTS)) {
    for (const [name, options] of Object.entries(OPTIONS)) {
      const byFormat = {};
      for (const format of Object.keys(FORMATS)) {
        const result = await runCase(library, { job, format, statement, options });
        if (result) byFormat[format] = result;
      }
      results[`${statement} | ${name}`] = byFormat;
    }
  }
  return results;
}
