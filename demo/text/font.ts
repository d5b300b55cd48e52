// A system without a Chinese font draws boxes. The font of the PDFs then serves the page too.
import fontUrl from '../../data/fonts/NotoSansSC-subset.ttf?url';

/** Named in css/base.css too. */
export const OWN_FONT = 'neatline Chinese';

/** Firefox writes its code inside each box, so two boxes differ; but they are no whole em wide, as Chinese is. */
function systemHasChinese(): boolean {
  const context = document.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
  context.font = '20px sans-serif';
  const [one, other] = ['图', '幅'].map((character) => {
    context.clearRect(0, 0, 30, 30);
    context.fillText(character, 2, 22);
    return context.getImageData(0, 0, 30, 30).data.join();
  });
  return one !== other && Math.round(context.measureText('图').width) === 20;
}

let ready: Promise<unknown> | undefined;

/** Settles once Chinese can be drawn, or the font has failed to load. */
export function ensureChinese(): Promise<unknown> {
  ready ??= systemHasChinese()
    ? Promise.resolve()
    : new FontFace(OWN_FONT, `url("${fontUrl}")`, { unicodeRange: 'U+2E80-FFEF' }).load().then(
        (face) => document.fonts.add(face),
        () => undefined,
      );
  return ready;
}
