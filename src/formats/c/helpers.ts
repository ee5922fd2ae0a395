import { TAU } from '../../base/math.ts';
import { INTEGER_FUNCTIONS } from '../../compiler/integer-library.ts';
import { literal } from './code.ts';
import { FLASH_READERS } from './flash.ts';
import { AVR_HELPERS } from './avr.ts';
import { cFunction, onAvr, type Target } from './target.ts';

export const OMEGA = 'SINE_TAU * hz / sample_rate';

/** Functions of C99 that avr-libc lacks, in terms of those that it has. */
const MISSING_ON_AVR: Readonly<Record<string, string>> = {
  expm1: 'fabs(x) < 1 ? 2 * sinh(x / 2) * exp(x / 2) : exp(x) - 1',
  log1p: '1 + x == 1 ? x : log(1 + x) * (x / ((1 + x) - 1))',
  log2: 'log(x) / log(2)',
  asinh: 'copysign(log(fabs(x) + hypot(x, 1)), x)',
  acosh: 'log(x + sqrt(x * x - 1))',
  atanh: 'log((1 + x) / (1 - x)) / 2',
  rint: 'fabs(x - trunc(x)) == 0.5 ? 2 * round(x / 2) : round(x)',
};

const PHASE_STEP = [
  '// hz / sample_rate as a share of 2^32, rounded.',
  ...cFunction('static inline uint32_t sine_phase_step(double hz, double sample_rate)', [
    'if (sizeof(double) >= 8)',
    `    return (uint32_t)(int64_t)(${OMEGA} / SINE_TAU * 4294967296.0 + 0.5);`,
    '// A 32-bit double would lose the last bits of the quotient. Long division is exact.',
    'uint32_t step = 0;',
    'for (int bit = 0; bit < 32; bit++) {',
    '    hz *= 2;',
    '    step *= 2;',
    '    if (hz >= sample_rate) {',
    '        hz -= sample_rate;',
    '        step++;',
    '    }',
    '}',
    'return 2 * hz >= sample_rate ? step + 1 : step;',
  ]),
];

const TUNING_FUNCTIONS = [...INTEGER_FUNCTIONS.values()].map((text) =>
  text
    .replace(/\b[a-z]+30\(/g, 'sine_$&')
    .replace(/^int32_t/m, 'static inline $&')
    .split('\n'),
);

export function mathFunction(name: string, isFloat: boolean): string {
  return `${name in MISSING_ON_AVR || INTEGER_FUNCTIONS.has(name) ? 'sine_' : ''}${name}${isFloat ? 'f' : ''}`;
}

/** The bits of the type that sums of products are worked out in. */
export const productBits = ({ bits }: Target): number => (bits > 16 ? 64 : 32);

/** The helpers that `code` calls, and no others. */
export function helpersFor(code: string, target: Target): string[][] {
  // One may call only those before it.
  const all = [
    ...(target.isFixed ? wordHelpers(target) : []),
    ...[32, 64].flatMap(integerHelpers),
    ...Object.keys(MISSING_ON_AVR).flatMap(mathHelpers),
    ...TUNING_FUNCTIONS,
    ...AVR_HELPERS,
    ...FLASH_READERS,
    PHASE_STEP,
  ];
  const needed: string[][] = [];
  for (const lines of all.reverse()) {
    const [name] = /sine_\w+\(/.exec(lines.join('\n')) ?? [];
    if ([code, ...needed.flat()].some((text) => text.includes(name as string))) needed.unshift(lines);
  }
  return needed;
}

export function macrosFor({ isFixed, fractionBits, limit }: Target): string[] {
  const [width, most] = [fractionBits < 31 ? 32 : 64, limit === 1 ? 'SINE_ONE' : `${limit} * SINE_ONE`];
  const words = [
    `#ifdef INT${width}_C // C++98 hides it.`,
    `#define SINE_ONE INT${width}_C(${2 ** fractionBits}) // 1.0`,
    '#else',
    `#define SINE_ONE ((int${width}_t)${2 ** fractionBits}${width > 32 ? 'u' : ''})`,
    '#endif',
    `#define SINE_MIN (-${most})`,
    `#define SINE_MAX (${most} - 1)`,
  ];
  return [`#define SINE_TAU ${TAU} // 2 pi`, ...(isFixed ? words : [])];
}

function wordHelpers(target: Target): string[][] {
  const { word, bits } = target;
  const saturate = (name: string, type: string): string[] =>
    cFunction(`static inline ${word} ${name}(${type} x)`, [
      `return (${word})(x > SINE_MAX ? SINE_MAX : x < SINE_MIN ? SINE_MIN : x);`,
    ]);
  const fromDouble = (name: string, bias: string): string[] =>
    cFunction(`static inline ${word} ${name}(double x)`, [
      `double steps = floor(x * SINE_ONE${bias});`,
      `return steps >= SINE_MAX ? (${word})SINE_MAX : steps > SINE_MIN ? (${word})steps : (${word})SINE_MIN;`,
    ]);
  const product = `int${productBits(target)}_t`;
  return [
    fromDouble('sine_from_double', ' + 0.5'),
    fromDouble('sine_truncate_double', ''),
    saturate('sine_saturate', 'int32_t'),
    saturate('sine_saturate_wide', 'int64_t'),
    sumHelper('add', '+', 'b ^ sum'),
    sumHelper('subtract', '-', 'a ^ b'),
    [
      `// Makes a word of a product, or of a sum of them. It ${target.truncates ? 'truncates' : 'rounds to nearest, ties up'}, and saturates.`,
      ...cFunction(`static inline ${word} sine_narrow(${product} x)`, narrowing(target)),
    ],
    cFunction(`static inline ${word} sine_mul(${word} a, ${word} b)`, [
      `return sine_narrow((${bits <= 8 ? 'int16_t' : product})a * b);`,
    ]),
  ];
}

function narrowing({ bits, fractionBits, limit, truncates }: Target): string[] {
  const sum = truncates ? 'x' : '(x + SINE_ONE / 2)';
  const plain = `return sine_saturate${bits > 16 ? '_wide' : ''}(${sum} >> ${fractionBits});`;
  // The top byte of a sum that is just too large for a word.
  const topLimit = limit * 2 ** (2 * fractionBits - 24);
  if (bits > 16 || topLimit < 1) return [plain];
  const byBytes = [
    `uint32_t sum = (uint32_t)${sum};`,
    'int8_t top = (int8_t)(sum >> 24);',
    `if (top >= ${topLimit}) return SINE_MAX;`,
    `if (top < -${topLimit}) return SINE_MIN;`,
    `return (int16_t)(sum << ${16 - fractionBits} >> 16);`,
  ];
  return onAvr('It shifts one bit at a time, but moves whole bytes for nothing.', byBytes, plain);
}

/** For 16-bit words alone, whose range is that of their type. */
function sumHelper(name: string, operator: string, signsThatOverflow: string): string[] {
  const bySigns = [
    `int16_t sum = (int16_t)((uint16_t)a ${operator} (uint16_t)b);`,
    `return ((a ^ sum) & (${signsThatOverflow})) >= 0 ? sum : a < 0 ? SINE_MIN : SINE_MAX;`,
  ];
  return cFunction(
    `static inline int16_t sine_${name}(int16_t a, int16_t b)`,
    onAvr(
      'The signs show an overflow, with no 32-bit sum.',
      bySigns,
      `return sine_saturate((int32_t)a ${operator} b);`,
    ),
  );
}

function mathHelpers(name: string): string[][] {
  return ['double', 'float'].map((type) => {
    const standard = `${name}${type === 'float' ? 'f' : ''}`;
    return cFunction(
      `static inline ${type} sine_${standard}(${type} x)`,
      onAvr(`avr-libc has no ${standard}.`, [`return ${MISSING_ON_AVR[name]};`], `return ${standard}(x);`),
    );
  });
}

/** What a visitor's program does where C leaves the result undefined. */
function integerHelpers(bits: number): string[][] {
  const [signed, unsigned] = [`int${bits}_t`, `uint${bits}_t`];
  const binary = (name: string, type: string, result: string): string[] =>
    cFunction(`static inline ${type} sine_${name}(${type} a, ${type} b)`, [`return ${result};`]);
  const bound = 2n ** BigInt(bits - 1);
  const [most, least] = [bound - 1n, -bound].map((value) => literal(bits === 32 ? 'i32' : 'i64', value).text);
  return [
    binary(`divide_i${bits}`, signed, `b == 0 ? 0 : b == -1 ? (${signed})-(${unsigned})a : a / b`),
    binary(`divide_u${bits}`, unsigned, 'b == 0 ? 0 : a / b'),
    binary(`remainder_i${bits}`, signed, 'b == 0 || b == -1 ? 0 : a % b'),
    binary(`remainder_u${bits}`, unsigned, 'b == 0 ? 0 : a % b'),
    ...Object.entries({ double: '', float: 'f' }).map(([real, suffix]) =>
      cFunction(`static inline ${signed} sine_${real}_to_i${bits}(${real} x)`, [
        `if (x >= ${bound}.0${suffix}) return ${most};`,
        `if (x <= -${bound}.0${suffix}) return ${least};`,
        `return x == x ? (${signed})x : 0;`,
      ]),
    ),
  ];
}
