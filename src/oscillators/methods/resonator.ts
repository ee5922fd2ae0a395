import { defineMethod } from '../method.ts';
import { directForm, setLastTwoSamples } from './direct-form.ts';

/** The −3 dB bandwidth, as a share of the frequency. */
const BANDWIDTH = 0.005;
const SINE_POWER = 1 / 2;
const NOISE_POWER = 1 / 3;

/** The direct form with its poles at radius r < 1, kept ringing by seeded white noise. */
export const resonator = defineMethod({
  ...directForm,
  id: 'resonator',
  name: 'Noise resonator',
  family: 'resonator',
  levelsItself: true,
  about: {
    equation: ['y = 2r·cos ω · y₁ − r²·y₂ + g·x', 'x is white noise'],
    operations: { multiplies: 3, adds: 2, other: 'a random number' },
    strengths: 'Sounds blown, like a whistle or a bottle. It forgets any upset.',
    faults: 'It is a narrow band of noise, so its level and phase wander.',
    listenFor: 'A breathy waver around the pitch, and a skirt on the spectrum.',
  },
  c: {
    kind: 'recurrence',
    tune:
      `bandwidth = ${BANDWIDTH} * w; r = exp(-bandwidth / 2); loss = -expm1(-bandwidth); ` +
      'spread = 2 * r * sin(w); power_gain = (1 + r * r) / (loss * (loss * loss + spread * spread)); ' +
      'a1 = 2 * r * cos(w); a2 = r * r; g = sqrt(1.5 / power_gain)',
    start: 'u = 0; v = -sin(w)',
    out: 'u',
    step: 'next = accumulate(a1 * u - a2 * v + g * noise); v = u; u = next',
  },

  tune(state, { math }) {
    const r = Math.exp((-BANDWIDTH * state.omega) / 2);
    const loss = -Math.expm1(-BANDWIDTH * state.omega);
    const spread = 2 * r * Math.sin(state.omega);
    // The filter's power gain for white noise, written so that nothing cancels at low pitch.
    const powerGain = (1 + r * r) / (loss * (loss * loss + spread * spread));
    state.k1 = math.word(2 * r * Math.cos(state.omega));
    state.k2 = math.word(r * r);
    state.k3 = math.word(Math.sqrt(SINE_POWER / (NOISE_POWER * powerGain)));
  },
  setPhase: setLastTwoSamples,
  run(state, out, second, frames, { math }) {
    const { k1: feedback, k2: damping, k3: g } = state;
    let { u, v } = state;
    let seed = state.seed | 0;
    for (let n = 0; n < frames; n++) {
      out[n] = u;
      if (second) second[n] = v;
      // Marsaglia's xorshift32. Its top 24 bits fit a float32.
      seed ^= seed << 13;
      seed ^= seed >>> 17;
      seed ^= seed << 5;
      const noise = math.word((seed >>> 8) / 2 ** 23 - 1);
      // One wide sum, as in a biquad. The level often passes 1, where this first product would overflow a word.
      const ringing = math.wide(math.wide(feedback * u) - math.wide(damping * v));
      v = u;
      u = math.word(ringing + math.wide(g * noise));
    }
    state.u = u;
    state.v = v;
    state.seed = seed;
  },
});
