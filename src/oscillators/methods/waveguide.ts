import { defineMethod } from '../method.ts';

/** Two waves meeting at a junction. The states are in exact quadrature, but u is tan(ω/2) times as large. */
export const waveguide = defineMethod({
  id: 'waveguide',
  name: 'Waveguide',
  family: 'recurrence',
  about: {
    equation: ['a = cos ω · (u + v)', 'u′ = a − v', 'v′ = a + u'],
    operations: { multiplies: 1, adds: 3 },
    strengths: 'One multiply, with two states exactly a quarter turn apart.',
    faults:
      'Tunes even more coarsely than the direct form in fixed point, and one state is tiny at low pitch and huge at high pitch.',
    listenFor: 'Wrong low notes in fixed point. In Textbook, a retune changes its level.',
    credit: 'Smith and Cook.',
  },
  c: {
    kind: 'recurrence',
    tune: 'c = cos(w)',
    start: 'u = tan(w / 2); v = 0',
    out: 'v',
    step: 'a = c * (u + v); next = a - v; v = a + u; u = next',
  },

  tune(state, { math }) {
    state.k1 = math.word(Math.cos(state.omega));
  },
  setPhase(state, { math }) {
    state.u = math.word(state.level * Math.tan(state.omega / 2) * Math.cos(state.phase));
    state.v = math.word(state.level * Math.sin(state.phase));
  },
  readPhase(state, phasor) {
    phasor.cos = state.u / Math.tan(state.omega / 2);
    phasor.sin = state.v;
  },
  run(state, out, second, frames, { math }) {
    const c = state.k1;
    let { u, v } = state;
    for (let n = 0; n < frames; n++) {
      out[n] = v;
      if (second) second[n] = u;
      const a = math.word(c * math.wide(u + v));
      const reflected = math.word(a - v);
      v = math.word(a + u);
      u = reflected;
    }
    state.u = u;
    state.v = v;
  },
});
