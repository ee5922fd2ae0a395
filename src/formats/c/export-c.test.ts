import { describe, expect, it } from 'vitest';
import { itWhere } from '../../testing/it-where.ts';
import { InputError } from '../../base/checks.ts';
import { METHODS } from '../../oscillators/list.ts';
import { SOME_ARITHMETICS } from '../../testing/oscillator-runs.ts';
import { exportC } from './export-c.ts';

const withoutComments = (source) => source.replace(/\/\/.*/g, '');

/** `sine_step`, and each helper that it reaches. */
function perSampleCode(source, name = 'sine_step') {
  const [definition] = new RegExp(`^\\S.* ${name}\\(.*\\n\\{\\n[^]*?\\n\\}`, 'm').exec(
    withoutComments(source),
  );
  const calls = definition.match(/sine_\w+(?=\()/g).filter((called) => called !== name);
  return [definition, ...calls.map((called) => perSampleCode(source, called))].join('\n');
}

describe.each(METHODS.filter(({ family }) => family !== 'bank'))(
  'the C for $id',
  ({ id: algorithm, family, about }) => {
    it('is short, plain ASCII, and free of main and M_PI', () => {
      for (const arithmetic of SOME_ARITHMETICS) {
        const source = exportC({ algorithm, arithmetic });
        const lines = source.split('\n');
        expect(lines.length).toBeLessThan(100);
        expect(lines.filter((line) => line.length > 120 || /[^ -~]/.test(line))).toEqual([]);
        expect(source).not.toMatch(/\bmain\b|M_PI|undefined|NaN/);
      }
    });

    itWhere(about.credit)('gives credit', () => {
      expect(exportC({ algorithm })).toContain(`// Credit: ${about.credit.split(/\W/)[0]}`);
    });

    it('keeps doubles out of each float32 sample', () => {
      const code = perSampleCode(exportC({ algorithm, arithmetic: 'float32' }));
      expect(code).toMatch(/^float sine_step/);
      expect(code).not.toMatch(/double|\bsin\(|\d\.\d+(?![\def])/);
    });

    it.each([
      ['fixed8', 'int8_t'],
      ['fixed12', 'int16_t'],
      ['fixed24', 'int32_t'],
    ])('steps in %s to an %s, with integers alone unless it says otherwise', (arithmetic, word) => {
      const source = exportC({ algorithm, arithmetic });
      const code = perSampleCode(source);
      expect(code.startsWith(`${word} sine_step`)).toBe(true);
      const usesFloats = /double|float|\d\.\d/.test(code);
      expect(usesFloats).toBe(source.includes('runs in double'));
      if (family !== 'evaluated' || !/^(sin|rational)/.test(algorithm)) expect(usesFloats).toBe(false);
    });
  },
);

describe('exportC', () => {
  it('heads the code with the method, its credit and its equation', () => {
    expect(exportC({ algorithm: 'magic-circle', arithmetic: 'fixed16' }).split('\n').slice(0, 6)).toEqual([
      '// Magic circle: a sine oscillator in 16-bit fixed point. C99, from Sinewright (MIT licence).',
      "// Credit: Gordon and Smith; also Chamberlin's state-variable filter.",
      '//',
      "//     u' = u - h*v",
      "//     v' = v + h*u'",
      '//     h = 2*sin(w/2)',
    ]);
  });

  it('remarks on the one thing that C leaves to the compiler', () => {
    expect(exportC({ algorithm: 'rotation', arithmetic: 'fixed16' })).toContain(
      'relies on >> keeping the sign',
    );
  });

  it('needs no 64-bit product in a recurrence of up to 16 bits', () => {
    expect(exportC({ algorithm: 'rotation', arithmetic: 'fixed16' })).not.toContain('int64_t');
  });

  // No compiler here has a 16-bit int, where the plain sum would overflow.
  it('widens 16-bit words before adding them', () => {
    expect(exportC({ algorithm: 'reinsch', arithmetic: 'fixed16' })).toContain('((int32_t)osc->u + osc->v)');
  });

  it('writes float64 unless told otherwise', () => {
    expect(exportC({ algorithm: 'reinsch' })).toBe(exportC({ algorithm: 'reinsch', arithmetic: 'float64' }));
  });

  it.each([
    [{ algorithm: 'vector' }, 'vector has no C form'],
    [{}, 'algorithm must be one of magic-circle, '],
    [
      { algorithm: 'table', arithmetic: 'fixed32' },
      'arithmetic must be float64, float32, or fixed8 to fixed24',
    ],
    [undefined, 'options must be an object'],
  ])('refuses %j, and says why', (options, message) => {
    expect(() => exportC(options)).toThrow(InputError);
    expect(() => exportC(options)).toThrow(message);
  });
});
