import { reject } from '../base/checks.ts';
import type { ArithmeticKind } from '../compiler/workspace.ts';

export type ArithmeticId = 'float64' | 'float32' | `fixed${number}` | 'q15' | 'q31';

export const WORD_BITS = { min: 8, max: 24 } as const;
/** 'truncate' is what a bare `>>` does. */
export const ROUNDINGS = ['nearest', 'truncate'] as const;
export type Rounding = (typeof ROUNDINGS)[number];

/** The word length of `fixed8` to `fixed24`. */
export function wordBits(id: string): number | undefined {
  const bits = Number(/^fixed([1-9]\d?)$/.exec(id)?.[1]);
  return bits >= WORD_BITS.min && bits <= WORD_BITS.max ? bits : undefined;
}

export function kindOf(id: ArithmeticId): ArithmeticKind {
  return id === 'float64' || id === 'float32' ? id : id[0] === 'q' ? 'q' : 'fixed';
}

/** The bits after a word's binary point. A float has no such number, and gives 0. */
export function fractionBits(id: ArithmeticId): number {
  // The range [−2, 2) takes two of the bits.
  return kindOf(id) === 'q' ? Number(id.slice(1)) : (wordBits(id) ?? 2) - 2;
}

/** Whether its numbers are fixed-point words of either kind. */
export const hasWords = (id: ArithmeticId): boolean => fractionBits(id) > 0;

export function checkArithmetic(value: unknown): ArithmeticId {
  const isKnown = typeof value === 'string' && (/^(float(64|32)|q15|q31)$/.test(value) || wordBits(value));
  const accepts = `float64, float32, fixed${WORD_BITS.min} to fixed${WORD_BITS.max}, q15 or q31`;
  return isKnown ? (value as ArithmeticId) : reject('arithmetic', accepts, value);
}
