import { defineMethod } from '../method.ts';

/**
 * Two shears. Each keeps area whatever h rounds to, so the level cannot drift. The states are half a sample off
 * quadrature, which is why they draw an ellipse. Stable all the way to Nyquist.
 */
export const magicCircle = defineMethod({
  id: 'magic-circle',
  name: 'Magic circle',
  family: 'recurrence',
  about: {
    equation: ['u′ = u − h·v', 'v′ = v + h·u′', 'h = 2sin(ω/2)'],
    operations: { multiplies: 2, adds: 2 },
    strengths: 'Holds its level for ever, and its pitch in short words. Tolerates retuning.',
    faults: 'Its two states are not quite sine and cosine: they draw an ellipse.',
    listenFor:
      'Shorten the word: it grows noisy but stays near pitch. In Textbook, high notes start too loud.',
    credit: 'Gordon and Smith; also Chamberlin’s state-variable filter.',
  },
  c: {
    kind: 'recurrence',
    tune: 'h = 2 * sin(w / 2)',
    start: 'u = cos(w / 2); v = 0',
    out: 'v',
    step: 'u = u - h * v; v = v + h * u',
  },

  tune(state, { math }) {
    state.k1 = math.word(2 * Math.sin(state.omega / 2));
  },
  setPhase(state, { math, textbook }) {
    const lag = textbook ? 0 : state.omega / 2;
    state.u = math.word(state.level * Math.cos(state.phase - lag));
    state.v = math.word(state.level * Math.sin(state.phase));
  },
  readPhase({ u, v, omega }, phasor) {
    phasor.cos = (u - v * Math.sin(omega / 2)) / Math.cos(omega / 2);
    phasor.sin = v;
  },
  run(state, out, second, frames, { math }) {
    const h = state.k1;
    let { u, v } = state;
    for (let n = 0; n < frames; n++) {
      out[n] = v;
      if (second) second[n] = u;
      u = math.word(u - math.word(h * v));
      v = math.word(v + math.word(h * u));
    }
    state.u = u;
    state.v = v;
  },
});
