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
  const methods = ['rotation', 'vector', 'own'].map((algorithm) => ({
    algorithm,
    arithmetic: 'float32',
    program: 'out = t',
    compile: compileProgram,
  }));
  expect(timeMethods(clock(), methods)).toEqual([each, each, each]);
});

it('gives no time to a program that halts', () => {
  const method = { algorithm: 'own', arithmetic: 'float64', program: 'float a[2]; int i; out = a[i++]' };
  expect(timeMethods(clock(), [{ ...method, compile: compileProgram }])).toEqual([undefined]);
});

it('counts operations, but not for a library sine', () => {
  expect(['rotation', 'sin-phase'].map((id) => operationCount(findMethod(id).about.operations))).toEqual([
    6,
    undefined,
  ]);
});
