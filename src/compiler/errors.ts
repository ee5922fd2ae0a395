import { InputError } from '../base/checks.ts';

/** What a stranger's text may ask for. docs/writing-a-method.md lists them. */
export const LIMITS = {
  textBytes: 65_536,
  nesting: 64,
  arrayEntries: 65_536,
  states: 64,
  coefficients: 256,
  sampleSteps: 10_000,
  initSteps: 10_000_000,
  /** Macros and functions multiply a text. This bounds the compiler's own work. */
  expandedTokens: 200_000,
  writtenInitSteps: 20_000,
} as const;

/** A fault in a program, and where it is. Lines and columns count from 1. */
export interface Problem {
  readonly reason: string;
  readonly line: number;
  readonly column: number;
}

export class ProgramError extends InputError implements Problem {
  readonly reason: string;
  readonly line: number;
  readonly column: number;

  constructor({ reason, line, column }: Problem) {
    super(`Line ${line}, column ${column}: ${reason}`);
    this.reason = reason;
    this.line = line;
    this.column = column;
  }
}

export type Place = Omit<Problem, 'reason'>;

export function fail({ line, column }: Place, reason: string): never {
  throw new ProgramError({ reason, line, column });
}

/** With commas, the same in every locale. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export const TOO_DEEP = `This is nested too deeply. The limit on nesting is ${LIMITS.nesting}.`;
export const TOO_MANY_SAMPLE_STEPS = `One sample takes more than the limit of ${grouped(LIMITS.sampleSteps)} steps.`;
export const TOO_MANY_INIT_STEPS = 'init takes more than the limit of ten million steps.';
