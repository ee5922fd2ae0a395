import { defineMethod } from '../method.ts';

/** A complex multiplication. Once c and s are rounded, c² + s² is not 1, and the error compounds. */
export const rotation = defineMethod({
  id: 'rotation',
  name: 'Rotation',
  family: 'recurrence',
  about: {
    equation: ['u′ = cos ω · u − sin ω · v', 'v′ = sin ω · u + cos ω · v'],
    operations: { multiplies: 4, adds: 2 },
    strengths: 'A true sine and cosine, and a retune needs no correction.',
    faults: 'Rounded coefficients make it spiral in or out.',
    listenFor: 'In a short word it swells or dies within seconds. In float32 that takes minutes.',
  },
  c: {
    kind: 'recurrence',
    tune: 'c = cos(w); s = sin(w)',
    start: 'u = 1; v = 0',
    out: 'v',
    step: 'next = c * u - s * v; v = s * u + c * v; u = next',
  },

  tune(state, { math }) {
    state.k1 = math.word(Math.cos(state.omega));
    state.k2 = math.word(Math.sin(state.omega));
  },
  setPhase(state, { math }) {
    state.u = math.word(state.level * Math.cos(state.phase));
    state.v = math.word(state.level * Math.sin(state.phase));
  },
  readPhase(state, phasor) {
    phasor.cos = state.u;
    phasor.sin = state.v;
  },
  run(state, out, second, frames, { math }) {
    const { k1: c, k2: s } = state;
    let { u, v } = state;
    for (let n = 0; n < frames; n++) {
      out[n] = v;
      if (second) second[n] = u;
      const turned = math.word(math.word(c * u) - math.word(s * v));
      v = math.word(math.word(s * u) + math.word(c * v));
      u = turned;
    }
    state.u = u;
    state.v = v;
  },
});
