import { expect, it } from 'vitest';
import { compileProgram } from '../../compiler/compile.ts';
import { findMethod } from '../../oscillators/list.ts';
import { timeMethods } from './cost.ts';
import { BANK_PARTIALS, operationCount } from './cost-figures.ts';

/** On this clock every block takes a millisecond. */
const clock =
  (ticks = 0) =>
  () =>
    ticks++;

it('divides the time by the samples and the partials', () => {
  const each = 1e6 / (BANK_PARTIALS * 128);
  expect(timeMethods(clock(), ['rotation', 'vector', 'own'], 'float32', compileProgram('out = t'))).toEqual({
    rotation: each,
    vector: each,
    own: each,
  });
});

it('gives no time to a program that halts', () => {
  expect(timeMethods(clock(), ['own'], 'float64', compileProgram('float a[2]; int i; out = a[i++]'))).toEqual(
    {},
  );
});

it('counts operations, but not for a library sine', () => {
  expect(['rotation', 'sin-phase'].map((id) => operationCount(findMethod(id).about.operations))).toEqual([
    6,
    undefined,
  ]);
});
