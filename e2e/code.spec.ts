import { readFileSync } from 'node:fs';
import { button, expect, test } from './support/test.ts';

test('the C takes a prefix, and downloads as a header file', async ({ page }) => {
  await page.goto('./#algorithm=table-linear&arithmetic=fixed16');
  await button(page, 'Take the code').click();
  const [dialog, prefix] = [page.getByRole('dialog'), page.getByRole('textbox', { name: 'Prefix' })];
  await prefix.fill('2nd');
  await expect(dialog.getByRole('alert')).toContainText('prefix must be a C name');
  await expect(button(page, 'Download .h')).toBeDisabled();

  await prefix.fill('lfo');
  await expect(dialog).toContainText('void lfo_set_hz(');
  const saved = page.waitForEvent('download');
  await button(page, 'Download .h').click();
  expect((await saved).suggestedFilename()).toBe('lfo.h');
  const header = readFileSync(await (await saved).path(), 'utf8');
  expect(header).toBe(await page.getByRole('region', { name: 'Code' }).textContent());
  expect(header).toMatch(/Purity: SINAD \d+[^]*static const int16_t lfo_table_t/);
});
