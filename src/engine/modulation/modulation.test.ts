import { describe, expect, it } from 'vitest';
import { fitSine } from '../../analysis/fit-sine.ts';
import {
  anglesOf,
  between,
  errorDb,
  expectNoClick,
  play,
  RATE,
  RATES,
  set,
  start,
  stop,
  TAU,
} from '../../testing/sound.ts';

const METHODS = [
  'magic-circle',
  'direct-form',
  'reinsch',
  'waveguide',
  'rotation',
  'vicanek',
  'sin-phase',
  'sin-time',
  'table-linear',
  'vector',
];
const share = (seconds) => Math.min(seconds / 0.2, 1);

// The model moves on every sample, so all stepping shows as a difference from it.
describe.each([
  ['vibrato', { frequency: 5000, vibrato: 1200, lfoRate: 12 }, (t) => 5000 * 2 ** Math.sin(TAU * 12 * t)],
  [
    'a linear sweep',
    { frequency: 20, sweep: 'linear', sweepTo: 20_000, sweepSeconds: 0.2 },
    (t) => 20 + 19_980 * share(t),
  ],
  [
    'a log sweep',
    { frequency: 20_000, sweep: 'log', sweepTo: 20, sweepSeconds: 0.2 },
    (t) => 20_000 / 1000 ** share(t),
  ],
])('%s', (_, patch, hzAt) => {
  it.each(METHODS)('is within −80 dB of the ideal with %s', (algorithm) => {
    const samples = play({ ...patch, algorithm }, 0.25);
    const angles = anglesOf(samples.length, hzAt);
    expect(errorDb(samples, (n) => 0.1 * Math.sin(angles[n]))).toBeLessThan(-80);
  });
});

describe('tremolo', () => {
  it.each(['magic-circle', 'vector'])(
    'dips by its depth, within −80 dB of the ideal, with %s',
    (algorithm) => {
      const model = (n) =>
        0.1 * (0.6 + 0.4 * Math.sin((TAU * 40 * n) / RATE)) * Math.sin((TAU * 440 * n) / RATE);
      expect(errorDb(play({ algorithm, tremolo: 0.8, lfoRate: 40 }, 0.2), model)).toBeLessThan(-80);
    },
  );
});

describe('a sweep', () => {
  const patch = { frequency: 200, sweep: 'linear', sweepTo: 1000, sweepSeconds: 0.1013 };
  /** By the recurrence that every sine obeys, at a crest, where it is well conditioned. */
  function hzNear(samples, seconds, sampleRate) {
    let n = Math.round(seconds * sampleRate);
    while (Math.abs(samples[n]) < 0.09) n++;
    return (Math.acos((samples[n - 1] + samples[n + 1]) / (2 * samples[n])) * sampleRate) / TAU;
  }

  it('stays at its end', () => {
    expect(fitSine(between(play(patch, 0.3), 0.11), RATE).frequency).toBeCloseTo(1000, 4);
  });

  it('loops with an exact period', () => {
    const samples = play({ ...patch, sweepLoop: true }, 5.2, [], 8000);
    expect(Math.abs(hzNear(samples, 50.5 * 0.1013, 8000) - 600)).toBeLessThan(10);
  });

  it.each(RATES)('loops without a click at %i Hz', (sampleRate) => {
    expectNoClick(play({ ...patch, sweepLoop: true }, 0.15, [], sampleRate), 1000, sampleRate);
  });

  it('loops alike with and without Textbook, for the method that has no such mode', () => {
    const looping = { ...patch, sweepLoop: true, algorithm: 'vector' };
    expect(errorDb(play({ ...looping, textbook: true }, 0.15), play(looping, 0.15))).toBe(-Infinity);
  });

  it('begins again with each start', () => {
    const samples = play(patch, 0.3, [start(0), stop(0.15), start(0.2)]);
    expect(errorDb(between(samples, 0.2), between(samples, 0, 0.1))).toBeLessThan(-120);
  });

  it('begins when it is turned on', () => {
    const samples = play({ ...patch, sweep: 'off' }, 0.3, [set(0.2, { sweep: 'linear' })]);
    expect(Math.abs(hzNear(samples, 0.2 + 0.1013 / 2, RATE) - 600)).toBeLessThan(10);
  });
});
