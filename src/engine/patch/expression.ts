import { checkNumber, type Range } from '../../base/checks.ts';

/** What can move on one note, or on a channel of notes, while it sounds. A note has its own and its channel's. */
export interface Expression {
  /** Semitones. */
  bend: number;
  /** Linear, 0 to 1. */
  level: number;
  /** From −1, left, to 1, at constant power. */
  pan: number;
  /** Cents either way, at the patch's `lfoRate`. */
  vibrato: number;
}

export const PLAIN_EXPRESSION: Readonly<Expression> = { bend: 0, level: 1, pan: 0, vibrato: 0 };
export const EXPRESSION_FIELDS = Object.keys(PLAIN_EXPRESSION) as readonly (keyof Expression)[];
export const MOST_BEND_SEMITONES = 128;

const RANGES: Record<keyof Expression, Range> = {
  bend: { min: -MOST_BEND_SEMITONES, max: MOST_BEND_SEMITONES, unit: 'semitones' },
  level: { min: 0, max: 1 },
  pan: { min: -1, max: 1 },
  vibrato: { min: 0, max: 1200, unit: 'cents' },
};

/** A copy of those fields of an expression that an object has. */
export function checkExpression(given: Partial<Record<keyof Expression, unknown>>): Partial<Expression> {
  const fields = EXPRESSION_FIELDS.filter((field) => given[field] !== undefined);
  return Object.fromEntries(fields.map((field) => [field, checkNumber(field, given[field], RANGES[field])]));
}
