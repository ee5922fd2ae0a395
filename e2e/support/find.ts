// For browsers that Playwright cannot drive, whose own ways of finding an element miss shadow roots.
import { expect } from '@playwright/test';

/** Runs in the page. */
function centreOf([selector, source]) {
  const within = (root) =>
    [...root.querySelectorAll('*')].flatMap((element) => [
      element,
      ...(element.shadowRoot ? within(element.shadowRoot) : []),
    ]);
  const nameOf = (element) => (element.ariaLabel ?? element.textContent).trim();
  const found = within(document).find(
    (element) =>
      element.matches(selector) && element.checkVisibility() && new RegExp(source).test(nameOf(element)),
  );
  found?.scrollIntoView({ block: 'nearest' });
  const box = found?.getBoundingClientRect();
  return box ? { x: box.x + box.width / 2, y: box.y + box.height / 2 } : null;
}

/** Waits for a visible element that matches the selector and whose text or label matches, and gives its centre. */
export async function find(page, selector, text = /^/) {
  let centre;
  await expect
    .poll(async () => (centre = await page.evaluate(centreOf, [selector, text.source])), {
      message: `${selector} ${text}`,
      intervals: [100],
      timeout: 30_000,
    })
    .not.toBeNull();
  return centre;
}

export async function click(page, selector, text) {
  const { x, y } = await find(page, selector, text);
  await page.mouse.click(x, y);
}
