import { loadFont, toPdf, toSvg } from 'neatline/print';
import { describe, expect, test } from 'vitest';
import { attributesOf, textOf, walkElements, type XmlElement } from '../../src/codecs/xml/elements.ts';
import { rectangle, text } from '../../src/print/page.ts';
import { fitText, wrapText } from '../../src/print/text.ts';
import { hasPoppler, inkIn, pdfText, poppler, savePdf } from './poppler.ts';

const font = await loadFont();
const pageOf = (content) => ({ width: 100, height: 40, title: content, shapes: [text(content, 10, 20, { size: 10 })] });

/** How many strokes a line of pixels crosses. */
const strokes = (pixels) => pixels.filter((ink, i) => ink && !pixels[i - 1]).length;

test('the font has Russian, pinyin, the signs of angles and the characters of rare place names', () => {
  expect(font.missing('Ёлкино-Ж Ürümqi Lǚliáng 1°2′3″−±²γ 亳州 盱眙 氹仔 深水埗 硚口 埇桥 𬇙')).toEqual([]);
});

test('a Chinese character is one em wide, and all digits are equally wide', () => {
  expect(font.measure('图廓', 5)).toBe(10);
  expect(new Set([...'0123456789'].map((digit) => font.measure(digit, 1))).size).toBe(1);
});

test('a character that the font lacks gets one warning that names --font', async () => {
  for (const write of [(page, options) => toPdf([page, page], options), toSvg]) {
    const notes = [];
    await write(pageOf('拉萨 ལ'), { onNote: (note) => notes.push(note.message) });
    expect(notes).toEqual([expect.stringMatching(/lacks ལ \(U\+0F63\).*`font`/)]);
  }
});

test('a file that is no font is refused', async () => {
  await expect(loadFont(new TextEncoder().encode('not a font'))).rejects.toMatchObject({ code: 'invalid-file' });
});

test('text wraps at spaces and between Chinese characters, and never before a comma', () => {
  expect(wrapText('甲乙丙，丁戊', 1, 3, font)).toEqual(['甲乙', '丙，丁', '戊']);
  expect(wrapText('111 222 333', 1, 4, font)).toEqual(['111 222', '333']);
});

test('text that is too long shrinks, and past the least size is cut short', () => {
  const shape = text('一二三四五', 0, 0, { size: 4 });
  expect(fitText(shape, 15, font, 2)).toMatchObject({ size: 3, text: '一二三四五' });
  expect(fitText(shape, 6, font, 2)).toMatchObject({ size: 2, text: '一二…' });
});

test('markup in a name stays text in an SVG', async () => {
  const name = '<script>"&"</script>';
  async function* svg() {
    yield await toSvg(pageOf(`${name}\u0000`));
  }
  const elements: XmlElement[] = [];
  for await (const _ of walkElements(svg(), (element) => elements.push(element) < 0));
  expect(elements.map((element) => element.name)).not.toContain('script');
  expect(textOf(elements.find((element) => element.name === 'text')).trim()).toBe(name);
  expect(attributesOf(elements.at(-1)!).get('width')).toBe('100mm');
});

describe.skipIf(!hasPoppler)('read back by poppler', () => {
  test('a PDF holds its text, in an embedded font and no other', async () => {
    const path = savePdf(await toPdf([pageOf('图廓 N-37-А')]));
    expect(pdfText(path)).toContain('图廓 N-37-А');
    expect(poppler('pdffonts', path).trim().split('\n').slice(2)).toEqual([expect.stringMatching(/Noto.*yes yes yes/)]);
  });

  test('a character that the font lacks is drawn as a box', async () => {
    const ink = inkIn(savePdf(await toPdf([pageOf('ལ')])), { left: 10, top: 10, right: 20, bottom: 22 });
    expect([strokes(ink[60]), strokes(ink.map((row) => row[50]))]).toEqual([2, 2]);
  });

  test('a colour holds after turned text, and on the next page', async () => {
    const box = { left: 50, top: 10, right: 52, bottom: 12 };
    const [white, black] = ['#ffffff', '#000000'].map((fill) => rectangle(box, { fill, width: 0 }));
    const turned = { ...pageOf(''), shapes: [white, text('三', 10, 20, { size: 10, rotate: 30 }), black] };
    expect(inkIn(savePdf(await toPdf([turned])), box)[10][10]).toBe(true);
    const pale = { ...pageOf(''), shapes: [white] };
    const second = poppler('pdftocairo', '-svg', '-f', '2', '-l', '2', savePdf(await toPdf([pale, pale])), '-');
    expect(second).toMatch(/rgb\(100%, ?100%, ?100%\)/);
  });

  test('三 is drawn as three strokes across, and 川 as three strokes down', async () => {
    const ink = inkIn(savePdf(await toPdf([pageOf('三川')])), { left: 10, top: 10, right: 30, bottom: 22 });
    expect(strokes(ink.map((row) => row[50]))).toBe(3);
    expect(strokes(ink[55].slice(100))).toBe(3);
  });
});
