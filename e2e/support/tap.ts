// Listens to a page that the tests do not serve themselves, where the ear's recorder cannot be loaded.
import { expect } from '@playwright/test';
import { measure } from '../../src/analysis/measure.ts';

/** Runs in the page before its own scripts, and copies all that goes to the speakers into an AnalyserNode. */
export function installTap() {
  const { connect } = AudioNode.prototype;
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode && !('startRendering' in target.context)) {
      const { context } = target;
      if (window.tap?.context !== context) window.tap = new AnalyserNode(context, { fftSize: 8192 });
      connect.call(this, window.tap);
    }
    return connect.call(this, target, ...rest);
  };
}

/** The last sixth of a second or so, from a Playwright or a Puppeteer page. */
function readTap(page) {
  return page.evaluate(() => {
    const samples = new Float32Array(8192);
    window.tap?.getFloatTimeDomainData(samples);
    return { samples: Array.from(samples), sampleRate: window.tap?.context.sampleRate };
  });
}

const POLLING = { intervals: [100], timeout: 30_000 };

export const expectSound = (page) =>
  expect.poll(async () => Math.max(...(await readTap(page)).samples), POLLING).toBeGreaterThan(0.01);

export const expectSilence = (page) =>
  expect.poll(async () => Math.max(...(await readTap(page)).samples), POLLING).toBe(0);

/** Waits for one pure, steady sine. */
export const expectSine = (page, hz, amplitude = 0.1) =>
  expect(async () => {
    const { samples, sampleRate } = await readTap(page);
    const measured = measure(samples, sampleRate);
    expect(measured.frequency).toBeCloseTo(hz, 2);
    expect(measured.amplitude).toBeCloseTo(amplitude, 4);
    expect(measured.sinadDb).toBeGreaterThan(120);
  }).toPass(POLLING);
