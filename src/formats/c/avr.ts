// Shifts and products that gcc makes slow on an AVR, as helpers that are plain C elsewhere. The chip shifts one bit
// at a time, but moves whole bytes for nothing. gcc also calls a library routine for each 16-bit product.

import { bitsOf, type Expr, isReal, type Type } from '../../compiler/tree.ts';
import { cFunction, onAvr } from './target.ts';

export const INLINE_MACRO = [
  '#ifdef __AVR__',
  '#define SINE_INLINE static inline __attribute__((always_inline))',
  '#else',
  '#define SINE_INLINE static inline',
  '#endif',
];

function shiftHelper(signature: string, lines: readonly string[]): string[] {
  return cFunction(
    `SINE_INLINE ${signature} x, uint8_t bits)`,
    onAvr('It shifts one bit at a time, but moves whole bytes for nothing.', lines, 'return x >> bits;'),
  );
}

const PRODUCT_NAMES = new Map([
  ['i16 i16', 'signed'],
  ['u16 i16', 'mixed'],
  ['u16 u16', 'unsigned'],
]);

/** Long multiplication by bytes. A signed partial product's sign comes out in the carry, and is taken from the top byte. */
function productHelper([types, name]: readonly string[]): string[] {
  const [a, b] = types.split(' ').map((type) => `${type === 'i16' ? '' : 'u'}int16_t`);
  const result = name === 'unsigned' ? 'uint32_t' : 'int32_t';
  const cross = (type: string, bytes: string): string =>
    `${type[0] === 'i' ? `mulsu ${bytes}; sbc %D0,%1` : `mul ${bytes}`}; add %B0,r0; adc %C0,r1; adc %D0,%1`;
  const high = { signed: 'muls', mixed: 'mulsu' }[name] ?? 'mul';
  const instructions = [
    `clr %1; ${high} %B3,%B2; movw %C0,r0; mul %A2,%A3; movw %A0,r0`,
    cross(a, '%B2,%A3'),
    cross(b, '%B3,%A2'),
    'clr r1',
  ];
  return cFunction(`SINE_INLINE ${result} sine_${name}_product(${a} a, ${b} b)`, [
    '#ifdef __AVR_HAVE_MUL__ // This saves a call.',
    `${result} product;`,
    'uint8_t zero;',
    '__asm__(',
    ...instructions.map((line) => `    "${`${line}; `.replaceAll('; ', '\\n')}"`),
    '    : "=&r"(product), "=&r"(zero) : "a"(a), "a"(b));',
    'return product;',
    '#else',
    `return (${result})a * b;`,
    '#endif',
  ]);
}

export const AVR_HELPERS = [
  shiftHelper('int32_t sine_shift(int32_t', [
    'return (int32_t)(int16_t)(x >> 16) * (1 << (16 - bits)) | (uint8_t)((uint8_t)(x >> 8) >> (bits - 8));',
  ]),
  [
    '// For a result of which only the low 16 bits count.',
    ...shiftHelper('int32_t sine_shift_low(int32_t', [
      'return (uint16_t)((uint32_t)x << (16 - bits) >> 16);',
    ]),
  ],
  shiftHelper('uint32_t sine_shift_unsigned(uint32_t', [
    'uint32_t bytes = x >> 8;',
    'uint16_t high = (uint16_t)(x >> 16);',
    '// These keep gcc from joining the two shifts again.',
    '__asm__("" : "+r"(bytes));',
    '__asm__("" : "+r"(high));',
    'return bits < 16 ? bytes >> (bits - 8) : high >> (bits - 16);',
  ]),
  ...[...PRODUCT_NAMES].map(productHelper),
];

const converted = (type: Type, value: Expr): Expr =>
  value.type === type ? value : { op: 'convert', type, args: [value] };
const called = (name: string, type: Type, args: readonly Expr[]): Expr => ({
  op: 'call',
  name: `sine_${name}`,
  type,
  args,
});
const shiftCount = ({ op, args }: Expr): number =>
  op === '>>' && args[1].op === 'const' ? Number(args[1].value) : NaN;
const isNearSixteen = (count: number): boolean => count >= 13 && count <= 15;

/** The operation as a call of its helper, if it has one. */
export function asHelperCall(expr: Expr): Expr | undefined {
  const { op, type, args } = expr;
  const count = shiftCount(expr);
  if (type === 'i32' && isNearSixteen(count)) return called('shift', type, args);
  if (type === 'u32' && count > 8 && count < 32 && count % 8 > 0) return called('shift_unsigned', type, args);
  if (op !== '*' || !/^[iu]32$/.test(type)) return undefined;
  const factors = args.map(unwidened).sort((a, b) => b.type.localeCompare(a.type));
  const name = PRODUCT_NAMES.get(factors.map((factor) => factor.type).join(' '));
  return name
    ? converted(type, called(`${name}_product`, name === 'unsigned' ? 'u32' : 'i32', factors))
    : undefined;
}

function unwidened(expr: Expr): Expr {
  const isWidening = expr.op === 'convert' && bitsOf(expr.type) === 32 && !isReal(expr.args[0].type);
  return isWidening && bitsOf(expr.args[0].type) <= 32 ? unwidened(expr.args[0]) : expr;
}

/** For a value of which only the low 16 bits are kept: its shifts, within any sums, by the quicker helper. */
export function withLowShifts(expr: Expr): Expr {
  const isWhole32 = [expr, ...expr.args].every(({ type }) => /^[iu]32$/.test(type));
  if (!isWhole32) return expr;
  if (isNearSixteen(shiftCount(expr)))
    return converted(expr.type, called('shift_low', 'i32', [converted('i32', expr.args[0]), expr.args[1]]));
  return /^([-+&]|convert)$/.test(expr.op) ? { ...expr, args: expr.args.map(withLowShifts) } : expr;
}
