import { reject } from '../base/checks.ts';

export type ArithmeticId = 'float64' | 'float32' | `fixed${number}`;

export const WORD_BITS = { min: 8, max: 24 } as const;
/** Fixed point counts a turn in this many steps. */
export const PHASE_STEPS = 2 ** 32;

/**
 * Rounds float64 results the way a shorter word would, so that a method's step is written only once.
 *
 * `word` and `wide` are kept tiny, and the real work takes its operand from a field, because V8 always inlines
 * tiny functions but allocates for a number that crosses any other call. That would be garbage on every sample.
 */
export class Arithmetic {
  readonly isFloat64: boolean;
  readonly isFloat32: boolean;
  readonly isFixed: boolean;
  private readonly stepsPerUnit: number;
  private readonly step: number;
  private operand = NaN;

  constructor(readonly id: ArithmeticId) {
    const bits = wordBits(id);
    this.isFloat64 = id === 'float64';
    this.isFloat32 = id === 'float32';
    this.isFixed = bits !== undefined;
    // The range [−2, 2) takes two of the bits.
    this.stepsPerUnit = 2 ** ((bits ?? WORD_BITS.max) - 2);
    this.step = 1 / this.stepsPerUnit;
  }

  /** A coefficient, state or product. Fixed point rounds to nearest, ties up, and saturates. */
  word(value: number): number {
    return this.isFloat64 ? value : this.shorten(value);
  }

  /** A result on the way to a word. Fixed point holds it in a wider register, so only float32 rounds it. */
  wide(value: number): number {
    return this.isFloat32 ? toFloat32(value) : value;
  }

  /** A phase in turns, wrapped into [0, 1). Fixed point counts it in 32 bits. */
  turns(value: number): number {
    const wrapped = value - Math.floor(value);
    return (this.isFixed ? Math.round(wrapped * PHASE_STEPS) / PHASE_STEPS : this.wide(wrapped)) % 1;
  }

  private shorten(value: number): number {
    this.operand = value;
    this.shortenOperand();
    return this.operand;
  }

  private shortenOperand(): void {
    if (this.isFloat32) {
      this.operand = Math.fround(this.operand);
    } else {
      const rounded = Math.floor(this.operand * this.stepsPerUnit + 0.5) * this.step;
      this.operand = rounded >= 2 ? 2 - this.step : rounded < -2 ? -2 : rounded;
    }
  }
}

function toFloat32(value: number): number {
  return Math.fround(value);
}

/** The word length of a fixed-point arithmetic. */
export function wordBits(id: string): number | undefined {
  const bits = Number(/^fixed([1-9]\d?)$/.exec(id)?.[1]);
  return bits >= WORD_BITS.min && bits <= WORD_BITS.max ? bits : undefined;
}

export function checkArithmetic(value: unknown): ArithmeticId {
  const isKnown =
    value === 'float64' || value === 'float32' || (typeof value === 'string' && wordBits(value));
  const accepts = `float64, float32, or fixed${WORD_BITS.min} to fixed${WORD_BITS.max}`;
  return isKnown ? (value as ArithmeticId) : reject('arithmetic', accepts, value);
}
