import { test } from '@playwright/test';
import puppeteer from 'puppeteer-core';
import { reasonToSkip } from '../../src/testing/outside-programs.ts';
import { findProgram } from '../../tools/find-program.js';
import { NullSink } from '../../tools/null-sink.ts';
import { installTap } from './tap.ts';

/** Hands over a Puppeteer page that has the tap, or skips the test where there is no Firefox. */
export async function inFirefox(use) {
  const reason = reasonToSkip('firefox-esr|firefox', 'pulseaudio', 'pactl');
  test.skip(reason !== '', reason);
  test.slow();
  const sink = await NullSink.start();
  let browser;
  try {
    const env = { ...process.env, PULSE_SERVER: sink.server };
    browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath: findProgram('firefox-esr', 'firefox'),
      env,
    });
    const page = await browser.newPage();
    await page.evaluateOnNewDocument(installTap);
    await use(page);
  } finally {
    await browser?.close();
    await sink.stop();
  }
}
