// A county's land-use layer, written as a Shapefile on 3° zone 37 of CGCS2000. Its polygons have 200 vertices, and
// neighbours share every vertex of their border. Every tenth one has a hole, and an island fills every second hole.
import { closeSync, openSync, writeFileSync, writeSync } from 'node:fs';

const PRJ =
  'PROJCS["CGCS2000_3_Degree_GK_Zone_37",GEOGCS["GCS_China_Geodetic_Coordinate_System_2000",DATUM["D_China_2000",SPHEROID["CGCS2000",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Gauss_Kruger"],PARAMETER["False_Easting",37500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",111.0],PARAMETER["Scale_Factor",1.0],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]';
/** Vertices along one side of a polygon, which is 4 m from one to the next. */
const SIDE = 50;
const KINDS = ['水田', '旱地', '果园', '乔木林地', '农村宅基地', '坑塘水面', '农村道路'];

/** Name, width, decimals (none for text) and the value for the nth polygon. */
const FIELDS = [
  ['BSM', 18, undefined, (n) => `420506211${String(n).padStart(9, '0')}`],
  ['YSDM', 10, undefined, () => '2001010100'],
  ['TBBH', 8, undefined, (n) => n + 1],
  ['DLBM', 5, undefined, (n) => `0${101 + (n % 7) * 100}`],
  ['DLMC', 60, undefined, (n) => KINDS[n % 7]],
  ['QSXZ', 2, undefined, (n) => 10 * (1 + (n % 3))],
  ['QSDWDM', 19, undefined, (n) => `420506${100 + (n % 97)}0000000000`],
  ['QSDWMC', 60, undefined, (n) => `河东村${n % 97}组`],
  ['ZLDWDM', 19, undefined, (n) => `420506${100 + (n % 89)}0000000000`],
  ['ZLDWMC', 60, undefined, (n) => `龙泉镇第${n % 89}村`],
  ['TBMJ', 15, 2, (n) => 40_000 + (n % 1013) / 7],
  ['KCDLBM', 5, undefined, (n) => (n % 7 < 2 ? '1203' : '')],
  ['KCXS', 6, 4, (n) => (n % 13) / 100],
  ['KCMJ', 15, 2, (n) => (n % 13) * 400.25],
  ['TBDLMJ', 15, 2, (n) => 36_000 + (n % 911) / 3],
  ['GDLX', 2, undefined, (n) => (n % 7 === 1 ? 'PD' : '')],
  ['GDPDJB', 2, undefined, (n) => 1 + (n % 5)],
  ['ZZSXMC', 20, undefined, (n) => (n % 7 < 2 ? '种植粮食作物' : '')],
  ['SJNF', 4, 0, () => 2023],
  ['BZ', 60, undefined, (n) => (n % 11 ? '' : '外业核实，边界已调整')],
];

const tenthOfMm = (metres) => Math.round(metres * 1e4) / 1e4;
const vertex = (i, j) => [
  tenthOfMm(37_560_000 + 4 * i + 14 * Math.sin(j / 9 + i / 31) + 0.8 * Math.sin(7 * i + 3 * j)),
  tenthOfMm(3_400_000 + 4 * j + 14 * Math.sin(i / 8 - j / 37) + 0.8 * Math.sin(5 * i - 11 * j)),
];

/** A square of the bent lattice, clockwise. */
function square(i, j, side) {
  const along = (at) => Array.from({ length: side }, (_, k) => at(k));
  return [
    ...along((k) => vertex(i, j + k)),
    ...along((k) => vertex(i + k, j + side)),
    ...along((k) => vertex(i + side, j + side - k)),
    ...along((k) => vertex(i + side - k, j)),
    vertex(i, j),
  ];
}

function* polygons(count) {
  const columns = Math.ceil(Math.sqrt(count));
  for (let n = 0, made = 0; made < count; n++, made++) {
    const [i, j] = [SIDE * (n % columns), SIDE * Math.floor(n / columns)];
    const hole = n % 10 === 3 && square(i + 20, j + 20, 10);
    yield [square(i, j, SIDE), ...(hole ? [hole.toReversed()] : [])];
    if (n % 20 === 3 && ++made < count) yield [hole];
  }
}

const widen = (box, [x, y]) => [Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y)];
const NO_BOX = [Infinity, Infinity, -Infinity, -Infinity];

function shapeRecord(number, rings) {
  const points = rings.flat();
  const box = points.reduce(widen, NO_BOX);
  const record = Buffer.alloc(52 + 4 * rings.length + 16 * points.length);
  record.writeInt32BE(number, 0);
  record.writeInt32BE(record.length / 2 - 4, 4);
  let at = record.writeInt32LE(5, 8);
  for (const value of box) at = record.writeDoubleLE(value, at);
  for (const value of [rings.length, points.length, 0, ...(rings[1] ? [rings[0].length] : [])])
    at = record.writeInt32LE(value, at);
  for (const [x, y] of points) at = record.writeDoubleLE(y, record.writeDoubleLE(x, at));
  return { record, box };
}

function shapeHeader(length, box) {
  const header = Buffer.alloc(100);
  header.writeInt32BE(9994, 0);
  header.writeInt32BE(length / 2, 24);
  header.writeInt32LE(1000, 28);
  box.reduce((at, value) => header.writeDoubleLE(value, at), header.writeInt32LE(5, 32));
  return header;
}

const ROW_BYTES = FIELDS.reduce((sum, [, width]) => sum + width, 1);

function tableHeader(count) {
  const header = Buffer.alloc(33 + 32 * FIELDS.length);
  header.set([3, 124, 1, 1]);
  header.writeUInt16LE(ROW_BYTES, header.writeUInt16LE(header.length, header.writeUInt32LE(count, 4)));
  for (const [i, [name, width, decimals]] of FIELDS.entries()) {
    header.write(name, 32 + 32 * i);
    header.write(decimals === undefined ? 'C' : 'N', 43 + 32 * i);
    header.set([width, decimals ?? 0], 48 + 32 * i);
  }
  header[header.length - 1] = 13;
  return header;
}

function tableRow(n) {
  const row = Buffer.alloc(ROW_BYTES, ' ');
  let at = 1;
  for (const [, width, decimals, value] of FIELDS) {
    row.write(decimals === undefined ? String(value(n)) : value(n).toFixed(decimals).padStart(width), at);
    at += width;
  }
  return row;
}

/** `base` is the path without an extension. Returns the path of the .shp. */
export function writeLandUse(base, count) {
  const [shp, dbf] = ['shp', 'dbf'].map((extension) => openSync(`${base}.${extension}`, 'w'));
  const index = Buffer.alloc(100 + 8 * count);
  let [length, extent, n] = [100, NO_BOX, 0];
  writeSync(dbf, tableHeader(count));
  for (const rings of polygons(count)) {
    const { record, box } = shapeRecord(n + 1, rings);
    index.writeInt32BE(record.length / 2 - 4, index.writeInt32BE(length / 2, 100 + 8 * n));
    length += writeSync(shp, record, 0, record.length, length);
    extent = widen(widen(extent, box), box.slice(2));
    writeSync(dbf, tableRow(n++));
  }
  writeSync(shp, shapeHeader(length, extent), 0, 100, 0);
  for (const file of [shp, dbf]) closeSync(file);
  shapeHeader(index.length, extent).copy(index);
  writeFileSync(`${base}.shx`, index);
  writeFileSync(`${base}.prj`, PRJ);
  writeFileSync(`${base}.cpg`, 'UTF-8');
  return `${base}.shp`;
}
