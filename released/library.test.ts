import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import * as library from '../src/index.ts';
import { reasonToSkip } from '../src/testing/outside-programs.ts';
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

describe.skipIf(reasonToSkip('gcc'))('exported C', () => {
  const WORDS = { float32: 'float', fixed16: 'int16_t', fixed24: 'int32_t' };
  const useOf = (name, arithmetic) =>
    ({
      sine_osc: 'sine_osc use_osc;',
      sine_init: 'void (*use_init)(sine_osc *, double, double) = sine_init;',
      sine_next: 'double (*use_next)(sine_osc *) = sine_next;',
      sine_step: `${WORDS[arithmetic]} (*use_step)(sine_osc *) = sine_step;`,
    })[name] ?? `double use_${name} = ${name};`;

  it.each(Object.entries(released.cNames))(
    'of %s has its released names and types',
    (algorithm, expected) => {
      for (const [arithmetic, names] of Object.entries(expected)) {
        const uses = names.split(' ').map((name) => useOf(name, arithmetic));
        const input = [library.exportC({ algorithm, arithmetic }), ...uses].join('\n');
        const gcc = spawnSync('gcc', '-std=c99 -Werror -fsyntax-only -x c -'.split(' '), { input });
        expect([arithmetic, gcc.status, String(gcc.stderr)]).toEqual([arithmetic, 0, '']);
      }
    },
  );
});
