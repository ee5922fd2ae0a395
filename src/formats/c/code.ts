// Pieces of C expressions, with just the brackets that they need.

import { bitsOf, isReal, isSigned, type Type } from '../../compiler/tree.ts';

export interface Code {
  readonly text: string;
  /** How tightly it binds. */
  readonly rank: number;
}

const RANKS: Readonly<Record<string, number>> = { '?': 0, '+': 2, '-': 2, '*': 3, '/': 3, '%': 3 };
/** Shifts, comparisons and bit operations share a rank, and bracket any operator under them, as compilers ask. */
const OTHER_RANK = 1;
const UNARY_RANK = 4;

export const atom = (text: string): Code => ({
  text,
  rank: text.startsWith('-') ? UNARY_RANK : UNARY_RANK + 1,
});
const bracketed = ({ text, rank }: Code, least: number): string => (rank < least ? `(${text})` : text);

export const call = (name: string, ...args: Code[]): Code =>
  atom(`${name}(${args.map(({ text }) => text).join(', ')})`);
export const cast = (type: string, value: Code): Code => ({
  text: `(${type})${bracketed(value, UNARY_RANK)}`,
  rank: UNARY_RANK,
});
export const negated = (value: Code): Code => ({
  text: `-${bracketed(value, UNARY_RANK + 1)}`,
  rank: UNARY_RANK,
});

export function infix(left: Code, operator: string, right: Code): Code {
  const rank = RANKS[operator] ?? OTHER_RANK;
  const least = rank === OTHER_RANK ? UNARY_RANK : rank;
  return {
    text: `${bracketed(left, least)} ${operator} ${bracketed(right, Math.min(least + 1, UNARY_RANK))}`,
    rank,
  };
}

export function conditional(test: Code, yes: Code, no: Code): Code {
  return { text: `${bracketed(test, 1)} ? ${bracketed(yes, 1)} : ${no.text}`, rank: RANKS['?'] };
}

export function typeName(type: Type): string {
  if (isReal(type)) return type === 'f32' ? 'float' : 'double';
  return type === 'bool' ? 'int' : `${isSigned(type) ? '' : 'u'}int${bitsOf(type)}_t`;
}

/**
 * An integer too large for a 16-bit int becomes a long there by itself. INT32_C and its like are no help, since
 * avr-libc hides them from C++98.
 */
export function literal(type: Type, value: number | bigint): Code {
  if (isReal(type)) return realLiteral(Number(value), type === 'f32');
  const bits = Math.max(bitsOf(type), 32);
  const isUnsigned = type === 'u32' || type === 'u64';
  const isLeast = BigInt(value) === -(2n ** BigInt(bits - 1));
  const digits = isUnsigned && value >= 2 ** 15 ? `0x${value.toString(16).toUpperCase()}` : String(value);
  const code = atom(isLeast ? `(${BigInt(value) + 1n} - 1)` : `${digits}${isUnsigned ? 'u' : ''}`);
  return bits === 64 ? cast(typeName(type), code) : code;
}

/** The shortest literal that holds the value as closely as its type can. */
function realLiteral(value: number, isFloat: boolean): Code {
  if (!Number.isFinite(value))
    return cast(
      isFloat ? 'float' : 'double',
      atom(Number.isNaN(value) ? 'NAN' : `${value < 0 ? '-' : ''}INFINITY`),
    );
  if (value === 2 * Math.PI) return atom('SINE_TAU');
  let shortest = value;
  for (let digits = 9; digits > 0 && isFloat && value !== 0; digits--) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === Math.fround(value)) shortest = candidate;
  }
  const text = shortest !== 0 && Math.abs(shortest) < 1e-3 ? shortest.toExponential() : String(shortest);
  return atom(
    `${Object.is(value, -0) ? '-' : ''}${text}${/[.e]/.test(text) ? '' : '.0'}${isFloat ? 'f' : ''}`,
  );
}
