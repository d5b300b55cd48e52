import type { Font as Face, Glyph, GlyphPosition } from 'fontkit';
import { makeNote, NeatlineError, type Note } from '../errors.js';
import { opt } from '../wording.js';
import { readPackageFile } from './package-file.js';
import { oneLine } from './page.js';

/** A piece of text that is set in a single font face. */
export interface Run {
  face: Face;
  text: string;
  /** In ems. */
  width: number;
}

/** A font for measuring and drawing text. Get one from `loadFont`. */
export interface Font {
  /** The width of a line of text, in the unit of `size`. */
  measure(text: string, size: number): number;
  /** The characters of `text` that the font lacks, each once. They print as boxes. */
  missing(text: string): string[];
  /** @internal */
  runs(text: string): Run[];
}

// Bundlers know this form, and copy the file.
const readBuiltIn = () =>
  readPackageFile(new URL('../../data/fonts/NotoSansSC-subset.ttf', import.meta.url), ['the font', '字体']);

async function openFace(bytes: Uint8Array): Promise<Face> {
  const { create } = await import('fontkit');
  try {
    const opened = create(bytes);
    const face = 'fonts' in opened ? opened.fonts[0]! : opened;
    // A WOFF2 font opens, and then embeds as blank glyphs.
    if (face.type !== 'TTF') throw new Error(face.type);
    const trial = face.createSubset();
    trial.includeGlyph(face.glyphForCodePoint(0x30));
    trial.encode();
    return face;
  } catch (cause) {
    throw new NeatlineError(
      'invalid-file',
      [
        'This font cannot be embedded. Give a .ttf, .otf or .ttc file.',
        '无法嵌入该字体，请使用 .ttf、.otf 或 .ttc 文件。',
      ],
      {
        cause,
      },
    );
  }
}

/** □, which stands for a missing character. The font's own sign for one is blank. */
const BOX = 0x25a1;

/**
 * The built-in font has no kerning or ligatures, so the shaping engine, most of a page's cost, is skipped.
 * Positions can be shared: pdfkit rescales them in place to an em of 1000, which is this font's own.
 */
function withoutShaping(face: Face): Face {
  const entry = (glyph: Glyph) => {
    const { advanceWidth } = glyph;
    return { glyph, position: { xAdvance: advanceWidth, yAdvance: 0, xOffset: 0, yOffset: 0, advanceWidth } };
  };
  // A minus sign is drawn as one and copied as a hyphen, so that a spreadsheet takes the number.
  const known = new Map([[0x2212, entry(face.getGlyph(face.glyphForCodePoint(0x2212).id, [0x2d]))]]);
  function lookUp(code: number) {
    if (!known.has(code)) known.set(code, entry(face.glyphForCodePoint(face.hasGlyphForCodePoint(code) ? code : BOX)));
    return known.get(code)!;
  }
  function layout(text: string) {
    const run = { glyphs: [] as Glyph[], positions: [] as GlyphPosition[], advanceWidth: 0 };
    for (const character of text) {
      const { glyph, position } = lookUp(character.codePointAt(0)!);
      run.glyphs.push(glyph);
      run.positions.push(position);
      run.advanceWidth += position.xAdvance;
    }
    return run;
  }
  return Object.assign(face, { layout });
}

let builtIn: Promise<Face> | undefined;

function loadBuiltIn(): Promise<Face> {
  builtIn ??= readBuiltIn().then(openFace).then(withoutShaping);
  // A failed download is tried again next time.
  builtIn.catch(() => {
    builtIn = undefined;
  });
  return builtIn;
}

/**
 * Loads the font for pages, by default a built-in subset of Noto Sans SC. Pass the bytes of a .ttf, .otf or .ttc file
 * to use that font, with the built-in one as the fallback for missing characters.
 */
export async function loadFont(bytes?: Uint8Array | ArrayBuffer): Promise<Font> {
  const own = bytes && (await openFace(new Uint8Array(bytes)));
  const fallback = await loadBuiltIn();
  const has = (face: Face | undefined, character: string) => face?.hasGlyphForCodePoint(character.codePointAt(0)!);
  const run = (face: Face, text: string) => ({ face, text, width: face.layout(text).advanceWidth / face.unitsPerEm });

  function runs(text: string): Run[] {
    if (!own) return [run(fallback, oneLine(text))];
    const pieces: [Face, string][] = [];
    for (const character of oneLine(text)) {
      const face = has(own, character) ? own : fallback;
      const last = pieces.at(-1);
      if (last?.[0] === face) last[1] += character;
      else pieces.push([face, character]);
    }
    return pieces.map(([face, piece]) => run(face, piece));
  }

  return {
    runs,
    measure: (text, size) => runs(text).reduce((sum, { width }) => sum + width, 0) * size,
    missing: (text) => [...new Set(oneLine(text))].filter((one) => !has(fallback, one) && !has(own, one)),
  };
}

const MAX_LISTED = 20;

export function missingNote(all: readonly string[]): Note {
  const listed = all
    .slice(0, MAX_LISTED)
    .map((one) => `${one} (U+${one.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')})`)
    .join(', ');
  const list = all.length > MAX_LISTED ? `${listed} …` : listed;
  return makeNote([
    `The font lacks ${list}: a box is printed in place of each. Give ${opt('font')} a font file that has them.`,
    `字体中没有 ${list}，已用方框代替。请用 ${opt('font')} 指定含有这些字的字体。`,
  ]);
}
