import { expect, it } from 'vitest';
import { INITIAL_PATCH } from '../../engine/patch/patch.ts';
import { loudness, matchLevels } from './level-match.ts';

const toDb = (ratio) => 20 * Math.log10(ratio);
const patchOf = (change) => ({ ...INITIAL_PATCH, ...change });

it('reads the RMS of a sine within 0.001 dB, also on part cycles', () => {
  expect(toDb(loudness(patchOf({ frequency: 20.3 }), 48_000) / (0.1 / Math.SQRT2))).toBeCloseTo(0, 3);
});

it.each([
  ['a parabola', { algorithm: 'parabola' }, Math.sqrt(16 / 15)],
  ['a textbook magic circle', { textbook: true, frequency: 15_000 }, 1 / Math.cos((Math.PI * 15) / 48)],
  ['a higher level', { amplitude: 0.4 }, 4],
])('turns down %s by what theory says, and leaves the quieter alone', (_, change, excess) => {
  const [a, b] = matchLevels([INITIAL_PATCH, patchOf(change)], 48_000);
  expect(a.amplitude).toBeCloseTo(0.1, 12);
  expect(toDb(patchOf(change).amplitude / b.amplitude / excess)).toBeCloseTo(0, 2);
});

it('names a setting that is silent', () => {
  expect(() =>
    matchLevels([INITIAL_PATCH, patchOf({ algorithm: 'small-angle', frequency: 20_000 })], 48_000),
  ).toThrow(/^B is silent/);
});
