import { TAU } from '../../base/math.ts';
import { evaluated } from '../evaluated.ts';
import { defineMethod } from '../method.ts';

// Fixed point has no room for an angle in radians, and counts turns like the other evaluated methods.
const inTurns = evaluated((values, frames, math) => {
  for (let n = 0; n < frames; n++) values[n] = math.word(Math.sin(TAU * values[n]));
});

/** The library sine of a growing angle. Left unwrapped, the angle gets so large that it swallows the step. */
export const sinPhase = defineMethod({
  ...inTurns,
  id: 'sin-phase',
  name: 'sin(phase)',
  about: {
    equation: ['y = sin φ', 'φ′ = φ + ω, wrapped'],
    operations: { multiplies: 0, adds: 1, other: 'a library sine' },
    strengths: 'The reference: exact, simple, and free to change pitch.',
    faults: 'A library call on every sample. Textbook code forgets to wrap the angle.',
    listenFor: 'Textbook in float32: the pitch wanders within seconds, and in the end the tone stops.',
  },
  c: { kind: 'library', angle: 'summed' },

  tune(state, mode) {
    if (mode.math.isFixed) inTurns.tune(state, mode);
    else state.k1 = mode.math.word(state.omega);
  },
  setPhase(state, mode) {
    if (mode.math.isFixed) inTurns.setPhase(state, mode);
    else state.u = mode.math.word(state.phase - TAU * Math.floor(state.phase / TAU));
  },
  readPhase(state, phasor, { math }) {
    const angle = math.isFixed ? TAU * state.u : state.u;
    phasor.cos = Math.cos(angle);
    phasor.sin = Math.sin(angle);
  },
  run(state, out, second, frames, mode) {
    const { math, textbook } = mode;
    if (math.isFixed) {
      inTurns.run(state, out, second, frames, mode);
      return;
    }
    const omega = state.k1;
    const cycle = textbook ? Infinity : math.word(TAU);
    let angle = state.u;
    for (let n = 0; n < frames; n++) {
      out[n] = math.word(Math.sin(angle));
      if (second) second[n] = math.word(Math.cos(angle));
      angle = math.word(angle + omega);
      if (angle >= cycle) angle -= cycle;
    }
    state.u = angle;
  },
});
