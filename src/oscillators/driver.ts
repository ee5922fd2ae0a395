import { Arithmetic, type ArithmeticId } from './arithmetic.ts';
import { type AlgorithmId, findMethod } from './list.ts';
import { type Method, type Mode, Phasor, type State } from './method.ts';

export interface MethodChoice {
  readonly algorithm: AlgorithmId;
  readonly arithmetic: ArithmeticId;
  readonly textbook: boolean;
}

/** A state this far over its level has diverged, and holds nothing worth carrying on. */
export const RUNAWAY_LEVEL = 100;
/** 2³² over the golden ratio, whose multiples lie far apart. */
export const FIRST_NOISE_SEED = 0x9e3779b9;
/** Retunes closer together than this are one movement of pitch. */
const MOVEMENT_GAP_FRAMES = 256;

/** What a caller knows about the retune that it asks for. */
export class Retune {
  omega = NaN;
  framesSinceLast = Infinity;
  /** How far to move a level that has drifted back to 1: from 0, not at all, to 1, all the way. */
  recovery = 0.5;
}

/** Starts and retunes a method in one arithmetic, corrected or textbook. */
export class Driver implements Mode {
  readonly method: Method<AlgorithmId>;
  readonly math: Arithmetic;
  readonly textbook: boolean;
  /** Radians per sample that the method must stay below. */
  readonly maxOmega: number;
  private readonly phasor = new Phasor();

  constructor({ algorithm, arithmetic, textbook }: MethodChoice) {
    this.method = findMethod(algorithm);
    const hasOwnArithmetic = this.method.family === 'bank';
    this.math = new Arithmetic(hasOwnArithmetic ? 'float64' : arithmetic);
    this.textbook = textbook && !hasOwnArithmetic;
    this.maxOmega = this.method.maxOmega ?? Math.PI;
  }

  /** Whether a new driver for this choice would do just what this one does. */
  serves({ algorithm, arithmetic, textbook }: MethodChoice): boolean {
    const { method } = this;
    const isSameMode =
      method.family === 'bank' || (this.math.id === arithmetic && this.textbook === textbook);
    return method.id === algorithm && isSameMode;
  }

  start(state: State, omega: number, phase: number, noiseStream = 0): void {
    state.omega = omega;
    state.phase = phase;
    state.level = 1;
    // The low bit keeps xorshift away from zero.
    state.seed = Math.imul(noiseStream + 1, FIRST_NOISE_SEED) | 1;
    this.method.tune(state, this);
    this.method.setPhase(state, this);
  }

  phaseOf(state: State): number {
    this.method.readPhase(state, this.phasor, this);
    return Math.atan2(this.phasor.sin, this.phasor.cos) || 0;
  }

  retune(state: State, retune: Retune): void {
    const resolves = !this.textbook && !this.method.retunesFreely;
    if (resolves) this.rememberPhaseAndLevel(state, retune);
    state.omega = retune.omega;
    this.method.tune(state, this);
    if (resolves) this.method.setPhase(state, this);
  }

  /**
   * The level is read once for each run of retunes. If it were read at every step, the small corrections of a slow
   * sweep would round away in a short word, and the level would wander as it does in textbook mode.
   */
  private rememberPhaseAndLevel(state: State, { framesSinceLast, recovery }: Retune): void {
    const { method, phasor } = this;
    method.readPhase(state, phasor, this);
    state.phase = Math.atan2(phasor.sin, phasor.cos) || 0;
    if (method.levelsItself || framesSinceLast > MOVEMENT_GAP_FRAMES) {
      const level = Math.sqrt(phasor.cos * phasor.cos + phasor.sin * phasor.sin);
      state.level = level < RUNAWAY_LEVEL ? level : 1;
    }
    if (!method.levelsItself) state.level += (1 - state.level) * recovery;
  }
}
