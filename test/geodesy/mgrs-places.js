// The 10,000 places of test/fixtures/mgrs.txt.gz, which holds GeoConvert's reference for each. To remake it:
// node test/geodesy/mgrs-places.js | GeoConvert -m | gzip -9n > test/fixtures/mgrs.txt.gz
let seed = 13989;

function between(from, to) {
  seed = (seed * 48271) % 2147483647;
  return from + ((to - from) * seed) / 2147483647;
}

const oneOf = (values) => values[Math.floor(between(0, values.length))];
const near = (edge) => edge + oneOf([0, 1e-7, -1e-7, 1e-3, -1e-3]);
const anyLon = () => between(-180, 180);
const anyLat = () => between(-80, 84);

const KINDS = [
  [4000, () => [anyLon(), anyLat()]],
  [1500, () => [near(3 * Math.round(between(-59, 59))), anyLat()]],
  [1000, () => [anyLon(), near(8 * Math.round(between(-9, 10)))]],
  [500, () => [between(-1, 13), between(55, 65)]],
  [500, () => [near(oneOf([0, 3, 6, 12])), near(oneOf([56, 60, 64]))]],
  [500, () => [between(-1, 43), between(71, 84)]],
  [500, () => [near(oneOf([0, 6, 9, 21, 33, 42])), near(oneOf([72, 78, 83.99]))]],
  [750, () => [anyLon(), near(0)]],
  [750, () => [near(180), anyLat()]],
];

export const places = KINDS.flatMap(([count, make]) =>
  Array.from({ length: count }, () => make().map((degrees) => Number(degrees.toFixed(8)))),
);

if (process.argv[1]?.endsWith('mgrs-places.js')) {
  console.log(places.map(([lon, lat]) => `${lat.toFixed(8)} ${lon.toFixed(8)}`).join('\n'));
}
