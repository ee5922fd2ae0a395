import { reject } from '../base/checks.ts';
import type { ArithmeticKind } from '../compiler/workspace.ts';

export type ArithmeticId = 'float64' | 'float32' | `fixed${number}`;

export const WORD_BITS = { min: 8, max: 24 } as const;

/** The word length of a fixed-point arithmetic. */
export function wordBits(id: string): number | undefined {
  const bits = Number(/^fixed([1-9]\d?)$/.exec(id)?.[1]);
  return bits >= WORD_BITS.min && bits <= WORD_BITS.max ? bits : undefined;
}

export function kindOf(id: ArithmeticId): ArithmeticKind {
  return id === 'float64' || id === 'float32' ? id : 'fixed';
}

export function checkArithmetic(value: unknown): ArithmeticId {
  const isKnown =
    value === 'float64' || value === 'float32' || (typeof value === 'string' && wordBits(value));
  const accepts = `float64, float32, or fixed${WORD_BITS.min} to fixed${WORD_BITS.max}`;
  return isKnown ? (value as ArithmeticId) : reject('arithmetic', accepts, value);
}
