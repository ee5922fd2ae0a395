import type { Description } from '../compiler/describe/describe.ts';
import type { IntegerText, Word } from './integer-words.ts';
import type { Knob } from './knobs.ts';

export type Family = 'recurrence' | 'evaluated' | 'resonator' | 'bank';

/** What the page tells a visitor about a method, beside what it works out from the text. */
export interface Remarks {
  readonly strengths: string;
  readonly faults: string;
  readonly listenFor: string;
  readonly credit?: string;
}

/** How a change of pitch keeps the level and the phase. It reads both from the states, and runs `init` with them. */
export interface CorrectedRetune {
  /** A text that sets `cosine` and `sine` to level × cos(phase) and level × sin(phase). It runs in float64. */
  readonly readPhase?: string;
  /** Its state means the same at any pitch. `readPhase` then serves only to start the next method in step. */
  readonly needsNoCorrection?: boolean;
  /** The level is set by the method's own feedback or input, and a retune must not impose one. */
  readonly levelsItself?: boolean;
  readonly capsLevelInFixedPoint?: boolean;
  /** States that carry on as they are. */
  readonly keeps?: readonly string[];
}

/** A way to make a sine at unit level, as it is written down. */
export interface MethodSource<Id extends string = string> {
  readonly id: Id;
  readonly name: string;
  readonly family: Family;
  /** The text, in the language of docs/writing-a-method.md. With a knob, it is given the knob's value. */
  readonly program?: string | ((knob: number) => string);
  /** Its text for q15 and q31. */
  readonly inIntegers?: (word: Word, knob: number) => IntegerText;
  readonly knob?: Knob;
  /** It calls the library's sine, so in any word it rounds only its result. */
  readonly callsLibrary?: boolean;
  /** For a method with no text to work it out from. */
  readonly description?: Description;
  /** Without it, a change of pitch only swaps the coefficients. */
  readonly retune?: CorrectedRetune;
  /** The method diverges at or above this many radians per sample. Without it, the limit is Nyquist. */
  readonly maxOmega?: number;
  readonly about: Remarks;
}

/** Checks a method's shape and keeps its id as a literal type. */
export function defineMethod<const Id extends string>(method: MethodSource<Id>): MethodSource<Id> {
  return method;
}
