import AxeBuilder from '@axe-core/playwright';
import { expect } from './test.ts';

/** axe finds nothing on the page as it stands, light or dark, and at 360 px nothing in it scrolls sideways. */
export async function expectAccessible(page) {
  await page.mouse.move(0, 0);
  await page.evaluate(() => scrollTo(0, 0));
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    // Legacy mode saves opening a second page. A colour scheme changes nothing but colours.
    const axe = new AxeBuilder({ page }).setLegacyMode();
    const { violations } = await (
      colorScheme === 'light' ? axe : axe.withTags(['cat.color']).disableRules('color-contrast-enhanced')
    ).analyze();
    expect(violations.map(({ id, nodes }) => [id, ...nodes.map(({ html }) => html)])).toEqual([]);
  }
  const size = page.viewportSize();
  await page.setViewportSize({ width: 360, height: 740 });
  await expect.poll(() => page.locator('*').evaluateAll(findSidewaysScrollers)).toEqual([]);
  await page.setViewportSize(size);
}

function findSidewaysScrollers(elements) {
  const canScroll = (element) =>
    element === document.documentElement || /auto|scroll/.test(getComputedStyle(element).overflowX);
  return elements
    .filter((element) => element.scrollWidth > element.clientWidth && canScroll(element))
    .map(({ localName, className }) => `${localName}.${className}`);
}
