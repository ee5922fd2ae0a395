import { test } from './support/library-site.ts';
import { expectSilence, expectSine } from './support/tap.ts';
import { expect } from './support/test.ts';

const EVENTS = [
  { time: 0.0101, type: 'start' },
  { time: 0.05, type: 'set', patch: { frequency: 1234.5, vibrato: 30 } },
  { time: 0.1003, type: 'noteOn', note: 60, velocity: 0.7 },
  { time: 0.12, type: 'noteOn', note: 67.5 },
  { time: 0.15, type: 'set', patch: { wave: 'custom', partials: [{ ratio: 1.5, level: 1, decay: 0.4 }] } },
  { time: 0.2, type: 'noteOff', note: 60 },
  { time: 0.25, type: 'stop' },
  { time: 0.3, type: 'releaseAll' },
];

/** Runs in the page. Plays the events on an offline context, and holds the result against `render`'s. */
async function compareWithRender({ patch, events, sampleRate, renderSizeHint }) {
  const length = 0.4 * sampleRate;
  const context = new OfflineAudioContext({ numberOfChannels: 2, length, sampleRate, renderSizeHint });
  const synth = await window.createSynth(context, patch);
  synth.node.connect(context.destination);
  for (const { type, time, note, velocity, patch: change } of events) {
    const leading = { set: [change], noteOn: [note, velocity], noteOff: [note] }[type] ?? [];
    await synth[type](...leading, time);
  }
  const buffer = await context.startRendering();
  const expected = window.render({ patch, events, sampleRate, seconds: 0.4 });
  const differing = expected.flatMap((samples, channel) => {
    const played = buffer.getChannelData(channel);
    return [...samples.filter((sample, n) => sample !== played[n])];
  });
  const isAudible = expected[0].some((sample) => sample > 0.05);
  return { differingCount: differing.length, isAudible, blockFrames: context.renderQuantumSize ?? 128 };
}

test.beforeEach(({ page, librarySite }) => page.goto(librarySite));

for (const [name, conditions] of Object.entries({
  'at 48 kHz': {},
  'at 8 kHz': { sampleRate: 8000 },
  'at 192 kHz': { sampleRate: 192_000 },
  'in blocks of 37 frames': { renderSizeHint: 37 },
  'in blocks of 1000 frames': { renderSizeHint: 1000 },
  'with the vector method': { patch: { algorithm: 'vector', wave: 'saw', frequency: 110 } },
  'with a program of one’s own, and then another': {
    patch: { algorithm: 'own', program: 'out = 4 * t * (1 - t) - 0.5', wave: 'saw', arithmetic: 'float32' },
    events: [...EVENTS, { time: 0.07, type: 'set', patch: { program: 'out = sin(phase += w)' } }],
  },
  'in fixed point and quadrature': {
    patch: { algorithm: 'rotation', arithmetic: 'fixed16', channels: 'quadrature' },
  },
})) {
  test(`createSynth gives the very samples of render ${name}`, async ({ page }) => {
    const canSetBlock = await page.evaluate(() => 'renderQuantumSize' in BaseAudioContext.prototype);
    test.skip('renderSizeHint' in conditions && !canSetBlock, 'This Chromium has no renderSizeHint.');
    const trial = { events: EVENTS, sampleRate: 48_000, ...conditions };
    expect(await page.evaluate(compareWithRender, trial)).toEqual({
      differingCount: 0,
      isAudible: true,
      blockFrames: trial.renderSizeHint ?? 128,
    });
  });
}

test('an awaited call, and every call before it, reaches an offline render', async ({ page }) => {
  const levels = await page.evaluate(async () => {
    const found = [];
    for (let trial = 0; trial < 30; trial++) {
      const context = new OfflineAudioContext(2, 4800, 48_000);
      const synth = await window.createSynth(context);
      synth.node.connect(context.destination);
      synth.start();
      synth.set({ amplitude: 0.2 });
      await synth.set({ amplitude: 0.5 });
      const samples = (await context.startRendering()).getChannelData(0);
      found.push(window.measure(samples.subarray(2400), 48_000).amplitude.toFixed(4));
      // A finished context answers nothing, and that must not hang the caller.
      await synth.stop();
    }
    return found;
  });
  expect(levels).toEqual(Array(30).fill('0.5000'));
});

test('a wrong argument names its field and what it accepts, and changes nothing', async ({ page }) => {
  const { messages, frequency } = await page.evaluate(async () => {
    const { createSynth, createOscillator, measure } = window;
    const context = new OfflineAudioContext(2, 9600, 48_000);
    const synth = await createSynth(context);
    const closed = new AudioContext();
    await closed.close();
    const calls = [
      () => createSynth({}),
      () => createSynth(closed),
      () => createSynth(context, { algorithm: 'cosine' }),
      () => createSynth(context, {}, { workletUrl: 7 }),
      () => synth.set({ frequency: 880, amplitude: NaN }),
      () => synth.set({ pitch: 880 }),
      () => synth.noteOn(128),
      () => synth.noteOn(60, 100),
      () => synth.start(-1),
      () => createOscillator({ frequency: 24_000, sampleRate: 48_000 }),
    ];
    const messages = [];
    for (const call of calls) messages.push(await (async () => call())().catch(String));
    synth.node.connect(context.destination);
    await synth.start();
    const samples = (await context.startRendering()).getChannelData(0);
    return { messages, frequency: measure(samples.subarray(2400), 48_000).frequency };
  });
  expect(messages).toEqual(
    [
      'context must be an AudioContext or an OfflineAudioContext',
      'context must be running or suspended',
      'algorithm must be one of magic-circle, ',
      'workletUrl must be a string or a URL',
      'amplitude must be a finite number from 0 to 1; got NaN',
      'A patch has no field “pitch”. Its fields are algorithm, ',
      'note must be a finite number from 0 to 127',
      'velocity must be a finite number from 0 to 1',
      'time must be a finite number of at least 0',
      'frequency must be a number above 0 and below Nyquist, 24000',
    ].map((text) => expect.stringContaining(`InputError: ${text}`)),
  );
  expect(frequency).toBeCloseTo(440, 3);
});

test('after dispose the processor is no longer called, even if its node is connected again', async ({
  page,
}) => {
  await page.getByRole('button').click();
  await page.evaluate(async () => {
    const context = new AudioContext();
    // Counts the calls of the synth's processor, and adds a second processor that tells the count.
    const spy = () => {
      let calls = 0;
      const register = globalThis.registerProcessor;
      register(
        'counter',
        class extends globalThis.AudioWorkletProcessor {
          listener = (this.port.onmessage = () => this.port.postMessage(calls));
          process = () => true;
        },
      );
      globalThis.registerProcessor = (name, Processor) => {
        const { process } = Processor.prototype;
        Processor.prototype.process = function (...blocks) {
          calls++;
          return process.apply(this, blocks);
        };
        register(name, Processor);
      };
    };
    await context.audioWorklet.addModule(
      URL.createObjectURL(new Blob([`(${spy})()`], { type: 'text/javascript' })),
    );
    const { port } = new AudioWorkletNode(context, 'counter');
    window.countCalls = () =>
      new Promise((resolve) => {
        port.onmessage = ({ data }) => resolve(data);
        port.postMessage(0);
      });
    window.synth = await window.createSynth(context);
    window.synth.node.connect(context.destination);
    await window.synth.start();
  });
  const callsInAWhile = () =>
    page.evaluate(async () => {
      const before = await window.countCalls();
      await window.ear.wait(0.2);
      return (await window.countCalls()) - before;
    });
  await expectSine(page, 440);
  expect(await callsInAWhile()).toBeGreaterThan(50);

  await page.evaluate(async () => {
    const { synth } = window;
    await synth.dispose();
    await synth.dispose();
    await synth.start();
    synth.node.connect(synth.node.context.destination);
  });
  await expectSilence(page);
  expect(await callsInAWhile()).toBe(0);
});

test('under a CSP with no blob: and no WebAssembly, it says what to do, and workletUrl does it', async ({
  page,
  librarySite,
}) => {
  await page.goto(`${librarySite}strict.html`);
  await page.getByRole('button').click();
  const message = await page.evaluate(async () => {
    const context = new AudioContext();
    const refusal = await window.createSynth(context).catch(String);
    const workletUrl = new URL('lib/worklet.js', location.href);
    const synth = await window.createSynth(context, { algorithm: 'vector', frequency: 997 }, { workletUrl });
    synth.node.connect(context.destination);
    await synth.start();
    return refusal;
  });
  expect(message).toContain('serve sinewright/worklet.js and pass workletUrl');
  await expectSine(page, 997);
});
