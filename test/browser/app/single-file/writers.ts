import { describe, expect, test } from 'vitest';
import { hasBrowser } from '../../../support/browser.ts';
import { run } from '../../../support/jobs.ts';
import { download, useApp } from '../support.ts';

describe.runIf(hasBrowser)('the single file', () => {
  const open = useApp({ single: true });

  async function expectSameBytes(name, fragment, formats, options) {
    const page = await open(`#job=${name}&input=J-50-25&${fragment}&lang=en`, { map: false });
    await page.waitForSelector('#result-count');
    for (const format of formats) {
      const { files } = await run(name, ['J-50-25'], options, { format, lang: 'en' });
      expect((await download(page, '#download', format)).bytes.equals(files[0].bytes), format).toBe(true);
    }
  }

  test('writes the GeoPackage and the workbook that the library does', () =>
    expectSameBytes('grid', 'datum=cgcs2000', ['gpkg', 'xlsx'], { datum: 'cgcs2000' }));

  test('draws magnetic north into a DXF', () =>
    expectSameBytes('print', 'with-layout=frame&with-magneticNorth=2026', ['dxf'], {
      layout: 'frame',
      magneticNorth: '2026',
    }));
});
