import { describe, expect, it } from 'vitest';
import { algorithms } from './algorithms.ts';
import { ALGORITHM_IDS, findMethod, METHODS } from './list.ts';

it('lists each method once, under an id that is fit for a link', () => {
  expect(new Set(ALGORITHM_IDS).size).toBe(METHODS.length);
  expect(new Set(algorithms.map(({ name }) => name)).size).toBe(METHODS.length);
  for (const id of ALGORITHM_IDS) expect(id).toMatch(/^[a-z]+(-[a-z0-9]+)*$/);
});

describe.each(METHODS)('what $id says of itself', ({ about }) => {
  it('is in whole sentences, and quotes no measurement that could go stale', () => {
    expect(about.equation.length).toBeGreaterThan(0);
    for (const text of [about.strengths, about.faults, about.listenFor]) {
      expect(text).toMatch(/^\S.*\.$/);
      expect(text).not.toMatch(/\d ?(dB|cents?|ns)\b/);
    }
  });
});

it.each([
  ['direct-form', 1, 1],
  ['magic-circle', 2, 2],
  ['vicanek', 3, 3],
  ['rotation', 4, 2],
  ['cordic', 0, 51],
  ['parabola', 1, 3],
])('counts %s as %i multiplies and %i adds', (id, multiplies, adds) => {
  expect(findMethod(id).about.operations).toMatchObject({ multiplies, adds });
});
