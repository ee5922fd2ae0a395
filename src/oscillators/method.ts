import type { Arithmetic } from './arithmetic.ts';
import type { CRecipe } from './c-recipe.ts';

export type Family = 'recurrence' | 'evaluated' | 'resonator' | 'bank';

/**
 * All that one oscillator remembers. Every method uses this one shape, so a bank can change method without
 * allocating. The fields start as NaN to make V8 store them as doubles.
 */
export class State {
  /** Radians per sample. */
  omega = NaN;
  /** The phase in radians and the level at which `setPhase` puts the oscillator. */
  phase = NaN;
  level = NaN;
  /** The method's two states. */
  u = NaN;
  v = NaN;
  /** Its coefficients. */
  k1 = NaN;
  k2 = NaN;
  k3 = NaN;
  /** A noise generator's state, for a method that has one. */
  seed = NaN;
}

/** Where an oscillator is: level × cos(phase) and level × sin(phase). */
export class Phasor {
  cos = NaN;
  sin = NaN;
}

/** How a method is run. */
export interface Mode {
  readonly math: Arithmetic;
  readonly textbook: boolean;
}

/** What the page tells a visitor about a method. */
export interface About {
  /** One line a step. A prime marks a new value. */
  readonly equation: readonly string[];
  /** Per sample. The phase's step counts; wrapping it, folding it and scaling it by a power of two do not. */
  readonly operations: { readonly multiplies: number; readonly adds: number; readonly other?: string };
  readonly strengths: string;
  readonly faults: string;
  readonly listenFor: string;
  readonly credit?: string;
}

/** A way to make a sine at unit level. Numbers travel in `State`, because a number argument may be boxed. */
export interface Method<Id extends string = string> {
  readonly id: Id;
  readonly name: string;
  readonly family: Family;
  readonly about: About;
  /** Null for a method that has no C form. */
  readonly c: CRecipe | null;
  /** The method diverges at or above this many radians per sample. Without it, the limit is Nyquist. */
  readonly maxOmega?: number;
  /** Its state means the same at any frequency and cannot lose level, so a retune only swaps coefficients. */
  readonly retunesFreely?: boolean;
  /** Its level is set by its own feedback or input, and a retune must not impose one. */
  readonly levelsItself?: boolean;

  /** Works out the coefficients from `state.omega`. */
  tune(state: State, mode: Mode): void;
  /** Sets the states from `state.phase` and `state.level`. */
  setPhase(state: State, mode: Mode): void;
  /** The inverse of a corrected `setPhase`. */
  readPhase(state: State, phasor: Phasor, mode: Mode): void;
  /** Overwrites the first `frames` of `out`, and of `second` with the other state. */
  run(state: State, out: Float64Array, second: Float64Array | undefined, frames: number, mode: Mode): void;
}

/** Checks a method's shape and keeps its id as a literal type. */
export function defineMethod<const Id extends string>(method: Method<Id>): Method<Id> {
  return method;
}
