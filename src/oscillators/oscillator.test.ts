import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';
import { idealSine, omegaOf, take, worstDifference } from '../testing/oscillator-runs.ts';
import { InputError } from '../base/checks.ts';
import { ALGORITHM_IDS } from './list.ts';
import { createOscillator } from './oscillator.ts';

const ARITHMETICS = 'arithmetic must be float64, float32, fixed8 to fixed24, q15 or q31';
const FREQUENCIES = 'frequency must be a number above 0 and below Nyquist, 24000 (Hz)';

describe('createOscillator', () => {
  it('plays 440 Hz at 48 kHz from phase 0 when told nothing', () => {
    expect(worstDifference(take(createOscillator(), 500), idealSine(omegaOf(440), 0, 500))).toBeLessThan(
      1e-12,
    );
  });

  it.each([
    [null, 'options must be an object; got null'],
    [{ algorithm: 'magic' }, `algorithm must be one of ${ALGORITHM_IDS.join(', ')}, own; got “magic”`],
    [{ arithmetic: 'fixed7' }, `${ARITHMETICS}; got “fixed7”`],
    [{ arithmetic: 'fixed25' }, ARITHMETICS],
    [{ arithmetic: 'fixed08' }, ARITHMETICS],
    [{ arithmetic: 16 }, ARITHMETICS],
    [{ frequency: 0 }, `${FREQUENCIES}; got 0`],
    [{ frequency: 24_000 }, FREQUENCIES],
    [{ frequency: NaN }, FREQUENCIES],
    [{ frequency: '440' }, FREQUENCIES],
    [{ sampleRate: 48 }, 'sampleRate must be a finite number from 3000 to 768000 (Hz); got 48'],
    [{ amplitude: Infinity }, 'amplitude must be a finite number; got Infinity'],
    [{ phase: null }, 'phase must be a finite number; got null'],
    [{ textbook: 1 }, 'textbook must be true or false; got 1'],
  ])('names the field and what it accepts, given %j', (options, message) => {
    expect(() => createOscillator(options)).toThrow(InputError);
    expect(() => createOscillator(options)).toThrow(message);
  });

  it.each(ALGORITHM_IDS)('keeps %s playing unchanged after a call that it refuses', (algorithm) => {
    const [oscillator, untouched] = [createOscillator({ algorithm }), createOscillator({ algorithm })];
    for (const hz of [-1, 24_000, NaN, undefined]) {
      expect(() => oscillator.setFrequency(hz)).toThrow(FREQUENCIES);
    }
    for (const out of [undefined, [0, 0], new Int16Array(4)]) {
      expect(() => oscillator.render(out)).toThrow('out must be a Float64Array or a Float32Array');
    }
    expect(() => oscillator.render(new Float64Array(4), new Float64Array(3))).toThrow(
      'second must be a Float64Array or a Float32Array at least as long as out',
    );
    expect(take(oscillator, 20)).toEqual(take(untouched, 20));
  });

  it.each(ALGORITHM_IDS)('keeps two of %s apart when they render in turn', (algorithm) => {
    const [first, other] = [997, 5000].map((frequency) => createOscillator({ algorithm, frequency }));
    const start = take(first, 50);
    take(other, 200);
    const alone = take(createOscillator({ algorithm, frequency: 997 }), 300);
    expect(worstDifference([...start, ...take(first, 250)], alone)).toBe(0);
  });

  it('fills an array from another realm, such as a frame', () => {
    const out = runInNewContext('new Float32Array(4)');
    createOscillator({ phase: Math.PI / 2 }).render(out);
    expect(out[0]).toBe(1);
  });
});
