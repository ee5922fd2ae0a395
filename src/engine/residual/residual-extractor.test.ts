import { describe, expect, it } from 'vitest';
import { fitSine } from '../../analysis/fit-sine.ts';
import { ALGORITHM_IDS } from '../../oscillators/list.ts';
import {
  between,
  drag,
  errorDb,
  highestDb,
  levelAt,
  peakOf,
  play,
  RATE,
  rmsOf,
  run,
  set,
  toDb,
  windows,
} from '../../testing/sound.ts';
import { prepareEngine, render } from '../render.ts';

const rational = { algorithm: 'rational', frequency: 997, listen: 'error' };
const lineDb = (samples, lineHz, sampleRate = RATE) =>
  highestDb(samples, (hz) => Math.abs(hz - lineHz) < (2 * sampleRate) / samples.length, sampleRate);

describe('listening to the error', () => {
  it.each([16_000, 48_000, 192_000])(
    'puts the rational fit’s 5th harmonic 30 dB over the tone in half a second, at %i Hz',
    (sampleRate) => {
      const frames = 2 ** Math.floor(Math.log2(0.2 * sampleRate));
      const samples = play(rational, 0.5, [], sampleRate).subarray(-frames);
      expect(lineDb(samples, 5 * 997, sampleRate) - lineDb(samples, 997, sampleRate)).toBeGreaterThan(30);
      expect(toDb(peakOf(samples) / 0.1)).toBeGreaterThan(-10);
    },
  );

  it('reports the gain that it really applies', () => {
    const engine = prepareEngine({ patch: rational });
    const heard = between(run(engine, 1.5), 0.5);
    const plain = play({ ...rational, listen: 'signal' }, 1);
    expect(toDb(levelAt(heard, 5 * 997) / levelAt(plain, 5 * 997) / engine.status().errorGain)).toBeCloseTo(
      0,
      1,
    );
  });

  it.each([
    { algorithm: 'small-angle', frequency: 8000, arithmetic: 'fixed16' },
    { algorithm: 'small-angle', frequency: 8000 },
    { algorithm: 'small-angle', frequency: 15_000 },
    { algorithm: 'direct-form', frequency: 440, arithmetic: 'fixed12' },
    { algorithm: 'direct-form', frequency: 100, arithmetic: 'fixed16' },
  ])('takes 40 dB or more off a tone that runs off pitch: %o', (patch) => {
    const realHz = fitSine(play(patch, 0.5), RATE).frequency;
    for (const events of [[set(0, patch)], [set(0.2, patch)]]) {
      const engine = prepareEngine({ patch: { frequency: patch.frequency, listen: 'error' }, events });
      const samples = run(engine, 0.9).subarray(-8192);
      expect(lineDb(samples, realHz) - toDb(0.1 * engine.status().errorGain)).toBeLessThan(-40);
    }
  });

  it('follows each channel at its own pitch', () => {
    const [, right] = render({ patch: { ...rational, rightOffset: 100 }, seconds: 0.7 });
    const samples = right.subarray(-8192);
    expect(lineDb(samples, 5 * 1097) - lineDb(samples, 1097)).toBeGreaterThan(30);
  });

  it.each([
    ['as it starts', {}, []],
    [
      'in a drag',
      {},
      [...drag('frequency', 997, 12_000, 0.3, 0.3), ...drag('frequency', 12_000, 100, 0.6, 0.3)],
    ],
    ['through leaps', {}, [set(0.3, { frequency: 23_000 }), set(0.6, { frequency: 100 })]],
    [
      'through textbook leaps',
      { algorithm: 'sin-time', textbook: true },
      drag('frequency', 997, 200, 0.4, 0.3),
    ],
    [
      'through every method',
      {},
      ALGORITHM_IDS.map((algorithm, index) => set(0.3 + 0.033 * index, { algorithm })),
    ],
    [
      'from the purest to the roughest',
      { algorithm: 'sin-phase' },
      [set(0.5, { algorithm: 'direct-form', arithmetic: 'fixed8' })],
    ],
    [
      'as it is turned on and off',
      {},
      [0.3, 0.31, 0.5, 0.6].map((time, k) => set(time, { listen: k % 2 ? 'error' : 'signal' })),
    ],
    ['with vibrato', { vibrato: 200 }, []],
  ])('is never louder than the tone %s', (_, patch, events) => {
    const samples = play({ ...rational, ...patch }, 1, events);
    expect(peakOf(samples)).toBeLessThanOrEqual(Math.fround(0.1));
    expect(Math.max(...windows(samples, 960).map(rmsOf)) / (0.1 * Math.SQRT1_2)).toBeLessThan(1.005);
  });

  it('gives the tone back untouched, and leaves other waves alone', () => {
    const back = play(rational, 0.2, [set(0.05, { listen: 'signal' })]);
    expect(errorDb(between(back, 0.08), between(play({ ...rational, listen: 'signal' }, 0.2), 0.08))).toBe(
      -Infinity,
    );
    expect(errorDb(play({ wave: 'saw', listen: 'error' }, 0.05), play({ wave: 'saw' }, 0.05))).toBe(
      -Infinity,
    );
  });
});
