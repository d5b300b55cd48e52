import { parseSheet } from 'neatline';
import { sheetPages, toPdf, toSvg } from 'neatline/print';
import proj4 from 'proj4';
import { describe, expect, test } from 'vitest';
import { expectNear } from '../support/fixtures.ts';
import { distance, offLine, pagesOf, textsOf, wordsOf } from './pages.ts';
import { hasPoppler, poppler, savePdf } from './poppler.ts';

const frameOf = async (code, options) => (await pagesOf([code], { layout: 'frame', ...options }))[0];
const pairs = (text) => Array.from(text.matchAll(/(-?[\d.]+)[ ,](-?[\d.]+)/g), ([, x, y]) => [Number(x), Number(y)]);

/** A place from its natural Gauss-Krüger coordinates on Beijing 1954, by proj4. */
function placeAt(northing, easting, centralMeridian) {
  const zone = `+proj=etmerc +ellps=krass +lon_0=${centralMeridian}`;
  const [lon, lat] = proj4(zone, '+proj=longlat +ellps=krass', [easting, northing]);
  return { lon, lat };
}

/** The stroked paths of a PDF as poppler draws them, in millimetres on the paper. */
function pdfPaths(path) {
  return Array.from(
    poppler('pdftocairo', '-svg', '-noshrink', path, '-').matchAll(/<path [^>]*stroke-width[^>]*>/g),
    ([element]) => {
      const [a, b, c, d, e, f] = /matrix\(([^)]*)/.exec(element)[1].split(',').map(Number);
      const outline = / d="([^"Z]*)/.exec(element)[1];
      return pairs(outline).map(([x, y]) =>
        [a * x + c * y + e, b * x + d * y + f].map((points) => (points * 25.4) / 72),
      );
    },
  );
}

function svgPaths(svg) {
  expect(svg).toMatch(/width="841mm" height="594mm" viewBox="0 0 841 594"/);
  return Array.from(svg.matchAll(/ points="([^"]*)"[^>]*stroke=/g), ([, points]) => pairs(points));
}

/** Finds the neat line and the grid by their shapes alone. The sizes are those of 高斯投影图廓坐标表. */
function expectTrueScale(paths) {
  const extreme = (points, east, south) =>
    points.reduce((a, b) => (east * b[0] + south * b[1] > east * a[0] + south * a[1] ? b : a));
  const cornersOf = (points) =>
    [
      [-1, -1],
      [1, -1],
      [-1, 1],
      [1, 1],
    ].map((towards) => extreme(points, ...towards));
  const rings = paths
    .map(cornersOf)
    .filter(([nw, ne, sw]) => distance(nw, ne) > 400 && distance(nw, sw) > 400 && distance(ne, sw) > 600);
  const [nw, ne, sw, se] = rings.sort((a, b) => distance(a[0], a[3]) - distance(b[0], b[3]))[0];
  expectNear(distance(nw, ne), 653.2, 0.1);
  expectNear(distance(sw, se), 653.4, 0.1);
  expectNear(distance(nw, sw), 461.3, 0.1);
  expectNear(distance(ne, se), 461.3, 0.1);

  for (const [axis, count] of [
    [0, 7],
    [1, 5],
  ]) {
    const lines = paths.filter(
      (points) => Math.abs(points[0][1 - axis] - points.at(-1)[1 - axis]) > 450 && points.length < 4,
    );
    lines.sort((a, b) => a[0][axis] - b[0][axis]);
    expect(lines).toHaveLength(count);
    for (const [i, line] of lines.slice(1).entries()) {
      for (const end of [line[0], line.at(-1)]) expectNear(offLine(end, lines[i]), 100, 0.01);
    }
  }
  const lowest = paths
    .filter((points) => points.length === 2 && distance(...points) > 50)
    .sort((a, b) => b[0][1] - a[0][1])[0];
  expectNear(distance(...lowest), 100, 0.01);
}

describe('F-50-139-(25) has sides of 65.32, 65.34 and 46.13 cm, a 100.0 mm grid and a 100 mm check bar', () => {
  test.skipIf(!hasPoppler)('in the PDF', async () => {
    const path = savePdf(await toPdf(sheetPages([parseSheet('F-50-139-(25)')], { layout: 'frame' })));
    expect(poppler('pdfinfo', path)).toContain('(A1)');
    expectTrueScale(pdfPaths(path));
  });

  test('in the SVG', async () => expectTrueScale(svgPaths(await toSvg(await frameOf('F-50-139-(25)')))));
});

/** Where the first control point is drawn: the dot in the first triangle. */
function plotted({ shapes }) {
  const { x, y } = shapes[shapes.findIndex(({ points, closed }) => closed && points.length === 3) + 1];
  return [x, y];
}

/** For each line through a point, the number that stands nearest to each of its ends. */
function numbersAt(page, point, lines, color) {
  const numbers = textsOf(page).filter(
    (shape) => shape.color === color && /^\d\d$/.test(shape.text) && shape.size > 2.5,
  );
  const nearest = (end) => numbers.toSorted((a, b) => distance([a.x, a.y], end) - distance([b.x, b.y], end))[0].text;
  return lines
    .filter((points) => offLine(point, points) < 0.05)
    .flatMap((points) => [points[0], points.at(-1)].map(nearest))
    .sort();
}

const gridOf = (page, color) =>
  page.shapes
    .filter(
      (shape) => shape.width === 0.1 && shape.color === color && distance(shape.points[0], shape.points.at(-1)) > 300,
    )
    .map(({ points }) => points);

test.each([
  ['J-50-25', 4_340_000, -238_000, 117, ['40', '40', '62', '62']],
  ['SH-56-100', -3_412_000, -124_000, 153, ['12', '12', '76', '76']],
])(
  'on %s a point at round coordinates lies on the lines that bear those numbers',
  async (code, x, y, meridian, numbers) => {
    const page = await frameOf(code, { points: [placeAt(x, y, meridian)] });
    expect(numbersAt(page, plotted(page), gridOf(page))).toEqual(numbers);
  },
);

test('a rule across opposite ticks, or the lines on request, meet at round coordinates of the adjacent zone', async () => {
  const points = [placeAt(4_344_000, 282_000, 111)];
  const ticked = await frameOf('J-50-25', { points });
  const ticks = ticked.shapes.filter(({ type, color }) => type === 'path' && color);
  const { color } = ticks[0];
  const ends = ticks.map((tick) => tick.points[1]);
  const square = ([a, b]) => distance(a, b) > 380 && Math.min(...[0, 1].map((i) => Math.abs(a[i] - b[i]))) < 20;
  const rules = ends.flatMap((a, i) => ends.slice(0, i).map((b) => [a, b])).filter(square);
  expect(gridOf(ticked, color)).toEqual([]);
  expect(numbersAt(ticked, plotted(ticked), rules, color)).toEqual(['44', '44', '82', '82']);

  const lined = await frameOf('J-50-25', { points, adjacentGrid: 'lines' });
  expect(numbersAt(lined, plotted(lined), gridOf(lined, color), color)).toEqual(['44', '44', '82', '82']);
});

test('grid numbers are in full at the ends of a side, and have two digits between', async () => {
  const page = await frameOf('F-50-139-(25)');
  const { y } = textsOf(page).find(({ text }) => text === '03');
  const row = textsOf(page).filter((shape) => Math.abs(shape.y - y) < 0.6 && /^\d+$/.test(shape.text));
  expect(row.map(({ text }) => text).join(' ')).toBe('395 00 01 02 03 04 05 395 06');
});

test('lines past 500 km from the central meridian are numbered from it, with a sign', async () => {
  const words = wordsOf(await frameOf('E-50-6', { adjacent: 'always' }));
  expect(words).toEqual(expect.arrayContaining(['+590', '+600', expect.stringContaining('with a sign')]));
});

test('at 1:1,000,000 the parallels curve, and the adjacent grids keep to their strips', async () => {
  const page = await frameOf('J-50', { adjacentGrid: 'lines' });
  const neat = page.shapes.find(({ width, points }) => width === 0.2 && points?.length > 20).points;
  const bottom = Math.max(...neat.map(([, y]) => y));
  const corner = neat.reduce((a, b) => (b[0] < a[0] ? b : a));
  // N sin B cos B l² / 2, at 36° and 3° from the central meridian.
  expectNear(bottom - corner[1], 4.16, 0.02);
  const coloured = page.shapes.filter(({ color, width }) => color && width === 0.1).flatMap(({ points }) => points);
  expect(coloured.length).toBeGreaterThan(10);
  expect(Math.min(...coloured.map(([x]) => Math.abs(x - page.width / 2)))).toBeGreaterThan(210);
});

test('at 1:1,000,000 a rule from a tick to its mate on the edge of the overlap strip gives the line', async () => {
  const page = await frameOf('J-50', { points: [placeAt(4_200_000, 285_000, 111)] });
  const point = plotted(page);
  const near = page.shapes.filter(({ color, points }) => color && points && distance(points[0], point) < 50);
  expect(near).toHaveLength(2);
  const ends = near.map(({ points }) => points[0]);
  expect((ends[0][0] - point[0]) * (ends[1][0] - point[0])).toBeLessThan(0);
  expectNear(offLine(point, ends), 0, 0.05);
});

test('the number of a grid line on the west edge keeps out of the corner, where the latitude is', async () => {
  const texts = textsOf(await frameOf('J50K04330001'));
  const edge = Math.min(...texts.filter(({ text }) => text === '114°').map(({ x }) => x));
  const heads = texts.filter(({ text }) => text === '385');
  expect(heads).toHaveLength(4);
  for (const { x } of heads) expect(x).toBeGreaterThan(edge + 2);
});

test('a doubled Soviet sheet names both of the single sheets along its south edge', async () => {
  const words = wordsOf(await frameOf('P-35,36', { system: 'soviet' }));
  for (const code of ['O-35', 'O-36', 'Q-35,36', 'P-33,34', 'P-37,38']) {
    expect(
      words.filter((word) => word === code),
      code,
    ).toHaveLength(2);
  }
});

test('the paper is the smallest that holds the frame, turned as needed, or the one asked for', async () => {
  const sizeOf = async (...given) => frameOf(...given).then(({ width, height }) => [width, height]);
  expect(await sizeOf('J-50-107')).toEqual([841, 594]);
  expect(await sizeOf('N-51-20')).toEqual([420, 594]);
  expect(await sizeOf('N-51-20', { paper: 'A0' })).toEqual([1189, 841]);
  await expect(frameOf('J-50-107', { paper: 'A3' })).rejects.toThrow(/does not fit on A3\. Use `paper: A1`/);
});

test('a point on an edge is on both sheets, and one on neither is reported', async () => {
  const notes = [];
  const points = [
    { name: 'Edge', lon: 119.5, lat: 37.1 },
    { name: 'Far', lon: 100, lat: 30 },
  ];
  const pages = await pagesOf(['J-50-107', 'J-50-108'], {
    layout: 'frame',
    points,
    onNote: (note) => notes.push(note.message),
  });
  expect(pages.map((page) => wordsOf(page).filter((word) => /^(Edge|Far)$/.test(word)))).toEqual([['Edge'], ['Edge']]);
  expect(notes).toEqual([expect.stringMatching(/1 of 2 points, the first being Far/)]);
});
