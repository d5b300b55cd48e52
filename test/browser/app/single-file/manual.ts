import { describe, expect, test } from 'vitest';
import { hasBrowser } from '../../../support/browser.ts';
import { eventually } from '../../support.ts';
import { seriousFaults, useApp } from '../support.ts';

/** The heading nearest to the top of the manual. */
const headingAtTop = (page) => () =>
  page.evaluate(() => {
    const { top } = document.querySelector('.manual-body').getBoundingClientRect();
    const headings = [...document.querySelectorAll('#manual :is(h1, h2, h3)')];
    return headings.find((heading) => heading.getBoundingClientRect().top > top - 5)?.textContent;
  });

describe.runIf(hasBrowser)('the manual in the single file', () => {
  const open = useApp({ single: true });

  test('it opens at a tool’s section, with its picture, and can be searched, followed and translated', async () => {
    const page = await open('#job=rezone', { map: false });
    await page.click('#tool-manual');
    await page.waitForSelector('#manual article');
    await eventually(headingAtTop(page)).toBe('高斯正算、反算和换带');
    await eventually(() => page.$eval('[data-image^=app-rezone]', (image) => image.naturalWidth)).toBe(1200);
    const address = page.url();

    await page.fill('#manual-search', '<b>接边限差');
    expect(await page.locator('#manual-hits b').count()).toBe(0);
    await page.fill('#manual-search', '接边限差');
    expect(await seriousFaults(page)).toEqual([]);
    await page.click('#manual-hits button');
    await eventually(headingAtTop(page)).toBe('检查分幅成果');
    await page.click('[data-address="reference.zh-CN.md#check"]');
    await eventually(headingAtTop(page)).toBe('check');
    expect(page.url()).toBe(address);

    await page.click('#manual-back');
    await page.click('#language');
    await eventually(headingAtTop(page)).toBe('Check a delivery');
    await page.press('#manual-search', 'Escape');
    await page.waitForSelector('#manual', { state: 'detached' });
  });
});
