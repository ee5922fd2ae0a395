import { TAU } from '../../base/math.ts';
import { cFunction, type Target } from './target.ts';

/** The helpers that `code` calls and no others, since an unused function draws a warning. */
export function helpersFor(code: string, target: Target): string[][] {
  // One may call only those before it.
  const all = [...(target.isFixed ? wordHelpers(target) : []), ...[32, 64].flatMap(integerHelpers)];
  const needed: string[][] = [];
  for (const lines of all.reverse()) {
    const [name] = /sine_\w+\(/.exec(lines.join('\n')) ?? [];
    if ([code, ...needed.flat()].some((text) => text.includes(name as string))) needed.unshift(lines);
  }
  return needed;
}

export function macrosFor({ isFixed, fractionBits }: Target): string[] {
  const words = [
    `#define SINE_ONE INT32_C(${2 ** fractionBits}) // 1.0`,
    '#define SINE_MIN (-2 * SINE_ONE)',
    '#define SINE_MAX (2 * SINE_ONE - 1)',
  ];
  return [`#define SINE_TAU ${TAU} // 2 pi`, ...(isFixed ? words : [])];
}

function wordHelpers({ word, bits, fractionBits }: Target): string[][] {
  const saturate = (name: string, type: string): string[] =>
    cFunction(`static ${word} ${name}(${type} x)`, [
      `return (${word})(x > SINE_MAX ? SINE_MAX : x < SINE_MIN ? SINE_MIN : x);`,
    ]);
  const rounded = `(${bits > 16 ? '(int64_t)' : ''}a * b + SINE_ONE / 2) >> ${fractionBits}`;
  return [
    cFunction(`static ${word} sine_from_double(double x)`, [
      `return (${word})fmin(fmax(floor(x * SINE_ONE + 0.5), SINE_MIN), SINE_MAX);`,
    ]),
    saturate('sine_saturate', 'int32_t'),
    saturate('sine_saturate_wide', 'int64_t'),
    [
      '// Rounds to nearest, ties up, and saturates. The result is wide, ready to add.',
      ...cFunction('static int32_t sine_mul(int32_t a, int32_t b)', [
        `return sine_saturate${bits > 16 ? '_wide' : ''}(${rounded});`,
      ]),
    ],
  ];
}

/** What a visitor's program does where C leaves the result undefined. */
function integerHelpers(bits: number): string[][] {
  const [signed, unsigned] = [`int${bits}_t`, `uint${bits}_t`];
  const binary = (name: string, type: string, result: string): string[] =>
    cFunction(`static ${type} sine_${name}(${type} a, ${type} b)`, [`return ${result};`]);
  const bound = `${2n ** BigInt(bits - 1)}.0`;
  return [
    binary(`divide_i${bits}`, signed, `b == 0 ? 0 : b == -1 ? (${signed})-(${unsigned})a : a / b`),
    binary(`divide_u${bits}`, unsigned, 'b == 0 ? 0 : a / b'),
    binary(`remainder_i${bits}`, signed, 'b == 0 || b == -1 ? 0 : a % b'),
    binary(`remainder_u${bits}`, unsigned, 'b == 0 ? 0 : a % b'),
    cFunction(`static ${signed} sine_to_i${bits}(double x)`, [
      `return x >= ${bound} ? INT${bits}_MAX : x <= -${bound} ? INT${bits}_MIN : x == x ? (${signed})x : 0;`,
    ]),
  ];
}
