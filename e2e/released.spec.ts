import stored from '../released/stored.json' with { type: 'json' };
import { openKeys, radio } from './support/notes.ts';
import { button, expect, test } from './support/test.ts';

/** The settings that the page holds, as it would pass them on. */
async function copiedSettings(page) {
  await page.getByRole('button', { name: /^Cop(y link|ied)$/ }).click();
  const { hash } = new URL(await page.evaluate(() => navigator.clipboard.readText()));
  return hash.slice(1).split('&');
}

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('every released link opens whole, and in silence', async ({ page }) => {
  for (const { link } of stored.links) {
    await page.goto('about:blank');
    await page.goto(`./#${link}`);
    await expect(button(page, 'Play')).toBeVisible();
    expect(await copiedSettings(page)).toEqual(link.split('&'));
    await expect(page.getByText('left out')).toBeHidden();
  }
});

test('every released preset opens whole', async ({ page }) => {
  const entries = Object.fromEntries(stored.presets.map(({ key, text }) => [key, text]));
  await page.addInitScript((items) => Object.assign(localStorage, items), entries);
  await openKeys(page, '');
  for (const { name, link } of stored.presets) {
    await radio(page, name).check();
    expect(await copiedSettings(page)).toEqual(expect.arrayContaining(link.split('&')));
  }
});
