import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { INITIAL_PATCH } from '../engine/patch/patch.ts';
import { render } from '../engine/render.ts';
import { CLICK_LIMIT_DB, clickDb } from '../testing/clicks.ts';
import { encodeWav } from '../formats/sound-files/encode.ts';
import { planExport } from './plan.ts';
import { renderFile } from './render-file.ts';
import { findLoop } from './whole-cycles.ts';

const FLOAT_MONO = { container: 'wav', bits: 32, channelCount: 1, sampleRate: 48_000 };
const peakOf = (samples) => samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);

function plan({ patch = {}, seconds = 0.5, source = { kind: 'tone', seconds }, ends = 'plain', ...format }) {
  return planExport({
    patch: { ...INITIAL_PATCH, ...patch },
    source,
    ends,
    format: { ...FLOAT_MONO, ...format },
  });
}

/** `samples` is for float files. */
function save(options) {
  const planned = plan(options);
  const parts = [];
  const report = renderFile(planned, (bytes) => parts.push(bytes));
  const file = Buffer.concat(parts);
  expect(file.length).toBe(planned.bytes);
  const samples = () => new Float32Array(Uint8Array.from(file.subarray(file.indexOf('data') + 8)).buffer);
  return { ...planned, ...report, file, samples };
}

function song(title, ...notes) {
  const events = notes.flatMap((note) => [
    { type: 'noteOn', time: 0, note },
    { type: 'noteOff', time: 0.5, note },
  ]);
  return { kind: 'notes', title, events, seconds: 0.5 };
}

describe('a tone', () => {
  it.each([0.1, 1])('is the classic first program, within one step at level %d', (amplitude) => {
    const format = { container: 'aiff', bits: 16, sampleRate: 44_100, dither: false };
    const { file, fileName } = save({ patch: { amplitude }, seconds: 3, ...format });
    expect(file.readUInt32BE(file.indexOf('COMM') + 10)).toBe(132_300);
    const data = file.subarray(file.indexOf('SSND') + 16);
    const errors = Float64Array.from(
      { length: 132_300 },
      (_, n) => data.readInt16BE(2 * n) - 32_768 * amplitude * Math.sin((2 * Math.PI * 440 * n) / 44_100),
    );
    expect(peakOf(errors)).toBeLessThanOrEqual(1);
    expect(fileName).toBe('sine-440Hz_magic-circle-float64_44100Hz-16bit.aiff');
  });

  it('has the bytes that the library would make, dither and all', () => {
    const patch = { wave: 'triangle', channels: 'quadrature', vibrato: 20 };
    const whole = encodeWav(render({ patch, seconds: 0.5 }), { sampleRate: 48_000, bits: 24 });
    expect(save({ patch, bits: 24, channelCount: 2 }).file.equals(whole)).toBe(true);
  });

  it.each(['both', 'left', 'right', 'opposite', 'quadrature'])(
    'keeps its level in mono from %s',
    (channels) => {
      expect(peakOf(save({ patch: { channels } }).samples())).toBeCloseTo(0.1, 5);
    },
  );

  it('starts and ends without a click only when it has fades', () => {
    const click = (ends) => {
      const silence = Array(1000).fill(0);
      const { samples } = save({ patch: { phase: 1 }, seconds: 0.175, ends });
      return clickDb([...silence, ...samples(), ...silence], 48_000, 440);
    };
    expect(click('fades')).toBeLessThan(CLICK_LIMIT_DB);
    expect(click('plain')).toBeGreaterThan(-20);
  });
});

describe('whole cycles', () => {
  it('keeps the frequency and the length where they already fit, or nearly do', () => {
    expect(findLoop(440, 3, 44_100)).toEqual({ frames: 132_300, cycles: 1320, hz: 440 });
    expect(findLoop(997, 1.01, 48_000)).toEqual({ frames: 48_000, cycles: 997, hz: 997 });
    expect(findLoop(0.01, 1, 8000)).toEqual({ frames: 800_000, cycles: 1, hz: 0.01 });
  });

  it('plays twice over as one unbroken sine, at any frequency', () => {
    const rates = fc.constantFrom(8000, 44_100, 192_000);
    const shares = fc.integer({ min: 1000, max: 4_999_999 }).map((parts) => parts / 1e7);
    const loops = (sampleRate, share, phase) => {
      const patch = { frequency: share * sampleRate, phase };
      const { samples, loop, seam } = save({ patch, sampleRate, seconds: 0.1, ends: 'loop' });
      const errors = [...samples(), ...samples()].map(
        (sample, n) => sample - 0.1 * Math.sin((2 * Math.PI * loop.hz * n) / sampleRate + phase),
      );
      expect(peakOf(errors)).toBeLessThan(1e-6);
      expect(seam).toBeLessThan(1e-5);
      // The nudge is worth less than a frame over the whole loop.
      expect(Math.abs(loop.hz / patch.frequency - 1) * loop.frames).toBeLessThanOrEqual(1);
    };
    fc.assert(fc.property(rates, shares, fc.integer({ min: 0, max: 6 }), loops), { numRuns: 40 });
  });

  it.each([
    { wave: 'saw' },
    { wave: 'custom', partials: [0.5, 1, 1.5].map((ratio) => ({ ratio, level: 0.3 })) },
  ])('loops a $wave wave', (patch) => {
    expect(save({ patch: { ...patch, frequency: 261.6256 }, ends: 'loop' }).seam).toBeLessThan(1e-5);
  });

  it('measures the seam of a method that plays off pitch', () => {
    expect(save({ patch: { algorithm: 'small-angle', frequency: 997 }, ends: 'loop' }).seam).toBeGreaterThan(
      0.1,
    );
  });

  it.each([
    ['vibrato', { patch: { vibrato: 10 } }],
    ['noise', { patch: { algorithm: 'resonator' } }],
    ['right offset', { patch: { rightOffset: 3 }, channelCount: 2 }],
    ['decay', { patch: { wave: 'custom', partials: [{ ratio: 1, level: 1, decay: 2 }] } }],
    ['a sweep', { source: { kind: 'sweep' } }],
    ['notes', { source: song('Air', 60) }],
  ])('says that they do not apply, naming %s', (cause, options) => {
    const { loop, cautions, fadeFrames } = plan({ ...options, ends: 'loop' });
    expect({ loop, cautions, fadeFrames }).toEqual({
      loop: undefined,
      cautions: [expect.stringContaining(cause)],
      fadeFrames: 480,
    });
  });
});

describe('sweeps and songs', () => {
  it.each([
    ['linear', (200 + 2000) / 2],
    ['off', 1800 / Math.log(10)],
  ])('turns through the right number of cycles with the sweep %s', (sweep, cycles) => {
    const patch = { sweep, frequency: 200, sweepTo: 2000, sweepSeconds: 1 };
    const samples = save({ patch, source: { kind: 'sweep' } }).samples();
    const rises = samples.filter((sample, n) => sample >= 0 && samples[n - 1] < 0).length;
    expect(Math.abs(rises - cycles)).toBeLessThan(1.1);
  });

  it.each([0, 1.5])('includes a last release of %d s', (release) => {
    const samples = save({ patch: { release }, source: song('Air', 69) }).samples();
    expect(peakOf(samples.subarray(48_000 * (0.5 + release / 2)))).toBeGreaterThan(0.001);
    expect(peakOf(samples.subarray(-100))).toBe(0);
  });

  it.each([
    ['../A: "b"\\c\u202e.exe\n', 'A-b-c-exe_'],
    ['Für Elise 月光', 'Für-Elise-月光_'],
    ['???', 'sound_'],
    ['x'.repeat(999), `${'x'.repeat(40)}_`],
  ])('makes a safe name of title %#', (title, start) => {
    expect(plan({ source: song(title, 60) }).fileName).toBe(`${start}magic-circle-float64_48000Hz-32bit.wav`);
  });

  it('counts the notes that a low sample rate loses', () => {
    expect(plan({ source: song('Air', 60, 120), sampleRate: 8000 }).cautions[0]).toContain('1 of 2 notes');
  });
});

describe('refusals', () => {
  it.each([
    ['under 4000 Hz, its Nyquist limit', { patch: { frequency: 4000 }, sampleRate: 8000 }],
    ['sweep reaches 20000 Hz', { patch: { sweepTo: 20_000 }, source: { kind: 'sweep' }, sampleRate: 32_000 }],
    ['under 15278.875 Hz', { patch: { algorithm: 'small-angle', frequency: 16_000 } }],
    ['Every note is too high', { source: song('Air', 120), sampleRate: 8000 }],
    ['no notes', { source: song('Air') }],
    ['level is zero', { patch: { amplitude: 0 } }],
    ['the limit is 2 GB', { seconds: 7200, bits: 24, channelCount: 2 }],
  ])('come before any rendering: %s', (cause, options) => expect(() => plan(options)).toThrow(cause));

  it('spare an hour of 48 kHz 24-bit stereo', () => {
    expect(plan({ seconds: 3600, bits: 24, channelCount: 2 }).bytes / (3600 * 48_000 * 6)).toBeCloseTo(1, 6);
  });

  it('include a method that makes no sound', () => {
    expect(() => save({ patch: { arithmetic: 'fixed8', frequency: 20 } })).toThrow('came out silent');
  });
});

it('keeps a song’s pan in stereo, and in mono loses no note to it', () => {
  const source = song('Right', 69);
  source.events.unshift({ type: 'control', time: 0, pan: 1 });
  const left = save({ source, channelCount: 2 })
    .samples()
    .filter((_, index) => index % 2 === 0);
  expect(peakOf(left)).toBe(0);
  expect(save({ source }).peak).toBeCloseTo(0.1, 4);
});
