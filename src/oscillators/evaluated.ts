import { TAU } from '../base/math.ts';
import type { Arithmetic } from './arithmetic.ts';
import { type Method } from './method.ts';

/** Replaces the first `frames` phases, in turns from 0 to 1, by a function's value at each. */
export type Shape = (values: Float64Array, frames: number, math: Arithmetic) => void;

type Behaviour = Pick<Method, 'family' | 'retunesFreely' | 'tune' | 'setPhase' | 'readPhase' | 'run'>;

/** What the evaluated methods share: a wrapping phase `u`, in turns, that grows by `k1` and feeds `shape`. */
export function evaluated(shape: Shape): Behaviour {
  return {
    family: 'evaluated',
    retunesFreely: true,
    tune(state, { math }) {
      state.k1 = math.turns(state.omega / TAU);
    },
    setPhase(state, { math }) {
      state.u = math.turns(state.phase / TAU);
    },
    readPhase(state, phasor) {
      phasor.cos = Math.cos(TAU * state.u);
      phasor.sin = Math.sin(TAU * state.u);
    },
    run(state, out, second, frames, { math }) {
      const step = state.k1;
      let turns = state.u;
      for (let n = 0; n < frames; n++) {
        out[n] = turns;
        turns = math.wide(turns + step);
        if (turns >= 1) turns -= 1;
      }
      state.u = turns;
      if (second) {
        for (let n = 0; n < frames; n++) second[n] = math.wide(out[n] + 0.25) % 1;
        shape(second, frames, math);
      }
      shape(out, frames, math);
    },
  };
}

/** Folds a phase into the first quarter turn, over which a sine takes each of its magnitudes once. */
export function foldToQuarter(turns: number): number {
  const withinHalf = turns < 0.5 ? turns : turns - 0.5;
  return withinHalf < 0.25 ? withinHalf : 0.5 - withinHalf;
}
