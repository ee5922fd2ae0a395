import { TAU } from '../../base/math.ts';
import { mentions } from './expressions.ts';
import { cast, cFunction, type FixedTarget, realLiteral, type Target } from './target.ts';

/** Formulas and CORDIC work in an int32_t with this many bits of fraction, and round to the word last. */
export const FINE_BITS = 28;

/** C definitions by name. One may mention only those before it. */
type Definitions = Record<string, string[]>;

const NOISE_BITS = 24;

/** The macros and functions that `code` needs and no others, since an unused function draws a warning. */
export function helpersFor(code: string, target: Target): { macros: string[]; functions: string[][] } {
  const all: Definitions = {
    SINE_TAU: [`#define SINE_TAU ${TAU} // 2 pi`],
    ...(target.isFixed && { ...wordHelpers(target), ...fineHelpers(target) }),
    sine_noise: noise(target),
  };
  const needed: string[][] = [];
  for (const [name, lines] of Object.entries(all).reverse()) {
    if (mentions([code, ...needed.flat()].join('\n'), name)) needed.unshift(lines);
  }
  const isMacro = ([first]: string[]): boolean => first.startsWith('#');
  return { macros: needed.filter(isMacro).flat(), functions: needed.filter((lines) => !isMacro(lines)) };
}

function wordHelpers({ word, sum, product, fractionBits }: FixedTarget): Definitions {
  const one = 2 ** fractionBits;
  const rounded = (value: string): string => {
    const shifted = `(${value} + SINE_ONE / 2) >> ${fractionBits}`;
    return `return sine_saturate(${product === sum ? shifted : `(${sum})(${shifted})`});`;
  };
  return {
    SINE_ONE: [`#define SINE_ONE ${sum === 'int' ? one : `INT32_C(${one})`} // 1.0`],
    SINE_MIN: ['#define SINE_MIN (-2 * SINE_ONE)'],
    SINE_MAX: ['#define SINE_MAX (2 * SINE_ONE - 1)'],
    sine_from_double: cFunction(`static ${word} sine_from_double(double x)`, [
      `return (${word})fmin(fmax(floor(x * SINE_ONE + 0.5), SINE_MIN), SINE_MAX);`,
    ]),
    sine_saturate: cFunction(`static ${word} sine_saturate(${sum} x)`, [
      word === sum
        ? 'return x > SINE_MAX ? SINE_MAX : x < SINE_MIN ? SINE_MIN : x;'
        : `return (${word})(x > SINE_MAX ? SINE_MAX : x < SINE_MIN ? SINE_MIN : x);`,
    ]),
    sine_mul: [
      `// Rounds to nearest, ties up, and saturates.${word === sum ? '' : ' The result is wide, ready to add.'}`,
      ...cFunction(`static ${sum} sine_mul(${sum} a, ${sum} b)`, [rounded(`${cast(sum, product)}a * b`)]),
    ],
    sine_round: [
      '// Rounds a sum of products to nearest, ties up, and saturates.',
      ...cFunction(`static ${word} sine_round(${product} products)`, [rounded('products')]),
    ],
  };
}

function fineHelpers({ word, fractionBits }: FixedTarget): Definitions {
  const spareBits = FINE_BITS - fractionBits;
  return {
    SINE_FINE_ONE: [`#define SINE_FINE_ONE (INT32_C(1) << ${FINE_BITS}) // 1.0 on the way to a sample`],
    sine_fine_mul: cFunction('static int32_t sine_fine_mul(int32_t a, int32_t b)', [
      `return (int32_t)(((int64_t)a * b + SINE_FINE_ONE / 2) >> ${FINE_BITS});`,
    ]),
    sine_from_fine: [
      `// Rounds ${FINE_BITS} bits of fraction to ${fractionBits}.`,
      ...cFunction(`static ${word} sine_from_fine(int32_t x)`, [
        `return (${word})((x + (INT32_C(1) << ${spareBits - 1})) >> ${spareBits});`,
      ]),
    ],
  };
}

function noise(target: Target): string[] {
  const sample = target.isFixed
    ? `${cast('int32_t', target.word)}((int32_t)((*seed >> ${32 - target.bits}) + 1) / 2 - SINE_ONE)`
    : `(${target.word})(*seed >> ${32 - NOISE_BITS}) / ${realLiteral(2 ** (NOISE_BITS - 1), target.word)} - 1`;
  return [
    "// White noise from -1 to 1, by Marsaglia's xorshift32.",
    ...cFunction(`static ${target.word} sine_noise(uint32_t *seed)`, [
      '*seed ^= *seed << 13;',
      '*seed ^= *seed >> 17;',
      '*seed ^= *seed << 5;',
      `return ${sample};`,
    ]),
  ];
}
