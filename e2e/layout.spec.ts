import { pianoKey } from './support/notes.ts';
import { button, expect, guide, openView, spectrum, test, textBox } from './support/test.ts';

/** Each part is wholly in the window, and nothing lies over its middle. */
async function expectInView(...parts) {
  for (const part of parts) {
    await expect(part).toBeInViewport({ ratio: 0.999 });
    const isOnTop = await part.evaluate((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return element.contains(element.getRootNode().elementFromPoint(x + width / 2, y + height / 2));
    });
    expect(isOnTop, `${part} is covered`).toBe(true);
  }
}

const mainJob = (page) => [
  page.getByRole('button', { name: /^(Play|Stop)$/ }),
  textBox(page, 'Frequency'),
  textBox(page, 'Level'),
  page.getByLabel('Algorithm', { exact: true }),
  page.getByRole('radiogroup', { name: 'Arithmetic' }),
  spectrum(page),
];

for (const [width, height] of [
  [1440, 900],
  [1366, 650],
  [1280, 720],
  [820, 1100],
  [390, 664],
]) {
  test.describe(`at ${width}×${height}`, () => {
    test.use({ viewport: { width, height }, hasTouch: width < 1000 });

    test('the main job is on the first screen of every view, and beside the longest explanations', async ({
      page,
    }) => {
      await page.goto('./');
      await expectInView(...mainJob(page));
      for (const name of ['Level jump', 'Swarm']) {
        await button(page, name).click();
        await expect(guide(page)).toContainText(/^\s*(Watch|Hear \d)/);
        await expectInView(...mainJob(page), guide(page));
        await page.keyboard.press('Escape');
        await button(page, 'Close the explanation').click();
      }
      for (const name of ['Keys', 'Dial', 'Compare', 'Long run', 'Blind test', 'Your own']) {
        await openView(page, name);
        const panel = page.getByRole('tabpanel', { name });
        await expectInView(
          ...mainJob(page),
          name === 'Dial' ? button(page, '0') : panel.getByRole('button').first(),
        );
        expect(await page.evaluate(() => scrollY)).toBe(0);
        if (name === 'Keys') await expectInView(page.getByRole('toolbar', { name: 'Piano keys' }));
        else if (name !== 'Dial') expect((await panel.boundingBox()).width).toBeGreaterThan(width - 45);
      }
    });
  });
}

test('the piano stays still under a chord, and the spectrum stays in view down Compare', async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 650 });
  await page.goto('./#view=keys');
  await button(page, 'Play').click();
  const before = await pianoKey(page, 'C4').boundingBox();
  for (const key of ['KeyA', 'KeyD']) await page.keyboard.down(key);
  await expect(page.getByText('not to a chord')).toBeVisible();
  expect(await pianoKey(page, 'C4').boundingBox()).toEqual(before);

  await openView(page, 'Compare');
  await page.getByText('How these are measured').scrollIntoViewIfNeeded();
  expect(await page.evaluate(() => scrollY)).toBeGreaterThan(100);
  await expectInView(...mainJob(page));
});

test('a link’s method is in view, though the list is too long for the window', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto('./#algorithm=table');
  await expectInView(page.getByRole('radio', { name: 'Table', exact: true }));
});
