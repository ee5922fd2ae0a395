import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../base/checks.ts';
import { measure } from './measure.ts';
import { anyPhase, between } from '../testing/arbitraries.ts';
import { fromDb, sines, sumDb, withNoise } from '../testing/signals.ts';

const RATE = 48_000;

function expectReading(samples, rate, { frequency, amplitude = 1, ...ratiosDb }) {
  const reading = measure(samples, rate);
  expect(Math.abs(reading.frequency - frequency)).toBeLessThan(0.001);
  expect(Math.abs(20 * Math.log10(reading.amplitude / amplitude))).toBeLessThan(0.01);
  for (const [name, db] of Object.entries(ratiosDb))
    expect(Math.abs(reading[name] - db), name).toBeLessThan(0.1);
  expect(Object.values(reading).every(Number.isFinite)).toBe(true);
  return reading;
}

function expectPure(samples, frequency, amplitude = 1) {
  const { thdDb, sinadDb, sfdrDb } = expectReading(samples, RATE, { frequency, amplitude });
  expect(Math.min(-thdDb, sinadDb, sfdrDb)).toBeGreaterThan(220);
}

describe('a pure tone', () => {
  it('reads clean at any length, pitch, phase and offset', () => {
    const lengths = fc.oneof(fc.integer({ min: 21, max: 60 }), fc.integer({ min: 21, max: 6000 }));
    fc.assert(
      fc.property(lengths, between(0, 1), anyPhase, between(-100, 100), (length, place, phase, offset) => {
        const hz = ((10 + place * (length / 2 - 10.05)) * RATE) / length;
        expectPure(sines([{ hz, phase }], length, RATE, offset), hz);
      }),
    );
  });

  it.each([10, 1000, 6000, 8000, 12_000, 16_000, 23_999, 23_999.9])('reads clean at %d Hz', (hz) => {
    expectPure(sines([{ hz, phase: 0.4 }], RATE, RATE), hz);
  });

  it.each([1e-300, 1e-9, 32_767, 1e300])('reads clean at an amplitude of %d', (amplitude) => {
    expectPure(sines([{ hz: 997, amplitude }], 1001, RATE, 3 * amplitude), 997, amplitude);
  });

  it('keeps its floor over two million samples', () => {
    expectPure(sines([{ hz: 19_997 }], 2_000_001, RATE), 19_997);
  });

  it('takes a plain array, and leaves its input alone', () => {
    const samples = sines([{ hz: 997 }], 999, RATE, 0.5);
    const copy = [...samples];
    expect(measure(samples, RATE)).toEqual(measure(copy, RATE));
    expect([...samples]).toEqual(copy);
  });
});

describe('harmonics', () => {
  it('do not bias ten strongly distorted cycles', () => {
    const harmonics = fc.array(fc.tuple(between(-50, -12), anyPhase), { minLength: 9, maxLength: 9 });
    const rates = fc.integer({ min: 3000, max: 6000 });
    fc.assert(
      fc.property(rates, between(10, 11), harmonics, (rate, hz, levels) => {
        const parts = levels.map(([db, phase], i) => ({ hz: (i + 2) * hz, amplitude: fromDb(db), phase }));
        const levelsDb = levels.map(([db]) => db);
        expectReading(sines([{ hz }, ...parts], rate, rate, 0.7), rate, {
          frequency: hz,
          thdDb: sumDb(levelsDb),
          sinadDb: -sumDb(levelsDb),
          sfdrDb: -Math.max(...levelsDb),
        });
      }),
      { numRuns: 30 },
    );
  });

  it('past the tenth count in SINAD only, and do not bias a sawtooth', () => {
    const parts = Array.from({ length: 100 }, (_, i) => ({ hz: 10.3 * (i + 1), amplitude: 1 / (i + 1) }));
    const levelsDb = parts.slice(1).map(({ amplitude }) => 20 * Math.log10(amplitude));
    expectReading(sines(parts, 8000, 8000), 8000, {
      frequency: 10.3,
      thdDb: sumDb(levelsDb.slice(0, 9)),
      sinadDb: -sumDb(levelsDb),
      sfdrDb: -levelsDb[0],
    });
  });

  it.each([40, 1000, 10_000])('count where they fold, in %d samples', (length) => {
    const samples = sines([{ hz: 14_000 }, { hz: 42_000, amplitude: 0.001 }], length, RATE);
    expectReading(samples, RATE, { frequency: 14_000, thdDb: -60, sinadDb: 60, sfdrDb: 60 });
  });

  it('count once where two fold onto each other', () => {
    const samples = sines([{ hz: 6000 }, { hz: 18_000, amplitude: 0.01 }], 4800, RATE);
    expectReading(samples, RATE, { frequency: 6000, thdDb: -40, sinadDb: 40, sfdrDb: 40 });
  });

  it('are read under a much stronger spur', () => {
    const parts = [{ hz: 997 }, { hz: 1994, amplitude: 1e-8 }, { hz: 2010.4, amplitude: 0.01 }];
    expectReading(sines(parts, RATE, RATE), RATE, { frequency: 997, thdDb: -160, sinadDb: 40, sfdrDb: 40 });
  });
});

describe('a spur', () => {
  function expectSpur(length, hz, spurHz, db, phase) {
    const samples = sines([{ hz }, { hz: spurHz, amplitude: fromDb(db), phase }], length, RATE, -2);
    const { thdDb } = expectReading(samples, RATE, { frequency: hz, sinadDb: -db, sfdrDb: -db });
    expect(thdDb).toBeLessThan(-200);
  }

  it('reads true anywhere between bins, and not as THD', () => {
    fc.assert(
      fc.property(between(4000, 4003), between(-180, -6), anyPhase, (spurHz, db, phase) =>
        expectSpur(16_001, 997, spurHz, db, phase),
      ),
      { numRuns: 20 },
    );
  });

  it('reads true from 0.6 of a bin off the tone', () => {
    const sides = fc.constantFrom(-1, 1);
    fc.assert(
      fc.property(between(0.6, 5), sides, between(-140, -10), anyPhase, (bins, side, db, phase) =>
        expectSpur(4800, 997, 997 + 10 * side * bins, db, phase),
      ),
      { numRuns: 40 },
    );
  });

  it.each([
    ['a tenth of a bin off a harmonic', 4800, 997, 2992],
    ['beside DC', 4800, 997, 15],
    ['beside Nyquist', 4800, 997, 23_993],
    ['in 25 samples', 25, 19_300, 7100],
  ])('reads true %s', (_, length, hz, spurHz) => expectSpur(length, hz, spurHz, -50, 1));

  it('reads true among many of nearly its size', () => {
    const levelsDb = Array.from({ length: 12 }, (_, i) => -60 - 0.3 * i);
    const spurs = levelsDb.map((db, i) => ({ hz: 1500.5 + 1234.56 * i, amplitude: fromDb(db), phase: i }));
    const samples = sines([{ hz: 997 }, ...spurs], RATE, RATE);
    expectReading(samples, RATE, { frequency: 997, sinadDb: -sumDb(levelsDb), sfdrDb: 60 });
  });
});

describe('noise and drift', () => {
  it.each([30, 90, 190])('white noise %d dB down sets the SINAD', (sinadDb) => {
    const samples = withNoise(sines([{ hz: 440.25 }], RATE, RATE, 1), fromDb(-sinadDb) / Math.SQRT2);
    expectReading(samples, RATE, { frequency: 440.25, sinadDb });
  });

  it('rounding to 16 bits gives 6.02 dB a bit plus 1.76', () => {
    const samples = sines([{ hz: 997.13 }], 65_536, RATE).map((x) => Math.round(x * 32_768) / 32_768);
    expectReading(samples, RATE, { frequency: 997.13, sinadDb: 6.02 * 16 + 1.76 });
  });

  it('a sliding level costs the variance of its ramp', () => {
    const samples = sines([{ hz: 997 }], RATE, RATE).map((x, n) => x * (1 + 0.01 * (n / RATE - 0.5)));
    expectReading(samples, RATE, { frequency: 997, sinadDb: -10 * Math.log10(0.01 ** 2 / 12) });
  });

  it('gives finite figures or an InputError for any signal at all', () => {
    const signals = fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 20, maxLength: 60, size: 'max' });
    fc.assert(
      fc.property(signals, (samples) => {
        let reading;
        try {
          reading = measure(samples, RATE);
        } catch (error) {
          return error instanceof InputError;
        }
        return Object.values(reading).every(Number.isFinite);
      }),
      { examples: [[Array.from({ length: 40 }, (_, n) => (-1) ** n)]] },
    );
  });
});

describe('bad input', () => {
  const tone = sines([{ hz: 997 }], 1000, RATE);
  it.each([
    ['silence', new Float32Array(1000), RATE, /silence/],
    ['pure DC', new Float32Array(1000).fill(0.5), RATE, /constant \(DC\) level of 0.5/],
    ['NaN', tone.with(7, NaN), RATE, /samples\[7\].*NaN/],
    ['Infinity', tone.with(7, -Infinity), RATE, /samples\[7\].*Infinity/],
    ['no samples', [], RATE, /too short.*0 samples/],
    ['few cycles', tone.subarray(0, 200), RATE, /too short.*4.2 cycles/],
    ['part of a cycle', sines([{ hz: 5 }], 1000, RATE), RATE, /too short/],
    ['text', 'sine', RATE, /samples must be a Float32Array/],
    ['text among the numbers', [...tone, '1'], RATE, /samples\[1000\]/],
    ['a zero rate', tone, 0, /sampleRate/],
    ['a missing rate', tone, undefined, /sampleRate/],
  ])('%s is refused with the reason', (_, samples, rate, message) => {
    expect(() => measure(samples, rate)).toThrow(InputError);
    expect(() => measure(samples, rate)).toThrow(message);
  });
});
