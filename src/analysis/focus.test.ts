import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../base/checks.ts';
import { anyPhase, between } from '../testing/arbitraries.ts';
import { fromDb, sines, withNoise } from '../testing/signals.ts';
import { measure } from './measure.ts';

const RATE = 48_000;
const withLines = (...lines) =>
  sines([{ hz: 1000 }, ...lines.map(([hz, db]) => ({ hz, amplitude: fromDb(db) }))], RATE, RATE);

describe('SNR and ENOB', () => {
  it.each([8, 12, 16, 24])('an ideal %d-bit quantiser has as many effective bits', (bits) => {
    const counts = Int32Array.from(sines([{ hz: 997.13 }], 65_536, RATE), (x) =>
      Math.round(x * 2 ** (bits - 1)),
    );
    const { enob, sinadDb, amplitude } = measure(counts, RATE);
    expect(Math.abs(enob - bits)).toBeLessThan(0.03);
    expect(enob).toBe((sinadDb - 1.76) / 6.02);
    expect(amplitude / 2 ** (bits - 1)).toBeCloseTo(1, 2);
  });

  it('SNR leaves out harmonics 2 to 10, and keeps the 11th and other spurs', () => {
    const { snrDb } = measure(withLines([2000, -20], [10_000, -30], [11_000, -70], [1234, -70]), RATE);
    expect(snrDb).toBeCloseTo(66.99, 1);
    expect(measure(withNoise(withLines([3000, -20]), fromDb(-103.01)), RATE).snrDb).toBeCloseTo(100, 1);
  });
});

it.each([Int8Array, Uint8Array, Int16Array, Uint16Array, Int32Array, Uint32Array])('takes %o', (Kind) => {
  const counts = [...sines([{ hz: 997, amplitude: 60 }], 999, RATE, 64)].map(Math.round);
  expect(measure(Kind.from(counts), RATE)).toEqual(measure(counts, RATE));
});

it.each([0.01, 1000, 1e6, 5e9])('takes a rate of %d', (rate) => {
  expect(measure(sines([{ hz: 997 }], 999, RATE), rate).frequency / rate).toBeCloseTo(997 / RATE, 12);
});

describe('a frequency hint', () => {
  it('finds a tone under louder hum, from up to 15% away', () => {
    fc.assert(
      fc.property(between(850, 1150), between(1, 60), anyPhase, (frequency, humDb, phase) => {
        const samples = sines([{ hz: 1000 }, { hz: 50, amplitude: fromDb(humDb), phase }], 20_011, RATE);
        const reading = measure(samples, RATE, { frequency });
        expect(reading.frequency).toBeCloseTo(1000, 3);
        expect(reading.sinadDb).toBeCloseTo(-humDb, 1);
      }),
      { numRuns: 20 },
    );
  });

  it.each([4000, 20_011])('finds a tone 90 dB under hum in %d samples', (length) => {
    const samples = sines([{ hz: 1000, amplitude: fromDb(-90) }, { hz: 50 }], length, RATE);
    expect(measure(samples, RATE, { frequency: 1000 }).sinadDb).toBeCloseTo(-90, 1);
  });

  it('prefers the nearer of two tones, but not a faint spur', () => {
    expect(measure(withLines([1100, 12]), RATE, { frequency: 1000 }).frequency).toBeCloseTo(1000, 3);
    expect(measure(withLines([1050, -50]), RATE, { frequency: 1050 }).frequency).toBeCloseTo(1000, 3);
  });

  it('says when there is only noise', () => {
    const samples = withNoise(withLines(), 0.001);
    expect(() => measure(samples, RATE, { frequency: 5000 })).toThrow('no tone to measure near 5000 Hz');
  });
});

describe('a band', () => {
  it('leaves out lines beyond it, even louder ones', () => {
    const samples = withLines([7.3, 6], [22_222, -10], [2000, -80], [5000, -40]);
    const { frequency, thdDb, sinadDb, sfdrDb } = measure(samples, RATE, { band: [20, 4000] });
    expect(frequency).toBeCloseTo(1000, 4);
    for (const db of [-thdDb, sinadDb, sfdrDb]) expect(db).toBeCloseTo(80, 1);
  });

  it('keeps its share of white noise', () => {
    const samples = withNoise(sines([{ hz: 997 }], 192_000, 192_000), fromDb(-83.01));
    const { snrDb } = measure(samples, 192_000, { band: [20, 20_000] });
    expect(Math.abs(snrDb - 80 - 10 * Math.log10(96_000 / 19_980))).toBeLessThan(0.1);
  });

  it('changes nothing if it holds everything', () => {
    const samples = withNoise(withLines([3000, -60]), 0.001);
    expect(measure(samples, RATE, { band: [0, 1e6] })).toEqual(measure(samples, RATE));
  });
});

describe('A-weighting', () => {
  // The table of IEC 61672-1, at its exact base-ten frequencies.
  it.each([
    [31.623, -39.4],
    [100, -19.1],
    [2511.9, 1.3],
    [10_000, -2.5],
    [19_953, -9.3],
  ])('weighs a line at %d Hz by %d dB', (hz, db) => {
    const { sinadDb, amplitude } = measure(withLines([hz, -40]), RATE, { weighting: 'A' });
    expect(sinadDb).toBeCloseTo(40 - db, 1);
    expect(amplitude).toBeCloseTo(1, 6);
  });

  it('takes 2.05 dB off white noise from 20 Hz to 20 kHz', () => {
    const samples = withNoise(withLines(), 0.001);
    const snrDb = (weighting) => measure(samples, RATE, { band: [20, 20_000], weighting }).snrDb;
    expect(snrDb('A') - snrDb('none')).toBeCloseTo(2.05, 1);
  });
});

it.each([
  [null, /options must be an object/],
  [{ hint: 1000 }, /no option “hint”/],
  [{ frequency: 0 }, /frequency must be above 0/],
  [{ frequency: 30_000 }, /frequency must be .* to 24000/],
  [{ frequency: 10, band: [20, 200] }, /frequency must be .* from 20 to 200/],
  [{ band: 20 }, /band must be two frequencies/],
  [{ band: [200, 20] }, /band\[1\] must be above 200/],
  [{ band: [30_000, 40_000] }, /band\[0\] must be under half/],
  [{ weighting: 'C' }, /weighting must be one of A, none/],
])('refuses the options %o', (options, message) => {
  expect(() => measure(withLines(), RATE, options)).toThrow(InputError);
  expect(() => measure(withLines(), RATE, options)).toThrow(message);
});
