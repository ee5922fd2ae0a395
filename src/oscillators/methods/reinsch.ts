import { defineMethod } from '../method.ts';

/** The direct form, keeping a sample and its difference from the next. h² stays exact where 2 cos ω does not. */
export const reinsch = defineMethod({
  id: 'reinsch',
  name: 'Reinsch',
  family: 'recurrence',
  about: {
    equation: ['u′ = u + v', 'v′ = v − h²·u′', 'h = 2sin(ω/2)'],
    operations: { multiplies: 1, adds: 2 },
    strengths: 'One multiply, and in floating point it keeps its tuning at the lowest pitches.',
    faults:
      'Loses precision towards Nyquist. In fixed point h² is too small for low notes, and overflows above fs/4.',
    listenFor: 'At 20 Hz in float32 it is in tune where the direct form is not.',
    credit: 'Reinsch.',
  },
  c: {
    kind: 'recurrence',
    tune: 'h = 2 * sin(w / 2); h_squared = h * h',
    start: 'u = 0; v = h * cos(w / 2)',
    out: 'u',
    step: 'u = u + v; v = v - h_squared * u',
  },

  tune(state, { math }) {
    const h = 2 * Math.sin(state.omega / 2);
    state.k1 = math.word(h * h);
  },
  setPhase(state, { math }) {
    const { level, phase, omega } = state;
    state.u = math.word(level * Math.sin(phase));
    state.v = math.word(level * 2 * Math.sin(omega / 2) * Math.cos(phase + omega / 2));
  },
  readPhase({ u, v, omega }, phasor) {
    const sinHalf = Math.sin(omega / 2);
    phasor.cos = (v / (2 * sinHalf) + u * sinHalf) / Math.cos(omega / 2);
    phasor.sin = u;
  },
  run(state, out, second, frames, { math }) {
    const hSquared = state.k1;
    let { u, v } = state;
    for (let n = 0; n < frames; n++) {
      out[n] = u;
      if (second) second[n] = v;
      u = math.word(u + v);
      v = math.word(v - math.word(hSquared * u));
    }
    state.u = u;
    state.v = v;
  },
});
