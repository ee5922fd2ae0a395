import { expect, it } from 'vitest';
import * as library from '../src/index.ts';
import { CORRECTED_METHODS } from './corrections.ts';
import released from './library.json';
import { recordMethod, recordRender, RENDERS } from './recordings.ts';

const worstDifference = (actual, expected) =>
  Math.max(...expected.map((sum, i) => Math.abs(actual[i] - sum)));

it('exports the released functions, and lists the released methods first', () => {
  expect(Object.keys(library)).toEqual(expect.arrayContaining(released.exports));
  expect(library.algorithms.slice(0, released.algorithms.length)).toMatchObject(released.algorithms);
});

it.each(Object.entries(released.methods))('%s makes its released samples', (algorithm, recorded) => {
  const expected = { ...recorded, ...CORRECTED_METHODS[algorithm] };
  const actual = recordMethod(library, algorithm);
  // Under one step of any word, and over the last digit of a library sine, which differs between versions of Node.
  const changed = Object.keys(expected).filter(
    (key) => !(worstDifference(actual[key], expected[key]) < 1e-9),
  );
  expect(changed).toEqual([]);
});

it.each(Object.entries(released.renders))('renders %s as released', (name, expected) => {
  // −100 dBFS in one sample. It leaves room for partials to be summed in another order.
  expect(worstDifference(recordRender(library, RENDERS[name]), expected)).toBeLessThan(1e-5);
});
