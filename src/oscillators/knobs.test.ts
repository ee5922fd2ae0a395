import { describe, expect, it } from 'vitest';
import { measure } from '../analysis/measure.ts';
import { readLink, writeLink } from '../formats/patch-link.ts';
import { INITIAL_PATCH } from '../engine/patch/patch.ts';
import { render } from '../engine/render.ts';
import { RATE, TAU, tone, worstDifference } from '../testing/oscillator-runs.ts';
import { textFor } from './algorithms.ts';
import { KNOBS } from './knobs.ts';
import { METHODS } from './list.ts';
import { createOscillator } from './oscillator.ts';

const purityOf = (options) => measure(tone({ ...options, frequency: 997 }, 2 ** 15), RATE);

/** The error over the first quarter of a turn. */
function quarterErrors(options) {
  const frames = 4096;
  return [...tone({ ...options, frequency: RATE / (4 * frames) }, frames + 1)].map(
    (y, n) => y - Math.sin((TAU * n) / (4 * frames)),
  );
}

describe.each(METHODS.filter(({ knob }) => knob))('$id', ({ id, knob: { field, usual } }) => {
  it.each(['float64', 'float32', 'fixed16', 'q15', 'q31'])(
    'plays the text that it shows, in %s',
    (arithmetic) => {
      const { values } = KNOBS[field];
      for (const value of [values[0], values[3], values.at(-1)]) {
        const options = { algorithm: id, arithmetic, [field]: value, frequency: 997 };
        const copy = { ...options, algorithm: 'own', program: textFor(options).program };
        expect(worstDifference(tone(options, 1000), tone(copy, 1000)), String(value)).toBe(0);
      }
    },
  );

  it('is as usual without a value, and ignores the other knobs', () => {
    const others = { tableSize: 16, degree: 3, iterations: 4 };
    for (const value of [usual, null, undefined])
      expect(tone({ algorithm: id, ...others, [field]: value }, 200)).toEqual(tone({ algorithm: id }, 200));
  });

  it('follows a change in the engine, in a bank too', () => {
    const [low, patch] = [
      { [field]: KNOBS[field].offered[0] },
      { algorithm: id, wave: 'saw', frequency: 1997.3, amplitude: 0.5 },
    ];
    const late = (options) => render({ ...options, seconds: 0.1 })[0].subarray(3000);
    const changed = late({ patch, events: [{ time: 0.01, type: 'set', patch: low }] });
    expect(worstDifference(changed, late({ patch: { ...patch, ...low } }))).toBeLessThan(1e-6);
    expect(worstDifference(changed, late({ patch }))).toBeGreaterThan(1e-4);
  });
});

it.each(KNOBS.degree.values)('minimax of degree %i has an error that alternates at equal peaks', (degree) => {
  const errors = quarterErrors({ algorithm: 'minimax', degree });
  const worst = Math.max(...errors.map(Math.abs));
  // By Chebyshev's theorem, no polynomial with as many terms does better. Float64 blurs the smallest errors.
  const signs = errors
    .filter((error) => Math.abs(error) > (degree < 13 ? 0.999 : 0.98) * worst)
    .map(Math.sign);
  expect(signs.filter((sign, index) => sign !== signs[index - 1]).length).toBe((degree + 3) / 2);
});

it.each(KNOBS.degree.values)('the Taylor series of degree %i is off by about its next term', (degree) => {
  const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
  const share =
    Math.abs(quarterErrors({ algorithm: 'taylor', degree }).at(-1)) /
    ((Math.PI / 2) ** (degree + 2) / factorial(degree + 2));
  expect(share).toBeGreaterThan(0.93);
  expect(share).toBeLessThan(1);
});

it('bhaskara is the formula in degrees', () => {
  const formula = (x) => (4 * x * (180 - x)) / (40_500 - x * (180 - x));
  const expected = Array.from({ length: 181 }, (_, degrees) => formula(degrees));
  expect(worstDifference(tone({ algorithm: 'bhaskara', frequency: RATE / 360 }, 181), expected)).toBeLessThan(
    1e-12,
  );
});

it.each([16, 128, 4096])('tables of %i entries are as pure as theory says', (tableSize) => {
  const step = TAU / tableSize;
  expect(purityOf({ algorithm: 'table', tableSize }).sinadDb).toBeCloseTo(
    -10 * Math.log10(step ** 2 / 12),
    0,
  );
  expect(purityOf({ algorithm: 'table-linear', tableSize }).sinadDb).toBeCloseTo(
    -10 * Math.log10(step ** 4 / 720),
    0,
  );
});

it('CORDIC gains 6 dB an iteration', () => {
  const [few, many] = [8, 24].map((iterations) => purityOf({ algorithm: 'cordic', iterations }).sinadDb);
  expect((many - few) / 16).toBeCloseTo(6.02, 1);
});

it.each([
  [{ tableSize: 100 }, 'tableSize must be a power of two from 4 to 32768; got 100'],
  [{ degree: 4 }, 'degree must be an odd number from 3 to 13; got 4'],
  [{ iterations: 0 }, 'iterations must be a whole number from 1 to 30; got 0'],
])('refuses %o', (options, message) => {
  expect(() => createOscillator(options)).toThrow(message);
  expect(() => render({ patch: options, seconds: 0 })).toThrow(message);
});

it('goes in a link and back', () => {
  const link = 'algorithm=taylor&arithmetic=q15&rounding=truncate&tableSize=64&degree=5&iterations=12';
  expect(readLink(link).problems).toEqual([]);
  expect(writeLink(readLink(link).patch)).toBe(link);
  expect(readLink('table-size=1,024&arithmetic=Q31').patch).toEqual({
    ...INITIAL_PATCH,
    tableSize: 1024,
    arithmetic: 'q31',
  });
  expect(readLink('degree=6').problems).toEqual(['degree must be an odd number from 3 to 13; got 6.']);
});
