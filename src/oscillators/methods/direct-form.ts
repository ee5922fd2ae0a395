import { defineMethod, type Mode, type State } from '../method.ts';

export function setLastTwoSamples(state: State, { math }: Mode): void {
  state.u = math.word(state.level * Math.sin(state.phase));
  state.v = math.word(state.level * Math.sin(state.phase - state.omega));
}

/** sin(φ + ω) = 2 cos ω · sin φ − sin(φ − ω): a two-pole filter with its poles on the unit circle. */
export const directForm = defineMethod({
  id: 'direct-form',
  name: 'Direct form',
  family: 'recurrence',
  about: {
    equation: ['u′ = 2cos ω · u − v', 'v′ = u'],
    operations: { multiplies: 1, adds: 1 },
    strengths: 'The cheapest recurrence: one multiply and one subtraction.',
    faults: 'At low pitch 2cos ω is almost 2, so a short word cannot hold the tuning.',
    listenFor:
      'Pick fixed point and a low note: it lands on the wrong pitch. In Textbook, a retune changes its level.',
    credit: 'Goertzel runs the same recurrence as a detector.',
  },
  c: {
    kind: 'recurrence',
    tune: 'twice_cos = 2 * cos(w)',
    start: 'u = 0; v = -sin(w)',
    out: 'u',
    step: 'next = twice_cos * u - v; v = u; u = next',
  },

  tune(state, { math }) {
    state.k1 = math.word(2 * Math.cos(state.omega));
  },
  setPhase(state, mode) {
    // Just above level 1 the product overflows a word, and each overflow kicks the level higher still.
    if (mode.math.isFixed) state.level = Math.min(state.level, 1);
    setLastTwoSamples(state, mode);
  },
  readPhase({ u, v, omega }, phasor) {
    phasor.cos = (u * Math.cos(omega) - v) / Math.sin(omega);
    phasor.sin = u;
  },
  run(state, out, second, frames, { math }) {
    const twiceCos = state.k1;
    let { u, v } = state;
    for (let n = 0; n < frames; n++) {
      out[n] = u;
      if (second) second[n] = v;
      const next = math.word(math.word(twiceCos * u) - v);
      v = u;
      u = next;
    }
    state.u = u;
    state.v = v;
  },
});
