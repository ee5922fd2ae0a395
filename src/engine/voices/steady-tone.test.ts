import { describe, expect, it } from 'vitest';
import { fitSine } from '../../analysis/fit-sine.ts';
import {
  between,
  drag,
  errorDb,
  expectNoClick,
  peakOf,
  play,
  RATE,
  RATES,
  set,
  start,
  stop,
  TAU,
  times,
} from '../../testing/sound.ts';
import { render } from '../render.ts';

const sine =
  (hz, phase = 0) =>
  (n) =>
    0.1 * Math.sin((TAU * hz * n) / RATE + phase);

describe('the steady tone', () => {
  it('sounds from the first frame with no fade, at its start phase', () => {
    expect(errorDb(play({}, 0.1), sine(440))).toBeLessThan(-140);
    expect(errorDb(play({ frequency: 997, phase: -2 }, 0.1), sine(997, -2))).toBeLessThan(-140);
  });

  it('takes a change on its first frame with no glide', () => {
    const samples = play({ amplitude: 1, wave: 'saw' }, 0.1, [
      set(0, { frequency: 997, amplitude: 0.1, wave: 'sine' }),
    ]);
    expect(errorDb(samples, sine(997))).toBeLessThan(-140);
  });

  it('waits for a start, fades in 20 ms, and stops in exact silence', () => {
    const samples = play({}, 0.3, [start(0.05), start(0.1), stop(0.2)]);
    expect(peakOf(between(samples, 0, 0.05))).toBe(0);
    expect(errorDb(between(samples, 0.07, 0.2), (n) => sine(440)(n + 0.02 * RATE))).toBeLessThan(-140);
    expect(peakOf(between(samples, 0.22))).toBe(0);
  });

  it('arrives at a new frequency and level within 20 ms', () => {
    const samples = play({}, 0.2, [set(0.05, { frequency: 1234.5, amplitude: 0.5 })]);
    const fit = fitSine(between(samples, 0.07), RATE);
    expect(fit.frequency).toBeCloseTo(1234.5, 5);
    expect(fit.amplitude).toBeCloseTo(0.5, 6);
  });

  it('takes a frequency at once in textbook mode', () => {
    const samples = play({ algorithm: 'sin-phase', textbook: true }, 0.1, [set(0.0513, { frequency: 3000 })]);
    const frame = Math.round(0.0513 * RATE);
    const model = (n) =>
      0.1 * Math.sin((TAU * (440 * Math.min(n, frame) + 3000 * Math.max(n - frame, 0))) / RATE);
    expect(errorDb(samples, model)).toBeLessThan(-140);
  });

  it.each([
    ['magic-circle', 'fixed12'],
    ['magic-circle', 'fixed16'],
    ['direct-form', 'fixed16'],
    ['direct-form', 'float32'],
    ['reinsch', 'fixed16'],
    ['waveguide', 'fixed16'],
    ['vicanek', 'fixed12'],
    ['rotation', 'float32'],
  ])('holds its level within 0.5 dB through a drag: %s in %s', (algorithm, arithmetic) => {
    const events = [...drag('frequency', 4000, 400, 0.02, 0.5), ...drag('frequency', 400, 4000, 0.52, 0.5)];
    const samples = play({ algorithm, arithmetic, frequency: 4000 }, 1.2, events);
    const peaksDb = times(
      60,
      (index) => 20 * Math.log10(peakOf(between(samples, index / 50, (index + 1) / 50)) / 0.1),
    );
    expect(Math.max(...peaksDb.map(Math.abs))).toBeLessThan(0.5);
  });
});

describe('the channels', () => {
  const stereo = (patch, events = []) => render({ patch, events, seconds: 0.2 });

  it.each([
    ['both', 0],
    ['opposite', Math.PI],
    ['quadrature', Math.PI / 2],
  ])('%s: the right is %f rad ahead', (channels, lead) => {
    const [left, right] = stereo({ channels, phase: 1 });
    expect(errorDb(left, sine(440, 1))).toBeLessThan(-140);
    expect(errorDb(right, sine(440, 1 + lead))).toBeLessThan(-140);
  });

  it.each([
    ['left', 0],
    ['right', 1],
  ])('%s: the other is silent', (channels, heard) => {
    const output = stereo({ channels });
    expect(errorDb(output[heard], sine(440))).toBeLessThan(-140);
    expect(peakOf(output[1 - heard])).toBe(0);
  });

  it('offsets the right channel, and keeps the beat through a switch', () => {
    const [left, right] = stereo({ rightOffset: -3.5 }, [set(0.1, { algorithm: 'vicanek' })]);
    expect(errorDb(left, sine(440))).toBeLessThan(-140);
    expect(errorDb(right, sine(436.5))).toBeLessThan(-140);
  });

  it('moves on by a change of start phase', () => {
    const samples = between(play({ phase: 1 }, 0.2, [set(0.05, { phase: 2.5 })]), 0.1);
    expect(errorDb(samples, sine(440, 2.5))).toBeLessThan(-140);
  });
});

describe.each(RATES)('at %i Hz nothing clicks on', (sampleRate) => {
  const at = 0.0206;
  const few = { frequency: 200, harmonics: 4 };
  const bell = [
    { ratio: 1.3, level: 1, decay: 1 },
    { ratio: 2.7, level: 0.5, decay: 0.5 },
  ];
  it.each([
    ['start and stop', { phase: 1.5 }, [start(at), stop(0.0506)]],
    ['a stop during the start, and a start during the stop', {}, [start(0.01), stop(0.0206), start(0.0312)]],
    ['a leap of frequency', {}, [set(at, { frequency: 1000 }), set(0.05, { frequency: 50 })]],
    ['a drag of frequency', {}, drag('frequency', 440, 1000, 0.01, 0.05)],
    ['a leap of level', {}, [set(at, { amplitude: 1 }), set(0.05, { amplitude: 0 })]],
    ['a level that turns back', {}, [set(at + 0.0018, { amplitude: 1 }), set(0.0324, { amplitude: 0 })]],
    ['a change of phase', {}, [set(at, { phase: Math.PI }), set(0.03, { phase: 1 })]],
    [
      'a change of channels',
      {},
      ['left', 'opposite', 'quadrature'].map((channels, k) => set(at + k / 50, { channels })),
    ],
    ['an offset', {}, [set(at, { rightOffset: 100 }), set(0.045, { rightOffset: 0 })]],
    ['a change of wave', few, [set(at, { wave: 'saw' }), set(0.03, { wave: 'custom', partials: bell })]],
    [
      'more and fewer harmonics',
      { ...few, wave: 'saw' },
      [set(at, { harmonics: 1 }), set(0.05, { harmonics: 5 })],
    ],
    ['a change of listening', {}, [set(at, { listen: 'error' }), set(0.05, { listen: 'signal' })]],
    ['a change of modulation', {}, [set(at, { vibrato: 700, tremolo: 1 }), set(0.05, { lfoRate: 30 })]],
    ['a change of LFO rate', { tremolo: 1, lfoRate: 1 }, [set(0.0256, { lfoRate: 40 })]],
    [
      'a sweep turned on and off',
      { sweepTo: 1000, sweepSeconds: 0.05 },
      [set(0.01, { sweep: 'log' }), set(0.05, { sweep: 'off' })],
    ],
    ['a change of textbook', {}, [set(at, { textbook: true }), set(0.05, { textbook: false })]],
  ])('%s', (_, patch, events) => {
    const [left, right] = render({ patch, events, sampleRate, seconds: 0.09 });
    expectNoClick(left, 1000, sampleRate);
    if (right.some((sample, n) => sample !== left[n])) expectNoClick(right, 1000, sampleRate);
  });
});
