import puppeteer from 'puppeteer-core';
import { measure } from '../src/analysis/measure.ts';
import { reasonToSkip } from '../src/testing/outside-programs.ts';
import { findProgram } from '../tools/find-program.js';
import { NullSink } from '../tools/null-sink.ts';
import { test } from './support/library-site.ts';
import { expectSilence, expectSine, installTap } from './support/tap.ts';
import { expect, lineDb, peakOf, toDb } from './support/test.ts';

const RATE = 48_000;
const HZ = { C4: 261.6256, E4: 329.6276, G4: 391.9954, A4: 440 };

/** Renders `score` inside Tone.Offline, with no await. It gets a connected synth with the shortest release. */
async function offline(page, seconds, score) {
  const samples = await page.evaluate(`Tone.Offline(({ transport }) => {
    const synth = new SinewrightSynth({ release: 0 }).toDestination();
    (${score})({ synth, transport, Tone });
  }, ${seconds}, 2, ${RATE}).then((buffer) => Array.from(buffer.getChannelData(0)))`);
  const between = (from, to) => Float32Array.from(samples.slice(from * RATE, to * RATE));
  const notesBetween = (from, to) =>
    Object.keys(HZ).filter((name) => lineDb({ left: between(from, to), sampleRate: RATE }, HZ[name]) > -40);
  return { between, notesBetween, sineBetween: (from, to) => measure(between(from, to), RATE) };
}

/** The times in ms at which sound starts and stops, in turn. */
function edgesMs(samples) {
  const isSounding = (n) => Boolean(samples[n] || samples[n + 1]);
  const frames = [...samples.keys()].filter((n) => isSounding(n) !== (n > 0 && isSounding(n - 1)));
  return frames.map((n) => Math.round((1000 * n) / RATE));
}

async function expectLoopOnTransport(page) {
  const { between } = await offline(page, 1, ({ synth, transport }) => {
    transport.scheduleRepeat((time) => synth.triggerAttackRelease('A4', '16n', time), '8n');
    transport.start(0.05);
  });
  // Each lasts 125 ms, and then 10 ms of release.
  expect(edgesMs(between(0, 1))).toEqual([50, 185, 300, 435, 550, 685, 800, 935]);
}

async function expectLivePlaying(page) {
  await page.evaluate(() => {
    document.querySelector('button').onclick = () => {
      const { Tone, SinewrightSynth } = window;
      Tone.start();
      window.synth = new SinewrightSynth().toDestination().triggerAttack('A4');
    };
  });
  await page.click('button');
  await expectSine(page, 440, 0.25);
  await page.evaluate(() => {
    const transport = window.Tone.getTransport();
    transport.schedule((time) => window.synth.releaseAll(time).triggerAttack('C4', time, 0.5), '8n');
    transport.start();
  });
  await expectSine(page, HZ.C4, 0.125);
  await page.evaluate(() => void window.synth.dispose().dispose().triggerAttack('E4'));
  await expectSilence(page);
}

test.beforeEach(({ page, librarySite }) => page.goto(`${librarySite}tone.html`));

test('plays live from the moment it is made, on the Transport, and until dispose', ({ page }) =>
  expectLivePlaying(page));

test('keeps time on the Transport inside Tone.Offline, every time', async ({ page }) => {
  for (let trial = 0; trial < 5; trial++) await expectLoopOnTransport(page);
});

test('a short note that waited for the worklet still has its whole length', async ({ page, ear }) => {
  await page.click('button');
  await page.evaluate(async () => {
    await window.Tone.start();
    new window.Tone.Gain().toDestination();
  });
  // The worklet is held back until long after the note should have ended.
  await page.route('**/lib/worklet.js', async (route) => ear.wait(0.6).then(() => route.continue()));
  const { left, sampleRate } = await ear.during(async () => {
    await page.evaluate(() => {
      const synth = new window.SinewrightSynth({ workletUrl: 'lib/worklet.js' });
      return synth.toDestination().triggerAttackRelease('A4', 0.3).set({ release: 0 }).ready;
    });
    await ear.wait(0.5);
    await expectSilence(page);
  });
  // A busy machine can only make the release late.
  expect(left.filter((sample) => sample !== 0).length / sampleRate).toBeGreaterThan(0.15);
});

test('plays chords by name and frequency, each note for its own time', async ({ page }) => {
  const { notesBetween } = await offline(page, 2, ({ synth, Tone }) => {
    synth.triggerAttackRelease(['C4', 329.6276, Tone.Frequency(67, 'midi')], ['8n', 0.5]);
    synth.triggerAttack(['C4', 'A4'], '0:1:2').triggerRelease(261.6, '+1').releaseAll(1.25);
    synth.triggerAttack('E4', 1.5);
  });
  expect([0, 0.25, 0.5, 0.75, 1, 1.25, 1.5].map((time) => notesBetween(time + 0.03, time + 0.24))).toEqual([
    ['C4', 'E4', 'G4'],
    ['E4', 'G4'],
    [],
    ['C4', 'A4'],
    ['A4'],
    [],
    ['E4'],
  ]);
});

test('the end of one note never cuts short the next of the same pitch', async ({ page }) => {
  const { between } = await offline(page, 2, ({ synth }) => {
    synth.triggerAttackRelease('A4', 0.3, 0.3).triggerAttackRelease('A4', 0.3, 0.1);
    synth.triggerAttackRelease('A4', 0.5, 0.7).releaseAll(0.8).triggerAttackRelease('A4', 0.5, 0.9);
    synth.triggerAttack('A4', 1.5).triggerAttack('A4', 1.6, 0).triggerRelease('A4', 1.7);
  });
  expect(edgesMs(between(0, 2))).toEqual([100, 610, 700, 810, 900, 1410, 1500, 1710]);
});

test('follows velocity, volume, set and a chain of effects', async ({ page }) => {
  const { sineBetween } = await offline(page, 1.5, ({ synth, transport, Tone }) => {
    synth.disconnect().chain(new Tone.Gain(0.5), Tone.getDestination());
    synth.set(synth.get()).triggerAttack('A4', 0, 0.8);
    synth.volume.setValueAtTime(-20, 0.5);
    transport.schedule(() => synth.set({ detune: -1200, oscillator: { type: 'square' } }), 1);
    transport.start();
  });
  expect(sineBetween(0.1, 0.5).amplitude).toBeCloseTo(0.25 * 0.8 * 0.5, 5);
  expect(sineBetween(0.6, 0.9).amplitude).toBeCloseTo(0.01, 5);
  expect(sineBetween(1.1, 1.5).frequency).toBeCloseTo(220, 1);
  expect(sineBetween(1.1, 1.5).sfdrDb).toBeCloseTo(toDb(3), 1);
});

test('takes an envelope in Tone times', async ({ page }) => {
  const { between } = await offline(page, 1, ({ synth }) => {
    synth.set({ envelope: { decay: '16n', sustain: 0.5, release: '8n' } }).triggerAttackRelease('A4', '4n');
  });
  expect(peakOf(between(0.2, 0.5))).toBeCloseTo(0.125, 3);
  expect(edgesMs(between(0, 1))).toEqual([0, 750]);
});

test('once synced, it loops with the Transport and stops with it', async ({ page }) => {
  const { between } = await offline(page, 1.5, ({ synth, transport }) => {
    synth.sync().triggerAttackRelease('A4', '16n', 0).triggerAttack('A4', '8n');
    Object.assign(transport, { loop: true, loopEnd: '4n' }).start(0.1).stop(0.9);
  });
  expect(edgesMs(between(0, 1.5))).toEqual([100, 235, 350, 735, 850, 910]);
});

test('a held note is as loud as a PolySynth’s', async ({ page }) => {
  const ours = await offline(page, 1, ({ synth }) => synth.triggerAttack('A4'));
  const theirs = await offline(page, 1, ({ Tone }) =>
    new Tone.PolySynth().toDestination().triggerAttack('A4'),
  );
  const rmsDb = ({ between }) => toDb(Math.hypot(...between(0.5, 1)));
  expect(Math.abs(rmsDb(ours) - rmsDb(theirs))).toBeLessThan(0.5);
});

test('is a Tone node, and names the field of a wrong argument', async ({ page }) => {
  const { isNode, messages } = await page.evaluate(async () => {
    const { Tone, SinewrightSynth, createSynth } = window;
    const synth = new SinewrightSynth();
    const calls = [
      () => new SinewrightSynth(Tone.Synth),
      () => new SinewrightSynth({ algorithm: 'cosine' }),
      () => synth.triggerAttack(['C4', 'H9']),
      () => synth.triggerAttack(NaN),
      () => synth.triggerAttack('C4', 'soon'),
      () => synth.triggerAttack('C4', 0, 127),
      () => synth.triggerAttackRelease('C4'),
      () => synth.set({ volume: NaN }),
      () => synth.set({ oscillator: { type: 'fmsine' } }),
      () => createSynth(Tone.getContext().rawContext),
      () => Tone.Offline(() => void new SinewrightSynth({ workletUrl: 'missing.js' }), 0.1),
    ];
    const messages = [];
    for (const call of calls) messages.push(await (async () => call())().then(() => '', String));
    return { isNode: synth instanceof Tone.ToneAudioNode && synth.volume instanceof Tone.Param, messages };
  });
  expect(isNode).toBe(true);
  expect(messages).toEqual(
    [
      'options must be an object',
      'algorithm must be one of',
      'note must be a name from C-1 to G9',
      'note must be',
      'time must be',
      'velocity must be',
      'duration must be',
      'volume must be',
      'oscillator.type must be one of sine, sawtooth',
      'use sinewright/tone',
      'could not be loaded from missing.js',
    ].map((text) => expect.stringContaining(text)),
  );
});

test('on a native context with workletUrl, it loads nothing from blob:', async ({ page }) => {
  await page.click('button');
  const loaded = await page.evaluate(async () => {
    const { Tone, SinewrightSynth } = window;
    const urls = [];
    const native = new AudioContext();
    const addModule = native.audioWorklet.addModule.bind(native.audioWorklet);
    native.audioWorklet.addModule = (url) => (urls.push(url), addModule(url));
    const context = new Tone.Context({ context: native, clockSource: 'timeout' });
    await new SinewrightSynth({ context, workletUrl: 'lib/worklet.js' }).toDestination().triggerAttack('A4')
      .ready;
    return urls;
  });
  expect(loaded).toEqual(['lib/worklet.js']);
  await expectSine(page, 440, 0.25);
});

test('the instrument and createSynth play in Firefox', async ({ librarySite }) => {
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
    await page.goto(`${librarySite}tone.html`);
    await expectLoopOnTransport(page);
    await expectLivePlaying(page);
    await page.evaluate(async () => {
      const context = new AudioContext();
      await context.suspend();
      const synth = await window.createSynth(context, { frequency: 997 });
      synth.node.connect(context.destination);
      await synth.start();
      await context.resume();
    });
    await expectSine(page, 997);
  } finally {
    await browser?.close();
    await sink.stop();
  }
});

test('plays a program of one’s own, and throws at once for a broken one', async ({ page }) => {
  const { sineBetween } = await offline(page, 0.5, ({ synth }) => {
    synth.set({ algorithm: 'own', program: 'x = 1 - 2 * t; out = 4 * x * (1 - fabs(x));' });
    synth.triggerAttack('A4', 0);
  });
  expect(sineBetween(0.2, 0.5).sinadDb).toBeCloseTo(28.4, 1);
  const broken = () => new window.SinewrightSynth({ algorithm: 'own', program: 'out = (' });
  await expect(page.evaluate(broken)).rejects.toThrow('Line 1, column 8');
});
