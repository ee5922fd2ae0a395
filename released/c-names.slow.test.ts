import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import * as library from '../src/index.ts';
import { reasonToSkip } from '../src/testing/outside-programs.ts';
import released from './library.json';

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
        // These fail if the functions become static, or SINE_ONE no longer suits the preprocessor.
        const input = [
          'void sine_init(); double sine_next();',
          library.exportC({ algorithm, arithmetic }),
          '#if SINE_ONE\n#endif',
          ...uses,
        ].join('\n');
        const gcc = spawnSync('gcc', '-std=c99 -Werror -fsyntax-only -x c -'.split(' '), { input });
        expect([arithmetic, gcc.status, String(gcc.stderr)]).toEqual([arithmetic, 0, '']);
      }
    },
  );
});
