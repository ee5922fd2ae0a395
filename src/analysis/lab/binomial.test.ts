import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../base/checks.ts';
import { binomialPValue } from './binomial.ts';

function exactPValue(correct, trials) {
  const factorials = [1n];
  for (let n = 1; n <= trials; n++) factorials.push(factorials[n - 1] * BigInt(n));
  let ways = 0n;
  for (let k = correct; k <= trials; k++)
    ways += factorials[trials] / (factorials[k] * factorials[trials - k]);
  return Number((ways << 1000n) >> BigInt(trials)) / 2 ** 1000;
}

it('is exact for every test of up to 40 trials', () => {
  for (let trials = 0; trials <= 40; trials++) {
    for (let correct = 0; correct <= trials; correct++) {
      expect(binomialPValue(correct, trials)).toBe(exactPValue(correct, trials));
    }
  }
});

it('holds twelve digits where 2^trials overflows', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1025, max: 1300 }),
      fc.integer({ min: 400, max: 900 }),
      (trials, correct) => {
        expect(binomialPValue(correct, trials) / exactPValue(correct, trials)).toBeCloseTo(1, 12);
      },
    ),
    { numRuns: 10 },
  );
});

it.each([
  [11, 10],
  [-1, 10],
  [1.5, 10],
  [1, NaN],
])('refuses %d of %d', (correct, trials) => {
  expect(() => binomialPValue(correct, trials)).toThrow(InputError);
});
