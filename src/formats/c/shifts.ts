// An AVR shifts one bit at a time, and gcc makes a loop of it. Whole bytes move for nothing, so a shift down by a
// little under 16 is quicker as a short shift up.

import { bitsOf, type Expr, isReal } from '../../compiler/tree.ts';
import { cFunction, onAvr } from './target.ts';

const REASON = 'It shifts one bit at a time, but moves whole bytes for nothing.';
const COUNTS = [13, 14, 15];

const helper = (type: string, name: string, lines: readonly string[], plain: string): string[] =>
  cFunction(`SINE_INLINE ${type} sine_${name}(int32_t x)`, onAvr(REASON, lines, `return ${plain};`));

export const INLINE_MACRO = [
  '#ifdef __AVR__',
  '#define SINE_INLINE static inline __attribute__((always_inline))',
  '#else',
  '#define SINE_INLINE static inline',
  '#endif',
];

export const AVR_HELPERS = COUNTS.flatMap((count) => [
  helper(
    'int32_t',
    `shift${count}`,
    [
      `return (int32_t)(int16_t)(x >> 16) * ${2 ** (16 - count)} | (uint8_t)((uint8_t)(x >> 8) >> ${count - 8});`,
    ],
    `x >> ${count}`,
  ),
  [
    `// Only the low 16 bits of the result count.`,
    ...helper(
      'int32_t',
      `low_shift${count}`,
      [`return (uint16_t)((uint32_t)x << ${16 - count} >> 16);`],
      `x >> ${count}`,
    ),
  ],
]);

/** The helper that does this shift, if there is one. */
export function shiftHelperFor({ op, type, args }: Expr, isLow = false): string | undefined {
  const count = op === '>>' && args[1].op === 'const' ? Number(args[1].value) : NaN;
  const fits = type === 'i32' || (isLow && type === 'u32');
  return fits && COUNTS.includes(count) ? `${isLow ? 'low_' : ''}shift${count}` : undefined;
}

/** For a value of which only the low 16 bits are kept: its shifts, within any sums, as calls of their helpers. */
export function withLowShifts(expr: Expr): Expr {
  const name = shiftHelperFor(expr, true);
  if (name) {
    const operand = expr.args[0];
    const signed: Expr = operand.type === 'i32' ? operand : { op: 'convert', type: 'i32', args: [operand] };
    const call: Expr = { op: 'call', name: `sine_${name}`, type: 'i32', args: [signed] };
    return expr.type === 'i32' ? call : { op: 'convert', type: expr.type, args: [call] };
  }
  const keepsLowBits =
    /^([-+&]|convert)$/.test(expr.op) &&
    [expr, ...expr.args].every(({ type }) => !isReal(type) && bitsOf(type) === 32);
  return keepsLowBits ? { ...expr, args: expr.args.map(withLowShifts) } : expr;
}
