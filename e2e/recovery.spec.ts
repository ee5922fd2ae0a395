import { button, expect, hear, play, test, textBox } from './support/test.ts';

const notice = (page, text) => page.getByRole('alert').filter({ hasText: text });
const expectTone = (ear) =>
  expect(async () => expect((await hear(ear)).frequency).toBeCloseTo(997, 3)).toPass();

/** Runs `prelude` in the worklet's scope before the page's processor is loaded. */
async function preloadInWorklet(page, prelude) {
  await page.addInitScript(() => {
    const { addModule } = Worklet.prototype;
    AudioWorklet.prototype.addModule = async function (url) {
      if (url.includes('processor'))
        await addModule.call(
          this,
          URL.createObjectURL(new Blob([window.prelude], { type: 'text/javascript' })),
        );
      return addModule.call(this, url);
    };
  });
  await page.addInitScript((source) => (window.prelude = source), `(${prelude})()`);
}

test('resumes a context that was suspended', async ({ page, ear }) => {
  await play(page, 'frequency=997');
  await page.evaluate(() => window.ear.context.suspend());
  await expectTone(ear);
});

test('says so while a context stays interrupted, and carries on afterwards', async ({ page, ear }) => {
  await play(page, 'frequency=997');
  await page.evaluate(async () => {
    const { context } = window.ear;
    context.resume = () => new Promise(() => undefined);
    Object.defineProperty(context, 'state', { value: 'interrupted', configurable: true });
    await context.suspend();
  });
  await expect(notice(page, 'has paused the sound')).toBeVisible();
  await page.evaluate(() =>
    ['resume', 'state'].forEach((name) => Reflect.deleteProperty(window.ear.context, name)),
  );
  await button(page, 'Resume').click();
  await expectTone(ear);
  await expect(notice(page, 'has paused the sound')).toBeHidden();
});

test('replaces a context that was closed', async ({ page, ear }) => {
  await play(page, 'frequency=997');
  await page.evaluate(() => window.ear.context.close());
  await expect(notice(page, 'was restarted')).toBeVisible();
  await expectTone(ear);
});

test.describe('a context that says it is running while its clock stands', () => {
  const stall = (page, which) =>
    page.evaluate(async (which) => {
      const target = which === 'this one' ? window.ear.context : AudioContext.prototype;
      Object.defineProperty(target, 'currentTime', { value: 1, configurable: true });
      const [stalled, startMs] = [window.ear.context, performance.now()];
      while (window.ear.context === stalled) await new Promise((resolve) => setTimeout(resolve, 10));
      return performance.now() - startMs;
    }, which);

  test('is replaced within three seconds', async ({ page, ear }) => {
    await page.clock.install();
    await play(page, 'frequency=997');
    await page.clock.pauseAt(Date.now() + 60_000);
    const replacing = stall(page, 'this one');
    await page.clock.runFor(3000);
    expect(await replacing).toBeLessThan(3000);
    await page.clock.resume();
    await expect(notice(page, 'was restarted')).toBeVisible();
    await expectTone(ear);
  });

  test('gets a message that says what to press, if the next one stands too', async ({ page, ear }) => {
    await play(page, 'frequency=997');
    await stall(page, 'every one');
    await expect(notice(page, 'then press Try again')).toBeVisible();
    await expect(button(page, 'Play')).toBeVisible();
    await page.evaluate(() => delete AudioContext.prototype.currentTime);
    await button(page, 'Try again').click();
    await expectTone(ear);
    await expect(notice(page, 'then press Try again')).toBeHidden();
  });
});

test('says when the worklet cannot be loaded, and plays once it can', async ({ page, ear }) => {
  await page.addInitScript(() => {
    const { addModule } = Worklet.prototype;
    Worklet.prototype.addModule = function (url) {
      return addModule.call(this, window.isMended ? url : 'icon.svg');
    };
  });
  await page.goto('./#frequency=997');
  await button(page, 'Play').click();
  await expect(notice(page, 'could not be loaded')).toBeVisible();
  await expect(button(page, 'Play')).toBeVisible();
  await page.evaluate(() => (window.isMended = true));
  await button(page, 'Try again').click();
  await expectTone(ear);
  await expect(notice(page, 'could not be loaded')).toBeHidden();
});

test('says what to do on a page that is not secure, and keeps its controls', async ({ page, baseURL }) => {
  // The name is never looked up: every request for it is answered from the test's own server.
  await page.route('http://insecure.test/**', async (route) => {
    const { pathname } = new URL(route.request().url());
    await route.fulfill({ response: await page.request.get(new URL(pathname, baseURL).href) });
  });
  await page.goto(`http://insecure.test${new URL(baseURL).pathname}#frequency=997`);
  await expect(notice(page, 'Open it over HTTPS, or from localhost')).toBeVisible();
  await button(page, 'Dismiss').click();
  await button(page, 'Play').click();
  await expect(notice(page, 'Open it over HTTPS, or from localhost')).toBeVisible();
  await expect(button(page, 'Play')).toBeVisible();
  await expect(textBox(page, 'Frequency')).toHaveValue('997');
  // The page may still be fetching its later parts.
  await page.unrouteAll({ behavior: 'ignoreErrors' });
});

test.describe('with a fault inside the worklet', () => {
  test.use({ bypassCSP: true });

  test('restarts a processor that throws, with the patch kept, but not for ever', async ({ page, ear }) => {
    await preloadInWorklet(page, () => {
      const register = globalThis.registerProcessor;
      let hasThrown = false;
      globalThis.registerProcessor = (name, Processor) => {
        const { process } = Processor.prototype;
        Processor.prototype.process = function (inputs, outputs) {
          const result = process.call(this, inputs, outputs);
          // Once at the usual level, and always at a higher one.
          if (outputs[0][0][0] < (hasThrown ? 0.2 : 0.09) || name !== 'sinewright') return result;
          hasThrown = true;
          throw new Error('A fault made by the test');
        };
        register(name, Processor);
      };
    });
    await play(page, 'frequency=997');
    await expect(notice(page, 'was restarted')).toBeVisible();
    await expectTone(ear);
    await page.evaluate(() => (location.hash = 'frequency=997&amplitude=0.3'));
    await expect(notice(page, 'keeps stopping')).toBeVisible();
    await expect(button(page, 'Play')).toBeVisible();
  });

  test('plays the vector method without SIMD, and says so', async ({ page, ear }) => {
    await preloadInWorklet(page, () => {
      WebAssembly.Module = function () {
        throw new WebAssembly.CompileError('No SIMD');
      };
    });
    await play(page, 'frequency=997&algorithm=vector');
    await expect(page.getByText('no WebAssembly SIMD')).toBeVisible();
    const tone = await hear(ear);
    expect(tone.frequency).toBeCloseTo(997, 3);
    expect(tone.sinadDb).toBeGreaterThan(135);
  });
});
